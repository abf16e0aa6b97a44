"""A grid with a tick wherever an item belongs to a group."""

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.cliques import graph_of_groups
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.spelling import settled
from obeecol.formats.tables import sides
from obeecol.formats.tables.answers import are_yes, is_answer
from obeecol.formats.tables.table import BLANK, Choice, Table
from obeecol.formats.tables.where import Rows

choose = sides.of_memberships


def read(table: Table, choice: Choice, rows: Rows | None, options: Options) -> Parsed:
    remarks: list[str] = []
    columns = [one for one in choice.items.columns if not rows or one != rows.column]
    columns, ticks = _grid(table, columns, options, remarks)
    names, sides = table.read(choice.keys.columns) if choice.keys.columns else ((), ticks[:, :0])
    is_kept = rows.are_kept if rows else np.ones(len(ticks), bool)
    if not sides.size:
        names, sides = range(1, len(ticks) + 1), np.arange(len(ticks))[:, None]
    for row in np.flatnonzero(is_kept & (sides[:, 0] == BLANK))[:1].tolist():
        raise table.fault(row, f"there is no name in column {table.name(*choice.keys.columns)!r}")
    names, side = table.narrowed(names, sides[is_kept, 0])
    down, across = np.nonzero(ticks[is_kept])
    if choice.shape == "ticks":
        side = settled(names, side, options.ignore_case, remarks)[1]
        labels, places = table.headings_as_labels(columns)
        parsed = graph_of_groups(labels, side[down], places, options, remarks, across)
    else:
        parsed = graph_of_groups(names, across, side, options, remarks, down)
    parsed.reading |= {
        "shape": choice.shape,
        "columns": list(map(table.name, columns)),
        "group_by": table.name(*choice.keys.columns) if choice.keys.columns else None,
    }
    return parsed


def _grid(
    table: Table, columns: list[int], options: Options, remarks: list[str]
) -> tuple[list[int], Array]:
    """The columns of ticks, and their cells. `--columns` makes a tick of anything but a no."""
    labels, cells = table.read(columns) if columns else ((), np.empty((0, 0), int))
    table.check_widths()
    is_odd = np.array([*(not is_answer(one) for one in labels), False])[cells]
    is_odd &= not options.columns
    is_unheaded = np.array([bool(table.headings) and not table.heading(one) for one in columns])
    is_other = is_odd.any(axis=0) | is_unheaded
    flag = f"--shape {options.shape or 'ticks'}"
    for at in np.flatnonzero(is_other).tolist():
        odd = np.flatnonzero(is_odd[:, at])
        if 0 < 2 * len(odd) < np.count_nonzero(cells[:, at] != BLANK):
            cause = f"{excerpt(str(labels[cells[odd[0], at]]))} is neither a tick nor a blank"
            span = table.flag("--columns", columns[int(is_other.argmin())], columns[-1])
            raise table.fault(odd[0], f"{cause}; to count it as a tick, pass {flag} {span}")
    if is_other.all():
        cause = f"no column holds ticks; to count any cell as one, pass {flag} --columns FIRST LAST"
        raise ParseError(cause, table.line)
    unused = [table.name(one) for at, one in enumerate(columns) if is_odd[:, at].any()]
    if unused:
        cause = f"column {unused[0]!r} holds more than ticks, so it is not used"
        remarks.append(f"{cause}; to count any cell as a tick, pass {flag} --columns FIRST LAST")
    ticks = np.array([*are_yes(labels), False])[cells[:, ~is_other]]
    return [one for one, skip in zip(columns, is_other, strict=True) if not skip], ticks
