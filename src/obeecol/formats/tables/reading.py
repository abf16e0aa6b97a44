"""From a table to a graph: read it in the shape that the flags state, or in one that it shows."""

import re
from importlib import import_module
from typing import Any

import numpy as np

from obeecol.formats.parsed import POSITION, SHAPES, Options, Parsed
from obeecol.formats.shapes import edges, neighbors, square
from obeecol.formats.source import AbsentError, DoubtError, excerpt
from obeecol.formats.tables.delimited import SPREADSHEET_ERROR
from obeecol.formats.tables.extra_columns import ExtraColumns
from obeecol.formats.tables.table import Choice, Table
from obeecol.formats.tables.where import chosen_rows


def read_table(table: Table, options: Options) -> Parsed:
    if not table.height or len(table.stated(options) + table.open_columns(options)) < 2:
        raise AbsentError("the table has no rows, or one column; is its --delimiter another?")
    shape = options.stated_shape
    choice = (
        import_module(SHAPES[shape]).choose(table, options) if shape else _shown(table, options)
    )
    if table.header_doubt and (shape or choice.shape == "edges"):  # The others check themselves.
        raise table.header_doubt
    if choice.shape in ("edges", "long") and table.headings and not table.heading(table.filled[-1]):
        is_longer = table.cells[:, table.filled[-1]] >= 0  # As a stray delimiter makes a row.
        if 2 * is_longer.sum() < table.height and table.filled[-1] not in choice.columns:
            raise table.refusal("this row has more cells than the header", is_longer.argmax())
    where = None if choice.shape == "matrix" else options.where
    rows = chosen_rows(table, where)
    errors = [at for at, name in enumerate(table.names) if type(name) is str and name[0] == "#"]
    for error in (at for at in errors if SPREADSHEET_ERROR.fullmatch(str(table.names[at]))):
        for row in np.flatnonzero(
            (table.cells[:, choice.columns] == error).any(axis=1) & rows.are_read
        ):
            raise table.refusal(f"{excerpt(str(table.names[error]))} is a spreadsheet's error", row)
    parsed = import_module(SHAPES[choice.shape]).read(table, choice, rows, options)
    further = [column for column in table.filled if column not in choice.columns]
    notes = ExtraColumns(table, choice, further, rows.are_clashes)
    parsed.graph.notes = notes if further and choice.shape != "matrix" else parsed.graph.notes
    unused = [column for column in further if column != table.tested(where)]
    weights = [at for at in notes.numeric() if at in unused and at > max(choice.columns)]
    if weights and choice.shape == "edges":
        parsed.dropped.append(f"weights in column {table.name(weights[0])!r}")
    found = {"unused": list(map(table.name, unused)), "where": where}
    parsed.reading = {"format": "table"} | parsed.reading | {"header": bool(table.headings)}
    parsed.reading |= {key: value for key, value in found.items() if value}
    parsed.stated = _as_options(table, choice)
    return parsed


def _shown(table: Table, options: Options) -> Choice:
    """A named matrix, edges, or lists of neighbours that agree. Anything else is refused."""
    if square.has_names(table):
        return square.choose(table, options)
    try:
        return edges.shown_choice(table, options)
    except DoubtError:
        if choice := neighbors.shown_choice(table, options):
            return choice
        raise


def _as_options(table: Table, choice: Choice) -> dict[str, Any]:
    """The options that leave nothing of this choice to be detected."""

    def reference(column: int) -> str:
        """A heading must not pass for another flag, a test or a position."""
        name = table.name(column)
        return f"{POSITION}{column + 1}" if re.search(r"^[-\d*]|[=<>\n]", str(name)) else str(name)

    has_groups = choice.shape not in ("edges", "neighbors", "matrix")
    return {
        "header": bool(table.headings),
        "shape": choice.shape,
        "group_by": list(map(reference, choice.keys)) if has_groups else None,
        "columns": None if choice.shape == "matrix" else list(map(reference, choice.columns)),
        "list_separator": (choice.item_marks or choice.key_marks).replace("\n", "\\n") or None,
    }
