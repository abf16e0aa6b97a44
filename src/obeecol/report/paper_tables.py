"""The paper's Tables 1 to 4. A column is either measured or published, never both."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from obeecol.analysis.study import PAPER_ABLATION_GRAPH, Study, is_graph
from obeecol.analysis.success import success, summary
from obeecol.analysis.verdicts.cases import Runs
from obeecol.analysis.verdicts.claims import Thresholds, read_claims
from obeecol.analysis.verdicts.decide import UNDECIDED, statuses, verdict_of
from obeecol.analysis.verdicts.rates import reach
from obeecol.colony.parameters import VARIANTS
from obeecol.instances.catalog import best_known
from obeecol.report.table import Column, Row, Table, number, with_interval, word

MEASURES = (
    "k is a number of colours. SR (success rate) is the share of runs that reach the row's best k,"
    " and AES their average number of evaluations to it. Brackets hold 95% intervals."
)
_AT_PAPER_K = ("sr", "sr_low", "sr_high", "aes", "aes_low", "aes_high", "ert")


def success_columns(frame: pd.DataFrame | None = None) -> list[Column]:
    """The measured columns. Given the frame, its best values are marked."""
    best = {} if frame is None else frame[["mean_k", "best_k"]].min()
    return [
        number("mean k", "mean_k", ".1f", best.get("mean_k")),
        number("best k", "best_k", best=best.get("best_k")),
        with_interval("SR", "sr", ".0%"),
        with_interval("AES", "aes"),
    ]


def describe_runs(study: Study, name: str) -> str:
    series = study.plan.select(name)[0]
    budget = series.settings["max_evaluations"]
    return f"{series.instance.name}, {study.seeds_of(name)} seeds, up to {budget:,} evaluations"


def variant_rows(study: Study, repair: str) -> Iterable[dict[str, Any]]:
    for variant, operators in VARIANTS.items():
        yield {
            "variant": variant,
            "smart_swap": "on" if operators.smart_swap else "off",
            "crossover": "optimized GPX" if operators.optimized_gpx else "GPX",
            "temperature": "on" if operators.temperature else "off",
            "repair": repair,
            "instance": study.graph_of("ablation").name,
            **summary(study.runs_of("ablation", repair=repair, variant=variant)),
        }


VARIANT_COLUMNS = [
    number("variant", "variant"),
    word("SmartSwap", "smart_swap"),
    word("crossover", "crossover"),
    word("temperature", "temperature"),
]


def table1(study: Study) -> Table:
    paper = study.published("table1").add_prefix("paper_")
    if not is_graph(study.graph_of("ablation"), PAPER_ABLATION_GRAPH):
        paper = paper * math.nan
    frame = pd.DataFrame(variant_rows(study, study.main_repair)).join(paper, on="variant")
    columns = [
        *VARIANT_COLUMNS,
        *success_columns(frame),
        number("paper mean k", "paper_mean_k", ".1f", paper["paper_mean_k"].min()),
        number("paper best k", "paper_best_k", best=paper["paper_best_k"].min()),
        number("paper SR", "paper_sr", ".0%"),
        number("paper AES", "paper_aes"),
    ]
    caption = (
        f"The eight variants ({describe_runs(study, 'ablation')}, repair: {study.main_repair})."
        f" {MEASURES}"
    )
    return Table("Table 1", " ".join([caption, *study.errata("table1")]), frame, columns)


def table2(study: Study) -> Table:
    rows, (limits, _) = [], read_claims(study.claims_file)
    for series in study.plan.select("benchmark"):
        instance, runs = series.instance, study.runs(series)
        paper = study.published_row("table2", instance)
        at_paper_k = success(runs, int(paper["k"])) if paper else {}
        rows.append(
            {
                "instance": instance.name,
                "stand_in": "yes" if instance.source == "stand-in" else "no",
                "vertices": runs[0].graph["vertices"],
                "edges": runs[0].graph["edges"],
                "max_evaluations": series.settings["max_evaluations"],
                **summary(runs),
                "best_known": best_known(instance.name) if instance.is_benchmark else math.nan,
                **{f"paper_{key}": paper.get(key, math.nan) for key in ("k", "sr", "aes")},
                "reaches_paper_k": ("yes" if at_paper_k["sr"] else "no") if paper else "",
                **{_at_paper_k(key): at_paper_k.get(key, math.nan) for key in _AT_PAPER_K},
                "verdict": _verdict(Runs(runs, series.settings["max_evaluations"]), paper, limits),
            }
        )
    columns = [
        word("graph", "instance"),
        number("budget", "max_evaluations"),
        number("runs", "runs"),
        number("mean k", "mean_k", ".1f"),
        number("best k", "best_k", best=lambda row: row["best_known"]),
        number("best known", "best_known"),
        number("paper k", "paper_k", best=lambda row: row["best_known"]),
        with_interval("SR at paper k", "sr_at_paper_k", ".0%"),
        number("paper SR", "paper_sr", ".0%"),
        number("AES at paper k", "aes_at_paper_k"),
        number("paper AES", "paper_aes"),
        word("verdict", "verdict"),
    ]
    caption = (
        "O-BEE-COL with one setting for all graphs, each for a budget of evaluations. k is a number"
        " of colours, and bold marks the best known. SR (success rate) is the share of runs that"
        " reach the paper's k, with its 95% interval, and AES their average number of evaluations"
        " to it. Each verdict is on that graph alone; none can fail on a budget under the paper's"
        " AES. The CSV also has each graph's size, and SR and AES at our own best k."
    )
    left_out = [notice for notice in study.plan.left_out_notices if "obeecol on" in notice]
    frame = pd.DataFrame(rows, columns=list(rows[0]) if rows else ["instance"])
    return Table("Table 2", " ".join([caption, *left_out, *study.errata("table2")]), frame, columns)


def table3(study: Study) -> Table:
    return _beside_published(study, "table3", "Table 3")


def table4(study: Study) -> Table:
    return _beside_published(study, "table4", "Table 4")


def _beside_published(study: Study, name: str, title: str) -> Table:
    published, in_paper = study.published(name), study.published("table2").index
    keys = {algorithm: f"paper_{algorithm}" for algorithm in published.columns}
    rows, (limits, _) = [], read_claims(study.claims_file)
    for series in study.plan.select("benchmark"):
        instance = series.instance
        if instance.asked in published.index or instance.asked not in in_paper:
            values = study.published_row(name, instance)
            runs = study.runs(series)[: limits.paper_runs]
            ours = {"instance": instance.name, "best_k": min(run.colors for run in runs)}
            rows.append(ours | {key: values.get(one, math.nan) for one, key in keys.items()})

    def best(row: Row) -> float:
        """A published value under the best known is a misprint."""
        printed = [row[key] for key in keys.values() if not math.isnan(row[key])]
        return min([row["best_k"], *(k for k in printed if k >= best_known(row["instance"]))])

    columns = [
        word("graph", "instance"),
        number("O-BEE-COL (measured)", "best_k", best=best),
        *(
            number(f"{one} (paper)" if one == "O-BEE-COL" else one, key, best=best)
            for one, key in keys.items()
        ),
    ]
    caption = (
        "Fewest colours found. The first column is measured here, with one setting for all graphs,"
        f" from at most {limits.paper_runs} runs as in the paper. All others are as the paper"
        " prints them. Bold marks the best of a row."
    )
    frame = pd.DataFrame(rows, columns=["instance", "best_k", *keys.values()])
    return Table(title, " ".join([caption, *study.errata(name)]), frame, columns)


def _verdict(runs: Runs, paper: dict[str, float], limits: Thresholds) -> str:
    if not paper:
        return ""
    if len(runs.records) < limits.fewest_runs:
        return UNDECIDED
    return verdict_of(statuses([reach(runs, int(paper["k"]), paper, limits)], limits))


def _at_paper_k(key: str) -> str:
    measure, _, end = key.partition("_")
    return f"{measure}_at_paper_k" + (f"_{end}" if end else "")
