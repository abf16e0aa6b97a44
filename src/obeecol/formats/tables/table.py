"""The table that text files, workbooks, data frames and JSON records all become."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import suggestion
from obeecol.formats import labels as vertex_labels
from obeecol.formats.labels import BLANK, Labelled, as_float, is_missing
from obeecol.formats.parsed import POSITION, Options, is_whole, tested_column
from obeecol.formats.source import AbsentError, DoubtError, ParseError
from obeecol.formats.tables.answers import is_answer
from obeecol.formats.tables.refusal import GRAPH_FLAGS, refusal

MAX_CELLS = 50_000_000
SAMPLE_ROWS = 200


class Choice(NamedTuple):
    """How a table is read. `keys` are the columns of the first ends, list heads or groups."""

    shape: str
    keys: list[int]
    items: list[int]
    key_marks: str = ""
    item_marks: str = ""
    """The characters that part a list inside a cell."""

    @property
    def columns(self) -> list[int]:
        return self.keys + self.items


@dataclass
class Table:
    names: Sequence[Hashable]
    cells: Array
    """`BLANK`, a place in `names`, or a whole number from 0 plus the count of the names."""
    header: Sequence[Hashable] = ()
    is_text: bool = False
    """Whether the cells were text, so that "7" stands for a number."""
    lines: Callable[[], Array] | None = None
    """Finds each row's line in its file."""
    titles: list[list[str]] = field(default_factory=list)
    header_doubt: ParseError | None = None
    """Set if nothing tells whether the first row is a header."""

    def __post_init__(self) -> None:
        self.headings = ["" if name is None else str(name) for name in self.header]
        self.height, self.width = self.cells.shape
        self._read: dict[tuple[int, ...], Labelled] = {}

    def row(self, place: int) -> list[str]:
        count = len(self.names)
        return [
            "" if cell == BLANK else str(self.names[cell] if cell < count else cell - count)
            for cell in self.cells[place].tolist()
        ]

    def rows(self) -> Iterator[tuple[int | None, list[str]]]:
        """Each row's line, and its cells as text."""
        return ((self.line_of(place), self.row(place)) for place in range(self.height))

    @cached_property
    def sample(self) -> list[list[str]]:
        """The first rows, as text."""
        return list(map(self.row, range(min(self.height, SAMPLE_ROWS))))

    def read(self, columns: list[int]) -> Labelled:
        """The cells of these columns in every row, as places in their labels, or `BLANK`."""
        if (key := tuple(columns)) not in self._read:
            is_all = columns == list(range(self.width))
            self._read[key] = self._labelled(self.cells if is_all else self.cells[:, columns])
        return self._read[key]

    def _labelled(self, cells: Array) -> Labelled:
        codes: Any
        codes, places = vertex_labels.number_vertices(cells)
        count, has_blanks = len(self.names), BLANK in codes[:1]
        if not codes or codes[0] >= count:
            return [code - count for code in codes], places
        found = [self.names[x] if x < count else x - count for x in codes[has_blanks:]]
        return self.narrowed(found, places - 1 if has_blanks else places)

    def narrowed(self, labels: Sequence[Hashable], places: Array) -> Labelled:
        """The labels that are in use. In a text, they are whole numbers if all spell one."""
        labels, places = vertex_labels.without_unused(labels, places)
        return vertex_labels.number_names(labels, places) if self.is_text else (labels, places)

    def headings_as_labels(self, columns: list[int]) -> Labelled:
        names = (self.header[at] if self.heading(at) else at + 1 for at in columns)
        return self.narrowed(*vertex_labels.number_objects(names))

    def values(self, column: int) -> Sequence[Hashable]:
        """The distinct cells of a column."""
        return self.read([column])[0]

    def numbers(self, columns: list[int], blank: float = np.nan) -> Array:
        """The cells of these columns as floats, with NaN for those that are no numbers."""
        labels, cells = self.read(columns)
        return np.array([*map(as_float, labels), blank])[cells]

    def is_key(self, column: int) -> bool:
        """Whether no two rows have the same value in this column."""
        return len(self.values(column)) == int((self.cells[:, column] != BLANK).sum())

    def is_ticks(self, column: int) -> bool:
        return all(map(is_answer, self.values(column)))

    @cached_property
    def filled(self) -> list[int]:
        """The columns that have a cell or a heading."""
        columns = enumerate(self.cells.T)
        return [at for at, cells in columns if self.heading(at) or cells.max(initial=BLANK) > BLANK]

    def open_columns(self, options: Options) -> list[int]:
        """The filled columns, but for pandas' index and those that other flags have taken."""
        taken = {tested := self.tested(options.where)}
        if tested is not None and "!=" in str(options.where):  # It may leave out a vertex.
            counts = sorted(len(self.values(at)) for at in self.filled)
            taken = taken if counts[2:] and len(self.values(tested)) == counts[0] else set()
        for name in options.numbers:
            with suppress(AbsentError):
                taken.add(self.find(name))
        columns = [at for at in self.filled if at not in taken]
        is_unheaded = columns[2:] and self.headings and self.heading(columns[0]) in ("", "index")
        return columns[bool(is_unheaded and np.isfinite(self.numbers(columns[:1])).all()) :]

    def heading(self, column: int) -> str:
        return "".join(self.headings[column : column + 1])

    def name(self, column: int) -> str | int:
        """What `--columns` would call it."""
        heading = self.heading(column)
        return heading if heading and self.headings.count(heading) == 1 else column + 1

    def find(self, wanted: object) -> int:
        """The column with this heading, or at this position from 1."""
        text = str(wanted).strip()
        for fold in (str, str.casefold):
            matches = [
                at for at, heading in enumerate(self.headings) if fold(heading) == fold(text)
            ]
            if matches[1:]:
                raise ParseError(f"more than one column is called {text!r}")
            if matches:
                return matches[0]
        if is_whole(position := text.removeprefix(POSITION)) and 0 < int(position) <= self.width:
            return int(position) - 1
        named = f"{suggestion(text, self.headings)} Or " if self.headings else ""
        raise AbsentError(f"there is no column {text!r}; {named}give a position, 1 to {self.width}")

    def stated(self, options: Options) -> list[int]:
        """The columns that `--columns` names."""
        return list(dict.fromkeys(map(self.find, options.columns or ())))

    def tested(self, where: str | None) -> int | None:
        """The column that a test for `--where` is about."""
        name = where if where in self.headings and where else tested_column(where)
        return None if name is None else self.find(name)

    def line_of(self, row: int) -> int | None:
        return int(self.lines()[row]) if self.lines else None

    def refusal(
        self, cause: str, row: Any = None, flags: Mapping[str, str] = GRAPH_FLAGS
    ) -> DoubtError:
        line = None if row is None else self.line_of(row)
        cause = f"in row {row}, {cause}" if row is not None and line is None else cause
        return refusal(cause, self.headings, self.sample, flags, line)


