"""What counting shows about a model, without a search: bounds, and obstacles."""

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import InputError
from obeecol.core.evidence import Evidence
from obeecol.core.graph import Graph
from obeecol.core.model import KEPT, UNLIMITED, Lists, Model
from obeecol.core.run import IMPOSSIBLE, Obstacle, Run
from obeecol.solver.costs import price_of_change, weights_of
from obeecol.solver.reductions.forbidden_colors import spare_colors

MAX_SPAN = 2_000_000_000


def count_colors(model: Model, run: Run) -> None:
    """For a model without costs."""
    graph, lists = model.graph, model.domains
    run.offer_clique(graph.edges[0].tolist() if len(graph.edges) else [0])
    run.cap(most := most_colors(model))
    for reason, find in (("lists", _list_obstacle), ("capacity", _capacity_obstacle)):
        if obstacle := find(model, lists, np.ones(model.items, bool)):
            run.obstacle = obstacle
            run.prove(max(most, model.items) + 1, reason)
            return
    colors, holders = np.unique(lists.fixed, return_index=True)
    clique = holders[colors >= 0].tolist()
    run.prove(len(clique), "fixed colours", Evidence("clique", len(clique) - 1, clique))
    if model.gaps is not None:
        run.prove(int(model.gaps.max(initial=0)) + 1, "gaps")
        if lists.is_listed.any():
            lowest = np.minimum.reduceat(lists.colors, lists.starts[:-1][lists.is_listed])
            run.prove(int(lowest.max()) + 1, "lists")
    run.prove(_fewest_classes(model), "capacity")
    if "star" in model.parts:
        run.prove(_fewest_for_stars(graph), "star")
    if "balanced" in model.parts and model.gaps is None:
        run.rule_out(_unbalanced_counts(graph, lists).tolist(), "class sizes")


def count_costs(model: Model, run: Run) -> None:
    """For the rules that may not be broken, and for what the capacity leaves out."""
    lists, k, losses = model.domains, run.target_k, weights_of(model, "uncolored")
    is_kept = np.ones(model.items, bool) if losses is None else losses == KEPT
    run.obstacle = _list_obstacle(model, lists, is_kept) or _capacity_obstacle(
        model, lists, is_kept
    )
    if (named := len(np.unique(lists.fixed[is_kept & (lists.fixed >= 0)]))) > k:
        run.obstacle = run.obstacle or Obstacle(f"{named} colours are fixed", ())
    if losses is None and (needed := _fewest_classes(model)) > k:
        run.obstacle = run.obstacle or Obstacle(f"the sizes alone need {needed} classes", ())
    least = _least_left_out(model, losses, k) if losses is not None else 0
    least += model.base_cost + _fewest_changes(model, lists) * price_of_change(model)
    run.prove_cost(IMPOSSIBLE if run.obstacle else least)


def most_colors(model: Model) -> int:
    """If any colouring exists, one that is as good has no more colours, or no wider a span."""
    lists = model.domains
    most = len(lists.palette) + spare_colors(model, np.flatnonzero(~lists.is_listed))
    if most > MAX_SPAN:
        raise InputError(f"the gaps could need a span of over {MAX_SPAN:,}; use a coarser unit")
    return most if model.is_ordered else min(most, model.items)


def _list_obstacle(model: Model, lists: Lists, is_kept: Array) -> Obstacle | None:
    lengths, fixed = np.diff(lists.starts), np.where(is_kept, lists.fixed, -1)
    is_bound = lists.is_listed & is_kept
    for vertex in np.flatnonzero(is_bound & (lengths == 0))[:1].tolist():
        return Obstacle("no colour is allowed for {}", [vertex])
    if not (fixed >= 0).any() or model.minimize == "clashes":
        return None
    pairs, ends = model.pairs, fixed[model.pairs]
    for pair in pairs[(ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0)][:1].tolist():
        return Obstacle("{} clash, and both must have {}", pair, int(fixed[pair[0]]))
    if (gaps := model.gaps) is not None:
        for at in np.flatnonzero((ends >= 0).all(axis=1) & (np.ptp(ends, axis=1) < gaps))[:1]:
            text = (
                f"{{}} are fixed to {ends[at, 0]} and {ends[at, 1]}, and need a gap of {gaps[at]}"
            )
            return Obstacle(text, pairs[at].tolist())
    arcs = np.concatenate([pairs[ends[:, 1] >= 0], pairs[ends[:, 0] >= 0, ::-1]])
    arcs, owners = arcs[lengths[arcs[:, 0]] > 1], lists.owners
    taken = arcs[:, 0].astype(np.int64) << 32 | fixed[arcs[:, 1]]
    left = np.bincount(owners[~np.isin(owners << 32 | lists.colors, taken)], None, len(lengths))
    for vertex in np.flatnonzero(is_bound & (left == 0))[:1].tolist():
        text = "each colour that {} may take is fixed on one that it clashes with"
        return Obstacle(text, [vertex])
    return None


