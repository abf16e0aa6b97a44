"""Lines that each join two numbered vertices, as DIMACS, Matrix Market and others have them."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import join_pairs
from obeecol.formats.parsed import whole_number
from obeecol.formats.source import ParseError, blocks, excerpt, lines

_SEPARATORS = str.maketrans(',;\t"', "    ")
_VALUE = re.compile(r"[-+.0-9ed]+|[-+]?inf|nan")
_ZERO = re.compile(r"[-+]?[0.]++(?>[ed][-+]?[0-9]++)?+")
_VALUED_EDGE = np.dtype([("ends", np.int64, 2), ("value", float)])
_MOST_TITLES = 5


class NumberedEdges(NamedTuple):
    ends: Array  # As the file numbers them.
    have_values: bool
    have_zeros: bool
    values: Array | None = None  # NaN where an edge has none that can be read.
    lines: Array | None = None


class Line(NamedTuple):
    number: int
    fields: list[str]
    end: int


def fields(line: str) -> list[str]:
    """Spreadsheets add separators and quotes, and none of them can be part of a number."""
    return line.translate(_SEPARATORS).lower().split()


def is_data(row: list[str], _line: int = 0) -> bool:
    return not row[0].startswith(("%", "#", "//")) and row[0] != "c"


def data_lines(text: str) -> Iterator[Line]:
    """The lines from the first that starts with a digit, without comments and blank ones."""
    titles = _MOST_TITLES
    for number, line, end in lines(text):
        if (row := fields(line)) and is_data(row):
            if titles and not row[0][0].isdigit():
                titles -= 1
            else:
                titles = 0
                yield Line(number, row, end)


def read_edges(
    text: str,
    header: Line,
    vertices: int,
    tag: str = "",
    is_edge: Callable[[list[str], int], bool] = is_data,
) -> NumberedEdges:
    """Read the lines below `header`: `tag`, two numbers up to `vertices`, and perhaps a value.

    `is_edge` deals with all other lines.
    """
    number = "[0-9]{1,18}+"
    bare = re.compile(rf"(?>{tag} *+{number} ++{number} *+\n++)++")
    start, value = f"{tag} ++" if tag else " *+", r"[-+]?+[0-9]++\.?+[0-9]*+(?>e[-+]?+[0-9]++)?+"
    valued = re.compile(rf"(?>{start}{number} ++{number} ++{value} *+\n++)++")
    pieces: list[NumberedEdges] = []
    for line, block in blocks(text, header.end, header.number + 1):
        block = block.translate(_SEPARATORS).lower()
        piece = None
        if bare.fullmatch(block):
            ends = np.fromstring(block.replace(tag, " ") if tag else block, np.int64, sep=" ")
            piece = NumberedEdges(ends, False, False)
        elif valued.fullmatch(block):
            rows = block.split("\n")
            table = np.loadtxt(rows, _VALUED_EDGE, usecols=(-3, -2, -1), ndmin=1)
            ends, values = table["ends"].ravel(), table["value"].copy()
            filled = (
                np.flatnonzero(list(map(bool, rows)))
                if rows[len(table) + 1 :]
                else np.arange(len(table))
            )
            piece = NumberedEdges(
                ends, True, not values.all(), values, (line + filled).astype(np.int32)
            )
        if piece is None or piece.ends.max() > vertices:
            piece = _line_by_line(block, line, vertices, tag, is_edge)
        pieces.append(piece)
    ends = join_pairs([one.ends for one in pieces])
    if not any(one.have_values for one in pieces):
        return NumberedEdges(ends, False, False)
    blanks = [np.full(len(one.ends) // 2 * (one.values is None), np.nan) for one in pieces]
    pairs = list(zip(pieces, blanks, strict=True))
    values = np.concatenate([blank if one.values is None else one.values for one, blank in pairs])
    numbers = np.concatenate(
        [np.zeros(len(blank), np.int32) if one.lines is None else one.lines for one, blank in pairs]
    )
    return NumberedEdges(ends, True, any(one.have_zeros for one in pieces), values, numbers)


def numbering(ends: Array, vertices: int, line: int) -> tuple[range, Array]:
    """The labels, which count from 1 unless there is a vertex 0, and `ends`, made places."""
    first = int(ends.min(initial=1) > 0)
    if not first and ends.max() == vertices:
        cause = f"there are {vertices} vertices, but the edges use both 0 and {vertices}"
        raise ParseError(cause, line)
    ends -= first
    return range(first, first + vertices), ends


def _line_by_line(
    block: str, first_line: int, vertices: int, tag: str, is_edge: Callable[[list[str], int], bool]
) -> NumberedEdges:
    ends, values, numbers, have_values, have_zeros = [], [], [], False, False
    for number, line in enumerate(block.split("\n"), first_line):
        row = line.split()
        if not row or not is_edge(row, number):
            continue
        row = row[bool(tag) :]
        if len(row) < 2:
            raise ParseError(f"an edge needs two vertices: {excerpt(line)}", number)
        for token in row[:2]:
            vertex = whole_number(token, "a vertex", number)
            if vertex > vertices:
                raise ParseError(f"vertex {vertex} is outside the header's 1 to {vertices}", number)
            ends.append(vertex)
        values.append(np.nan)
        numbers.append(number)
        if len(row) > 2 and row[2][0] not in "c#%":
            if not all(map(_VALUE.fullmatch, row[2:4])) or tag in row[2:]:
                raise ParseError(f"unexpected text after an edge: {excerpt(line)}", number)
            have_values = True
            with suppress(ValueError):  # With a further number, "1,5" could be one and a half.
                values[-1] = np.nan if row[3:] and row[3][0] not in "c#%" else float(row[2])
            have_zeros |= all(map(_ZERO.fullmatch, row[2:4]))
    return NumberedEdges(
        np.array(ends, np.int64),
        have_values,
        have_zeros,
        np.array(values),
        np.array(numbers, np.int32),
    )
