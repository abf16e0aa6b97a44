"""Evidence from weights on the vertices.

If they add up to W and no independent set outweighs M, then each of k classes weighs at least
W - (k - 1) M. So a colouring would give a cover by k maximal independent sets of that weight.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from obeecol.check.certificate.facts import Facts, UnprovedError
from obeecol.core.arrays import Array
from obeecol.core.evidence import Evidence

MAX_VERTICES = 2000
MAX_WEIGHT = 1 << 45  # So that no sum or multiple overflows 64 bits.
MAX_SETS = 500_000


def check_weights(facts: Facts, evidence: Evidence) -> str:
    size, k, most = len(evidence.items), evidence.too_few, evidence.heaviest
    if not 0 < k < size == len(evidence.weights) <= MAX_VERTICES:
        raise UnprovedError(f"it needs from {k + 1} to {MAX_VERTICES} vertices, each with a weight")
    if not 0 < min(evidence.weights) <= max(evidence.weights) <= most <= MAX_WEIGHT:
        raise UnprovedError("its weights must lie from 1 to the heaviest set's")
    pairs = sorted(zip(evidence.weights, evidence.items, strict=True), key=lambda one: -one[0])
    weights, items = ([pair[side] for pair in pairs] for side in (0, 1))
    adjacent = [0] * size
    for first, second in facts.must_differ(items).edges.tolist():
        adjacent[first] |= 1 << second
        adjacent[second] |= 1 << first

    total, everyone = sum(weights), (1 << size) - 1
    least = min(most + 1, total - (k - 1) * most)
    try:
        found = _maximal_sets(adjacent, weights, [], least, everyone, everyone)
        sets = list(islice(found, MAX_SETS + 1))
        if len(sets) > MAX_SETS:
            raise UnprovedError(f"more than {MAX_SETS:,} independent sets could be classes")
        members = np.zeros((len(sets), size), bool)
        for row, vertices in zip(members, sets, strict=True):
            if sum(weights[vertex] for vertex in vertices) > most:
                raise UnprovedError(f"an independent set weighs more than {most}")
            row[vertices] = True
        if _can_cover(members, np.array(weights, np.int64), k, most):
            raise UnprovedError(f"{k} independent sets cover its vertices")
    except RecursionError:
        raise UnprovedError("its independent sets are too large to search") from None
    facts_used = f"{size} vertices weigh {total} and no independent set more than {most}"
    no_cover = f", and no {k} of the {len(sets)} sets that are heavy enough cover them"
    return facts_used + no_cover * (total <= k * most)


def _maximal_sets(
    adjacent: list[int], weights: list[int], chosen: list[int], need: int, untried: int, free: int
) -> Iterator[list[int]]:
    """Those that add `need` or more to `chosen`, from `untried`. The heaviest vertices come first.

    Sets are the bits of a number. `free` has all the vertices that `chosen` could take in.
    """
    if not free and need <= 0:
        yield chosen
    # An independent set has at most one vertex of each clique.
    left, bound, branches = untried, 0, []
    while left:
        clique = left
        bound += weights[(left & -left).bit_length() - 1]
        while clique:
            vertex = (clique & -clique).bit_length() - 1
            clique &= adjacent[vertex]
            left ^= 1 << vertex
            if bound >= need:
                branches.append(vertex)
    for vertex in reversed(branches):
        apart = ~(adjacent[vertex] | 1 << vertex)
        yield from _maximal_sets(
            adjacent,
            weights,
            [*chosen, vertex],
            need - weights[vertex],
            untried & apart,
            free & apart,
        )
        untried ^= 1 << vertex


def _can_cover(sets: Array, weights: Array, k: int, most: int) -> bool:
    """Whether k of the sets cover the vertices that have weight. A covered one has none."""
    uncovered = np.flatnonzero(weights)
    if not len(uncovered) or not k:
        return not len(uncovered)
    sets = sets[sets @ weights >= weights.sum() - (k - 1) * most]
    vertex = uncovered[sets.sum(axis=0)[uncovered].argmin()]
    is_untried = np.ones(len(sets), bool)
    for row in np.flatnonzero(sets[:, vertex]):
        is_untried[row] = False
        if _can_cover(sets[is_untried], weights * ~sets[row], k - 1, most):
            return True
    return False
