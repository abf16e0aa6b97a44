"""Lines that each join two vertices numbered from 1, as DIMACS and Matrix Market have them."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from obeecol.arrays import Array
from obeecol.formats.parsed import join_pairs, whole_number
from obeecol.formats.source import ParseError, blocks, excerpt

_SEPARATORS = str.maketrans(',;\t"', "    ")


class NumberedEdges(NamedTuple):
    pairs: Array  # From 0.
    have_values: bool


def fields(line: str) -> list[str]:
    """Spreadsheets add separators and quotes, and none of them can be part of a number."""
    return line.translate(_SEPARATORS).lower().split()


def read_edges(
    text: str,
    start: int,
    first_line: int,
    vertices: int,
    tag: str,
    is_edge: Callable[[list[str], int], bool],
) -> NumberedEdges:
    """Read lines of `tag`, two vertices and perhaps a value. `is_edge` deals with all others."""
    bare = re.compile(rf"(?:{tag} *+[0-9]{{1,18}}+ ++[0-9]{{1,18}}+ *+\n++)++")
    valued = re.compile(rf"(?:{tag} *+[0-9]{{1,18}}+ ++[0-9]{{1,18}}+ ++[-+.0-9e]++ *+\n++)++")
    pieces, have_values = [], False
    for line, block in blocks(text, start, first_line):
        block = block.translate(_SEPARATORS).lower()
        ends = None
        if bare.fullmatch(block):
            ends = np.fromstring(block.replace("e", " "), np.int64, sep=" ")
        elif valued.fullmatch(block):
            tokens = (("\n" + block).replace("\n" + tag, " ") if tag else block).split()
            del tokens[2::3]
            ends, have_values = np.fromstring(" ".join(tokens), np.int64, sep=" "), True
        if ends is None or ends.min() < 1 or ends.max() > vertices:
            ends, values = _line_by_line(block, line, vertices, bool(tag), is_edge)
            have_values |= values
        pieces.append(ends - 1)
    return NumberedEdges(join_pairs(pieces), have_values)


def _line_by_line(
    block: str,
    first_line: int,
    vertices: int,
    tagged: bool,
    is_edge: Callable[[list[str], int], bool],
) -> tuple[Array, bool]:
    ends, have_values = [], False
    for number, line in enumerate(block.split("\n"), first_line):
        row = line.split()
        if not row or not is_edge(row, number):
            continue
        row = row[tagged:]
        if len(row) < 2:
            raise ParseError(f"an edge needs two vertices: {excerpt(line)}", number)
        for token in row[:2]:
            vertex = whole_number(token, "a vertex", number)
            if not 1 <= vertex <= vertices:
                raise ParseError(f"vertex {vertex} is outside the header's 1 to {vertices}", number)
            ends.append(vertex)
        if len(row) > 2 and row[2][0] not in "c#%":
            if not all(re.fullmatch(r"[-+.0-9e]+|[-+]?inf|nan", value) for value in row[2:4]) or (
                tagged and "e" in row[2:]
            ):
                raise ParseError(f"unexpected text after an edge: {excerpt(line)}", number)
            have_values = True
    return np.array(ends, np.int64), have_values
