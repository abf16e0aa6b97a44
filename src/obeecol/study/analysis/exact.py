"""Exact one-sided tests on counts, which hold at any sample size and with any number of ties."""

from functools import cache

import numpy as np
import scipy  # Its submodules load on first use, which spares most jobs a second.

from obeecol.core.arrays import Array

_MOST_ENUMERATED = 300  # Beyond this many pairs the normal limit is as good.
_LOSS_SHARES_TRIED = 120


def more_often_than(successes: int, trials: int, share: float) -> float:
    """The p-value against "the true share is at most `share`"."""
    return float(scipy.stats.binom.sf(successes - 1, trials, share))


def wins_more(wins: int, losses: int) -> float:
    """The sign test, against "a win is no likelier than a loss"."""
    return more_often_than(wins, wins + losses, 0.5)


def less_often_than(successes: int, trials: int, theirs: int, their_trials: int) -> float:
    """Fisher's test, against "our true share is at least theirs"."""
    return float(
        scipy.stats.hypergeom.cdf(successes, trials + their_trials, successes + theirs, trials)
    )


@cache
def lead_is_under(wins: int, losses: int, pairs: int, margin: float) -> float:
    """The p-value against "P(win) - P(loss) is at least `margin`".

    Outcomes are ordered by their likelihood ratio, and the p-value is the largest that any share
    of ties would give.
    """
    observed = _signed_root(np.array(wins), np.array(losses), pairs, margin)
    if pairs > _MOST_ENUMERATED:
        return float(scipy.stats.norm.cdf(observed))
    won, not_lost = np.triu_indices(pairs + 1)
    lost = pairs - not_lost
    as_extreme = _signed_root(won, lost, pairs, margin) <= observed + 1e-9
    counts = np.stack([won, lost, pairs - won - lost])[:, as_extreme]
    ways = scipy.special.gammaln(pairs + 1) - scipy.special.gammaln(counts + 1).sum(axis=0)
    loss = np.linspace(0, 1, _LOSS_SHARES_TRIED) ** 2 * (1 - margin) / 2
    shares = np.stack([loss + margin, loss, 1 - 2 * loss - margin], axis=1).clip(1e-300)
    return min(1.0, float(np.exp(ways + np.log(shares) @ counts).sum(axis=1).max()))


def _signed_root(wins: Array, losses: Array, pairs: int, margin: float) -> Array:
    """Of twice the log likelihood ratio of the observed lead to a lead of `margin`."""
    linear = (2 * pairs - wins + losses) * margin - wins - losses
    loss = (np.sqrt(linear**2 + 8 * pairs * losses * margin * (1 - margin)) - linear) / (4 * pairs)
    counts = np.stack([wins, losses, pairs - wins - losses])
    expected = pairs * np.stack([loss + margin, loss, 1 - 2 * loss - margin]).clip(1e-300)
    ratio = scipy.special.xlogy(counts, counts / expected + (counts == 0)).sum(axis=0)
    return np.sign(wins - losses - pairs * margin) * np.sqrt(2 * ratio.clip(0))
