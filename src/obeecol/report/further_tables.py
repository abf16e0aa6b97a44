"""Tables that the paper does not print."""

import math
from statistics import fmean
from typing import Any

import pandas as pd

from obeecol.analysis.effects import operator_effects as effects_frame
from obeecol.analysis.statistics import ALPHA
from obeecol.analysis.study import PAPER_ABLATION_GRAPH, Study, is_graph, reading_name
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
from obeecol.report.table import Column, Table, number, with_interval, word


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
        with_interval("chance of winning", "a12", ".2f"),
        number("p", "p", ".2g"),
        number("corrected p", "p_holm", ".2g")._replace(is_best=lambda row: row["p_holm"] < ALPHA),
    ]
    caption = (
        f"Variants that differ in one operator ({describe_runs(study, 'ablation')}). A run with"
        " the operator wins against one without if it has fewer colours, or the same sooner, so"
        " speed counts here, though not in the verdicts. A chance of 0.5 means no effect. The"
        " p-values are from a permutation test, and corrected over the whole table; significant"
        " ones are bold."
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
        number("runs", "runs"),
        *success_columns(frame),
    ]
    caption = f"Each setting of the three parameters ({describe_runs(study, 'grid')})."
    return Table("Tuning grid", f"{caption} {MEASURES}", frame, columns)


def time_to_target(study: Study) -> Table:
    rows = []
    for series in study.plan.select("time_to_target"):
        runs, target = study.runs(series), series.settings["target"]
        row = {"instance": series.instance.name, "target": target, "runs": len(runs)}
        row |= {"reading": reading_name(series.label["reading"])} | success(runs, target)
        for effort, unit in [("evaluation", "evaluations"), ("cpu_seconds", "cpu_seconds")]:
            sample = Sample.of(runs, target, effort)
            shift, scale = sample.fit() or Fit(math.nan, math.nan)
            row |= {f"median_{unit}": sample.median, f"shift_{unit}": shift, f"scale_{unit}": scale}
        rows.append(row)
    columns = [
        word("graph", "instance"),
        word("reading", "reading"),
        number("target", "target"),
        number("runs", "runs"),
        with_interval("SR", "sr", ".0%"),
        *(number(f"{k} evaluations", f"{k}_evaluations") for k in ("median", "shift", "scale")),
        *(number(f"{k} seconds", f"{k}_cpu_seconds", ".3g") for k in ("median", "shift", "scale")),
    ]
    caption = (
        "The shifted exponentials of Figure 5: no run ends before the shift, and the scale is the"
        " mean wait after it. Runs that miss the target count as slowest."
    )
    return Table("Fits of Figure 5", caption, pd.DataFrame(rows), columns)


def settings(study: Study) -> Table:
    """The one setting that the verdicts rest on, beside other readings and our tuned values."""
    rows, shown = [], dict[str, dict[str, Any]]()
    for series in study.plan.select("benchmark", "settings", "tuned"):
        runs, is_tuned = study.runs(series), series.study == "tuned"
        name = "tuned" if is_tuned else reading_name(series.label["reading"])
        paper_k = study.published_row("table2", series.instance).get("k", math.nan)
        values = ", ".join(f"{key} {value}" for key, value in series.label.items()) * is_tuned
        row = {"instance": series.instance.name, "setting": name, "tuned_values": values}
        budget = series.settings["max_evaluations"]
        rows.append(row | {"paper_k": paper_k, "max_evaluations": budget} | summary(runs))
        line = shown.setdefault(series.instance.key, dict(rows[-1]))
        best = rows[-1]["best_k"]
        hits = f"{sum(run.colors == best for run in runs)}/{len(runs)}"
        line[f"at {name}"] = f"{best} ({hits})" + " *" * (budget < line["max_evaluations"])
        line["tuned_values"] = values
    frame = pd.DataFrame(rows, columns=list(rows[0]) if rows else ["instance", "setting"])

    def column(name: str) -> Column:
        header = "tuned for this graph" if name == "tuned" else name
        return Column(header, lambda row: row.get(f"at {name}", ""))

    names = sorted(dict.fromkeys(frame["setting"]), key=lambda name: name == "tuned")
    columns = [word("graph", "instance"), number("paper k", "paper_k"), *map(column, names)]
    columns += [word("tuned values", "tuned_values", True)] * ("tuned" in names)
    caption = (
        "The fewest colours, and how many runs found them, at the budgets of Table 2; * marks a"
        " smaller one, which the CSV gives. The paper used one setting for all graphs, and so do"
        " the verdicts. The tuned values, from per_graph, say what tuning can add, and nothing"
        " about the paper."
    )
    return Table("One setting, and tuned ones", caption, frame, columns, list(shown.values()))
