"""First-fit on rows, neighbourhoods or the edges at each vertex, without listing their pairs."""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.model import Model
from obeecol.core.run import Run
from obeecol.solver.searches.incidence_table import (
    IncidenceTable,
    holder,
    insert,
    new_incidence_table,
)

_MOST_TRIES = 1000  # Or several hubs could make the time quadratic.


def serves(model: Model) -> bool:
    is_grouped = (model.kind, model.distance) in (("vertices", 2), ("columns", 1), ("edges", 1))
    return is_grouped and len(model.graph.edges) > 0 and not model.parts


def first_fit_groups(model: Model, run: Run) -> None:
    """Listed items go first. The largest group gives the lower bound."""
    pairs, lists = model.graph.edges, model.domains
    if model.kind == "edges":
        pairs = np.column_stack([np.arange(model.items).repeat(2), model.edges.ravel()])
    elif model.kind == "vertices":
        own = np.arange(model.items, dtype=np.int32).repeat(2).reshape(-1, 2)
        pairs = np.concatenate([pairs, pairs[:, ::-1], own])
        pairs = pairs[np.argsort(pairs[:, 0], kind="stable")]
    members, groups = pairs.T
    sizes, largest = np.bincount(groups), np.zeros(model.items, np.int64)
    np.maximum.at(largest, members, sizes[groups])
    run.offer_clique(members[groups == sizes.argmax()].tolist())
    firsts = np.searchsorted(members, np.arange(model.items + 1))
    choice = lists.lengths(len(lists.palette) + 1)
    order, colors = np.lexsort((-largest, choice)), np.zeros(model.items, np.int32)
    listed, marks = lists.adjacency, np.zeros((2, len(sizes)), np.int64)
    run.spend(1)
    if choice.all() and _fit(new_incidence_table(groups), firsts, listed, order, marks, colors):
        run.offer(colors)


@kernel
def _fit(
    table: IncidenceTable,
    firsts: Array,
    listed: Adjacency,
    order: Array,
    marks: Array,
    colors: Colors,
) -> bool:
    """`firsts` has each item's first incidence. False if an item's list runs out."""
    lowest_free, above_all = marks[0], marks[1]
    for item in order:
        first, stop = firsts[item], firsts[item + 1]
        color = surely_free = 0
        for incidence in range(first, stop):
            color = max(color, lowest_free[table.groups[incidence]])
            surely_free = max(surely_free, above_all[table.groups[incidence]])
        entry, end, last_try = listed.starts[item], listed.starts[item + 1], color + _MOST_TRIES
        if entry < end:
            while entry < end and _is_taken(table, first, stop, listed.neighbors[entry]):
                entry += 1
            if entry == end:
                return False
            color = listed.neighbors[entry]
        while _is_taken(table, first, stop, color):
            color = color + 1 if color < last_try else surely_free
        colors[item] = color
        for incidence in range(first, stop):
            group = table.groups[incidence]
            insert(table, incidence, color)
            above_all[group] = max(above_all[group], color + 1)
            while holder(table, group, lowest_free[group]) >= 0:
                lowest_free[group] += 1
    return True


@inline
def _is_taken(table: IncidenceTable, first: int, stop: int, color: int) -> bool:
    while first < stop and holder(table, table.groups[first], color) < 0:
        first += 1
    return first < stop
