"""The shifted exponentials that fit the times to target."""

import math

import pandas as pd

from obeecol.study.analysis.runs import common, each
from obeecol.study.analysis.success import success
from obeecol.study.analysis.time_to_target import Fit, Sample
from obeecol.study.report.job import Job
from obeecol.study.report.table import number, with_interval, word

job, rows = Job(snakemake), []
for series in (series for runs in each(job.runs, "graph") for series in each(runs)):
    run = common(series)
    target = run["target"] if run["target"] > 0 else series["colors"].min()
    row = {
        "instance": run["graph"],
        "target": target,
        "runs": len(series),
        "reading": run["colony"],
    }
    row |= success(series["history"], target)
    for effort, unit in [("evaluation", "evaluations"), ("cpu_seconds", "cpu_seconds")]:
        sample = Sample.of(series["history"], target, effort)
        shift, scale = sample.fit() or Fit(math.nan, math.nan)
        row |= {f"median_{unit}": sample.median, f"shift_{unit}": shift, f"scale_{unit}": scale}
    rows.append(row)
columns = [
    word("graph", "instance"),
    word("reading", "reading"),
    number("target", "target"),
    number("runs", "runs"),
    with_interval("SR", "sr", ".0%"),
    *(number(f"{key} evaluations", f"{key}_evaluations") for key in ("median", "shift", "scale")),
    *(
        number(f"{key} seconds", f"{key}_cpu_seconds", ".3g")
        for key in ("median", "shift", "scale")
    ),
]
caption = (
    "The shifted exponentials of Figure 5: no run ends before the shift, and the scale is the"
    " mean wait after it. Runs that miss the target count as slowest."
)
job.save_table("Fits of Figure 5", caption, pd.DataFrame(rows), columns)
