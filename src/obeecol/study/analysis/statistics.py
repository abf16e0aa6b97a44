"""Intervals, effect sizes and tests."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import scipy  # Its submodules load on first use, which spares most jobs a second.

ALPHA = 0.05
_RESAMPLES = 4999


class Interval(NamedTuple):
    low: float
    high: float


class Effect(NamedTuple):
    a12: float
    """The chance that a run of the first kind beats one of the second, ties counting half."""
    interval: Interval
    p: float


def wilson(successes: int, trials: int) -> Interval:
    interval = scipy.stats.binomtest(successes, trials).proportion_ci(1 - ALPHA, method="wilson")
    return Interval(float(interval.low), float(interval.high))


def bootstrap_mean(values: Sequence[float]) -> Interval:
    return _bootstrap([values], np.mean)


def effect(first: Sequence[Any], second: Sequence[Any]) -> Effect:
    """Compare two samples of anything that sorts, lower being better, by their ranks."""
    samples = _ranks(first, second)
    a12 = _a12(np.array(samples[0]), np.array(samples[1]))
    return Effect(float(a12), _bootstrap(samples, _a12), rank_test(first, second))


def rank_test(first: Sequence[Any], second: Sequence[Any]) -> float:
    """The two-sided p-value against "neither sample tends to be lower"."""
    samples = _ranks(first, second)
    is_testable = max(map(max, samples)) > 0 and min(map(len, samples)) > 1
    return float(_permutation_p(samples)) if is_testable else 1.0


def _ranks(*samples: Sequence[Any]) -> list[list[int]]:
    rank = {value: place for place, value in enumerate(sorted(set().union(*samples)))}
    return [[rank[value] for value in sample] for sample in samples]


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's step-down correction, which holds however the tests depend on each other."""
    order = np.argsort(p_values, kind="stable")
    scaled = np.asarray(p_values)[order] * np.arange(len(order), 0, -1)
    return np.minimum(1, np.maximum.accumulate(scaled))[np.argsort(order)].tolist()


def _permutation_p(samples: list[list[int]]) -> float:
    """Exact for small samples, whatever their ties, and from seeded resamples otherwise."""
    rng = np.random.default_rng(0)
    options = {"n_resamples": 2 * _RESAMPLES + 1, "batch": 500, "vectorized": True, "rng": rng}
    return scipy.stats.permutation_test(samples, _a12, **options).pvalue


def _a12(first: Any, second: Any, axis: int = -1) -> Any:
    ranks = scipy.stats.rankdata(np.concatenate([first, second], axis), axis=axis)
    ones, others = first.shape[axis], second.shape[axis]
    return (ranks[..., ones:].sum(axis) - others * (others + 1) / 2) / (ones * others)


def _bootstrap(samples: Sequence[Sequence[float]], statistic: Callable[..., Any]) -> Interval:
    """A percentile interval, seeded so that tables do not change from one writing to the next."""
    if min(map(len, samples)) < 2:
        return Interval(math.nan, math.nan)
    interval = scipy.stats.bootstrap(
        samples,
        statistic,
        n_resamples=_RESAMPLES,
        batch=500,
        confidence_level=1 - ALPHA,
        method="percentile",
        rng=np.random.default_rng(0),
    ).confidence_interval
    return Interval(float(interval.low), float(interval.high))
