"""Every claim of the paper, judged on a study's runs."""

from collections.abc import Callable, Sequence
from inspect import signature
from typing import Any, NamedTuple

from obeecol.core.errors import InputError
from obeecol.core.ranges import check_choice
from obeecol.study.analysis.paper import Paper
from obeecol.study.analysis.verdicts import contests, fits, rates
from obeecol.study.analysis.verdicts.cases import Case, Group, NotRun, by_colony
from obeecol.study.analysis.verdicts.claims import Claim, Thresholds
from obeecol.study.analysis.verdicts.decide import UNDECIDED, Outcome, decide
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
    """The preset's, then those of the other colonies that ran or are on the claim's list."""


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
    listed = [f"{main} + {choice}" for choice in claim.choices]
    outcomes = []
    for name in dict.fromkeys([main, *listed, *colonies]):
        cases = colonies.get(name, [])
        if name in listed and claim.study == "benchmark":
            # A choice that is made for some graphs leaves the others to the preset.
            cases = [own + colonies[main][0] for own in cases]
        found, was_run = _finding(claim, [Case(paper, thresholds, claim, own) for own in cases])
        if was_run or name in (main, *listed):
            outcomes.append(Outcome(name, found))
    if main != PRESET:
        reason = "This study did not run the paper's preset, on which every verdict rests."
        return Judgement(claim, UNDECIDED, reason, outcomes)
    verdict, reason = decide(outcomes[0], outcomes[1 : 1 + len(listed)], thresholds)
    return Judgement(claim, verdict, f"{reason} {claim.caveat}".strip(), outcomes)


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
