"""What text files, workbooks, data frames and JSON records have in common."""

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import suggestion
from obeecol.formats.advice import Advice, Message
from obeecol.formats.labels import Labelled, without_unused
from obeecol.formats.parsed import is_whole, tested_column
from obeecol.formats.source import ParseError
from obeecol.formats.tables.layout import LINE_BREAK, NUMBER

BLANK = -1
POSITION = "column:"  # Before a position that could be taken for a heading or a number.
_MOST_NAMED = 6
MAX_CELLS = 50_000_000
WHOLE, DECIMAL, TEXT, SIGNS, DATA = "whole", "decimal", "text", "signs", "data"


class Side(NamedTuple):
    """The columns that hold one kind of thing."""

    columns: list[int]
    marks: str = ""
    """The characters that part a list inside a cell."""


class Choice(NamedTuple):
    """How a table is read. `keys` are the first ends, the heads of lists, or the groups."""

    shape: str
    keys: Side
    items: Side
    where: str | None = None
    """The test for the rows that count, as `--where` has it."""

    @property
    def columns(self) -> list[int]:
        return [*self.keys.columns, *self.items.columns]

    def unused(self, table: "Table") -> list[int]:
        used = {*self.columns, table.tested(self.where)}
        return [one for one in range(table.width) if one not in used and table.cells(one)]


class Table(ABC):
    headings: list[str]
    """Empty if there is no header."""
    sample: list[list[str]]
    """The first rows below any header, as text."""
    line: int | None = None
    """Of the first row, in a file."""
    name_says_edges = False
    is_header_in_doubt = False
    """Then only positions are sure to name the columns."""

    def __init__(self) -> None:
        self._read: dict[tuple[int, ...], Labelled] = {}
        self._kinds: dict[int, str | None] = {}

    @abstractmethod
    def _cells_in(self, columns: list[int]) -> Labelled: ...

    @abstractmethod
    def place_of(self, row: int) -> tuple[str, int | None]:
        """The row as a message names it, and its line in a file."""

    def fault(self, row: int, cause: str, *advice: Advice) -> ParseError:
        place, line = self.place_of(row)
        return ParseError(Message(f"in {place}, {cause}", *advice), line)

    @abstractmethod
    def headings_as_labels(self, columns: list[int]) -> Labelled:
        """Without a header, columns count from 1."""

    def check_widths(self) -> None:  # noqa: B027
        """Refuse a row that was read and is longer than the table is wide."""

    def read(self, columns: list[int]) -> Labelled:
        """The cells of these columns in every row, as places in the labels, or `BLANK`."""
        if tuple(columns) not in self._read:
            self._read[tuple(columns)] = self._cells_in(columns)
        return self._read[tuple(columns)]

    def places(self, column: int) -> Array:
        """Numbers that are equal where its cells are, from any earlier reading that has them."""
        columns = next((list(known) for known in self._read if column in known), [column])
        return self.read(columns)[1][:, columns.index(column)]

    def narrowed(self, labels: Sequence[Hashable], places: Array) -> Labelled:
        """The labels that remain when some cells are left out."""
        return without_unused(labels, places)

    @cached_property
    def width(self) -> int:
        """At the top of the table."""
        return max(map(len, [self.headings, *self.sample]))

    @cached_property
    def whole_width(self) -> int:
        return self.width

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.sample if column < len(row) and row[column]]

    def heading(self, column: int) -> str:
        return self.headings[column] if column < len(self.headings) else ""

    def name(self, column: int) -> str | int:
        """What `--columns` would call it."""
        heading = self.heading(column)
        return heading if heading and self.headings.count(heading) == 1 else column + 1

    def names(self, columns: list[int], verb: str = " is| are") -> str:
        """Such as "columns 'a' and 'b' are"."""
        *others, last = [repr(self.name(one)) for one in columns[:_MOST_NAMED]]
        if columns[_MOST_NAMED:]:
            others, last = [*others, last], f"{len(columns) - _MOST_NAMED} more"
        singular, _, plural = verb.partition("|")
        return (
            f"columns {', '.join(others)} and {last}{plural}"
            if others
            else f"column {last}{singular}"
        )

    def reference(self, column: int) -> str | int:
        """For a flag, where a heading must not pass for another flag, a test or a position."""
        name = None if self.is_header_in_doubt else self.name(column)
        if isinstance(name, str) and not re.search(rf"^-|^\*$|[=<>{LINE_BREAK}]", name):
            return name
        return f"{POSITION}{column + 1}" if str(column + 1) in self.headings else column + 1

    def references(self, columns: list[int]) -> list[str | int]:
        return list(map(self.reference, columns))

    def texts_read(self) -> Iterator[str]:
        """The distinct cells of the columns that have been read, where they are not numbers."""
        for labels, _ in self._read.values():
            if labels and not isinstance(labels, range) and not isinstance(labels[0], int):
                yield from (one for one in labels if isinstance(one, str))

    def kind(self, column: int) -> str | None:
        if column not in self._kinds:
            self._kinds[column] = kind_of(cells) if (cells := self.cells(column)) else None
        return self._kinds[column]

    def find(self, wanted: Any) -> int:
        """The column with this heading, or at this position from 1."""
        text = str(wanted).strip()
        for fold in (str, str.casefold):
            matches = [place for place, one in enumerate(self.headings) if fold(one) == fold(text)]
            if len(matches) > 1:
                raise ParseError(f"more than one column is called {text!r}", self.line)
            if matches:
                return matches[0]
        if is_whole(place := text.removeprefix(POSITION)) and (
            0 < int(place) <= self.width or self._has(place)
        ):
            return int(place) - 1
        advice = f"{suggestion(text, self.headings)}, or " if self.headings else ""
        cause = f"there is no column {text!r}; {advice}give a position from 1 to {self.width}"
        raise ParseError(cause.replace("?,", "?"), self.line)

    def tested(self, where: str | None) -> int | None:
        """The column that a test for `--where` is about."""
        name = where if where in self.headings and where else tested_column(where)
        return None if name is None else self.find(name)

    def _has(self, position: str) -> bool:
        return 0 < int(position) <= self.whole_width

    def has_negative(self, column: int) -> bool:
        return any(str(one).startswith("-") for one in self.read([column])[0])

    def counts_up(self, column: int) -> bool:
        cells = self.cells(column)
        return any(cells == list(map(str, range(first, first + len(cells)))) for first in (0, 1))

    def is_key(self, column: int) -> bool:
        """Whether no two rows have the same value in it."""
        if len(set(self.cells(column))) < len(self.cells(column)):
            return False
        places = self.places(column)
        return bool(np.bincount(places[places != BLANK]).max(initial=0) <= 1)


def check_cell_count(cells: int) -> None:
    if cells > MAX_CELLS:
        raise ParseError(f"the table spans more than the limit of {MAX_CELLS:,} cells")


def kind_of(cells: Sequence[str]) -> str:
    if all(map(NUMBER.fullmatch, cells)):
        is_integral = all(float(cell.replace(",", ".")).is_integer() for cell in cells)
        return WHOLE if is_integral else DECIMAL
    if all(cell.startswith("{") for cell in cells):
        return DATA
    return SIGNS if all(re.fullmatch(r"[-=<>~:|]+|[←-⇿─-╿]+", cell) for cell in cells) else TEXT


def pattern_of(label: Hashable) -> str:
    """What "room12" and "room7" share, or two single letters; empty for an ordinary word."""
    name = str(label)
    if len(name) == 1 and not name.isdigit():
        return "letter"
    return re.sub(r"-?\d+", "0", name) if re.search(r"\d", name) else ""
