"""Steps that rewrite a model for the search, and how to undo them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Graph
from obeecol.core.model import KEPT, Lists, Model
from obeecol.core.stopwatch import paused
from obeecol.solver.costs import is_restricted
from obeecol.solver.reductions.color_names import earliest_colors
from obeecol.solver.reductions.forbidden_colors import with_named_colors, without_forbidden


class Presolved(NamedTuple):
    model: Model
    merged: Model
    """With the forbidden colours still in it."""

    def undo(self, colors: Colors) -> Colors:
        """A colouring of the original model, in its own palette."""
        model, merged = self
        if not model.is_ordered and is_restricted(model):
            colors = earliest_colors(colors, model)
        if not model.is_ordered and merged.forbidden:
            listed = len(merged.lists.palette) if merged.lists else 0
            colors = with_named_colors(colors, listed, merged.forbidden)
        return colors if model.vertex_of_item is None else colors[model.vertex_of_item]


def presolve(model: Model, max_colors: int | None) -> Presolved:
    has_pairs = model.gaps is not None or model.minimize in ("clashes", "proximity")
    if model.together is not None or has_pairs:
        with paused():
            from obeecol.solver.reductions.clash_graph import as_vertices

        model = as_vertices(model)
    if model.together is not None:
        model = _merged(model, model.together)
    reduced = without_forbidden(model, max_colors)
    return Presolved(_without_useless_colors(reduced, max_colors), model)


def induced(model: Model, vertices: Array) -> Model:
    """The model on some of its vertices, which are in order. Its clashes must be listed.

    Balances and added constraints are dropped, since a part of a colouring need not keep them.
    A star constraint must not be on merged items.
    """
    place = np.full(model.items, -1, np.int32)
    place[vertices] = np.arange(len(vertices))

    def subgraph(graph: Graph) -> Graph:
        return Graph(len(vertices), (ends := place[graph.edges])[(ends >= 0).all(axis=1)])

    def sublists(lists: Lists | None) -> Lists | None:
        if lists is None:
            return None
        owners = place[lists.owners]
        kept = owners >= 0
        return lists.with_entries(owners[kept], lists.colors[kept], lists.is_listed[vertices])

    graph, is_inside = subgraph(model.graph), (place[model.pairs] >= 0).all(axis=1)
    weighed = vertices if model.minimize == "uncolored" else is_inside
    previous = model.previous
    if previous is not None:
        previous = np.column_stack([place[previous[:, 0]], previous[:, 1]])
        previous = previous[previous[:, 0] >= 0]
    together = model.together
    if together is not None:
        _, firsts, groups = np.unique(together[vertices], return_index=True, return_inverse=True)
        together = firsts[groups]
    return replace(
        model,
        graph=graph,
        lists=sublists(model.lists),
        forbidden=sublists(model.forbidden),
        together=together,
        pairs=place[model.pairs[is_inside]],
        gaps=None if model.gaps is None else model.gaps[is_inside],
        sizes=model.sizes and model.sizes._replace(units=model.sizes.units[vertices]),
        balances=(),
        star=model.star and (graph if model.star is model.graph else subgraph(model.star)),
        constraints=(),
        weights=model.weights and model.weights._replace(units=model.weights.units[weighed]),
        previous=previous,
        vertex_of_item=None,
    )


def _merged(model: Model, together: Array) -> Model:
    """One vertex for the items that share a colour. If two of them clash, it may take none."""
    firsts, vertex_of = np.unique(together, return_inverse=True)
    count, pairs = len(firsts), np.sort(vertex_of[model.pairs], axis=1)
    is_loop, lists = pairs[:, 0] == pairs[:, 1], model.lists

    def totals(values: Array, places: Array = vertex_of, size: int = count) -> Array:
        np.add.at(sums := np.zeros(size, np.int64), places, values)
        return sums

    # Pairs that may clash cost differently at each gap, so only those with one gap can be joined.
    gaps = np.ones(len(pairs), np.int64) if model.gaps is None else model.gaps
    keys = np.column_stack([pairs, gaps * (model.minimize == "clashes")])[~is_loop]
    keys, joined = np.unique(keys, axis=0, return_inverse=True)
    joined = joined.ravel()  # numpy 2.0.0 gives it a second axis.
    np.maximum.at(widest := np.zeros(len(keys), np.int64), joined, gaps[~is_loop])
    weights, base_cost = model.weights, 0
    if weights and model.minimize == "uncolored":
        units = np.where(totals(weights.units == KEPT), KEPT, totals(weights.units))
        weights = weights._replace(units=units)
    elif weights:
        base_cost = int(weights.units[is_loop].sum()) * (model.minimize == "clashes")
        weights = weights._replace(units=totals(weights.units[~is_loop], joined, len(keys)))
    impossible = pairs[is_loop & (model.minimize != "clashes"), 0]
    if lists or len(impossible):
        lists = model.domains
        needed = totals(lists.is_listed)
        needed[impossible] = model.items + 1
        lists = _common(lists, vertex_of, needed, needed > 0)
    forbidden = model.forbidden
    return replace(
        model,
        graph=Graph(count, keys[:, :2]),
        lists=lists,
        forbidden=forbidden
        and _common(forbidden, vertex_of, np.ones(count), totals(forbidden.is_listed) > 0),
        together=None,
        pairs=keys[:, :2].astype(np.int32),
        gaps=None if model.gaps is None else widest,
        sizes=model.sizes and model.sizes._replace(units=totals(model.sizes.units)),
        balances=tuple(
            one._replace(loads=one.loads._replace(units=totals(one.loads.units)))
            for one in model.balances
        ),
        weights=weights,
        previous=None
        if model.previous is None
        else np.column_stack([vertex_of[model.previous[:, 0]], model.previous[:, 1]]),
        base_cost=base_cost,
        vertex_of_item=vertex_of,
    )


def _common(lists: Lists, vertex_of: Array, needed: Array, is_listed: Array) -> Lists:
    """For each vertex, the colours that at least `needed` of its items list."""
    entries, counts = np.unique(vertex_of[lists.owners] << 32 | lists.colors, return_counts=True)
    entries = entries[counts >= needed[entries >> 32]]
    return lists.with_entries(entries >> 32, entries & 0xFFFFFFFF, is_listed)


def _without_useless_colors(model: Model, max_colors: int | None) -> Model:
    """Those too small for an item, and those beyond the last that a search for costs may use."""
    if not (lists := model.lists):
        return model
    owners, is_useful = lists.owners, np.ones(len(lists.colors), bool)
    if model.sizes and model.has_own_capacities:
        is_useful &= model.sizes.units[owners] <= model.capacity_of(lists.colors)
    if max_colors and model.is_ordered and (model.minimize or model.previous is not None):
        is_useful &= lists.colors < max_colors
        lists = lists._replace(palette=lists.palette[:max_colors])
    lists = lists.with_entries(owners[is_useful], lists.colors[is_useful], lists.is_listed)
    return replace(model, lists=lists)
