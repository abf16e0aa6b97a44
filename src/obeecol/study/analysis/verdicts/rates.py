"""Rules that set a count of our runs against the paper's, which is a sample too."""

import math
from collections.abc import Sequence

from obeecol.core.ranges import check_choice
from obeecol.study.analysis.exact import less_often_than, more_often_than
from obeecol.study.analysis.verdicts.cases import Case, Group, NotRun, Setting, describe
from obeecol.study.analysis.verdicts.findings import Finding, at_least, finding, rounded, untestable

_OURS = "O-BEE-COL"


def _hits(runs: Group, colors: int) -> tuple[int, int]:
    return sum(run.colors <= colors for run in runs.records), len(runs.records)


def _reach(case: Case, runs: Group, colors: int, sr: float, aes: float) -> Finding:
    """Whether the runs get to `colors` as often as the paper's."""
    (hits, count), limits = _hits(runs, colors), case.thresholds
    theirs = round(sr * limits.paper_runs)
    # AES is a mean, so some of the paper's successes would have come after our budget.
    in_time = round(theirs * -math.expm1(-runs.budget / aes))
    found = finding(
        more_often_than(hits, count, sr * (1 - limits.rate_margin)),
        less_often_than(hits, count, in_time, limits.paper_runs),
        f"{hits} of {count} runs reach {colors} colours",
    )
    why = f"we ran {rounded(runs.budget)} evaluations, the paper {rounded(aes)}"
    return case.if_enough(count, found.withheld(why, holds=False, fails=runs.budget < aes))


def reaches(case: Case, runs: Setting, colors: int, sr: float, aes: float) -> Finding:
    found = _reach(case, case.runs(**runs), colors, sr, aes)
    needed = sr * (1 - case.thresholds.rate_margin)
    return found._replace(text=f"{found.text}; we ask for over {needed:.0%}")


def reaches_table1(case: Case, variant: int) -> Finding:
    paper = case.paper.table("table1").loc[variant]
    return reaches(case, {"variant": variant}, int(paper["best_k"]), paper["sr"], paper["aes"])


def never(
    case: Case, runs: Setting, evaluations: int, below: int | None = None, slack: int = 0
) -> Finding:
    """No run gets below its first bees and below `below`. To fail, it must pass both by `slack`.

    What a run has reached it keeps, so a short run can show failure.
    """
    (*_, budget, records), limits = case.runs(**runs), case.thresholds
    gains = [min(run.first_colors, below or math.inf) - run.colors for run in records]
    stuck, near = (sum(gain <= room for gain in gains) for room in (0, slack))
    count, fewest = len(records), min(run.colors for run in records)
    text = f"{count - stuck} of {count} runs " + (f"get below {below}" if below else "improve")
    if stuck < count:
        text += f", the best to {fewest}"
    if stuck < near:
        text += f"; a gain of up to {slack} colour counts neither for nor against the claim"
    found = finding(
        more_often_than(stuck, count, 1 - limits.rate_margin),
        less_often_than(near, count, limits.paper_runs, limits.paper_runs),
        text,
    )
    why = f"we ran {rounded(budget)} evaluations, the paper {rounded(evaluations)}"
    found = case.if_enough(count, found.withheld(why, holds=budget < evaluations, fails=False))
    return found.about(f"with {describe(runs)}") if "variant" in runs else found


def stalls(case: Case, runs: Setting, generations: int) -> Finding:
    """Most runs gain nothing in their second half, given at least that many generations."""
    records = case.runs(**runs).records
    had = max(run.generations for run in records)
    # Each by its own length: one that stopped at its target gained until its end.
    stalled = sum(2 * run.trace[-1].generation < run.generations for run in records)
    count = len(records)
    found = finding(
        more_often_than(stalled, count, 0.5),
        more_often_than(count - stalled, count, 0.5),
        f"{stalled} of {count} runs gain nothing in their second half",
    )
    # Shorter or longer runs may stall where ours do not.
    found = case.if_enough(
        count, found.withheld("the paper's text gives no run length", holds=False)
    )
    why = f"they had {had} generations of the {generations} needed"
    return found._replace(lacks="").withheld(why) if had < generations else found


def reaches_table2(case: Case, graphs: Sequence[str] = ()) -> Finding:
    """Each graph, by default of the whole table, gets the paper's k at the paper's SR."""
    table = case.paper.table("table2")
    return _on_graphs(case, {one: int(table.loc[one, "k"]) for one in graphs or table.index})


def stands(
    case: Case,
    table: str,
    level_with: str,
    count: int | None = None,
    graphs: Sequence[str] = (),
    but: Sequence[str] = (),
    within: int = 0,
) -> Finding:
    """The best of ten runs is `within` some colours of the "best" or "worst" rival.

    That must be so on `count` graphs, or on all.
    """
    check_choice("level_with", level_with, ("best", "worst"))
    rivals = case.paper.table(table).drop(columns=_OURS)
    needed = rivals.min(axis=1) if level_with == "best" else rivals.max(axis=1)
    names = [graph for graph in graphs or rivals.index if graph not in but]
    return _on_graphs(case, {one: int(needed[one]) + within for one in names}, count, True)


def _on_graphs(
    case: Case, colors: dict[str, int], count: int | None = None, best_run: bool = False
) -> Finding:
    parts = {graph: _on_graph(case, graph, k, best_run) for graph, k in colors.items()}
    found = at_least(count or len(parts), list(parts.values()))
    if len(parts) == 1 or all(one.p_holds is None for one in parts.values()):
        return found
    rest = [part.text for part in parts.values() if part.p_so_far > case.thresholds.main_level]
    text = f"shown on {len(parts) - len(rest)} of {len(parts)} graphs"
    return found._replace(text=f"{text}; {rest[0]}" if len(rest) == 1 else text, lacks="")


def _on_graph(case: Case, graph: str, colors: int, best_run: bool) -> Finding:
    paper, limits = case.paper.table("table2").loc[graph], case.thresholds
    try:
        runs = case.runs(graph)
    except NotRun as cause:
        return untestable(str(cause))
    found = _reach(case, runs, colors, paper["sr"], paper["aes"])
    if best_run:
        hits, count = _hits(runs, colors)
        # At this rate, the best of as many runs as the paper made gets there half of the time.
        p_holds = more_often_than(hits, count, 1 - 0.5 ** (1 / limits.paper_runs))
        p_fails = None if hits else 0.0 if colors < paper["k"] else found.p_fails
        found = found._replace(p_holds=p_holds, p_fails=p_fails, p_so_far=p_holds)
        found = case.if_enough(count, found)
    return found.about(f"on {graph}")
