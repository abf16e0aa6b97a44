"""A capacity for each colour, from a mapping or a file."""

import os
from collections.abc import Hashable, Sequence
from functools import partial
from typing import Any

from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.core.model import Model
from obeecol.formats.color_names import as_color
from obeecol.formats.item_table import ItemFile, headed, item_table, read_item_file, value_column
from obeecol.formats.items import ItemFinder
from obeecol.formats.numbers import checked_numbers, names_a_file
from obeecol.formats.parsed import Options
from obeecol.formats.slots import SLOT_FLAGS, slot_parts
from obeecol.formats.source import AbsentError, ParseError, Source, excerpt

_HEADING = r".*(capacit|seat|size|place|limit|max).*"


def read_capacities(
    given: Any, encoding: str | None, slot_columns: Sequence[str] | None
) -> dict[Hashable, float]:
    if isinstance(given, str | os.PathLike):
        if not names_a_file(given):
            cause = f"there is no file {str(given)!r}"
            raise InputError(f"capacity must be a number or a file, and {cause}")
        return read_item_file(given, encoding, partial(_read, slot_columns))
    if not callable(getattr(given, "items", None)) or not (entries := list(given.items())):
        raise InputError(
            f"capacity must be a number, a path, or map colours to sizes, not {given!r:.40}"
        )
    colors, cells = zip(*entries, strict=True)
    values = checked_numbers(
        "capacity", cells, lambda row, why: InputError(f"capacity[{colors[row]!r}] {why}")
    )
    return dict(zip(colors, values.tolist(), strict=True))


def _read(slot_columns: Sequence[str] | None, source: Source) -> ItemFile:
    """Rows of a colour, in one column or several, and its capacity."""
    table = item_table(source, ItemFinder(Model(Graph(0, []))))
    is_headed = headed(table, _HEADING)
    column = value_column(table, [] if is_headed else table.filled[:1], _HEADING, "capacity")
    others, rows = [at for at in table.open_columns(Options()) if at != column], list(table.rows())
    if not rows or not others:
        raise AbsentError("the file holds no row of a colour and its capacity")
    parts = slot_parts(table, others, slot_columns)
    if not parts or parts[0][1:]:
        if not table.is_key(others[0]):
            raise table.refusal("cannot tell which columns name the colours", None, SLOT_FLAGS)
        parts = [others[:1]]  # It tells the rows apart, so the others are notes.
    names = [" ".join(cells[part[0]] for part in parts).strip() for _, cells in rows]

    def fault(row: int, cause: str) -> InputError:
        return ParseError(f"the capacity of {excerpt(names[row])} {cause}", table.line_of(row))

    found: dict[Hashable, float] = {}
    values = checked_numbers("capacity", [cells[column] for _, cells in rows], fault)
    for row, (name, value) in enumerate(zip(names, values.tolist(), strict=True)):
        if not name:
            raise fault(row, "has no colour")
        if len(parts) < len(others) and as_color(name) in found:  # As with a row for each room.
            raise fault(row, "is given twice; give each colour one row, with its total")
        if (first := found.setdefault(as_color(name), value)) != value:
            raise fault(row, f"is given as both {first:g} and {value:g}")
    skipped = [] if is_headed else [*table.titles, table.headings]
    return ItemFile(found, [f"{','.join(top)!r} is read as a heading" for top in skipped if top])
