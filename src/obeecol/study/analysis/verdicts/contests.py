"""Rules that set one setting against another, seed by seed."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from obeecol.colony.parameters import PAPER_NAMES
from obeecol.core.ranges import check_choice
from obeecol.study.analysis.convergence import convergence
from obeecol.study.analysis.exact import lead_is_under, wins_more
from obeecol.study.analysis.runs import History
from obeecol.study.analysis.verdicts.cases import Case, Setting, describe
from obeecol.study.analysis.verdicts.findings import Finding, all_of, finding, rounded, untestable

Measure = Callable[[History], Any]


def tally(ours: Sequence[Any], theirs: Sequence[Any]) -> tuple[int, int, int]:
    """Wins, ties and losses on the seeds that both have. Lower wins."""
    pairs = list(zip(ours, theirs, strict=False))
    wins, losses = sum(bool(a < b) for a, b in pairs), sum(bool(a > b) for a, b in pairs)
    return wins, len(pairs) - wins - losses, losses


def beats(
    case: Case, runs: Setting, rivals: list[Setting], by: str = "colors", generations: int = 0
) -> Finding:
    """The setting is ahead of each rival in a measure."""
    measures: dict[str, tuple[str, Measure]] = {
        "colors": ("ahead", lambda run: run.standing),
        "first": ("first", lambda run: (run.colors, run.trace[-1].generation)),
        "fast": ("faster", lambda run: _early_colors(run, generations)),
        "slow": ("slower", lambda run: -_early_colors(run, generations)),
    }
    check_choice("by", by, measures)
    parts = []
    for rival in rivals:
        found = _contest(case, runs, rival, *measures[by], generations)
        everyone = [*case.runs(**runs).records, *case.runs(**rival).records]
        if by == "colors" and all(run.stopped == "target" for run in everyone):
            # Neither had room to be better, so only the rival's being quicker counts against it.
            upset = _contest(case, rival, runs, *measures[by])
            found = found._replace(p_fails=upset.p_holds, is_by_effort=True)
        parts.append(found.about(f"against {describe(rival)}") if rivals[1:] else found)
    return all_of(parts)


def unbeaten(
    case: Case, runs: Setting, grid: dict[str, list[Any]], colors: int | None = None
) -> Finding:
    """No other setting of the grid ends with fewer colours, or reaches `colors` more often."""

    def measure(run: History) -> int:
        return run.colors if colors is None else run.colors > colors

    rivals = [
        group
        for group in case.groups
        if group.graph == case.claim.graph and group.setting.keys() == grid.keys()
        if group.setting != runs and all(group.setting[name] in grid[name] for name in grid)
    ]
    parts = []
    for rival in (group.setting for group in rivals):
        upset = _contest(case, rival, runs, f"{describe(rival)} is ahead", measure)
        p_holds, p_fails = upset.p_fails, upset.p_holds
        parts.append(upset._replace(p_holds=p_holds, p_fails=p_fails, p_so_far=p_holds or 1))
    settings = math.prod(map(len, grid.values()))
    if len(parts) + 1 < settings:
        parts.append(untestable(f"{len(parts) + 1} of the {settings} settings were run"))
    found = all_of(parts)
    if colors is None:
        return found
    own = case.runs(**runs).records
    if not (hits := len(own) - sum(map(measure, own))):
        return found.withheld(f"it never reached {colors} colours", fails=False)
    text = (
        f"success is {colors} colours, the paper's best, which {hits} of its {len(own)} runs reach"
    )
    fewest = min(run.colors for run in own)
    better = [
        f"{describe(rival.setting)} in {count} of {len(rival.records)} runs"
        for rival in rivals
        if (count := sum(run.colors < fewest for run in rival.records))
    ]
    if better:
        text += f". It never gets below {fewest}, as others do: {', '.join(better)}"
    return found._replace(text=text, text_if_fails=f"{text}; {found.text_if_fails}")


def matters_most(
    case: Case, centre: Setting, parameter: str, values: dict[str, list[Any]], generations: int
) -> Finding:
    """The parameter's values spread the early curves further apart than any other's do."""

    def by_seed(name: str) -> list[tuple[History, ...]]:
        curves = [case.runs(**centre | {name: value}).records for value in values[name]]
        return list(zip(*curves, strict=False))

    def narrowness(runs: Sequence[History]) -> int:
        return -int(np.ptp([_early_colors(run, generations) for run in runs]))

    parts = [
        _compare(case, by_seed(parameter), by_seed(other), narrowness, generations, word)
        for other in values
        if other != parameter
        for word in [f"its effect is ahead of {PAPER_NAMES[other]}'s"]
    ]
    return _at_the_papers_budget(all_of(parts), case, centre, centre)


def _contest(
    case: Case, ours: Setting, theirs: Setting, word: str, measure: Measure, generations: int = 0
) -> Finding:
    first, second = ([(run,) for run in case.runs(**side).records] for side in (ours, theirs))
    found = _compare(case, first, second, lambda runs: measure(runs[0]), generations, word)
    return _at_the_papers_budget(found, case, ours, theirs)


def _compare(
    case: Case,
    ours: Sequence[Sequence[History]],
    theirs: Sequence[Sequence[History]],
    measure: Callable[[Sequence[History]], Any],
    generations: int,
    word: str,
) -> Finding:
    """Whether ours are more often lower, or else lead by less than the margin."""
    pairs = list(zip(ours, theirs, strict=False))
    wins, _, losses = tally(*([measure(pair[side]) for pair in pairs] for side in (0, 1)))
    found = finding(
        wins_more(wins, losses),
        lead_is_under(wins, losses, len(pairs), case.thresholds.lead_margin),
        f"{word} in {wins} of {len(pairs)} seeds, behind in {losses}",
    )
    everyone = (run for pair in pairs for side in pair for run in side)
    if any(run.generations < generations and run.stopped == "evaluations" for run in everyone):
        found = found.withheld(f"some runs had under {generations} generations")
    return case.if_enough(len(pairs), found)


def _at_the_papers_budget(found: Finding, case: Case, ours: Setting, theirs: Setting) -> Finding:
    """No finding goes against a setting that had fewer evaluations than the paper's took."""

    def needed(setting: Setting) -> float:
        table, variant = case.paper.table("table1"), setting.get("variant")
        return max(case.claim.fewest_evaluations, table.loc[variant, "aes"] if variant else 0)

    budget = case.runs(**ours).budget
    to_hold, to_fail = needed(theirs), max(needed(ours), needed(theirs))
    took = to_hold if budget < to_hold else to_fail
    why = f"we ran {rounded(budget)} evaluations, the paper {rounded(took)}"
    return found.withheld(why, holds=budget < to_hold, fails=budget < to_fail)


def _early_colors(run: History, generations: int) -> int:
    """The sum of a run's colours over its first generations: the area under its curve."""
    return int(convergence([run], "generation", np.arange(1, generations + 1)).mean.sum())
