"""The runs that bear on a claim, grouped into cases: one reading at one budget."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from obeecol.analysis.study import Study, is_graph, reading_name
from obeecol.analysis.success import cut_short
from obeecol.analysis.verdicts.claims import Claim, Thresholds
from obeecol.experiment.plan import Series
from obeecol.experiment.record import Record

_STUDIES = {
    "ablation": ("readings",),
    "tuning": ("curves", "grid"),
    "benchmark": ("benchmark", "settings"),
    "time_to_target": ("time_to_target",),
}


class NoEvidence(Exception):
    """The runs that a test needs are not there. The message says why."""


class Runs(NamedTuple):
    records: list[Record]
    budget: int


@dataclass(frozen=True)
class Case:
    study: Study
    thresholds: Thresholds
    claim: Claim
    reading: tuple[str, ...]
    budget: int | None
    """None where the graphs have budgets of their own."""
    series: list[Series]

    @property
    def name(self) -> str:
        return reading_name(self.reading) + f", {self.budget or 0:,} evaluations" * bool(
            self.budget
        )

    def runs(self, graph: str | None = None, **wanted: Any) -> Runs:
        """Those of the series on the paper's very graph whose label or target is as `wanted`."""
        graph = graph or self.claim.graph
        on_graph = [one for one in self.series if graph and is_graph(one.instance, graph)]
        if not on_graph:
            raise NoEvidence(f"the real {graph} was not run")
        for series in on_graph:
            if wanted.items() <= (series.label | {"target": series.settings["target"]}).items():
                break
        else:
            raise NoEvidence(f"{describe(wanted)} was not run")
        if series.seeds < self.thresholds.fewest_runs:
            raise NoEvidence(f"{series.seeds} seeds are too few")
        budget = self.budget or series.settings["max_evaluations"]
        return Runs([cut_short(run, budget) for run in self.study.runs(series)], budget)


def cases_of(study: Study, thresholds: Thresholds, claim: Claim) -> list[Case]:
    """The first is the one that the paper's table or figure shows."""
    groups: dict[tuple[tuple[str, ...], int | None], list[Series]] = {}
    for series in study.plan.select(*_STUDIES[claim.study]):
        budget = None if claim.study == "benchmark" else series.settings["max_evaluations"]
        key = tuple(series.label.get("reading", ())), series.label.get("budget", budget)
        groups.setdefault(key, []).append(series)
    in_order = sorted(groups.items(), key=lambda item: bool(item[0][0]))
    return [Case(study, thresholds, claim, *key, series) for key, series in in_order]


def describe(wanted: dict[str, Any]) -> str:
    if "pop_size" in wanted:
        return "({pop_size}, {part_limit}, {perc_emp:.0%})".format(**wanted)
    if "start" in wanted:
        return f"the {wanted['start'].replace('rlf', 'RLF')} start"
    return ", ".join(f"{key} {value}" for key, value in wanted.items())
