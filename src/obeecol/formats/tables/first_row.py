"""Whether a text table's first row is a header."""

from collections.abc import Callable, Hashable, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.parsed import Options
from obeecol.formats.tables import headings, sides
from obeecol.formats.tables.answers import is_answer
from obeecol.formats.tables.cell_lists import MARKS, parts_of
from obeecol.formats.tables.headings import end_columns, says, surely_ends
from obeecol.formats.tables.layout import NUMBER, Layout
from obeecol.formats.tables.table import POSITION, TEXT, Table, kind_of, pattern_of

_THINGS = (headings.PEOPLE, headings.EVENTS)


def has_header(
    layout: Layout, options: Options, table_with: Callable[[bool], Table]
) -> bool | None:
    """None if nothing tells."""
    if options.header is not None:
        return options.header
    top = layout.rows[0].cells
    names_ends = not any(map(NUMBER.fullmatch, top)) and end_columns(top) is not None
    if _is_plainly_header(layout, options, names_ends):
        return True
    table = table_with(names_ends)
    columns = sides.ends(table, options)
    if len(top) <= max(columns):
        return names_ends
    ends = [top[column] for column in columns]
    is_short = len(layout.rows) > 2 and all(len(row.cells) > len(top) for row in layout.rows[1:])
    is_default_header = top == list(map(str, range(len(top))))
    is_default_header &= layout.delimiter != " " or is_short
    if any(map(NUMBER.fullmatch, ends)) and not is_default_header:
        return False
    labels, cells = table.read(columns)
    below = cells if names_ends else cells[1:]
    recurs = _recurs(ends, labels, below)
    if is_default_header:  # pandas numbers the columns that have no name.
        return None if len(below) > 2 and (len(top) > 2 or is_short or not recurs) else False
    if not len(below):
        return surely_ends(*ends)
    patterns = {pattern_of(labels[place]) for place in below[:50].ravel().tolist()} - {""}
    if recurs or pattern_of(ends[0]) == pattern_of(ends[1]) in patterns:
        return False
    is_worded = any(says(end, headings.NEIGHBORS, headings.CLASHES) for end in ends)
    if names_ends or is_worded or all(says(end, *_THINGS) for end in ends):
        return True
    listed = parts_of((cell for row in layout.rows[1:] for cell in row.cells), MARKS)
    return (
        None if listed.isdisjoint(parts_of(top[: None if options.shape else 2], MARKS)) else False
    )


def _is_plainly_header(layout: Layout, options: Options, names_ends: bool) -> bool:
    """From the flags and the top rows alone."""
    top, body = layout.rows[0].cells[:100], [row.cells for row in layout.rows[1:]]
    named = (name.removeprefix(POSITION) for name in options.named_columns)
    if any(not name.isdigit() or name == "0" for name in named):
        return True
    if names_ends and end_columns(top) not in ((0, 1), (1, 0)) and len(top[0] + top[-1]) > 2:
        return True
    full = [at for at in range(len(top)) if body and all(row[at:] and row[at] for row in body)]
    if any(not top[at] for at in full if at < 2):
        return True  # pandas gives its index no heading.
    are_ticks = len(top) > 2 and all(is_answer(cell) for row in body for cell in row[1:])
    if are_ticks and body and not any(map(is_answer, top[2:])):
        return True
    words = {at for at, heading in enumerate(top) if not NUMBER.fullmatch(heading)}
    unlike = {  # Words above numbers, or numbers above words.
        at
        for at in full
        if (kind_of([row[at] for row in body]) == TEXT) != (kind_of([top[at]]) == TEXT)
    }
    return (
        ({0, 1} <= unlike and ({0, 1} <= words or top[:2] == ["0", "1"]))
        or bool((unlike & words) - {0, 1})
        or (len(words) == len(top) and bool(unlike) and len(body) > 1)
    )


def _recurs(ends: list[str], labels: Sequence[Hashable], below: Array) -> bool:
    """Whether either end is in another edge. A repeat of the whole row may be a second header."""
    are_numbers = bool(labels) and isinstance(labels[0], int)
    keys = [int(end) if end in ("0", "1") and are_numbers else end for end in ends]
    first, second = (labels.index(key) if key in labels else len(labels) for key in keys)
    touches = np.isin(below, [first, second]).any(axis=1)
    is_repeat = (below[:, 0] == first) & (below[:, 1] == second)
    return bool((touches & ~is_repeat if surely_ends(*ends) else touches).any())
