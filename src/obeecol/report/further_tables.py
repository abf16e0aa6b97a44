"""Tables that the paper does not print."""

import math
from statistics import fmean

import pandas as pd

from obeecol.analysis.comparison import contests
from obeecol.analysis.effects import operator_effects as effects_frame
from obeecol.analysis.statistics import ALPHA
from obeecol.analysis.study import PAPER_ABLATION_GRAPH, Study, is_graph
from obeecol.analysis.success import success, summary
from obeecol.analysis.time_to_target import Fit, Sample
from obeecol.colony.parameters import REPAIRS
from obeecol.report.paper_tables import (
    MEASURES,
    VARIANT_COLUMNS,
    describe_runs,
    success_columns,
    variant_rows,
)
from obeecol.report.table import Column, Row, Table, number, with_interval, word


def ablation_repairs(study: Study) -> Table:
    frame = pd.DataFrame(row for repair in REPAIRS for row in variant_rows(study, repair))
    caption = f"The variants under both repair settings ({describe_runs(study, 'ablation')})."
    columns = [word("repair", "repair"), *VARIANT_COLUMNS, *success_columns(frame)]
    return Table("Ablation under both repairs", f"{caption} {MEASURES}", frame, columns)


def operator_effects(study: Study) -> Table:
    columns = [
        word("repair", "repair"),
        word("operator", "operator"),
        Column("variants", lambda row: f"{row['variant_on']} and {row['variant_off']}"),
        number("colours saved", "colors_saved", ".1f"),
        with_interval("A12", "a12", ".2f"),
        number("p", "p", ".2g"),
        number("Holm p", "p_holm", ".2g")._replace(is_best=lambda row: row["p_holm"] < ALPHA),
    ]
    caption = (
        f"Variants that differ in one operator ({describe_runs(study, 'ablation')}). A12 is the"
        " chance that a run with the operator beats one without: fewer colours, or the same"
        " sooner. Mann-Whitney p-values are corrected over the whole table; significant ones are"
        " bold."
    )
    return Table("Effect of each operator", caption, effects_frame(study), columns)


def starts(study: Study) -> Table:
    paper = study.published("starts").add_prefix("paper_")
    if not is_graph(study.graph_of("starts"), PAPER_ABLATION_GRAPH):
        paper = paper * math.nan
    rows = []
    for series in study.plan.select("starts"):
        runs = study.runs(series)
        firsts = [min(step.colors for step in run.trace if step.generation == 0) for run in runs]
        label = series.label | {"instance": series.instance.name}
        rows.append(label | {"first_k": fmean(firsts)} | summary(runs))
    frame = pd.DataFrame(rows).join(paper, on="start")
    columns = [
        word("start", "start"),
        number("mean first k", "first_k", ".1f"),
        *success_columns(frame),
        number("paper first k", "paper_first_k"),
        number("paper final k", "paper_final_k"),
    ]
    caption = f"The first k is the best of the first bees ({describe_runs(study, 'starts')})."
    return Table("Three ways to start", f"{caption} {MEASURES}", frame, columns)


def tuning_grid(study: Study) -> Table:
    frame = pd.DataFrame(
        series.label | {"instance": series.instance.name} | summary(study.runs(series))
        for series in study.plan.select("grid")
    )
    columns = [
        number("popSize", "pop_size"),
        number("partLimit", "part_limit"),
        number("percEmp", "perc_emp", ".0%"),
        *success_columns(frame),
    ]
    caption = f"Each setting of the three parameters ({describe_runs(study, 'grid')})."
    return Table("Tuning grid", f"{caption} {MEASURES}", frame, columns)


def time_to_target(study: Study) -> Table:
    rows = []
    for series in study.plan.select("time_to_target"):
        runs, target = study.runs(series), series.settings["target"]
        row = {"instance": series.instance.name, "target": target, "runs": len(runs)}
        row |= success(runs, target)
        for effort, unit in [("evaluation", "evaluations"), ("cpu_seconds", "cpu_seconds")]:
            sample = Sample.of(runs, target, effort)
            shift, scale = sample.fit() or Fit(math.nan, math.nan)
            row |= {f"median_{unit}": sample.median, f"shift_{unit}": shift, f"scale_{unit}": scale}
        rows.append(row)
    columns = [
        word("graph", "instance"),
        number("target", "target"),
        number("runs", "runs"),
        with_interval("SR", "sr", ".0%"),
        *(number(f"{k} evaluations", f"{k}_evaluations") for k in ("median", "shift", "scale")),
        *(number(f"{k} seconds", f"{k}_cpu_seconds", ".3g") for k in ("median", "shift", "scale")),
    ]
    caption = "The shifted exponentials of Figure 5. Runs that miss the target count as slowest."
    return Table("Time to target", caption, pd.DataFrame(rows), columns)


def comparison(study: Study) -> Table:
    all_contests, seconds = contests(study), study.plan.config["comparison"]["cpu_seconds"]
    algorithms = list(all_contests[0].runs)
    rows = []
    for contest in all_contests:
        row = {"instance": contest.instance.name, "cpu_seconds": seconds, "best_k": contest.best}
        for name, runs in contest.runs.items():
            row[f"{name}_mean_k"] = fmean(run.colors for run in runs)
            row[f"{name}_best_k"] = min(run.colors for run in runs)
            row[f"{name}_sr"] = fmean(run.colors == contest.best for run in runs)
        rows.append(row)

    def best(row: Row) -> float:
        return min(row[f"{name}_mean_k"] for name in algorithms)

    columns = [word("graph", "instance")]
    columns += [number(name, f"{name}_mean_k", ".1f", best) for name in algorithms]
    caption = (
        f"Mean colours after {seconds:g} CPU seconds, {study.plan.config['seeds']} seeds. All are"
        " this package's own implementations, measured here; the paper has no such table."
    )
    return Table("Our algorithms at equal CPU time", caption, pd.DataFrame(rows), columns)
