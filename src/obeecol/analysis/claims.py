"""The paper's claims, each with a verdict that a stated rule computes from the runs."""

from collections.abc import Iterator
from typing import NamedTuple

from obeecol.analysis.effects import operator_effects
from obeecol.analysis.statistics import ALPHA, Effect, Interval, effect, holm
from obeecol.analysis.study import PAPER_ABLATION_GRAPH, PAPER_TUNING_GRAPH, Study, is_graph
from obeecol.analysis.success import outcomes
from obeecol.analysis.time_to_target import Sample
from obeecol.experiment.record import Record

REPLICATES, FAILS, UNDECIDED = "replicates", "does not replicate", "undecided at this budget"
_MEDIUM_EFFECT = 0.64  # Vargha and Delaney's threshold.
_FEWEST_RUNS = 10  # As many as the paper made.
_MOST_EFFECTS_SHOWN = 2
_PAPER_SETTING = {"pop_size": 200, "part_limit": 5, "perc_emp": 0.1}
_PAPER_TIMED_GRAPHS = ("school1", "DSJC250.1")
_PAPER_BEST_COUNT = 14

RULES = {
    "advantage": (
        "Runs are ranked by colours, then by the evaluation that reached them. Replicates if the"
        f" advantage is significant (Mann-Whitney, Holm-corrected p < {ALPHA}). Does not if the"
        " opposite is, or if the 95% interval of A12 lies below a medium effect"
        f" ({_MEDIUM_EFFECT}). A claim of several advantages needs them all. Undecided otherwise,"
        f" with under {_FEWEST_RUNS} seeds, or on another graph than the paper's."
    ),
    "reach": (
        "Replicates if the runs get there. Does not if they fall short with a budget of at least"
        " the paper's AES. Undecided otherwise, or where the real graphs were not at hand."
    ),
    "fit": (
        "Replicates if a Kolmogorov test does not reject the fitted shifted exponential for CPU"
        f" seconds (p ≥ {ALPHA}), and does not if it does. Undecided if most runs meet the target"
        " while the first bees are being built, if most miss it, or on a stand-in."
    ),
}


class Claim(NamedTuple):
    statement: str
    verdict: str
    evidence: str
    rule: str


def all_claims(study: Study) -> list[Claim]:
    return [
        *_operator_claims(study),
        _always_fifteen(study),
        _mixed_start(study),
        _best_setting(study),
        *_table_claims(study),
        *_exponential_times(study),
    ]


def advantage_verdict(effects: list[Effect]) -> str:
    """The rule "advantage", for effects whose p-values are corrected already."""
    if any(one.p < ALPHA and one.a12 < 0.5 for one in effects):
        return FAILS
    if all(one.p < ALPHA for one in effects):
        return REPLICATES
    unshown = (one for one in effects if one.p >= ALPHA)
    return FAILS if any(one.interval.high < _MEDIUM_EFFECT for one in unshown) else UNDECIDED


def reach_verdict(shortfalls: list[tuple[int, float]], complete: bool) -> str:
    """The rule "reach". Each shortfall is our budget and the paper's AES."""
    if any(budget >= aes for budget, aes in shortfalls):
        return FAILS
    return REPLICATES if complete and not shortfalls else UNDECIDED


def _advantage(study: Study, statement: str, effects: dict[str, Effect], of: str) -> Claim:
    graph = study.graph_of(of)
    least = sorted(effects.items(), key=lambda item: item[1].a12)[:_MOST_EFFECTS_SHOWN]
    evidence = "; ".join(
        f"{name}: A12 {a12:.2f} [{low:.2f}, {high:.2f}], p {p:.2g}"
        for name, (a12, (low, high), p) in least
    )
    if len(least) < len(effects):
        evidence = f"The least of {len(effects)} advantages are {evidence}"
    paper_graph = PAPER_TUNING_GRAPH if of == "grid" else PAPER_ABLATION_GRAPH
    if not (is_graph(graph, paper_graph) and effects):
        return Claim(
            statement, UNDECIDED, f"Not run as in the paper, on {paper_graph}.", "advantage"
        )
    enough = study.plan.config["seeds"] >= _FEWEST_RUNS
    verdict = advantage_verdict(list(effects.values())) if enough else UNDECIDED
    return Claim(statement, verdict, evidence, "advantage")


def _against(favourite: list[Record], others: dict[str, list[Record]]) -> dict[str, Effect]:
    effects = [effect(outcomes(favourite), outcomes(runs)) for runs in others.values()]
    corrected = holm([one.p for one in effects]) if effects else []
    return {
        name: one._replace(p=p) for name, one, p in zip(others, effects, corrected, strict=True)
    }


