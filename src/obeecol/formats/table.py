"""Edge lists and CSV: one edge in each row, between vertices with numbers or names."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, count
from operator import itemgetter

import numpy as np

from obeecol.arrays import Array
from obeecol.formats.parsed import Options, Parsed, join_pairs, number_vertices
from obeecol.formats.source import ParseError, blocks, excerpt
from obeecol.formats.table_layout import (
    NUMBER,
    Layout,
    find_layout,
    is_comment,
    names_the_ends,
    split_row,
    trim,
)

# "007" is a name, so that it stays "007" in the result.
_INTEGER = r"(?:0|-?[1-9][0-9]{0,17}+)"
_INTEGERS = re.compile(rf"(?:{_INTEGER}(?:\.0++)?+\n)*+")
_ZERO_FRACTION = re.compile(r"\.0+\n")


class _Ends:
    """The vertices of the edges read so far: whole numbers, until the first name turns up."""

    def __init__(self) -> None:
        self.pieces: list[Array] = []
        self.names: defaultdict[str, int] = defaultdict(count().__next__)

    def add(self, ends: list[str] | Array) -> None:
        if isinstance(ends, list) and not self.names:
            joined = "\n".join([*ends, ""])
            if _INTEGERS.fullmatch(joined) and joined.count("\n") == len(ends):
                ends = np.fromstring(_ZERO_FRACTION.sub("\n", joined), np.int64, sep=" ")
            else:
                self.pieces = [self._numbered(piece) for piece in self.pieces]
        is_named = bool(self.names) or isinstance(ends, list)
        self.pieces.append(self._numbered(ends) if is_named else np.asarray(ends))

    def _numbered(self, ends: list[str] | Array) -> Array:
        names = ends if isinstance(ends, list) else map(str, ends.tolist())
        return np.fromiter(map(self.names.__getitem__, names), np.int64, len(ends))

    def labels_and_pairs(self) -> tuple[Sequence[Hashable], Array]:
        pairs = join_pairs(self.pieces)
        return (list(self.names), pairs) if self.names else number_vertices(pairs)


def read_table(text: str, options: Options) -> Parsed:
    layout = find_layout(text, options)
    _refuse_matrix(text, layout)
    labels, pairs, widest = _read_rows(text, layout, skip_first=layout.is_header is True)
    if layout.is_header is None and _first_row_is_header(layout, labels, pairs):
        labels, pairs, widest = _read_rows(text, layout, skip_first=True)
    options.admit(len(labels), None)
    has_more = widest > max(layout.columns) + 1
    parsed = Parsed.of(labels, pairs, ["weights or other further columns"] if has_more else [])
    is_named = isinstance(labels[0], str) if labels else False
    if is_named and len({str(label).casefold() for label in labels}) < len(labels):
        parsed.remarks.append("names that differ only in letter case are different vertices")
    return parsed


def _read_rows(
    text: str, layout: Layout, skip_first: bool
) -> tuple[Sequence[Hashable], Array, int]:
    first, ends, widest = layout.first, _Ends(), 0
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


def _refuse_matrix(text: str, layout: Layout) -> None:
    """An adjacency matrix would otherwise pass for edges between the vertices 0 and 1."""
    if len(layout.first.cells) < 3:
        return
    below = text[layout.first.end :].split("\n", 3)[:3]
    rows = [cells for line in below if (cells := split_row(line, layout.delimiter))]
    row_count = sum(1 for line in text[layout.first.start :].split("\n", 2000) if line.strip())
    is_square = min(len(layout.first.cells), 2001) in (row_count, row_count - 1)
    is_binary = rows and all(set(cells[1:]) <= {"0", "1"} for cells in rows)
    says_edges = layout.is_header is False or names_the_ends(layout.first.cells)
    if is_square and is_binary and not says_edges:
        cause = "this looks like an adjacency matrix; if each row is an edge, pass --no-header"
        raise ParseError(cause, layout.first.line)


def _first_row_is_header(layout: Layout, labels: Sequence[Hashable], pairs: Array) -> bool:
    """Judge the first row, read as an edge, by whether it is like the others."""
    cells = layout.first.cells
    if len(pairs) == 1:
        return names_the_ends(cells) and len(cells[0]) > 1 and not re.search(r"\d", cells[0])
    ends, others = pairs[0], pairs[1:]
    recurs = [bool((others == end).any()) for end in ends]
    first, second = (labels[end] for end in ends)
    if isinstance(first, int) and isinstance(second, int):
        # Some files open with the numbers of vertices and edges.
        if recurs[1] or second != len(others) or first < labels[others.max()]:
            return False
    elif (
        any(recurs)
        or NUMBER.fullmatch(str(first))
        or NUMBER.fullmatch(str(second))
        or (_shape(first) in map(_shape, labels[2:100]) and _shape(first) == _shape(second) != "")
    ):
        return False
    elif names_the_ends(cells):
        return True
    raise ParseError(
        f"cannot tell whether {excerpt(layout.delimiter.join(cells))} is a header or an edge;"
        " pass --header or --no-header",
        layout.first.line,
    )


def _shape(label: Hashable) -> str:
    """What "room12" and "room7" share, or two single letters; empty for an ordinary word."""
    name = str(label)
    if len(name) == 1:
        return "letter" if name not in "uvij" else "letter "
    return re.sub(r"\d+", "0", name) if re.search(r"\d", name) else ""
