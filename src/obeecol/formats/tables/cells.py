"""A table in a text: the cells of some columns, read in blocks."""

import csv
import io
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.advice import Message, advise
from obeecol.formats.labels import (
    INTEGER,
    Labelled,
    join_pairs,
    number_names,
    number_objects,
    number_vertices,
    without_unused,
)
from obeecol.formats.source import ParseError, blocks, excerpt
from obeecol.formats.tables.layout import LINE_BREAK, Layout, is_comment, split_row, trim
from obeecol.formats.tables.table import BLANK, Table, check_cell_count

if TYPE_CHECKING:
    from obeecol.formats.tables.name_table import NameTable

_INTEGERS = re.compile(rf"(?>{INTEGER}(?>\.0++)?+\n)*+")
_LARGE_TEXT = 1 << 23
_WIDE = 10
_ZERO_FRACTION = re.compile(r"\.0+\n")
_PLAIN_BYTES = bytes(set(range(33, 256)) - set(b'"'))
AS_LISTS = (
    advise("if a row's items all clash", format="groups"),
    advise("for a vertex and its neighbours", shape="neighbors"),
)


class TextTable(Table):
    def __init__(self, text: str, layout: Layout, has_header: bool) -> None:
        super().__init__()
        self._text, self._delimiter, self._first = text, layout.delimiter, layout.rows[0]
        self._too_long: ParseError | None = None
        self.headings = self._first.cells if has_header else []
        self.line, self.is_spaced = self._first.line, layout.delimiter == " "
        self.sample = [self._without_data(row.cells) for row in layout.rows[has_header:]]
        self._width = len(self.sample[0] if self.sample else self.headings)
        # pandas and R leave out the heading of the row numbers; others leave out the weight's.
        is_short = all(len(row) == len(self.headings) + 1 for row in self.sample)
        self.may_lack_a_heading = has_header and is_short and self.counts_up(0)
        is_indented = text[self._first.start] == " "
        if self.may_lack_a_heading and (is_indented or self.kind(0) != self.kind(1)):
            self.headings, self.may_lack_a_heading = ["", *self.headings], False
        self._longest = max(3, self._width, len(self.headings))  # Any row may have a weight.

    def count_blank_cells(self) -> None:
        """Let every row be as long as the first is with the blank cells at its end."""
        first = self._text[self._first.start : self._first.end].rstrip("\n")
        if not self.is_spaced:
            blanks = len(first) - len(first.rstrip(self._delimiter))
            self._longest = max(self._longest, len(self._first.cells) + blanks)

    def _cells_in(self, columns: list[int]) -> Labelled:
        cells = _Cells(len(self._text) > _LARGE_TEXT)
        check_cell_count(self._text.count("\n") * len(columns) if columns[4:] else 0)
        for first_line, block in self._blocks():
            regular = self._regular_block(block, columns)
            cells.add(self._row_by_row(block, first_line, columns) if regular is None else regular)
        return cells.numbered(len(columns))

    def place_of(self, row: int) -> tuple[str, int | None]:
        line, cells = next(islice(self._all_rows(), row, None))
        return self._quoted(cells), line

    def headings_as_labels(self, columns: list[int]) -> Labelled:
        return number_names(*number_objects(self.heading(one) or str(one + 1) for one in columns))

    def has_negative(self, column: int) -> bool:
        """Looking for a minus sign is far quicker than reading the column."""
        signed = f"{self._delimiter}-", " -", "\t-", '"-', "\n-"
        may_have = "-" in self._text and any(one in self._text for one in signed)
        return may_have and super().has_negative(column)

    def check_widths(self) -> None:
        if self._too_long:
            raise self._too_long

    @cached_property
    def whole_width(self) -> int:
        longer = re.compile(rf"(?m)^(?:[^\n{re.escape(self._delimiter)}]*+.){{{self.width}}}")
        if not self.is_spaced and not longer.search(self._text):
            return self.width
        return max([self.width, *(len(cells) for _, cells in self._all_rows())])

    def _blocks(self) -> Iterator[tuple[int, str]]:
        first = self._first
        start = first.end if self.headings else first.start
        return blocks(self._text, start, first.line + self._text.count("\n", first.start, start))

    def _all_rows(self) -> Iterator[tuple[int, list[str]]]:
        rows = (row for line, block in self._blocks() for row in self._rows(block, line))
        return (row for row in rows if row[1])

    def narrowed(self, labels: Sequence[Hashable], places: Array) -> Labelled:
        labels, places = without_unused(labels, places)
        return (
            number_names(labels, places)
            if labels and isinstance(labels[0], str)
            else (labels, places)
        )

    def _without_data(self, cells: list[str]) -> list[str]:
        """An edge's comment, or networkx's dictionary, may hold spaces."""
        for place, cell in enumerate(cells[1:] if self.is_spaced else [], 1):
            if cell.startswith(("#", "%", "{")):
                return cells[:place] + ["{"] * cell.startswith("{")
        return cells

    def _regular_block(self, block: str, columns: list[int]) -> list[str] | Array | None:
        """The cells of a block of plain rows that are all like the first."""
        width, delimiter = self._width, self._delimiter
        if width <= max(columns):
            return None
        block = block.replace("\t", " ") if self.is_spaced else block
        if delimiter not in "-0123456789" and self._has_rows_of(INTEGER, block):
            numbers = np.fromstring(block.replace(delimiter, " "), np.int64, sep=" ")
            return (
                numbers
                if columns == list(range(width))
                else numbers.reshape(-1, width)[:, columns].ravel()
            )
        if (
            "#" in block
            or "%" in block
            or any(mark[0] in block and mark in block for mark in ("//", "---"))
        ):
            return None
        rows = block.count("\n")
        if self._is_plain(block, rows):
            cells = block.replace(delimiter, " ").split()
            if len(cells) == width * rows and columns == list(range(width)):
                return cells
            if len(cells) == width * rows:
                names = [""] * (len(columns) * rows)
                for place, column in enumerate(columns):
                    names[place :: len(columns)] = cells[column::width]
                return names
        if self.is_spaced:
            return None
        try:
            table = list(_csv_rows(io.StringIO(block), delimiter))
        except csv.Error:
            return None
        if len(table) != rows or set(map(len, table)) != {width}:
            return None
        names = [row[column].strip() for row in table for column in columns]
        return names if all(names) else None

    def _is_plain(self, block: str, rows: int) -> bool:
        """Whether each row has `_width` cells without spaces or quotes, some perhaps empty."""
        mark = self._delimiter.encode()
        if block.isascii() and len(mark) == 1:
            skeleton = block.encode().translate(None, _PLAIN_BYTES.replace(mark, b""))
            if skeleton == (mark * (self._width - 1) + b"\n") * rows:
                return True
        return self._has_rows_of(rf'[^\s"{re.escape(self._delimiter)}]++', block)

    def _has_rows_of(self, cell: str, block: str) -> bool:
        gap = " ++" if self.is_spaced else re.escape(self._delimiter)
        # Spelt out, a short row matches faster than with a count.
        more = (
            f"{gap}{cell}" * (self._width - 1)
            if self._width < _WIDE
            else f"(?:{gap}{cell}){{{self._width - 1}}}"
        )
        return re.fullmatch(rf"(?>{cell}{more}\n)++", block) is not None

    def _row_by_row(self, block: str, first_line: int, columns: list[int]) -> list[str]:
        names: list[str] = []
        longest, needed = self._longest, max(columns) + 1
        is_open = block.count('"') % 2
        for number, cells in self._rows(block, first_line):
            if not cells:
                continue
            if is_open and LINE_BREAK in cells[-1]:
                raise ParseError("a quotation mark is not closed on this line", number)
            if len(cells) > longest and not self._too_long:
                cause = f"{self._quoted(cells)} has more cells than the first row"
                self._too_long = ParseError(Message(cause, *AS_LISTS), number)
            cells += [""] * (needed - len(cells))
            names += [cells[column] for column in columns]
        return names

    def _rows(self, block: str, first_line: int) -> Iterator[tuple[int, list[str]]]:
        lines, number = enumerate(block.split("\n"), first_line), first_line
        if self.is_spaced:
            for number, line in lines:
                yield (
                    number,
                    [] if is_comment(line, " ") else self._without_data(split_row(line, " ")),
                )
            return
        # Only the line that starts a row can be a comment. Others are inside a quoted cell.
        kept = (
            "" if at == number and is_comment(line, self._delimiter) else line + "\n"
            for at, line in lines
        )
        reader = _csv_rows(kept, self._delimiter)
        try:
            for cells in reader:
                yield number, trim(cells)
                number = first_line + reader.line_num
        except csv.Error as error:
            raise ParseError(f"bad CSV: {error}", number) from None

    def _quoted(self, cells: list[str]) -> str:
        return excerpt(self._delimiter.join(cells))


