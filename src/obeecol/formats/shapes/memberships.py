"""Items clash if they share a group: a row for each pair, a list, a column each, or ticks."""

from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.formats.cliques import graph_of_groups
from obeecol.formats.labels import number_objects
from obeecol.formats.parsed import Options, Parsed, as_list
from obeecol.formats.shapes.links import keys_and_items, linked
from obeecol.formats.spelling import settled
from obeecol.formats.tables.answers import are_yes
from obeecol.formats.tables.cell_lists import MARKS, WEAK_MARKS, Entries, evident_marks, first_mark
from obeecol.formats.tables.headings import are_alike
from obeecol.formats.tables.table import Choice, Table
from obeecol.formats.tables.where import Rows

_TICKS = ("ticks", "ticks-by-column")


def choose(table: Table, options: Options) -> Choice:
    shape, groups, named = (
        options.stated_shape,
        _group_columns(table, options),
        table.stated(options),
    )
    if len(options.columns or ()) == 2 and shape in ("wide", *_TICKS):
        named = list(range(min(named), max(named) + 1))
    items = [at for at in named or table.open_columns(options) if at not in groups]
    are_ticks = all(map(table.is_ticks, items))
    if shape in _TICKS or (shape == "memberships" and are_ticks and items[1:]):
        if not (named or are_ticks):
            raise table.refusal("some columns hold more than ticks; name the ticked --columns")
        return Choice(shape if shape in _TICKS else "ticks", groups, items)
    if not named and items[1:]:  # They must plainly be of one kind.
        is_long = groups and not table.is_key(groups[0])  # Then one value tells nothing apart.
        items = [at for at in items if len(table.values(at)) > bool(is_long)]
        is_series = all(map(table.heading, items if is_long else items[:1])) and are_alike(
            list(map(table.heading, items))
        )
        items = (
            items
            if len(items) == 1 or is_series or (shape == "wide" and not table.headings)
            else []
        )
    if not table.read(items)[0] or (items[1:] and shape in ("long", "cell")):
        raise table.refusal("cannot tell which columns hold the items to colour")
    marks = ["", ""] if shape == "long" else _marks(table, groups, items, options)
    shape = "wide" if items[1:] or not groups else "cell" if any(marks) else "long"
    return Choice(shape, groups, items, *marks)


def _group_columns(table: Table, options: Options) -> list[int]:
    """Those of `--group-by`, or else the first. None, if each row is a group without a name."""
    if options.group_by is not None:
        return list(dict.fromkeys(map(table.find, as_list(options.group_by))))
    if options.stated_shape in _TICKS:
        return [] if table.is_ticks(table.filled[0]) else table.filled[:1]
    if options.columns and options.stated_shape == "wide":
        return []
    first, *others = table.open_columns(options)
    if table.heading(first) and table.heading(others[0]):
        return [] if are_alike([table.heading(first), table.heading(others[0])]) else [first]
    if options.stated_shape == "wide" and {*table.values(first)} & {*table.read(others)[0]}:
        raise table.refusal("the first column may name the groups, or hold items too")
    return [first]


def _marks(table: Table, groups: list[int], items: list[int], options: Options) -> list[str]:
    """What parts the lists among the groups, and those among the items."""
    sides = [table.read(groups if len(groups) == 1 else [])[0], table.read(items)[0]]
    if marks := options.list_marks:
        is_of_groups = first_mark(sides[0], marks) and not first_mark(sides[1], marks)
        return [marks, ""] if is_of_groups else ["", marks]
    # A column holds lists only if the other has one row for each value.
    may_list = [len(items) == 1 and table.is_key(items[0]), len(items) == 1 and len(groups) < 2]
    may_list[1] &= not groups or (table.is_key(groups[0]) and len(sides[0]) > 0.8 * table.height)
    found = [_list_marks(side) if may else "" for side, may in zip(sides, may_list, strict=True)]
    if not any(found) and options.shape == "cell":
        found[may_list[1]] = first_mark(sides[may_list[1]], MARKS + WEAK_MARKS)
    if any(found):
        return found
    # With one row for each group and no list, nothing would clash.
    mark = first_mark(sides[1], MARKS + WEAK_MARKS) if may_list[1] else evident_marks(sides[1])
    if mark := mark or evident_marks(sides[0], marks=MARKS + WEAK_MARKS if may_list[0] else MARKS):
        remedy = f"--list-separator {mark!r}, and if each is one name, --shape long"
        raise table.refusal(f"if the cells hold lists, pass {remedy}")
    return found


def _list_marks(cells: Sequence[Hashable]) -> str:
    """Names often hold a comma, so that parts a list only if the parts recur."""
    mark = first_mark(cells)
    is_sure = mark != "," or first_mark(cells, "") or evident_marks(cells, 0.2, ",")
    return "".join(dict.fromkeys(mark + evident_marks(cells))) if is_sure else ""


def read(table: Table, choice: Choice, rows: Rows, options: Options) -> Parsed:
    def tidied(side: Entries) -> Entries:
        labels, places = settled(*table.narrowed(side.labels, side.places), options.ignore_case)
        return Entries(labels, side.rows, places)

    keys, items = keys_and_items(table, choice, rows)
    keys = _groups(tidied(keys), choice, table.height)
    if choice.shape in _TICKS:
        marks, cells = table.read(choice.items)
        down, across = np.nonzero(np.array([*are_yes(marks), False])[cells])
        headings, places = table.headings_as_labels(choice.items)
        items = Entries(headings, down, places[across])
    else:
        items = tidied(items)
    first, second = linked(keys, items, rows)
    sides = [(keys.labels, keys.places[first]), (items.labels, items.places[second])]
    (names, groups), (labels, members) = sides[:: -1 if choice.shape == "ticks-by-column" else 1]
    parsed = graph_of_groups(labels, groups, members, options, names)
    group_by, columns = (list(map(table.name, side)) for side in (choice.keys, choice.items))
    parsed.reading |= {"shape": choice.shape, "columns": columns}
    parsed.reading["group_by"] = group_by if group_by[1:] else next(iter(group_by), None)
    return parsed


def _groups(keys: Entries, choice: Choice, height: int) -> Entries:
    """With several columns, rows are in one group if they agree in all. A wide row is a group
    even without a name."""
    if (width := len(choice.keys)) > 1:
        is_whole = np.bincount(keys.rows, minlength=height) == width
        parts = keys.places[is_whole[keys.rows]].reshape(-1, width).tolist()
        groups, places = number_objects(tuple(keys.labels[part] for part in row) for row in parts)
        return Entries(groups, np.flatnonzero(is_whole), places)
    nameless = np.setdiff1d(
        np.arange(height if choice.shape in ("wide", "ticks") else 0), keys.rows
    )
    rows, names = np.append(keys.rows, nameless), [f"row {row + 1}" for row in nameless.tolist()]
    places = np.append(keys.places, len(keys.labels) + np.arange(len(names)))
    return Entries([*keys.labels, *names], np.sort(rows), places[rows.argsort(kind="stable")])
