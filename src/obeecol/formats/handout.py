"""The workbook to hand out: the colouring, the totals of each class, and the rows of each group."""

import io
import re
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import Any

from obeecol.core.errors import InputError, warn
from obeecol.core.graph import label_texts
from obeecol.core.model import UNLIMITED, Model

SHEET = "Colouring"
HEADINGS = {"vertices": ["vertex"], "columns": ["column"], "edges": ["source", "target"]}
_SHEET_ROWS, _SHEET_COLUMNS, _LONGEST_CELL, _WIDEST = 1 << 20, 1 << 14, 32_767, 40
Table = list[Sequence[Any]]
Rows = list[tuple[list[str], Any]]
"""Each item's cells, and its colour or None."""


def handout(model: Model, rows: Rows, color_order: Callable[[Any], Any]) -> dict[str, Table]:
    """The sheets by name, with their rows sorted by colour and then by name."""
    headings, group_heading = _headings(model)
    # Parallel edges and a vertex's several colours are told apart by their order, so that stays.
    has_copies = model.is_parallel or model.demanding is not None
    order = sorted(
        range(len(rows)),
        key=lambda item: (
            () if has_copies else color_order(rows[item][1]),
            _natural(rows[item][0]),
        ),
    )
    sheets: dict[str, Table] = {
        SHEET: [[*headings, "color"], *([*rows[one][0], rows[one][1]] for one in order)]
    }
    groups = model.graph.groups if model.kind == "vertices" else None
    if model.sizes or groups:
        sheets["Totals"] = _totals(model, rows, color_order)
    if groups and len(groups.memberships) >= _SHEET_ROWS:
        warn(f"there are too many rows for a sheet by {group_heading}, so the workbook has none")
    elif groups:
        numbers, items = (
            (groups.memberships >> 32).tolist(),
            (groups.memberships & 0xFFFFFFFF).tolist(),
        )
        names = label_texts(
            range(1, max(numbers, default=0) + 2) if groups.names is None else groups.names
        )
        ranks, keys = (
            {item: rank for rank, item in enumerate(order)},
            [_natural([one]) for one in names],
        )
        entries = sorted(
            zip(numbers, items, strict=True), key=lambda one: (keys[one[0]], one[0], ranks[one[1]])
        )
        title = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", f"By {group_heading}")
        # Excel allows 31 units of UTF-16, and an emoji takes two.
        title = title.encode("utf-16-le", "replace")[:62].decode("utf-16-le", "ignore")
        sheets[title] = [
            [group_heading, *headings, "color"],
            *([names[one], *rows[item][0], rows[item][1]] for one, item in entries),
        ]
    return sheets


def _headings(model: Model) -> tuple[list[str], str]:
    """The input's own, for the items and for the groups, where it has them."""
    reading = model.graph.reading or {}
    own = [one for one in reading.get("columns", ()) if isinstance(one, str)] * bool(
        reading.get("header", True)
    )
    is_of_items = reading.get("shape") in ("long", "cell") or model.kind == "edges"
    usual, group = HEADINGS[model.kind], reading.get("group_by")
    has_own = (
        is_of_items
        and len(own) == len(usual)
        and not {*own} & {*label_texts(model.graph.labels), "color"}
    )
    group = ", ".join(map(str, group)) if isinstance(group, list) else group
    return own if has_own else usual, group if isinstance(group, str) and own else "group"


def _natural(cells: list[str]) -> list[list[Any]]:
    """So that "exam 2" comes before "exam 10"."""
    parts = (re.split(r"(\d{1,18})", cell.casefold()) for cell in cells)
    return [[int(one) if at % 2 else one for at, one in enumerate(own)] for own in parts]


def _totals(model: Model, rows: Rows, color_order: Callable[[Any], Any]) -> Table:
    groups = model.graph.groups
    units: Any = model.sizes.units if model.sizes else groups.held if groups else []
    shown = model.sizes.shown if model.sizes else int
    classes: dict[Any, list[int]] = {}
    for (_, color), size in zip(rows, units, strict=True):
        classes.setdefault(color, []).append(size)
    classes.pop(None, None)
    places = (
        {str(one): at for at, one in enumerate(model.palette)} if model.has_own_capacities else {}
    )
    table: Table = [
        ["color", "members", "total size", "capacity"][: 3 + (model.capacities is not None)]
    ]
    for color in sorted(classes, key=color_order):
        capacity = (
            UNLIMITED if model.capacities is None else model.capacities[places.get(str(color), -1)]
        )
        most = [model.shown_capacity(capacity)] * bool(capacity < UNLIMITED)
        table.append([color, len(classes[color]), shown(sum(classes[color])), *most])
    return table


def workbook(sheets: dict[str, Table], is_by_class: bool) -> bytes:
    from xlsxwriter import Workbook

    with Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "align": "left"})
        for name, table in sheets.items():
            widths = [
                max(len(str(cell or "")) for cell in column) for column in zip_longest(*table)
            ]
            if (
                len(table) > _SHEET_ROWS
                or len(widths) > _SHEET_COLUMNS
                or max(widths) > _LONGEST_CELL
            ):
                raise InputError("the colouring is too large for a sheet; write it as .csv")
            sheet = book.add_worksheet(name)
            for down, row in enumerate(table):
                for across, cell in enumerate(row):
                    style = bold if down == 0 or (across == 0 and is_by_class) else None
                    if type(cell) in (int, float) and abs(cell) < 10**15:
                        sheet.write_number(down, across, cell, style)
                    elif cell is not None:  # Never as a formula or a link.
                        sheet.write_string(down, across, str(cell), style)
            for across, width in enumerate(widths):
                sheet.set_column(across, across, min(_WIDEST, width + 3))
            sheet.freeze_panes(1, 1)
    return file.getvalue()
