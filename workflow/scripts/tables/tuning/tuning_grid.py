"""Each setting of the colony's three parameters, at the budget that all of them have."""

import pandas as pd

from obeecol.study.analysis.runs import common, each, of_main_colony
from obeecol.study.analysis.success import summary
from obeecol.study.report import paper_tables as shared
from obeecol.study.report.job import Job
from obeecol.study.report.table import number

job = Job(snakemake)
runs = of_main_colony(job.runs)
runs = runs[runs["max_evaluations"] == runs["max_evaluations"].min()]
parameters = ["pop_size", "part_limit", "perc_emp"]
frame = pd.DataFrame(
    {name: run.get(name) for name in parameters}
    | {"instance": run["graph"]}
    | summary(series["history"])
    for series in each(runs)
    for run in [common(series)]
).sort_values(["instance", *parameters])
columns = [
    *shared.graph_column(runs),
    number("popSize", "pop_size"),
    number("partLimit", "part_limit"),
]
columns += [
    number("percEmp", "perc_emp", ".0%"),
    number("runs", "runs"),
    *shared.success_columns(frame),
]
caption = f"Each setting of the three parameters ({shared.describe_runs(runs)})."
job.save_table("Tuning grid", caption, frame, columns, terms=shared.MEASURES)
