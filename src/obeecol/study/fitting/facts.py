"""The paper's numbers as facts: how each is measured on our runs, and how far off we are."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

from obeecol.study.records.record import Record

ABLATION_GRAPH = "le450_15c"
FIRST, FINAL, EFFORT, RATE = "first colours", "final colours", "effort", "success rate"
_WIDEST_GAP = 3.0  # So that no one fact outweighs the rest.


@dataclass(frozen=True)
class Fact:
    name: str
    kind: str
    graph: str
    setting: dict[str, Any]
    """The start or the variant, if the fact is about one."""
    paper: float
    colors: int | None = None
    """What a run must reach to succeed."""
    aes: float = 0.0
    """The paper's mean evaluations to those colours."""

    def measure(self, runs: Sequence[Record]) -> float:
        """Our value. An effort is infinite if no run succeeded."""
        if self.kind == FIRST:
            return fmean(map(first_colors, runs))
        if self.colors is None:
            return fmean(run.colors for run in runs)
        spent, successes = spending(runs, self.colors)
        if self.kind == RATE:
            return successes / len(runs)
        return spent / successes if successes else math.inf

    def gap(self, runs: Sequence[Record], budget: int) -> float:
        """One for each colour, for each factor of ten in effort, and for all successes lost."""
        ours = self.measure(runs)
        if self.colors is None:
            gap = abs(ours - self.paper)
        elif self.kind == RATE:  # Some of the paper's successes would have come after our budget.
            gap = self.paper * -math.expm1(-budget / self.aes) - ours
        elif ours < math.inf:
            gap = abs(math.log10(ours / self.paper))
        else:  # Half a success. Runs that ended before the paper's would have are no evidence.
            gap = math.log10(2 * spending(runs, self.colors)[0] / self.paper)
        return min(_WIDEST_GAP, max(0.0, gap))


def first_colors(run: Record) -> int:
    return min(step.colors for step in run.trace if step.generation == 0)


def spending(runs: Sequence[Record], colors: int) -> tuple[int, int]:
    """All evaluations that the runs spent on getting to `colors`, and how many got there."""
    hits = [run.first_at(colors) for run in runs]
    spent = (
        hit.evaluation if hit else run.evaluations for run, hit in zip(runs, hits, strict=True)
    )
    return sum(spent), sum(hit is not None for hit in hits)


def all_facts(published: Path) -> dict[str, Fact]:
    return {fact.name: fact for fact in _facts(published)}


def _facts(published: Path) -> Iterator[Fact]:
    from obeecol.study.inputs.published import read_published  # pandas would slow every search.

    def rows(table: str) -> Any:
        return read_published(published, table).values.to_dict("index").items()

    for start, row in rows("starts"):
        subject = f"of the {start.replace('rlf', 'RLF')} start"
        for kind, key in [(FIRST, "first_k"), (FINAL, "final_k")]:
            yield Fact(f"{kind} {subject}", kind, ABLATION_GRAPH, {"start": start}, row[key])
    for variant, row in rows("table1"):
        subject, setting = f"of variant {variant}", {"variant": variant}
        yield Fact(f"{FINAL} {subject}", FINAL, ABLATION_GRAPH, setting, row["mean_k"])
        yield from _successes(subject, ABLATION_GRAPH, setting, row["best_k"], row)
    for graph, row in rows("table2"):
        yield from _successes(f"on {graph}", graph, {}, row["k"], row)


def _successes(
    subject: str, graph: str, setting: dict[str, Any], colors: float, row: dict[str, float]
) -> Iterator[Fact]:
    for kind, key in [(EFFORT, "aes"), (RATE, "sr")]:
        yield Fact(f"{kind} {subject}", kind, graph, setting, row[key], int(colors), row["aes"])
