"""Rules that set one setting against another, seed by seed."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from obeecol.analysis.convergence import convergence
from obeecol.analysis.exact import lead_is_under, wins_more
from obeecol.analysis.verdicts.cases import Case, NoEvidence, describe
from obeecol.analysis.verdicts.findings import Finding, all_of
from obeecol.colony.parameters import PAPER_NAMES
from obeecol.experiment.record import Record
from obeecol.support.checks import check_choice

Setting = dict[str, Any]


def tally(ours: Sequence[Any], theirs: Sequence[Any]) -> tuple[int, int, int]:
    """Wins, ties and losses on the seeds that both have. Lower wins."""
    pairs = list(zip(ours, theirs, strict=False))
    wins, losses = sum(bool(a < b) for a, b in pairs), sum(bool(a > b) for a, b in pairs)
    return wins, len(pairs) - wins - losses, losses


def contest(ours: Sequence[Any], theirs: Sequence[Any], margin: float, names: str) -> Finding:
    """Whether the first is more often lower, or else leads by less than `margin`."""
    wins, ties, losses = tally(ours, theirs)
    seeds = wins + ties + losses
    text = f"{names} in {wins} of {seeds} seeds, and the reverse in {losses}"
    return Finding(
        wins_more(wins, losses),
        lead_is_under(wins, losses, seeds, margin),
        text,
        text + ", which is too small a lead" * (wins > losses),
    )


def beats(
    case: Case,
    runs: Setting,
    rivals: list[Setting],
    by: str = "colors",
    generations: int = 0,
    suspects: Sequence[Setting] = (),
) -> Finding:
    """The setting is ahead of each rival in a measure."""
    measures: dict[str, tuple[str, Callable[[Record], Any]]] = {
        "colors": ("ends with fewer colours than", lambda run: run.colors),
        "first": (
            "gets further than, or as far sooner than,",
            lambda run: (run.colors, run.trace[-1].generation),
        ),
        "fast": ("falls faster than", lambda run: _early_colors(run, generations)),
        "slow": ("falls more slowly than", lambda run: -_early_colors(run, generations)),
    }
    check_choice("by", by, measures)
    verb, measure = measures[by]
    ours = list(map(measure, _ended(case, runs)))
    return all_of(
        [
            contest(
                ours,
                list(map(measure, _ended(case, rival))),
                case.thresholds.lead_margin,
                f"{describe(runs)} {verb} {describe(rival)}",
            )._replace(is_suspect=rival in suspects)
            for rival in rivals
        ]
    )


def unbeaten(case: Case, runs: Setting, colors: int, grid: dict[str, list[Any]]) -> Finding:
    """No other setting of the grid reaches `colors` more often."""

    def misses(setting: Setting) -> list[bool]:
        return [run.colors > colors for run in _ended(case, setting)]

    ours, parts = misses(runs), []
    labels = {describe(series.label): series.label for series in case.series}.values()
    for rival in labels:
        if rival != runs and all(rival[name] in values for name, values in grid.items()):
            names = f"{describe(rival)} reaches {colors} colours and {describe(runs)} does not"
            upset = contest(misses(rival), ours, case.thresholds.lead_margin, names)
            parts.append(Finding(upset.p_fails, upset.p_holds, upset.text))
    settings = int(np.prod(list(map(len, grid.values()))))
    if len(parts) + 1 < settings:
        parts.append(Finding(None, None, f"{len(parts) + 1} of the {settings} settings were run"))
    return all_of(parts)


def matters_most(
    case: Case, centre: Setting, parameter: str, values: dict[str, list[Any]], generations: int
) -> Finding:
    """The parameter's values spread the early curves further apart than any other's do."""

    def narrowness(name: str) -> list[float]:
        curves = [_ended(case, centre | {name: value}) for value in values[name]]
        by_seed = zip(*curves, strict=False)
        return [-np.ptp([_early_colors(run, generations) for run in runs]) for runs in by_seed]

    return all_of(
        [
            contest(
                narrowness(parameter),
                narrowness(other),
                case.thresholds.lead_margin,
                f"{PAPER_NAMES[parameter]} spreads the curves further than {PAPER_NAMES[other]}",
            )
            for other in values
            if other != parameter
        ]
    )


def _ended(case: Case, setting: Setting) -> list[Record]:
    """Runs that were long enough. Any two settings tie while neither has got going."""
    records, budget = case.runs(**setting)
    if budget < case.claim.fewest_evaluations:
        raise NoEvidence(f"it takes {case.claim.fewest_evaluations:,} evaluations to tell")
    return records


def _early_colors(run: Record, generations: int) -> int:
    """The sum of a run's colours over its first generations: the area under its curve."""
    if run.generations < generations and run.stopped == "evaluations":
        raise NoEvidence(f"a run had {run.generations} generations, of the {generations} needed")
    return int(convergence([run], "generation", np.arange(1, generations + 1)).mean.sum())
