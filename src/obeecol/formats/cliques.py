"""Groups whose members all clash with each other, as edges."""

from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import join_pairs
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError
from obeecol.formats.spelling import settled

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
    remarks: list[str],
    members: Array | slice = slice(None),
) -> Parsed:
    """`items[members]` are places in the labels, each in its one of the `groups`."""
    labels, items = settled(labels, items, options.ignore_case, remarks)
    options.admit(len(labels))
    pairs = pairs_within(groups, items[members])
    return Parsed.of(labels, pairs, remarks=remarks, reading={"format": "groups"}).as_simple()


def pairs_within(groups: Array, members: Array) -> Array:
    """Each pair of `members` that have the same number in `groups`."""
    entries = np.unique(groups.astype(np.int64) << 32 | members)
    members = entries & 0xFFFFFFFF
    _, starts, sizes = np.unique(entries >> 32, return_index=True, return_counts=True)
    check_expansion(int((sizes * (sizes - 1) // 2).sum()))
    pieces = []
    for size in np.unique(sizes).tolist():
        offsets = np.column_stack(np.triu_indices(size, 1)).ravel()
        pieces.append(members[starts[sizes == size, None] + offsets].ravel())
    return join_pairs(pieces)