def table_of(columns: Sequence[Any], header: Sequence[Hashable] = ()) -> Table:
    """A table of Python's objects. Each column is a list, or an array of whole numbers."""
    check_cell_count(len(columns) * len(columns[0]) if columns else 0)
    if columns and all(isinstance(x, np.ndarray) and x.min(initial=0) >= 0 for x in columns):
        return Table([], np.column_stack(columns).astype(np.int64), header)
    lists = (cells.tolist() if isinstance(cells, np.ndarray) else cells for cells in columns)
    cells = [_as_label(cell) for row in zip(*lists, strict=True) for cell in row]
    names, places = vertex_labels.number_vertex_objects(cells, [""])
    return Table(names[1:], places.reshape(-1, max(1, len(columns))) - 1, header)


def _as_label(cell: Any) -> Any:
    if isinstance(cell, bool | dict):  # True would be taken for 1.
        return str(cell)
    if isinstance(cell, set | np.ndarray):
        return sorted(cell if isinstance(cell, set) else cell.tolist(), key=repr)
    is_whole_float = isinstance(cell, float) and cell.is_integer()  # As are ids beside a blank.
    return "" if is_missing(cell) else int(cell) if is_whole_float else cell


def check_cell_count(cells: int) -> None:
    if cells > MAX_CELLS:
        raise DoubtError(f"the table spans more than the limit of {MAX_CELLS:,} cells")
