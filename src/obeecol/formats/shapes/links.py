"""What lists of neighbours and memberships share: each row links its keys to its items."""

from collections.abc import Collection

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.cliques import check_expansion
from obeecol.formats.labels import BLANK
from obeecol.formats.tables.cell_lists import Entries, entries, spans
from obeecol.formats.tables.table import Choice, Table
from obeecol.formats.tables.where import Rows


def keys_and_items(
    table: Table, choice: Choice, rows: Rows, known: Collection[str] = ()
) -> tuple[Entries, Entries]:
    """The entries of both sides. If a key's column is leftmost, a blank repeats the name above."""
    labels, cells = table.read(choice.columns)
    cells, left = cells.copy(), choice.columns.index(min(choice.columns))
    is_blank = (cells[:, left] == BLANK) & (cells.max(axis=1) != BLANK) & rows.are_clashes
    if left < len(choice.keys) and choice.shape not in ("wide", "ticks") and is_blank.any():
        column = choice.columns[left]
        if is_blank[0] or not table.is_key(column) or choice.shape == "ticks-by-column":
            raise table.refusal(f"column {table.name(column)!r} is blank", is_blank.argmax())
        named = np.where(cells[:, left] == BLANK, 0, np.arange(len(cells)))
        cells[:, left] = cells[np.maximum.accumulate(named), left]
    cells[~rows.are_read] = BLANK
    keys = entries(labels, cells[:, : len(choice.keys)], choice.key_marks, known)
    return keys, entries(keys.labels, cells[:, len(choice.keys) :], choice.item_marks, known)


def linked(keys: Entries, items: Entries, rows: Rows) -> tuple[Array, Array]:
    """Each key with each item in its row, as places among their entries."""
    counts = np.bincount(keys.rows, minlength=len(rows.are_clashes))
    starts, lengths = counts.cumsum() - counts, (counts * rows.are_clashes)[items.rows]
    check_expansion(int(lengths.sum()))
    return spans(starts[items.rows], lengths), np.arange(len(lengths)).repeat(lengths)
