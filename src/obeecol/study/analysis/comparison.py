"""Algorithms and solvers at equal CPU time. A failed run counts against its solver."""

import math
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.study.analysis.study import Study
from obeecol.study.instances.resolve import Instance
from obeecol.study.records.record import Failure, Record

SHORTEST_TIME = 1e-3  # Ratios of shorter times would measure only the set-up.


class Contest(NamedTuple):
    instance: Instance
    runs: dict[str, list[Record | Failure]]
    """Without the algorithms that were left out on this graph."""

    @property
    def best(self) -> int | None:
        return min((run.colors for name in self.runs for run in self.legal(name)), default=None)

    def legal(self, algorithm: str) -> list[Record]:
        return [run for run in self.runs.get(algorithm, []) if isinstance(run, Record)]

    def colors(self, algorithm: str) -> list[int]:
        """A failed run is charged a colour for each vertex, which is always legal."""
        runs = self.runs[algorithm]
        return [run.colors if isinstance(run, Record) else self.instance.vertices for run in runs]

    def share_at(self, algorithm: str, colors: int | None) -> float:
        """Of the runs, those with at most this many colours."""
        return float(np.isfinite(self.seconds_to(algorithm, colors)).mean())

    def share_proved(self, algorithm: str) -> float:
        proofs = sum(run.colors == run.lower_bound for run in self.legal(algorithm))
        return proofs / len(self.runs[algorithm])

    def certified_proofs(self, algorithm: str) -> list[Record]:
        legal = self.legal(algorithm)
        return [run for run in legal if run.colors == run.lower_bound and run.is_certified]

    def seconds_to(self, algorithm: str, colors: int | None) -> list[float]:
        seeds = len(next(iter(self.runs.values())))
        hits = (
            run.first_at(colors) if colors is not None and isinstance(run, Record) else None
            for run in self.runs.get(algorithm, [None] * seeds)
        )
        return [hit.cpu_seconds if hit else math.inf for hit in hits]


def contests(study: Study) -> list[Contest]:
    found = {instance.key: Contest(instance, {}) for instance in study.plan.instances}
    for series in study.plan.select("comparison"):
        found[series.instance.key].runs[series.label["algorithm"]] = study.attempts(series)
    return [contest for contest in found.values() if contest.runs]


def entrants(study: Study) -> dict[str, str]:
    """Each algorithm's name in the config's order, and that name as tables and figures show it."""
    order = [name.casefold() for name in study.plan.config["comparison"]["algorithms"]]
    names = {
        series.label["algorithm"]: series.label["algorithm"] + " (told k)" * series.is_told_k
        for series in study.plan.select("comparison")
    }
    return dict(sorted(names.items(), key=lambda item: order.index(item[0].casefold())))


def performance_ratios(all_contests: list[Contest]) -> dict[str, Array]:
    """Dolan and Moré's ratios. A problem is a graph and a seed, solved at the graph's best k."""
    algorithms = list(dict.fromkeys(name for one in all_contests for name in one.runs))
    if not algorithms:
        return {}
    times = np.array(
        [
            [time for one in all_contests for time in one.seconds_to(name, one.best)]
            for name in algorithms
        ]
    ).clip(SHORTEST_TIME)
    fastest = times.min(axis=0)
    ratios = times / np.where(np.isfinite(fastest), fastest, 1)
    return dict(zip(algorithms, np.sort(ratios), strict=True))
