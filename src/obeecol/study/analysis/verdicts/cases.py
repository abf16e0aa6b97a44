"""The runs that bear on a claim, grouped into cases: one colony at one budget."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd

from obeecol.study.analysis.paper import Paper
from obeecol.study.analysis.runs import History, common, each, swept_values
from obeecol.study.analysis.verdicts.claims import Claim, Thresholds
from obeecol.study.analysis.verdicts.findings import Finding

Setting = dict[str, Any]


class NotRun(Exception):
    """The runs that a test needs are not there. The message says which."""


class Group(NamedTuple):
    """Runs that differ only in their seed."""

    experiment: str
    graph: str | None
    """None unless it is, edge for edge, the benchmark graph of that name."""
    colony: str
    setting: Setting
    target: float
    budget: int
    records: Sequence[History]


def groups_of(runs: pd.DataFrame) -> list[Group]:
    return [
        Group(
            run["experiment"],
            run["graph"] if pd.notna(run["best_known"]) else None,
            run["colony"],
            swept_values(run),
            run["target"],
            int(run["max_evaluations"]),
            list(series["history"]),
        )
        for series in each(runs)
        for run in [common(series)]
    ]


@dataclass(frozen=True)
class Case:
    paper: Paper
    thresholds: Thresholds
    claim: Claim
    groups: list[Group]

    def runs(self, graph: str | None = None, target: int | None = None, **wanted: Any) -> Group:
        """Those on the paper's very graph in which just the `wanted` parameters were set."""
        graph = graph or self.claim.graph
        if not (on_graph := [group for group in self.groups if graph and group.graph == graph]):
            raise NotRun(f"the real {graph} was not run")
        for group in on_graph:
            if group.setting == wanted and target in (None, group.target):
                return group
        raise NotRun(f"{describe(wanted or {'target': target or 'of Table 2'})} was not run")

    def if_enough(self, runs: int, found: Finding) -> Finding:
        """The finding, withheld if it rests on fewer runs than a verdict needs."""
        if runs >= self.thresholds.fewest_runs:
            return found
        return found._replace(lacks="", p_so_far=1.0).withheld(f"too few seeds ({runs})")


def by_colony(groups: Sequence[Group], claim: Claim) -> dict[str, list[list[Group]]]:
    """For each colony, the groups of each of its budgets, from the largest down."""
    found: dict[str, dict[int, list[Group]]] = {}
    for group in (group for group in groups if group.experiment == claim.study):
        # Elsewhere each graph has a budget of its own.
        budget = group.budget if claim.study in ("ablation", "tuning") else 0
        found.setdefault(group.colony, {}).setdefault(budget, []).append(group)
    return {name: [own[at] for at in sorted(own, reverse=True)] for name, own in found.items()}


def describe(wanted: Setting) -> str:
    if wanted.keys() == {"pop_size", "part_limit", "perc_emp"}:
        return "({pop_size}, {part_limit}, {perc_emp:.0%})".format(**wanted)
    if wanted.keys() == {"start"}:
        return f"the {wanted['start'].replace('rlf', 'RLF')} start"
    return ", ".join(f"{key} {value}" for key, value in wanted.items())
