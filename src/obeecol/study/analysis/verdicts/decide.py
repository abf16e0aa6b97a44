"""The rule that turns the findings of the preset, and of the other colonies, into a verdict."""

from collections.abc import Sequence
from typing import NamedTuple

from obeecol.study.analysis.verdicts.claims import Thresholds
from obeecol.study.analysis.verdicts.findings import Finding

VERDICTS = ("replicates", "depends on", "does not replicate", "undecided")
REPLICATES, DEPENDS, FAILS, UNDECIDED = VERDICTS
HOLDS, FALLS, OPEN = "holds", "fails", "open"


class Outcome(NamedTuple):
    """What the runs of one colony say about a claim."""

    colony: str
    finding: Finding

    @property
    def choice(self) -> str:
        """How the colony differs from the preset, or nothing."""
        return " with ".join(self.colony.split(" + ")[1:])

    def status(self, limits: Thresholds) -> str:
        """An effect that is shown both to exist and to be within the margin counts as holding."""
        level = limits.other_level if self.choice else limits.main_level
        for status, p in [(HOLDS, self.finding.p_holds), (FALLS, self.finding.p_fails)]:
            if p is not None and p <= level:
                return status
        return OPEN

    def reason(self, limits: Thresholds) -> str:
        found = self.finding
        if (status := self.status(limits)) == OPEN:
            return "; ".join(filter(None, [found.text, found.lacks]))
        return found.text_if_fails or found.text if status == FALLS else found.text


def decide(preset: Outcome, listed: Sequence[Outcome], limits: Thresholds) -> tuple[str, str]:
    """The verdict and its reason. `listed` are the outcomes of the choices on the claim's list."""
    status, reason = preset.status(limits), preset.reason(limits)
    if status == HOLDS:
        return REPLICATES, sentence(reason)
    by_status = sorted(listed, key=lambda other: [HOLDS, OPEN, FALLS].index(other.status(limits)))
    best = by_status[0].status(limits) if listed else FALLS
    verdict = DEPENDS if best == HOLDS else FAILS if status == best == FALLS else UNDECIDED
    if not listed:
        return verdict, sentence(reason)
    choice, its_reason = by_status[0].choice, by_status[0].reason(limits)
    return verdict, f"In the preset: {reason}. With {choice}: {its_reason}."


def details(outcome: Outcome, limits: Thresholds) -> str:
    found, status = outcome.finding, outcome.status(limits)
    p = {HOLDS: found.p_holds, FALLS: found.p_fails}.get(status)
    chance = "" if not p else " (p < 0.001)" if p < 0.001 else f" (p = {p:.3f})"
    return " ".join(
        [sentence(f"{outcome.colony}: {status}{chance}"), *map(sentence, found.every_text)]
    )


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