def _csv_rows(lines: Iterable[str], delimiter: str) -> "csv._reader":  # type: ignore[name-defined]
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


class _FewNames(dict[str, int]):
    """A `NameTable` that needs no compiling."""

    def names(self) -> list[str]:
        return list(self)

    def numbers(self, names: list[str]) -> Array:
        return np.array([self.setdefault(name, len(self)) for name in names], np.int64)


class _Cells:
    """The cells read so far: whole numbers, until the first name turns up."""

    def __init__(self, is_large: bool) -> None:
        self._is_large = is_large
        self._pieces: list[Array] = []
        self._names: _FewNames | NameTable | None = None

    def add(self, cells: list[str] | Array) -> None:
        if isinstance(cells, list) and self._names is None:
            joined = "\n".join([*cells, ""])
            if _INTEGERS.fullmatch(joined):
                cells = np.fromstring(_ZERO_FRACTION.sub("\n", joined), np.int64, sep=" ")
            else:
                self._switch_to_names()
        if self._names is not None:
            cells = self._names.numbers(cells if isinstance(cells, list) else _as_names(cells))
        self._pieces.append(np.asarray(cells))

    def _switch_to_names(self) -> None:
        if self._is_large:
            from obeecol.formats.tables.name_table import NameTable  # Imports numba.

            self._names = NameTable()
        else:
            self._names = _FewNames()
        self._pieces = [self._names.numbers(_as_names(piece)) for piece in self._pieces]

    def numbered(self, width: int) -> Labelled:
        cells = join_pairs(self._pieces, width)
        if self._names is None:
            return number_vertices(cells)
        names = self._names.names()
        if "" not in names:
            return number_names(names, cells)
        is_filled = cells != names.index("")
        labels, places = number_names(*without_unused(names, cells[is_filled]))
        cells = np.full(cells.shape, BLANK)
        cells[is_filled] = places
        return labels, cells


def _as_names(numbers: Array) -> list[str]:
    return list(map(str, numbers.tolist()))
