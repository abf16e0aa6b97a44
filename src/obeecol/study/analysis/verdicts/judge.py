"""Every claim of the paper, judged on a study's runs."""

from collections.abc import Callable, Sequence
from inspect import signature
from typing import Any, NamedTuple

from obeecol.core.errors import InputError
from obeecol.core.ranges import check_choice
from obeecol.study.analysis.paper import Paper
from obeecol.study.analysis.verdicts import contests, fits, rates
from obeecol.study.analysis.verdicts.cases import Case, Changes, Group, NotRun, by_colony
from obeecol.study.analysis.verdicts.claims import Claim, Thresholds
from obeecol.study.analysis.verdicts.decide import UNDECIDED, Outcome, decide, overturning
from obeecol.study.analysis.verdicts.findings import Finding, all_of, untestable
from obeecol.study.planning.plan import PRESET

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
    overturned_by: Sequence[Changes] = ()
    leans_for: bool = False
    """Whether the claim is undecided, though the preset's runs so far bear it out."""


def judge_all(groups: Sequence[Group], paper: Paper, section: str | None = None) -> list[Judgement]:
    """Given a section of the config, only its claims."""
    thresholds, claims = paper.claims
    judgements = []
    for number, claim in enumerate(claims, 1):
        try:
            if section in (None, claim.study):
                judgements.append(judge(groups, paper, thresholds, claim))
        except InputError as error:
            raise InputError(f"{paper.claims_file}: claims (entry {number}): {error}") from None
    return judgements


def judge(groups: Sequence[Group], paper: Paper, thresholds: Thresholds, claim: Claim) -> Judgement:
    colonies = by_colony(groups, claim)
    main = next(iter(colonies), PRESET).partition(" + ")[0]
    outcomes = []
    for name in dict.fromkeys([main, *colonies]):
        cases = [Case(paper, thresholds, claim, own) for own in colonies.get(name, [])]
        found, was_run = _finding(claim, cases)
        if was_run or name == main:
            outcomes.append(Outcome(tuple(name.split(" + ")[1:]), name, found))
    if main != PRESET:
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
    """The finding at the largest budget that can test the claim, and whether any has its runs."""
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
