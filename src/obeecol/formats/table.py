"""Edge lists and CSV: one edge in each row, between vertices with numbers or names."""

import csv
import io
import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from operator import itemgetter
from typing import TYPE_CHECKING

import numpy as np

from obeecol.arrays import Array
from obeecol.formats.parsed import Options, Parsed, join_pairs, number_vertices
from obeecol.formats.source import ParseError, blocks, excerpt
from obeecol.formats.table_doubts import first_row_is_header, refuse_matrix, remarks_on_names
from obeecol.formats.table_layout import (
    Layout,
    find_layout,
    is_comment,
    names_the_ends,
    split_row,
    trim,
)

if TYPE_CHECKING:
    from obeecol.formats.name_table import NameTable

# "007" is a name, so that it stays "007" in the result.
_INTEGER = r"(?:0|-?[1-9][0-9]{0,17}+)"
_INTEGERS = re.compile(rf"(?:{_INTEGER}(?:\.0++)?+\n)*+")
_SCIENTIFIC = re.compile(rf"{_INTEGER}(?:\.[0-9]++)?+(?:[eE][-+][0-9]++)?+")
_LARGE_TEXT = 1 << 23
_ZERO_FRACTION = re.compile(r"\.0+\n")


class _FewNames(dict[str, int]):
    """A `NameTable` that needs no compiling."""

    def names(self) -> list[str]:
        return list(self)

    def numbers(self, names: list[str]) -> Array:
        return np.array([self.setdefault(name, len(self)) for name in names], np.int64)


class _Ends:
    """The vertices of the edges read so far: whole numbers, until the first name turns up."""

    def __init__(self, is_large: bool) -> None:
        self._is_large = is_large
        self._pieces: list[Array] = []
        self._names: _FewNames | NameTable | None = None

    def add(self, ends: list[str] | Array) -> None:
        if isinstance(ends, list) and self._names is None:
            joined = "\n".join([*ends, ""])
            if _INTEGERS.fullmatch(joined):
                ends = np.fromstring(_ZERO_FRACTION.sub("\n", joined), np.int64, sep=" ")
            else:
                self._switch_to_names()
        if self._names is not None:
            ends = self._names.numbers(ends if isinstance(ends, list) else _as_names(ends))
        self._pieces.append(np.asarray(ends))

    def _switch_to_names(self) -> None:
        if self._is_large:
            from obeecol.formats.name_table import NameTable  # Imports numba.

            self._names = NameTable()
        else:
            self._names = _FewNames()
        self._pieces = [self._names.numbers(_as_names(piece)) for piece in self._pieces]

    def labels_and_pairs(self) -> tuple[Sequence[Hashable], Array]:
        pairs = join_pairs(self._pieces)
        if self._names is None:
            return number_vertices(pairs)
        names = self._names.names()
        # numpy.savetxt writes whole numbers as 1.000e+00.
        if all(_SCIENTIFIC.fullmatch(name) and float(name).is_integer() for name in names):
            values = np.array(names, float)
            if abs(values).max() < 2**53:
                return number_vertices(values.astype(np.int64)[pairs])
        return names, pairs


def _as_names(numbers: Array) -> list[str]:
    return list(map(str, numbers.tolist()))


def read_table(text: str, options: Options) -> Parsed:
    layout = find_layout(text, options)
    refuse_matrix(text, layout)
    # A first row that names the ends is nearly always a header, so that is tried first.
    skip_first = (
        names_the_ends(layout.first.cells) if layout.is_header is None else layout.is_header
    )
    labels, pairs, widest = _read_rows(text, layout, skip_first)
    if layout.is_header is None:
        is_header = first_row_is_header(layout, labels, pairs if skip_first else pairs[1:])
        if is_header != skip_first:
            labels, pairs, widest = _read_rows(text, layout, is_header)
    options.admit(len(labels), None)
    has_more = widest > max(layout.columns) + 1
    parsed = Parsed.of(labels, pairs, ["weights or other further columns"] if has_more else [])
    if labels and isinstance(labels[0], str):
        parsed.remarks += remarks_on_names(list(map(str, labels)))
    return parsed


