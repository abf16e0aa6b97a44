"""From the preset's finding to a verdict, and the other readings that would overturn it."""

from collections.abc import Sequence
from typing import NamedTuple

from obeecol.study.analysis.verdicts.cases import Changes
from obeecol.study.analysis.verdicts.claims import Thresholds
from obeecol.study.analysis.verdicts.findings import Finding

REPLICATES, FAILS, UNDECIDED = VERDICTS = ("replicates", "does not replicate", "undecided")
HOLDS, FALLS, OPEN = "holds", "fails", "open"


class Outcome(NamedTuple):
    """What other colony's runs say."""

    changes: Changes
    name: str
    finding: Finding

    def status(self, limits: Thresholds) -> str:
        """An effect that is shown both to exist and to be within the margin counts as holding."""
        level = limits.other_level if self.changes else limits.main_level
        for status, p in [(HOLDS, self.finding.p_holds), (FALLS, self.finding.p_fails)]:
            if p is not None and p <= level:
                return status
        return OPEN


def decide(preset: Outcome, limits: Thresholds) -> tuple[str, str]:
    """The verdict and its reason."""
    found, status = preset.finding, preset.status(limits)
    if status == HOLDS:
        return REPLICATES, sentence(found.text)
    if status == FALLS:
        return FAILS, sentence(found.text_if_fails or found.text)
    return UNDECIDED, sentence(found.text, found.lacks)


def overturning(verdict: str, others: Sequence[Outcome], limits: Thresholds) -> list[Changes]:
    """The readings whose runs show the opposite of the verdict."""
    opposite = {REPLICATES: FALLS, FAILS: HOLDS}.get(verdict)
    return [other.changes for other in others if other.status(limits) == opposite]


def details(outcome: Outcome, limits: Thresholds) -> str:
    found, status = outcome.finding, outcome.status(limits)
    p = {HOLDS: found.p_holds, FALLS: found.p_fails}.get(status)
    chance = "" if not p else " (p < 0.001)" if p < 0.001 else f" (p = {p:.3f})"
    return " ".join(
        [sentence(f"{outcome.name}: {status}{chance}"), *map(sentence, found.every_text)]
    )


def sentence(*clauses: str) -> str:
    text = "; ".join(filter(None, clauses))
    return f"{text[:1].upper()}{text[1:]}."
