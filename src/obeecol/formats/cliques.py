"""Groups whose members all clash with each other, as edges."""

from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Groups
from obeecol.formats.labels import distinct, join_pairs
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError

MAX_EXPANDED_EDGES = 100_000_000


def check_expansion(edges: int) -> None:
    if edges > MAX_EXPANDED_EDGES:
        limit = f"the limit of {MAX_EXPANDED_EDGES:,}"
        raise ParseError(f"its groups expand to {edges:,} edges, which is over {limit}")


def graph_of_groups(
    labels: Sequence[Hashable],
    groups: Array,
    items: Array,
    options: Options,
    names: Sequence[Hashable] | None = None,
) -> Parsed:
    """Item `items[i]` is in group `groups[i]`. These are places in `labels` and in `names`."""
    options.admit(len(labels))
    entries = distinct(groups.astype(np.int64) << 32 | items)
    parsed = Parsed.of(labels, _pairs_of(entries), reading={"format": "groups"})
    graph = parsed.graph
    shared = 1 + np.bincount(graph.repeats >> 1, minlength=len(graph.edges))
    graph.groups = Groups(
        np.bincount(entries & 0xFFFFFFFF, minlength=len(labels)), shared, entries, names
    )
    return parsed.as_simple()


def pairs_within(groups: Array, members: Array) -> Array:
    """Each pair of `members` that have the same number in `groups`."""
    return _pairs_of(distinct(groups.astype(np.int64) << 32 | members))


def _pairs_of(entries: Array) -> Array:
    members = entries & 0xFFFFFFFF
    _, starts, sizes = np.unique(entries >> 32, return_index=True, return_counts=True)
    check_expansion(int((sizes * (sizes - 1) // 2).sum()))
    pieces = []
    for size in np.unique(sizes).tolist():
        offsets = np.column_stack(np.triu_indices(size, 1)).ravel()
        pieces.append(members[starts[sizes == size, None] + offsets].ravel())
    return join_pairs(pieces)