def _operator_claims(study: Study) -> Iterator[Claim]:
    table = operator_effects(study)
    for row in table[table["variant_on"] == 1].itertuples():
        if row.repair == study.main_repair or row.operator == "optimized GPX":
            found = Effect(row.a12, Interval(row.a12_low, row.a12_high), row.p_holm)
            statement = f"O-BEE-COL is worse without {row.operator} (repair: {row.repair})."
            yield _advantage(
                study, statement, {f"variant 1 over {row.variant_off}": found}, "ablation"
            )
    only_temperature, only_swap = (
        study.runs_of("ablation", repair=study.main_repair, variant=variant) for variant in (5, 3)
    )
    effects = _against(only_temperature, {"variant 5 over 3": only_swap})
    yield _advantage(study, "Temperature contributes more than SmartSwap.", effects, "ablation")


def _always_fifteen(study: Study) -> Claim:
    paper = study.published("table1").loc[1]
    colors = int(paper["best_k"])
    statement = f"Every run of variant 1 colours {PAPER_ABLATION_GRAPH} with {colors} colours."
    if not is_graph(study.graph_of("ablation"), PAPER_ABLATION_GRAPH):
        return Claim(statement, UNDECIDED, "The ablation ran on another graph.", "reach")
    runs = study.runs_of("ablation", repair=study.main_repair, variant=1)
    short = [(run.evaluations, paper["aes"]) for run in runs if run.colors > colors]
    evidence = f"{len(runs) - len(short)} of {len(runs)} runs did."
    return Claim(statement, reach_verdict(short, len(runs) >= _FEWEST_RUNS), evidence, "reach")


def _mixed_start(study: Study) -> Claim:
    others = {f"over {start}": study.runs_of("starts", start=start) for start in ("random", "rlf")}
    effects = _against(study.runs_of("starts", start="mixed"), others)
    return _advantage(study, "The mixed start beats the random and RLF starts.", effects, "starts")


def _best_setting(study: Study) -> Claim:
    grid = {
        tuple(series.label[key] for key in _PAPER_SETTING): series
        for series in study.plan.select("grid")
    }
    favourite = grid.pop(tuple(_PAPER_SETTING.values()), None)
    others = {f"over {setting}": study.runs(series) for setting, series in grid.items()}
    effects = _against(study.runs(favourite), others) if favourite else {}
    statement = "popSize 200, partLimit 5 and percEmp 10% is the best setting of the grid."
    return _advantage(study, statement, effects, "grid")


def _table_claims(study: Study) -> Iterator[Claim]:
    total = len(study.published("table2"))
    real, best, short, behind = 0, 0, {}, []
    for series in study.plan.select("benchmark"):
        if paper := study.published_row("table2", series.instance):
            real += 1
            ours = min(run.colors for run in study.runs(series))
            budget_and_aes = series.settings["max_evaluations"], paper["aes"]
            if ours > paper["k"]:
                short[f"{series.instance.name} ({ours} for {paper['k']:.0f})"] = budget_and_aes
            rivals = study.published_row("table4", series.instance)
            if ours <= min(rivals.values()):
                best += 1
            elif rivals["O-BEE-COL"] == min(rivals.values()):
                behind.append(budget_and_aes)
    at_hand = "" if real == total else f" that were at hand, of {total}"
    evidence = f"Reached on {real - len(short)} of {real} graphs{at_hand}."
    yield Claim(
        f"O-BEE-COL reaches the colours of Table 2 on all {total} graphs.",
        reach_verdict(list(short.values()), real == total),
        evidence + (f" Short on {', '.join(short)}." if short else ""),
        "reach",
    )
    # Graphs that were absent, or short of budget, might still add to the count.
    possible = best + total - real + sum(budget < aes for budget, aes in behind)
    verdict = FAILS if possible < _PAPER_BEST_COUNT else UNDECIDED
    yield Claim(
        f"O-BEE-COL matches the best algorithm of Table 4 on {_PAPER_BEST_COUNT} graphs.",
        REPLICATES if best >= _PAPER_BEST_COUNT else verdict,
        f"It does on {best} of {real} graphs{at_hand}, taking the table as printed.",
        "reach",
    )


def _exponential_times(study: Study) -> Iterator[Claim]:
    for series in study.plan.select("time_to_target"):
        runs, instance, target = study.runs(series), series.instance, series.settings["target"]
        added = "" if instance.asked in _PAPER_TIMED_GRAPHS else " (a graph that we added)"
        statement = f"Time to {target} colours on {instance.name}{added} is a shifted exponential."
        sample = Sample.of(runs, target, "cpu_seconds")
        at_start = sum(hit.generation == 0 for run in runs if (hit := run.first_at(target)))
        distance, p = sample.misfit()
        evidence = f"{len(sample.hits)} of {len(runs)} runs hit, {at_start} of them at the start."
        if sample.fit():
            evidence += f" Kolmogorov distance {distance:.3f}, p {p:.2g}."
        searched = 2 * at_start <= len(runs) <= 2 * len(sample.hits)
        verdict = REPLICATES if p >= ALPHA else FAILS
        decided = searched and sample.fit() and instance.source != "stand-in"
        yield Claim(statement, verdict if decided else UNDECIDED, evidence, "fit")