def _read_rows(
    text: str, layout: Layout, skip_first: bool
) -> tuple[Sequence[Hashable], Array, int]:
    first, ends, widest = layout.first, _Ends(len(text) > _LARGE_TEXT), 0
    start, line = (first.end, first.line + 1) if skip_first else (first.start, first.line)
    gap = "[ \t]++" if layout.delimiter == " " else re.escape(layout.delimiter)
    only_integers = re.compile(rf"(?:{_INTEGER}{gap}{_INTEGER}\n++)++")
    for first_line, block in blocks(text, start, line):
        if layout.columns == (0, 1) and only_integers.fullmatch(block):
            ends.add(np.fromstring(block.replace(layout.delimiter, " "), np.int64, sep=" "))
            continue
        names, width = _regular_block(block, layout) or _row_by_row(block, first_line, layout)
        ends.add(names)
        widest = max(widest, width)
    return *ends.labels_and_pairs(), widest


def _regular_block(block: str, layout: Layout) -> tuple[list[str], int] | None:
    """The ends and the width of a block of plain rows that are all like the first."""
    width, delimiter = len(layout.first.cells), layout.delimiter
    if width <= max(layout.columns) or any(mark in block for mark in ("#", "%", "//")):
        return None
    gap = "[ \t]++" if delimiter == " " else re.escape(delimiter)
    word = rf'[^\s"{re.escape(delimiter)}]++'
    if re.fullmatch(rf"(?:{word}(?:{gap}{word}){{{width - 1}}}\n++)++", block):
        cells = block.replace(delimiter, " ").split()
        if width == 2:
            return cells, width
        names = [""] * (2 * len(cells) // width)
        names[0::2], names[1::2] = (cells[column::width] for column in layout.columns)
        return names, width
    if delimiter == " ":
        return None
    try:
        rows = _csv_rows(block, delimiter)
        names = list(map(str.strip, chain.from_iterable(map(itemgetter(*layout.columns), rows))))
    except (csv.Error, IndexError):
        return None
    is_plain = all(names) and len(names) == 2 * block.count("\n")
    if is_plain and block.count(delimiter) <= (width - 1) * block.count("\n"):
        return names, width
    return None


def _csv_rows(block: str, delimiter: str) -> "csv._reader":  # type: ignore[name-defined]
    return csv.reader(io.StringIO(block), delimiter=delimiter, skipinitialspace=True)


def _rows(block: str, first_line: int, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    kept = ["" if is_comment(line, delimiter) else line for line in block.split("\n")]
    if delimiter == " ":
        for number, line in enumerate(kept, first_line):
            yield number, split_row(re.split(r"\s[#%{]", line)[0], " ") + ["{"] * (" {" in line)
        return
    reader, number = _csv_rows("\n".join(kept), delimiter), first_line
    try:
        for cells in reader:
            yield number, trim(cells)
            number = first_line + reader.line_num
    except csv.Error as error:
        raise ParseError(f"bad CSV: {error}", number) from None


def _row_by_row(block: str, first_line: int, layout: Layout) -> tuple[list[str], int]:
    names, widest = [], 0
    for number, cells in _rows(block, first_line, layout.delimiter):
        if not cells:
            continue
        row = excerpt(layout.delimiter.join(cells))
        ends = [cells[column] if column < len(cells) else "" for column in layout.columns]
        if not all(ends):
            cause = f"an edge needs two vertices, not {row}; if it has two, name the --delimiter"
            raise ParseError(cause, number)
        if any("\n" in end for end in ends) or (len(cells) > 2 and _is_open_quote(block, cells)):
            raise ParseError("a quotation mark is not closed on this line", number)
        if len(cells) > max(3, len(layout.first.cells)):
            cause = f"{row} has more cells than the first row; list one edge in each row"
            raise ParseError(cause, number)
        names += ends
        widest = max(widest, len(cells))
    return names, widest


def _is_open_quote(block: str, cells: list[str]) -> bool:
    return "\n" in cells[-1] and block.count('"') % 2 == 1
