"""The numbers in a table's extra columns: those that are no part of its graph."""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph
from obeecol.formats.labels import BLANK, NUMBER
from obeecol.formats.notes import Cells
from obeecol.formats.source import AbsentError
from obeecol.formats.spelling import folded
from obeecol.formats.tables.table import Choice, Table


class ExtraColumns(NamedTuple):
    table: Table
    choice: Choice
    unused: list[int]
    are_kept: Array

    def cells(self, graph: Graph, name: str | None, of_edges: bool) -> Cells:
        table, choice = self.table, self.choice
        column, *rivals = self.numeric() or self.unused if name is None else [table.find(name)]
        if rivals:
            raise AbsentError(
                f"it has several further columns; name one, such as {table.name(column)!r}"
            )
        if column not in self.unused:
            raise AbsentError(f"column {name!r} is empty, or holds the graph; see --columns")
        is_keyed = choice.shape in ("neighbors", "ticks-by-column")
        columns = choice.keys if is_keyed else choice.columns if of_edges else choice.items
        is_listed = choice.item_marks and not is_keyed
        if of_edges != (choice.shape == "edges") or len(columns) != 1 + of_edges or is_listed:
            raise AbsentError(f"its rows are not one {'edge' if of_edges else 'vertex'} each")
        labels, ends = table.read(columns)
        numbers = {folded(str(label)): place for place, label in enumerate(graph.labels)}
        numbers |= {str(label): place for place, label in enumerate(graph.labels)}
        known = [numbers.get(text, numbers.get(folded(text), BLANK)) for text in map(str, labels)]
        places, (values, cells) = np.array([*known, BLANK])[ends], table.read([column])
        is_used, is_blank = (places != BLANK).all(axis=1) & self.are_kept, cells[:, 0] == BLANK
        if not of_edges:  # One of a vertex's many rows may speak for all.
            is_used &= ~(is_blank & np.isin(places[:, 0], places[is_used & ~is_blank]))
        rows, values = np.flatnonzero(is_used), [*values, None]
        found = [values[cell] for cell in cells[rows, 0].tolist()]
        return Cells(places[rows], found, lambda row: table.line_of(rows[row]))

    def numeric(self) -> list[int]:
        """The extra columns that have a number among their first cells."""
        rows = self.table.sample
        return [at for at in self.unused if any(NUMBER.fullmatch(row[at]) for row in rows)]
