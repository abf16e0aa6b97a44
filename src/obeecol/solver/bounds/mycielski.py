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

from obeecol.solver.reductions.domination import members

_WORK_OF_A_SET = 150
_APEX_TRIES = 60


def from_apex(neighbors: list[int], within: int) -> Generator[int, None, int]:
    """A bound for a graph that is all layers: seen from the apex, the first with an edge is H."""
    best = len(_greedy_clique(neighbors, within))
    # The apex is next to a whole layer, so it tends to have the most neighbours.
    by_degree = sorted(members(within), key=lambda one: -(neighbors[one] & within).bit_count())
    for apex in by_degree[:_APEX_TRIES]:
        layers = _layers(neighbors, within, apex)
        yield _WORK_OF_A_SET * 2 * sum(layer.bit_count() for layer in layers)
        if len(layers) > 1 and (yield from _are_copies(neighbors, layers)):
            return max(best, 1 + (yield from from_apex(neighbors, layers[-1])))
    return best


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


def _are_copies(neighbors: list[int], layers: list[int]) -> Generator[int, None, bool]:
    """Whether each vertex of the last layer has a copy in each of the others."""
    base = layers[-1]
    own = {vertex: list(members(neighbors[vertex] & base)) for vertex in members(base)}
    below = {vertex: vertex for vertex in own}
    for layer in reversed(layers[:-1]):
        copies = {}
        for vertex, others in own.items():
            fitting = reduce(and_, (neighbors[below[other]] for other in others), layer)
            yield _WORK_OF_A_SET * (len(others) + fitting.bit_count())
            if not fitting:
                return False
            copies[vertex] = min(members(fitting), key=lambda one: neighbors[one].bit_count())
        below = copies
    return True


def _greedy_clique(neighbors: list[int], candidates: int) -> list[int]:
    clique = []
    while candidates:
        degrees = (
            (neighbors[one] & candidates).bit_count() << 32 | one for one in members(candidates)
        )
        clique.append(max(degrees) & 0xFFFFFFFF)
        candidates &= neighbors[clique[-1]]
    return clique
