"""From the findings under each reading to one verdict."""

from collections.abc import Sequence
from typing import NamedTuple

from obeecol.study.analysis.verdicts.cases import Reading
from obeecol.study.analysis.verdicts.claims import Thresholds
from obeecol.study.analysis.verdicts.findings import Finding

REPLICATES, FAILS = "replicates", "does not replicate"
DEPENDS, UNDECIDED = "depends on the reading", "undecided"
VERDICTS = (REPLICATES, FAILS, DEPENDS, UNDECIDED)
HOLDS, FALLS, OPEN = "holds", "fails", "open"


class Outcome(NamedTuple):
    """What one colony's runs say."""

    reading: Reading
    name: str
    finding: Finding
    fits_the_paper: bool
    """Other colonies can speak for a claim, but not against it."""

    def status(self, level: float) -> str:
        """An effect that is shown both to exist and to be within the margin counts as holding."""
        for status, p in [(HOLDS, self.finding.p_holds), (FALLS, self.finding.p_fails)]:
            if p is not None and p <= level:
                return status
        return OPEN


def decide(outcomes: Sequence[Outcome], limits: Thresholds) -> tuple[str, str]:
    """The verdict and its reason. The first outcome is the preset's."""
    preset, level = outcomes[0], limits.main_level
    fitting = [one for one in outcomes if one.fits_the_paper]
    found = {one.status(level) for one in fitting}
    if found == {HOLDS}:
        return REPLICATES, sentence(preset.finding.text)
    # Any one reading can make this verdict, so all but the preset share a level.
    shown = [
        (one, one.status(level if one is preset else limits.other_level / (len(outcomes) - 1)))
        for one in outcomes
    ]
    holding = [one for one, status in shown if status == HOLDS]
    failing = [one for one, status in shown if status == FALLS and one.fits_the_paper]
    if holding and failing:
        sides = f"holds with {_the(holding[0])}, fails with {_the(failing[0])}"
        return DEPENDS, sentence(f"{sides}: {_against(failing[0])}")
    if found == {FALLS} and all(one.status(level) != HOLDS for one in outcomes):
        return FAILS, sentence(_against(preset))
    if (status := preset.status(level)) == OPEN:
        return UNDECIDED, sentence(preset.finding.text, preset.finding.lacks)
    other = next(
        one
        for one in outcomes
        if one.status(level) != status and (one.fits_the_paper or one.status(level) == HOLDS)
    )
    text = preset.finding.text if status == HOLDS else _against(preset)
    there = {OPEN: "open", HOLDS: "it holds", FALLS: "it fails"}[other.status(level)]
    return UNDECIDED, sentence(text, f"but {there} with {_the(other)}")


def details(outcome: Outcome, level: float) -> str:
    found, status = outcome.finding, outcome.status(level)
    p = {HOLDS: found.p_holds, FALLS: found.p_fails}.get(status)
    chance = "" if not p else " (p < 0.001)" if p < 0.001 else f" (p = {p:.3f})"
    return " ".join(
        [sentence(f"{outcome.name}: {status}{chance}"), *map(sentence, found.every_text)]
    )


def sentence(*clauses: str) -> str:
    text = "; ".join(filter(None, clauses))
    return f"{text[:1].upper()}{text[1:]}."


def _against(outcome: Outcome) -> str:
    return outcome.finding.text_if_fails or outcome.finding.text


def _the(outcome: Outcome) -> str:
    return "the " * (not outcome.name.startswith("close")) + outcome.name
