"""Every claim of the paper, judged on a study's runs."""

from collections.abc import Callable, Sequence
from functools import cache
from inspect import signature
from typing import Any, NamedTuple

from obeecol.core.errors import InputError
from obeecol.core.ranges import check_choice
from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts import contests, fits, rates
from obeecol.study.analysis.verdicts.cases import Case, NotRun, Reading, cases_of
from obeecol.study.analysis.verdicts.claims import Claim, Thresholds, read_claims
from obeecol.study.analysis.verdicts.decide import UNDECIDED, Outcome, decide, overturning
from obeecol.study.analysis.verdicts.findings import Finding, all_of, untestable
from obeecol.study.planning.colonies import runs_the_preset

_RULES: list[Callable[..., Finding]] = [
    contests.beats,
    contests.unbeaten,
    contests.matters_most,
    rates.reaches,
    rates.reaches_table1,
    rates.reaches_table2,
    rates.never,
    rates.stalls,
    rates.stands,
    fits.exponential,
]
RULES = {rule.__name__: rule for rule in _RULES}


class Judgement(NamedTuple):
    claim: Claim
    verdict: str
    reason: str
    outcomes: list[Outcome]
    """The preset's, then those of the other readings that ran."""
    overturned_by: Sequence[Reading] = ()
    leans_for: bool = False
    """Whether the claim is undecided, though the preset's runs so far bear it out."""


@cache
def judge_all(study: Study, section: str | None = None) -> list[Judgement]:
    """Given a section of the config, only its claims, so that only its runs are read."""
    thresholds, claims = read_claims(study.claims_file)
    judgements = []
    for number, claim in enumerate(claims, 1):
        if section not in (None, claim.study):
            continue
        try:
            judgements.append(judge(study, thresholds, claim))
        except InputError as error:
            if str(error).startswith(str(study.results)):  # A damaged run names itself.
                raise
            raise InputError(f"{study.claims_file}: claims (entry {number}): {error}") from None
    return judgements


def judge(study: Study, thresholds: Thresholds, claim: Claim) -> Judgement:
    cases = cases_of(study, thresholds, claim)
    outcomes = []
    for reading in dict.fromkeys([(), *cases]):
        found, was_run = _finding(claim, cases.get(reading, []))
        if was_run or not reading:
            outcomes.append(Outcome(reading, study.reading_name(reading), found))
    if not runs_the_preset(study.plan.config):
        reason = "This study did not run the paper's preset, on which every verdict rests."
        return Judgement(claim, UNDECIDED, reason, outcomes)
    preset, *others = outcomes
    verdict, reason = decide(preset, thresholds)
    return Judgement(
        claim,
        verdict,
        f"{reason} {claim.caveat}".strip(),
        outcomes,
        overturning(verdict, others, thresholds),
        verdict == UNDECIDED and preset.finding.p_so_far <= thresholds.main_level,
    )


def _finding(claim: Claim, cases: list[Case]) -> tuple[Finding, bool]:
    """That of the longest case in which the claim could hold, and whether any case has its runs."""
    findings, cause = [], "it was not run"
    for case in cases:
        try:
            findings.append(all_of([_test(case, test) for test in claim.tests]))
        except NotRun as error:
            cause = str(error)
    if not findings:
        return untestable(cause), False
    return next((one for one in findings if one.p_holds is not None), findings[0]), True


def _test(case: Case, test: dict[str, Any]) -> Finding:
    arguments = dict(test)
    name = arguments.pop("rule", None)
    check_choice("rule", name, RULES)
    try:
        signature(RULES[name]).bind(case, **arguments)
    except TypeError as error:
        raise InputError(f"{name}: {error}") from None
    try:
        return RULES[name](case, **arguments)
    except KeyError as error:
        raise InputError(f"{name}: {error} is not among the published values") from None
