"""Evidence from weights on the vertices.

If they add up to W and no independent set outweighs M, then each of k classes weighs at least
W - (k - 1) M. So a colouring would give a cover by k maximal independent sets of that weight.
"""

import numpy as np

from obeecol.check.certificate.facts import Facts, UnprovedError
from obeecol.core.arrays import Array
from obeecol.core.evidence import Evidence

MAX_VERTICES = 2000
MAX_WEIGHT = 1 << 45  # So that no sum or multiple overflows 64 bits.


def check_weights(facts: Facts, evidence: Evidence) -> str:
    size, k, most = len(evidence.items), evidence.too_few, evidence.heaviest
    if not 0 < k < size == len(evidence.weights) <= MAX_VERTICES:
        raise UnprovedError(f"it needs from {k + 1} to {MAX_VERTICES} vertices, each with a weight")
    if not 0 < min(evidence.weights) <= max(evidence.weights) <= most <= MAX_WEIGHT:
        raise UnprovedError("its weights must lie from 1 to the heaviest set's")
    pairs = sorted(zip(evidence.weights, evidence.items, strict=True), key=lambda one: -one[0])
    weights, items = ([pair[side] for pair in pairs] for side in (0, 1))
    are_adjacent, edges = np.zeros((size, size), bool), facts.must_differ(items).edges
    are_adjacent[edges[:, 0], edges[:, 1]] = are_adjacent[edges[:, 1], edges[:, 0]] = True

    from obeecol.check.certificate.independent_sets import maximal_sets  # Slow to load.

    total, values, batches = sum(weights), np.array(weights, np.int64), []
    for batch in maximal_sets(are_adjacent, values, min(most + 1, total - (k - 1) * most)):
        if (batch @ values > most).any():
            raise UnprovedError(f"an independent set weighs more than {most}")
        batches.append(batch)
    sets = np.concatenate(batches)
    try:
        if _can_cover(sets, values, k, most):
            raise UnprovedError(f"{k} independent sets cover its vertices")
    except RecursionError:
        raise UnprovedError("it has too many colours to search for a cover") from None
    facts_used = f"{size} vertices weigh {total} and no independent set more than {most}"
    no_cover = f", and no {k} of the {len(sets)} sets that are heavy enough cover them"
    return facts_used + no_cover if total <= k * most else facts_used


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