def _capacity_obstacle(model: Model, lists: Lists, is_kept: Array) -> Obstacle | None:
    if model.capacities is None or not (sizes := model.sizes):
        return None
    largest, fixed = model.capacities.max(), np.where(is_kept, lists.fixed, -1)
    for vertex in np.flatnonzero(is_kept & (sizes.units > largest))[:1].tolist():
        size, most = sizes.shown(sizes.units[vertex]), model.shown_capacity(largest)
        return Obstacle(f"{{}} has a size of {size}, over the capacity of {most}", [vertex])
    filled = np.bincount(fixed + 1, sizes.units)[1:]
    for color in np.flatnonzero(filled > model.capacity_of(np.arange(len(filled))))[:1].tolist():
        text = f"{{}} must have {{}}, which cannot hold {sizes.shown(filled[color])}"
        return Obstacle(text, np.flatnonzero(fixed == color).tolist(), color)
    return None


def _largest_capacities(model: Model, k: int) -> list[int]:
    assert model.capacities is not None
    return sorted([*model.capacities[:-1].tolist(), *[int(model.capacities[-1])] * k])[::-1][:k]


def _fewest_classes(model: Model) -> int:
    if model.capacities is None or not model.sizes:
        return 0
    sizes, classes, room = model.sizes.units, 0, 0
    if len(model.capacities) > 1:
        for capacity in _largest_capacities(model, len(model.capacities)):
            classes, room = classes + (room < sizes.sum()), min(room + capacity, UNLIMITED)
    return max(int(classes), fewest_bins(sizes, int(model.capacities.max())))


def fewest_bins(sizes: Array, capacity: int) -> int:
    """By counting, and by Martello and Toth's L2: an item that leaves room for none of those from
    some size up wastes that room."""
    sizes = np.sort(sizes[sizes > 0])
    if not len(sizes) or not capacity:
        return 0
    above = np.append(sizes[::-1].cumsum()[::-1], 0)
    by_count = -(-np.arange(len(sizes), 0, -1) // np.maximum(1, capacity // sizes))
    small = np.flatnonzero(2 * sizes <= capacity)
    alone = np.searchsorted(sizes, capacity - sizes[small], "right")
    by_room = len(sizes) - alone - (above[alone] - above[small]) // capacity
    return int(max(by_count.max(), by_room.max(initial=0)))


def _least_left_out(model: Model, losses: Array, k: int) -> int:
    """Those too large for any class; and by duality, at any price for room, what the others are
    worth up to that price, less the price of all the room."""
    if model.capacities is None or not model.sizes:
        return 0
    sizes, room = model.sizes.units, sum(capacities := _largest_capacities(model, k))
    losses = np.where(losses == KEPT, losses[losses != KEPT].sum() + 1, losses)
    lost, fits = int(losses[sizes > capacities[0]].sum()), (sizes <= capacities[0]) & (sizes > 0)
    losses, sizes = losses[fits], sizes[fits]
    if (excess := int(sizes.sum()) - room) <= 0:
        return lost
    order = np.argsort(losses / sizes)
    last = order[np.searchsorted(sizes[order].cumsum(), excess)]
    price, per = int(losses[last]), int(sizes[last])
    pairs = zip(losses.tolist(), sizes.tolist(), strict=True)
    worth = sum(min(loss * per, size * price) for loss, size in pairs) - room * price
    return lost + max(0, -(-worth // per))


def _fewest_changes(model: Model, lists: Lists) -> int:
    """Those that may not keep their colours, and one end of each clash in a matching."""
    if model.previous is None:
        return 0
    before = model.previous_colors
    moved = set(np.flatnonzero((before >= 0) & ~lists.allow(before)).tolist())
    changes, ends = len(moved), before[model.pairs]
    are_close = np.ptp(ends, axis=1) < (1 if model.gaps is None else model.gaps)
    for pair in model.pairs[
        are_close & (ends >= 0).all(axis=1) & (model.minimize != "clashes")
    ].tolist():
        changes += (is_new := moved.isdisjoint(pair))
        moved.update(pair * is_new)
    return changes


def _fewest_for_stars(graph: Graph) -> int:
    """Two classes hold a forest, so k of them hold at most (k - 1)(n - k / 2) edges."""
    edges, vertices = len(graph.edges), np.count_nonzero(np.bincount(graph.edges.ravel()))
    return next(k for k in range(1, vertices + 2) if (k - 1) * (2 * vertices - k) >= 2 * edges)


def _unbalanced_counts(graph: Graph, lists: Lists) -> Array:
    """The numbers of colours whose class sizes cannot be met."""
    vertices, fixed = graph.vertices, lists.fixed
    counts = np.arange(1, min(vertices, len(lists.palette) + lists.unlisted) + 1)
    small, large = vertices // counts, -(-vertices // counts)
    demand = np.bincount(fixed[fixed >= 0], minlength=len(lists.palette))
    supply = np.bincount(lists.colors, minlength=len(lists.palette)) + lists.unlisted
    fillable = len(supply) - np.searchsorted(np.sort(supply), small) + lists.unlisted // small
    # A vertex shares its class only with others than its neighbours.
    room = min(
        vertices - np.diff(graph.adjacency.starts).max(), supply[demand > 0].min(initial=vertices)
    )
    return counts[(small > room) | (large < demand.max(initial=0)) | (fillable < counts)]
