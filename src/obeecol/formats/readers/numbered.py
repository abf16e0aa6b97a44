"""Lines that each join two numbered vertices, as DIMACS, Matrix Market and others have them."""

import re
from collections.abc import Callable, Iterator
from itertools import dropwhile, takewhile
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import as_float
from obeecol.formats.parsed import Parsed, whole_number
from obeecol.formats.source import ParseError, blocks, excerpt, lines

_SEPARATORS = str.maketrans(',;\t"', "    ")
_VALUE = re.compile(r"[-+.0-9ed]+|[-+]?inf|nan")


class NumberedEdges(NamedTuple):
    ends: Array  # As the file numbers them.
    values: Array | None = None
    """NaN where an edge has none that can be read. None if no edge has any."""
    lines: Array | None = None

    def graph(self, vertices: int, line: int | None, values_are: str = "weights") -> Parsed:
        """The labels count from 1, unless there is a vertex 0."""
        ends, first = self.ends, int(self.ends.min(initial=1) > 0)
        if not first and ends.max() == vertices:
            raise ParseError(
                f"there are {vertices} vertices, but both 0 and {vertices} are used", line
            )
        ends -= first
        dropped = [] if self.values is None else [values_are]
        return Parsed.of(range(first, first + vertices), ends, dropped).with_numbers(*self)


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
    """The lines that are neither blank nor comments, below up to five titles."""
    rows = (Line(number, fields(line), end) for number, line, end in lines(text))
    data = enumerate(row for row in rows if row.fields and is_data(row.fields))
    return (row for _, row in dropwhile(lambda at: at[0] < 5 and at[1].fields[0][0] > "9", data))


def read_edges(
    text: str,
    header: Line,
    vertices: int,
    tag: str = "",
    is_edge: Callable[[list[str], int], bool] = is_data,
) -> NumberedEdges:
    """Read the lines below `header`: `tag`, two numbers up to `vertices`, and perhaps a value.

    `is_edge` deals with all other lines. A block without any is read in one go.
    """
    ends = rf"{tag} *+[0-9]{{1,15}}+ ++[0-9]{{1,15}}+"
    value = r" ++[-+]?+[0-9]++\.?+[0-9]*+(?>e[-+]?+[0-9]++)?+"
    bare, valued = re.compile(rf"(?>{ends} *+\n++)++"), re.compile(rf"(?>{ends}{value} *+\n)++")
    pieces: list[Any] = []
    line, kind = header.number + 1, np.int32 if vertices < 1 << 31 else np.int64
    for block in blocks(text, header.end):
        block, piece = block.translate(_SEPARATORS).lower(), None
        if bare.fullmatch(block):
            piece = NumberedEdges(np.fromstring(block.replace(tag or "x", " "), np.int64, sep=" "))
        elif valued.fullmatch(block):
            table = np.loadtxt([row.lstrip(tag) for row in block.split("\n")], ndmin=2)
            numbers = np.arange(line, line + len(table), dtype=np.int32)
            piece = NumberedEdges(
                table[:, :2].astype(np.int64).ravel(), table[:, 2].copy(), numbers
            )
        if piece is None or piece.ends.max() > vertices:
            piece = _line_by_line(block, line, vertices, tag, is_edge)
        pieces.append(piece._replace(ends=piece.ends.astype(kind)))
        line += block.count("\n")
    pairs = np.concatenate([np.empty(0, kind), *(piece.ends for piece in pieces)]).reshape(-1, 2)
    if all(piece.values is None for piece in pieces):
        return NumberedEdges(pairs)
    values, numbers = (
        np.hstack([np.full(len(x.ends) // 2, blank) if x[at] is None else x[at] for x in pieces])
        for at, blank in ((1, np.nan), (2, 0))
    )
    return NumberedEdges(pairs, values, numbers)


def _line_by_line(
    block: str, first_line: int, vertices: int, tag: str, is_edge: Callable[[list[str], int], bool]
) -> NumberedEdges:
    ends, values, numbers, has_values = [], [], [], False
    for number, line in enumerate(block.split("\n"), first_line):
        if not (row := line.split()) or not is_edge(row, number):
            continue
        row = row[bool(tag) :]
        if len(row) < 2:
            raise ParseError(f"an edge needs two vertices: {excerpt(line)}", number)
        ends += [whole_number(token, "a vertex", number) for token in row[:2]]
        if (vertex := max(ends[-2:])) > vertices:
            raise ParseError(f"vertex {vertex} is outside the header's 1 to {vertices}", number)
        extra = list(takewhile(lambda token: token[0] not in "c#%", row[2:]))
        if not all(map(_VALUE.fullmatch, extra[:2])) or tag in extra:
            raise ParseError(f"unexpected text after an edge: {excerpt(line)}", number)
        # With a further number, "1,5" could be one and a half. Fortran's exponents have a D.
        values.append(as_float(" ".join(extra).replace("d", "e")))
        numbers.append(number)
        has_values |= bool(extra)
    found = np.array(values) if has_values else None
    return NumberedEdges(np.array(ends, np.int64), found, np.array(numbers, np.int32))
