"""From the findings under each reading to one verdict."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from obeecol.analysis.statistics import holm
from obeecol.analysis.verdicts.claims import Thresholds
from obeecol.analysis.verdicts.findings import Finding

REPLICATES, FAILS = "replicates", "does not replicate"
DEPENDS, UNDECIDED = "depends on the reading", "undecided"
VERDICTS = (REPLICATES, FAILS, DEPENDS, UNDECIDED)
HOLDS, FALLS, OPEN = "holds", "fails", "open"


class Outcome(NamedTuple):
    """What one case says."""

    reading: tuple[str, ...]
    budget: int | None
    name: str
    finding: Finding
    status: str = OPEN

    @property
    def sentence(self) -> str:
        found = self.finding
        if self.status == FALLS:
            text, p = found.text_if_fails or found.text, found.p_fails
        else:
            text, p = found.text, found.p_holds if self.status == HOLDS else None
        lead = {HOLDS: "Holds", FALLS: "Fails", OPEN: "Open"}[self.status]
        chance = "" if not p else "; p < 0.001" if p < 0.001 else f"; p = {p:.3f}"
        return f"{lead} under {self.name}: {text}{chance}."


def statuses(findings: Sequence[Finding], limits: Thresholds) -> list[str]:
    """The first finding has a level of its own, and the others share one by Holm's method.

    An effect that is shown both to exist and to be within the margin counts as holding.
    """

    def shown(p_values: list[float | None]) -> set[int]:
        first, *rest = p_values
        others = {place: p for place, p in enumerate(rest, 1) if p is not None}
        corrected = zip(others, holm(list(others.values())), strict=True)
        found = {place for place, p in corrected if p <= limits.other_level}
        return found | ({0} if first is not None and first <= limits.main_level else set())

    holding, failing = (
        shown([one.p_holds for one in findings]),
        shown([one.p_fails for one in findings]),
    )
    return [
        HOLDS if place in holding else FALLS if place in failing else OPEN
        for place in range(len(findings))
    ]


def verdict_of(found: Sequence[str]) -> str:
    if HOLDS in found and FALLS in found:
        return DEPENDS
    return {HOLDS: REPLICATES, FALLS: FAILS, OPEN: UNDECIDED}[found[0]]


def explain(outcomes: Sequence[Outcome]) -> list[str]:
    """The sentences of a verdict's reason."""
    found, main = [one.status for one in outcomes], outcomes[0]
    counts = [
        f"It holds in {found.count(HOLDS)} of {len(found)} cases, fails in {found.count(FALLS)},"
        f" and is open in {found.count(OPEN)}."
    ] * (len(found) > 1)
    if verdict_of(found) != DEPENDS:
        return [main.sentence, *counts]
    holding, failing = ([one for one in outcomes if one.status == it] for it in (HOLDS, FALLS))
    # The nearest pairs show what decides. A budget is only blamed when no choice can be.
    pairs = sorted(
        product(holding, failing),
        key=lambda pair: (len(_between(*pair)), pair[0].budget != pair[1].budget, main not in pair),
    )
    nearest = [pair for pair in pairs if len(_between(*pair)) == len(_between(*pairs[0]))]
    choices = dict.fromkeys(" together with ".join(_between(*pair)) for pair in nearest)
    quoted = [main, *(one for one in pairs[0] if one is not main)]
    return [f"Decided by: {'; '.join(choices)}.", *(one.sentence for one in quoted), *counts]


def _between(one: Outcome, other: Outcome) -> list[str]:
    choices = sorted({*one.reading} ^ {*other.reading}, key=str.casefold)
    return choices + ["the budget"] * (one.budget != other.budget)
