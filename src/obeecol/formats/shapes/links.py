"""What lists of neighbours and memberships share: each row links its keys to its items."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.cliques import check_expansion
from obeecol.formats.source import excerpt
from obeecol.formats.tables.answers import is_nothing
from obeecol.formats.tables.cell_lists import Entries, entries, parts_of, spans
from obeecol.formats.tables.sides import is_named_once
from obeecol.formats.tables.table import BLANK, Choice, Table
from obeecol.formats.tables.where import Rows


class Links(NamedTuple):
    labels: Sequence[Hashable]
    keys: Entries
    items: Entries
    pairs: tuple[Array, Array]
    """Places among the entries of the keys, and among those of the items."""
    remarks: list[str]


def read_links(table: Table, choice: Choice, rows: Rows | None) -> Links:
    used, remarks = choice.columns, []
    labels, cells = table.read(used)
    if max(used) + 1 < max(3, table.width):
        table.check_widths()
    left = 0 if choice.shape == "neighbors" else used.index(min(used))
    if choice.shape != "wide" and is_named_once(cells[:, left]):
        cells = cells.copy()
        named = np.where(cells[:, left] == BLANK, 0, np.arange(len(cells)))
        cells[:, left] = cells[np.maximum.accumulate(named), left]
        remarks.append(f"a blank in column {table.name(used[left])!r} is read as the name above it")
    if rows and not rows.others_name_vertices:
        cells = np.where(rows.are_kept[:, None], cells, BLANK)
    key_cells, item_cells = np.hsplit(cells, [len(choice.keys.columns)])
    keys = entries(labels, key_cells, choice.keys.marks)
    names = (keys.labels[one] for one in np.unique(keys.places).tolist())
    known = parts_of(names, "") if choice.shape == "neighbors" else set()
    items = entries(keys.labels, item_cells, choice.items.marks, known)
    if choice.shape != "long":
        items = _without_nothing(items, known, remarks)
    if choice.keys.marks or choice.keys.columns[1:]:
        keys = _without_nothing(keys, known, remarks)
    if not choice.keys.columns:
        keys = Entries((), np.arange(len(cells)), np.arange(len(cells)))
    counts = np.bincount(keys.rows, minlength=len(cells))
    starts = counts.cumsum() - counts
    lengths = (counts * rows.are_kept if rows else counts)[items.rows]
    check_expansion(int(lengths.sum()))
    pairs = spans(starts[items.rows], lengths), np.arange(len(lengths)).repeat(lengths)
    return Links(items.labels, keys, items, pairs, remarks)


def _without_nothing(found: Entries, known: set[str], remarks: list[str]) -> Entries:
    """A short list is often filled up with "-" or "N/A"."""
    fillers = [at for at, one in enumerate(found.labels) if is_nothing(one) and one not in known]
    is_filler = np.isin(found.places, fillers)
    for place in found.places[is_filler][:1]:
        remarks.append(f"{excerpt(str(found.labels[place]))} is read as a blank")
    return Entries(found.labels, found.rows[~is_filler], found.places[~is_filler])
