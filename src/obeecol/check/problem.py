"""The check on a colouring under constraints. It works from the input's own edges, and shares no
code or table with the searches or with the graphs that are derived for them."""

from collections.abc import Iterator, Sequence

import numpy as np

from obeecol.check.graph import find_fault, find_witness_fault
from obeecol.core.arrays import Array
from obeecol.core.graph import Graph
from obeecol.core.problem import SINGULAR, Network, Problem

_MOST_ARRIVALS = 10_000_000  # At once. Each colour can arrive over every link.


def find_problem_fault(problem: Problem, colors: Array) -> str | None:
    """What is wrong with a colouring, whose first numbers are the palette's; None if nothing."""
    fault = _clash(problem, colors) if problem.is_derived else find_fault(problem.graph, colors)
    fault = fault or _outside_list(problem, colors) or _forbidden(problem, colors)
    faults = (one.find_fault(colors) for one in problem.constraints if len(colors))
    return fault or next(filter(None, faults), None)


def find_bound_fault(
    problem: Problem, bound: int, reason: str, witness: Sequence[int]
) -> str | None:
    """What keeps these items from showing that `bound` colours are needed; None if nothing."""
    if not problem.is_derived:
        return find_witness_fault(problem.graph, bound, reason, witness)
    size, network = len(witness), problem.network
    if len(set(witness)) < size:
        return "it repeats an item"
    links, items, own = _Links(network), np.array(witness, np.int64), np.arange(size)
    if reason == "clique" and size >= bound:  # Those around one hub need not be tried in pairs.
        reached = [items, *(nodes for nodes, *_ in links.spread(items, own, network.steps // 2))]
        if np.bincount(np.concatenate(reached)).max(initial=0) == size:
            return None
    return find_witness_fault(clashes_among(problem, witness), bound, reason, range(size))


def clashes_among(problem: Problem, items: Sequence[int]) -> Graph:
    """The graph on the places of these distinct items."""
    network, own = problem.network, np.arange(len(items))
    place, chosen = np.full(network.nodes, -1), np.array(items, np.int64)
    place[chosen] = own
    pairs = [np.empty((0, 2), np.int64)]
    for nodes, sources, _ in _Links(network).spread(chosen, own, network.steps):
        pairs.append(np.column_stack([place[nodes], place[sources]])[place[nodes] >= 0])
    return Graph(len(items), np.concatenate(pairs))


def _clash(problem: Problem, colors: Array) -> str | None:
    if colors.shape != (problem.items,):
        return f"it colours {colors.size} {problem.kind}, and there are {problem.items}"
    if (colors < 0).any():
        return f"{SINGULAR[problem.kind]} {problem.labels[int(np.argmin(colors))]!r} has no colour"
    network = problem.network
    links, by_color = _Links(network), np.argsort(colors, kind="stable")
    batches = [by_color]
    if network.steps > 2:
        at_once = max(1, _MOST_ARRIVALS // max(1, len(network.links)))
        batches = np.split(by_color, np.flatnonzero(np.diff(colors[by_color] // at_once)) + 1)
    for items in batches:
        # Two items within reach of each other meet halfway.
        spread = links.spread(items, colors[items], (network.steps + 1) // 2)
        for step, (_, _, meetings) in enumerate(spread, 1):
            for first, second in meetings[meetings[:, 2] + step <= network.steps][:1, :2].tolist():
                names = f"{problem.labels[first]!r} and {problem.labels[second]!r}"
                return f"the {problem.kind} {names} {_how_they_clash(problem)} and share a colour"
    return None


def _how_they_clash(problem: Problem) -> str:
    if problem.distance > 1:
        return f"are within {problem.distance} steps"
    return "meet" if problem.kind == "edges" else "have an entry in one row"


def _outside_list(problem: Problem, colors: Array) -> str | None:
    if (lists := problem.lists) is None:
        return None
    is_outside, owners = lists.is_listed.copy(), lists.owners
    is_outside[owners[colors[owners] == lists.colors]] = False
    for item in np.flatnonzero(is_outside)[:1].tolist():
        own = lists.colors[lists.starts[item] : lists.starts[item + 1]]
        why = f"must have {lists.palette[own[0]]!r}" if len(own) == 1 else "may not have its colour"
        return f"{SINGULAR[problem.kind]} {problem.labels[item]!r} {why}"
    return None


def _forbidden(problem: Problem, colors: Array) -> str | None:
    if (bars := problem.bars) is None:
        return None
    for item in bars.owners[colors[bars.owners] == bars.colors][:1].tolist():
        name = bars.palette[colors[item]]
        return f"{SINGULAR[problem.kind]} {problem.labels[item]!r} may not have {name!r}"
    return None


class _Links:
    def __init__(self, network: Network) -> None:
        tails = network.links.T.ravel()
        self._heads = network.links.T[::-1].ravel()[np.argsort(tails, kind="stable")]
        self._degrees = np.bincount(tails, minlength=network.nodes)
        self._stops = np.cumsum(self._degrees)

    def spread(
        self, items: Array, colors: Array, steps: int
    ) -> Iterator[tuple[Array, Array, Array]]:
        """Each colour spreads from its items, a link in each step, and enters no node twice.

        Yields the nodes entered, the items that they were entered from, and the meetings: rows of
        two items of one colour, and how far the first had come.
        """
        front = (items.astype(np.int64) << 32 | colors, items.astype(np.int32))
        behind = (front[0][:0], front[1][:0])
        for step in range(1, steps + 1):
            layers = (behind, front, self._step(*front))
            keys, sources = (np.concatenate(parts) for parts in zip(*layers, strict=True))
            ages = np.repeat(np.array([2, 1, 0], np.int8), [len(layer[0]) for layer in layers])
            del layers
            order = np.argsort(keys, kind="stable")
            keys, sources, ages = keys[order], sources[order], ages[order]
            is_first = np.diff(keys, prepend=-1) != 0
            met = np.flatnonzero(~is_first[1:] & (sources[1:] != sources[:-1]) & (ages[1:] == 0))
            firsts = np.flatnonzero(is_first)
            earliest = firsts[np.searchsorted(firsts, met, "right") - 1]
            is_other = sources[earliest] != sources[met + 1]
            earliest, later = earliest[is_other], met[is_other] + 1
            lengths = step - ages[earliest].astype(np.int64)
            is_new = is_first & (ages == 0)
            behind, front = front, (keys[is_new], sources[is_new])
            meetings = np.column_stack([sources[earliest], sources[later], lengths])
            yield front[0] >> 32, front[1], meetings
            if not len(front[0]):
                return

    def _step(self, keys: Array, sources: Array) -> tuple[Array, Array]:
        degrees = self._degrees[keys >> 32]
        arcs = np.arange(degrees.sum()) + (self._stops[keys >> 32] - degrees.cumsum()).repeat(
            degrees
        )
        heads = self._heads[arcs].astype(np.int64)
        return heads << 32 | (keys & 0xFFFFFFFF).repeat(degrees), sources.repeat(degrees)
