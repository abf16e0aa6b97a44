"""Time-to-target distributions (Aiex, Resende and Ribeiro), with missed targets censored."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.study.analysis.runs import History

_RESAMPLES = 1999
_TOTAL_OF = {"cpu_seconds": "cpu_seconds", "evaluation": "evaluations"}


class Fit(NamedTuple):
    """The shifted exponential F(t) = 1 - exp(-(t - shift) / scale)."""

    shift: float
    scale: float

    def probability(self, times: Array) -> Array:
        return -np.expm1(-np.maximum(0, times - self.shift) / self.scale)


@dataclass(frozen=True)
class Sample:
    hits: Array
    """The sorted times of the runs that reached the target."""
    misses: Array
    """When the others stopped. They count as slower than every hit."""

    @classmethod
    def of(cls, runs: Collection[History], target: int, effort: str) -> "Sample":
        steps = [run.first_at(target) for run in runs]
        hits = [getattr(step, effort) for step in steps if step]
        ended = (run for run, step in zip(runs, steps, strict=True) if not step)
        misses = [getattr(run, _TOTAL_OF[effort]) for run in ended]
        return cls(np.sort(np.array(hits, float)), np.array(misses, float))

    @property
    def runs(self) -> int:
        return len(self.hits) + len(self.misses)

    @property
    def median(self) -> float:
        """Infinite if half of the runs or more missed."""
        return float(np.median(np.concatenate([self.hits, np.full(len(self.misses), np.inf)])))

    @property
    def probabilities(self) -> Array:
        return (np.arange(len(self.hits)) + 0.5) / (self.runs + 1)

    @property
    def quantiles(self) -> Array:
        """Of the standard exponential, at `probabilities`."""
        return -np.log1p(-self.probabilities)

    def fit(self) -> Fit | None:
        """The line through the quartiles; through those of the hits, if the upper one is censored.

        None if there are under four hits, or if those two times are equal.
        """
        if len(self.hits) < 4:
            return None
        ranked = self.runs if 3 * (self.runs + 1) // 4 < len(self.hits) else len(self.hits)
        lower, upper = (ranked + 1) // 4, 3 * (ranked + 1) // 4
        times, quantiles = self.hits, self.quantiles
        scale = float((times[upper] - times[lower]) / (quantiles[upper] - quantiles[lower]))
        return Fit(float(times[lower] - scale * quantiles[lower]), scale) if scale > 0 else None

    def band(self, fit: Fit) -> Array:
        """One standard deviation of each hit's time about the fitted line."""
        return fit.scale * np.sqrt(self.probabilities / (1 - self.probabilities) / (self.runs + 1))

    def misfit(self) -> tuple[float, float]:
        """The Kolmogorov distance from the fit, up to the last hit, and its p-value.

        The fit comes from this very sample, so the p-value is a parametric bootstrap's: samples
        of a true exponential are fitted alike. The distance depends on neither shift nor scale.
        """
        if math.isnan(distance := self._distance()):
            return math.nan, math.nan
        simulated = _null_distances(len(self.hits), len(self.misses))
        return distance, (1 + int((simulated >= distance).sum())) / (1 + len(simulated))

    def _distance(self) -> float:
        fit = self.fit()
        if fit is None:
            return math.nan
        expected, below = fit.probability(self.hits), np.arange(len(self.hits)) / self.runs
        return float(max((expected - below).max(), (below + 1 / self.runs - expected).max()))


@cache
def _null_distances(hits: int, misses: int) -> Array:
    rng = np.random.default_rng(0)
    draws = (np.sort(rng.exponential(size=hits + misses)) for _ in range(_RESAMPLES))
    return np.array([Sample(times[:hits], times[hits:])._distance() for times in draws])
