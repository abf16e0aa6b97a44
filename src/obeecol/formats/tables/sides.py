"""Given a table's shape, the columns on either side of it."""

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError
from obeecol.formats.tables import columns
from obeecol.formats.tables.cell_lists import WEAK_MARKS, find_marks, parts_of
from obeecol.formats.tables.headings import CLASHES, NEIGHBORS, is_person, is_plural, says
from obeecol.formats.tables.table import BLANK, Choice, Side, Table

_STATED = 3  # As many hints of lists as there can be.


def ends(table: Table, options: Options) -> list[int]:
    if options.columns is None:
        return columns.ends(table)
    first, second = map(table.find, options.columns)
    if first == second:
        raise ParseError("--columns must name two different columns")
    return [first, second]


def is_named_once(cells: Array) -> bool:
    """Whether each value stands in one row, with blanks below it where it would be repeated."""
    if not len(cells) or cells[0] == BLANK or BLANK not in cells:
        return False
    return len(np.unique(cells)) == 1 + np.count_nonzero(cells != BLANK)


def of_edges(table: Table, options: Options) -> Choice:
    first, second = ends(table, options)
    return Choice("edges", Side([first]), Side([second]))


def of_square(table: Table, _options: Options) -> Choice:
    return Choice("matrix", Side([0]), Side(list(range(1, table.width))))


def of_neighbors(table: Table, options: Options, is_guess: bool = False) -> Choice:
    headed = None if options.columns else columns.neighbors(table)
    head, *others = [headed[0], *headed[1]] if headed else ends(table, options)
    if options.shape and not options.columns and not headed and table.is_key(head):
        head, *others = columns.open_columns(table)
    others = others if is_guess else _with_overflow(table, head, others, options)
    is_said = is_plural(name := table.heading(others[0])) or says(name, NEIGHBORS, CLASHES)
    hints = table.is_key(head) * (1 + is_said + bool(options.shape))
    marks = find_marks(table.read(others)[0], hints, parts_of(table.read([head])[0], ""))
    return Choice("neighbors", Side([head]), Side(others, marks))


def of_memberships(table: Table, options: Options) -> Choice:
    shape = None if options.shape == "memberships" else options.shape
    groups = _groups(table, options)
    span = sorted(ends(table, options)) if options.columns else None
    across = range(span[0], span[1] + 1) if span else range(table.width)
    others = [one for one in across if one not in groups]
    if shape in ("ticks", "ticks-by-column") or (
        not shape and not span and _is_grid(table, groups)
    ):
        return Choice(shape or "ticks", Side(groups), Side(others))
    if span:
        items = others if shape == "wide" else [one for one in span if one not in groups]
    else:
        items = columns.items(table, groups) if groups else _row_items(table)
    if not items or (items[1:] and (shape in ("long", "cell") or (span and not shape))):
        flag = table.flag("--columns", *groups[:1])
        cause = f"cannot tell which column holds the items to colour; pass {flag} ITEM"
        raise ParseError(f"{cause}, or for several --shape wide --columns FIRST LAST", table.line)
    if shape == "long":
        return Choice(shape, Side(groups), Side(items))
    items = _with_overflow(table, groups[0] if groups else None, items, options)
    marks = [_marks(table, groups, items), _marks(table, items, groups)]
    if all(marks):  # Beside a column of lists, a space or a slash belongs to a name.
        marks = [one.strip(WEAK_MARKS) for one in marks]
    if shape == "cell" and not any(marks):
        has_row_each = table.is_key(groups[0])
        marks[has_row_each] = find_marks(table.read(items if has_row_each else groups)[0], _STATED)
    shape = "wide" if items[1:] or groups[1:] else "cell" if any(marks) else "long"
    return Choice(shape, Side(groups, marks[0]), Side(items, marks[1]))


def _groups(table: Table, options: Options) -> list[int]:
    """Empty if each row is a group, without a name."""
    people = [one for one in columns.open_columns(table) if is_person(table.heading(one))]
    if options.group_by is not None:
        column = table.find(options.group_by)
    elif options.shape in ("ticks", "ticks-by-column"):
        has_names = table.headings[:1] == [""] or not columns.is_ticks(table, 0)
        return [0] if has_names or table.counts_up(0) else []
    elif people or options.shape in ("long", "cell"):
        column = [*people, *columns.open_columns(table)][0]
    else:
        return []
    return columns.series_of(table, column) if column in people[:1] else [column]


def _row_items(table: Table) -> list[int]:
    found = columns.open_columns(table)
    series = max((columns.series_of(table, one) for one in found), key=len)
    return series if series[1:] else found


def _is_grid(table: Table, groups: list[int]) -> bool:
    others = [one for one in range(min(table.width, 100)) if one not in groups]
    ticked = [one for one in others if table.cells(one) and columns.is_ticks(table, one)]
    rest = [one for one in others if not columns.is_ticks(table, one)]
    has_items = any(
        columns.series_of(table, one)[1:] or is_plural(table.heading(one)) for one in rest
    )
    return (
        len(ticked) > 1 and table.is_key(groups[0]) and (len(ticked) > len(rest) or not has_items)
    )


def _marks(table: Table, side: list[int], other: list[int]) -> str:
    if not side:
        return ""
    has_row_each = not other or (not other[1:] and table.is_key(other[0]))
    if other and has_row_each and is_named_once(table.read(other)[1][:, 0]):
        has_row_each = 5 * len(table.cells(other[0])) > 4 * len(table.sample)
    marks = find_marks(table.read(side)[0], has_row_each * (1 + is_plural(table.heading(side[0]))))
    return marks.strip(WEAK_MARKS) if side[1:] else marks


def _with_overflow(table: Table, key: int | None, found: list[int], options: Options) -> list[int]:
    """Rows of a list run on beyond the last heading, or beyond the width at the top."""
    is_last = found[-1] + 1 >= (len(table.headings) or min(table.width, 100))
    if is_last and not options.columns and (key is None or table.is_key(key)):
        return [*found, *range(found[-1] + 1, table.whole_width)]
    return found
