"""Mycielski's construction, found inside a graph. Each level of it needs one colour more.

Above a graph H lie layers of copies of its vertices. A copy is adjacent to the copies of its
neighbours in the layer below, and an apex is adjacent to the whole top layer. With one layer this
adds a colour for any H (Mycielski, 1955). With more it does if H was itself built like this from a
clique (Stiebitz, 1985). Copies need not be distinct, since merging vertices cannot save a colour.

Sets of vertices are Python's integers.
"""

from collections.abc import Generator
from functools import reduce
from operator import and_, or_

from obeecol.core.evidence import Evidence, Level
from obeecol.solver.reductions.domination import members

_WORK_OF_A_SET = 150
_APEX_TRIES = 60


def find_levels(neighbors: list[int]) -> Generator[int, None, Evidence]:
    """For a graph that is all layers: seen from the apex, the first layer with an edge is H."""
    clique, levels = yield from _levels_within(neighbors, (1 << len(neighbors)) - 1)
    places = {vertex: place for place, vertex in enumerate(clique)}

    def place(vertex: int) -> int:
        return places.setdefault(vertex, len(places))

    levels = [
        Level(place(apex), [{place(one): place(row[one]) for one in row} for row in layers])
        for apex, layers in levels
    ]
    kind = "mycielski" if levels else "clique"
    return Evidence(kind, len(clique) + len(levels) - 1, list(places), levels)


def _levels_within(
    neighbors: list[int], within: int
) -> Generator[int, None, tuple[list[int], list[Level]]]:
    clique = _greedy_clique(neighbors, within)
    # The apex is next to a whole layer, so it tends to have the most neighbours.
    by_degree = sorted(members(within), key=lambda one: -(neighbors[one] & within).bit_count())
    for apex in by_degree[:_APEX_TRIES]:
        layers = _layers(neighbors, within, apex)
        yield _WORK_OF_A_SET * 2 * sum(layer.bit_count() for layer in layers)
        if len(layers) > 1 and (copies := (yield from _copies(neighbors, layers))):
            base, levels = yield from _levels_within(neighbors, layers[-1])
            if len(base) + len(levels) >= len(clique):
                return base, [*levels, Level(apex, copies)]
            break
    return clique, []


def _layers(neighbors: list[int], within: int, apex: int) -> list[int]:
    """By distance from the apex, up to the first that has an edge; none if none has."""
    layers, layer = [], neighbors[apex] & within
    within &= ~(1 << apex)
    while layer:
        layers.append(layer)
        within &= ~layer
        reached = reduce(or_, (neighbors[vertex] for vertex in members(layer)))
        if reached & layer:
            return layers
        layer = reached & within
    return []


def _copies(neighbors: list[int], layers: list[int]) -> Generator[int, None, list[dict[int, int]]]:
    """Of each vertex of the last layer, in each of the others; none if one is lacking."""
    base = layers[-1]
    own = {vertex: list(members(neighbors[vertex] & base)) for vertex in members(base)}
    found = [{vertex: vertex for vertex in own}]
    for layer in reversed(layers[:-1]):
        below, copies = found[-1], {}
        for vertex, others in own.items():
            fitting = reduce(and_, (neighbors[below[other]] for other in others), layer)
            yield _WORK_OF_A_SET * (len(others) + fitting.bit_count())
            if not fitting:
                return []
            copies[vertex] = min(members(fitting), key=lambda one: neighbors[one].bit_count())
        found.append(copies)
    return found[1:]


def _greedy_clique(neighbors: list[int], candidates: int) -> list[int]:
    clique = []
    while candidates:
        degrees = (
            (neighbors[one] & candidates).bit_count() << 32 | one for one in members(candidates)
        )
        clique.append(max(degrees) & 0xFFFFFFFF)
        candidates &= neighbors[clique[-1]]
    return clique
