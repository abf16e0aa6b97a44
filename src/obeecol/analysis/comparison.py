"""Our algorithms at equal CPU time."""

import math
from typing import NamedTuple

import numpy as np

from obeecol.analysis.study import Study
from obeecol.arrays import Array
from obeecol.experiment.record import Record
from obeecol.instances.resolve import Instance

SHORTEST_TIME = 1e-3  # Ratios of shorter times would measure only the set-up.


class Contest(NamedTuple):
    instance: Instance
    runs: dict[str, list[Record]]

    @property
    def best(self) -> int:
        return min(run.colors for runs in self.runs.values() for run in runs)

    def seconds_to_best(self, algorithm: str) -> list[float]:
        hits = (run.first_at(self.best) for run in self.runs[algorithm])
        return [hit.cpu_seconds if hit else math.inf for hit in hits]


def contests(study: Study) -> list[Contest]:
    found = {instance.key: Contest(instance, {}) for instance in study.plan.instances}
    for series in study.plan.select("comparison"):
        found[series.instance.key].runs[series.label["algorithm"]] = study.runs(series)
    return list(found.values())


def performance_ratios(all_contests: list[Contest]) -> dict[str, Array]:
    """Dolan and Moré's ratios. A problem is a graph and a seed, solved at the graph's best k."""
    algorithms = list(all_contests[0].runs)
    times = np.array(
        [
            [time for one in all_contests for time in one.seconds_to_best(name)]
            for name in algorithms
        ]
    ).clip(SHORTEST_TIME)
    fastest = times.min(axis=0)
    ratios = times / np.where(np.isfinite(fastest), fastest, 1)
    return dict(zip(algorithms, np.sort(ratios), strict=True))
