"""A table in memory, whose cells are any objects."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from obeecol.formats.advice import Message, advise
from obeecol.formats.labels import Labelled, number_objects, number_vertices
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.shapes.square import read_square
from obeecol.formats.source import ParseError
from obeecol.formats.tables.headings import end_columns, surely_ends
from obeecol.formats.tables.layout import SAMPLE_ROWS
from obeecol.formats.tables.reading import read_table
from obeecol.formats.tables.table import BLANK, Table

MATRIX_OR_EDGES = advise("for a matrix", format="matrix"), advise("for edges", format="edgelist")


class _ObjectTable(Table):
    def __init__(self, columns: Sequence[Sequence[Any]], names: Sequence[Hashable]) -> None:
        super().__init__()
        self._columns, self._names = columns, names
        self.headings = list(map(str, names))
        tops = (map(_as_text, column[:SAMPLE_ROWS]) for column in columns)
        self.sample = list(map(list, zip(*tops, strict=True)))

    def _cells_in(self, columns: list[int]) -> Labelled:
        if max(columns) >= len(self._columns):
            raise ParseError("an edge needs two vertices, and the table has one column")
        chosen = [self._columns[column] for column in columns]
        if all(isinstance(one, np.ndarray) and one.dtype.kind == "i" for one in chosen):
            return number_vertices(np.column_stack(chosen))
        lists = [one.tolist() if isinstance(one, np.ndarray) else one for one in chosen]
        cells = [cell for row in zip(*lists, strict=True) for cell in row]
        is_filled = [not (is_missing(one) or (isinstance(one, str) and not one)) for one in cells]
        places = np.full(len(cells), BLANK)
        filled = [_listed(cell) for cell, is_kept in zip(cells, is_filled, strict=True) if is_kept]
        labels, places[np.array(is_filled, bool)] = number_vertex_objects(filled)
        return labels, places.reshape(-1, len(columns))

    def place_of(self, row: int) -> tuple[str, int | None]:
        return f"row {row}", None

    def headings_as_labels(self, columns: list[int]) -> Labelled:
        return number_objects(self._names[one] if self._names else one for one in columns)


def read_columns(
    columns: Sequence[Sequence[Any]],
    names: Sequence[Hashable],
    options: Options,
    index: Sequence[Hashable] | None = None,
) -> Parsed:
    """`index` names the rows, if anything but their positions does."""
    is_numbered = list(map(str, names)) == list(map(str, range(len(names))))
    if index is not None and (options.shape or set(index) == set(names)):
        columns, names = [index, *columns], ["", *names]
    elif not (options.is_for_table or options.says_edges) and (
        matrix := _unnamed_square(columns, names, options)
    ):
        return matrix
    elif is_numbered and not options.named_columns:
        names = []
    parsed = read_table(_ObjectTable(columns, names), options)
    parsed.reading = {"format": "table"} | parsed.reading
    return parsed


def _unnamed_square(
    columns: Sequence[Sequence[Any]], names: Sequence[Hashable], options: Options
) -> Parsed | None:
    size, texts = len(columns), list(map(str, names))
    if not size or any(len(column) != size for column in columns):
        return None
    if not all(isinstance(cell, Real | np.bool_) for column in columns for cell in column):
        return None
    if (ends := end_columns(texts)) and surely_ends(*(texts[at] for at in ends)):
        return None
    try:
        cells = np.array(columns, float).T
    except OverflowError:
        return None
    if size > 3 or options.says_matrix:
        return read_square(cells, list(names), options)
    if size == 1 or cells.diagonal().any() or not np.array_equal(cells, cells.T):
        return None
    if size == 2 and cells[0, 1] != 1:
        raise ParseError(Message("this could be a matrix or two edges", *MATRIX_OR_EDGES))
    return read_square(cells, list(names), replace(options, format="matrix")) if size == 3 else None


def number_vertex_objects(ends: Sequence[Any], vertices: Sequence[Any] = ()) -> Labelled:
    try:
        return number_objects(ends, vertices)
    except TypeError:
        pass
    try:  # JSON has no tuples, so a vertex such as (0, 1) comes back as a list.
        return number_objects(map(_frozen, ends), map(_frozen, vertices))
    except TypeError:
        raise ParseError(
            "a vertex must be a number, a name or a tuple, not a mapping or set"
        ) from None


def is_missing(cell: Any) -> bool:
    return cell is None or (isinstance(cell, float) and cell != cell)


def _listed(cell: Any) -> Any:
    if isinstance(cell, set):
        return sorted(cell, key=repr)
    return cell.tolist() if isinstance(cell, np.ndarray) else cell


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _as_text(cell: Any) -> str:
    return "" if is_missing(cell) else str(cell)
