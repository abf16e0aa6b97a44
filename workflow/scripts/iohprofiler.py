"""Every run in the format of IOHprofiler, which IOHanalyzer and iohinspector read.

Each series gets a folder. A graph is a function, and its vertices are the dimension.
"""

import io
import json
import zipfile

import pandas as pd

from obeecol.study.analysis.runs import common, each
from obeecol.study.instances.resolve import safe_name
from obeecol.study.report.job import Job


def points_of(history, vertices, is_timed):
    """The colours at each effort at which they fell, and the whole effort."""
    # Readers tell runs apart by a first row at 1. A colour for each vertex needs no search.
    points = {1: vertices}
    for step in history.trace:
        points[max(1, round(1e6 * step.cpu_seconds) if is_timed else step.evaluation)] = step.colors
    return points, max(
        round(1e6 * history.cpu_seconds) if is_timed else history.evaluations, *points
    )


def files_of(series, number, is_timed):
    run = common(series)
    function, size = f"f{number}_{safe_name(run['graph'])}", run["vertices"]
    path, rows, runs = f"data_{function}/IOHprofiler_f{number}_DIM{size}.dat", [], []
    for seed, history in zip(series["seed"], series["history"], strict=True):
        points, end = points_of(history, size, is_timed)
        last, colors = [*points.items()][-1]
        rows += ["evaluations raw_y", *(f"{at} {k}" for at, k in (points | {end: colors}).items())]
        runs.append({"instance": seed, "evals": end, "best": {"evals": last, "y": colors, "x": []}})
    index = {
        "version": "0.3.18",
        "suite": "obeecol",
        "function_id": number,
        "function_name": run["graph"],
        "maximization": False,
        "algorithm": {"name": run["setting"], "info": run["experiment"]},
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [{"dimension": size, "path": path, "runs": runs}],
    }
    return {f"IOHprofiler_{function}.json": json.dumps(index), path: "\n".join(rows) + "\n"}


job = Job(snakemake)
numbers = {graph: number for number, graph in enumerate(job.runs["graph"].unique(), 1)}
with zipfile.ZipFile(content := io.BytesIO(), "w") as packed:
    for place, series in enumerate(each(job.runs), 1):
        run = common(series)
        is_timed = pd.notna(run["time_limit"])
        unit = "cpu_microseconds" if is_timed else "evaluations"
        folder = f"{unit}/{run['experiment']}/{place}-{safe_name(run['setting'])}"
        for name, text in files_of(series, numbers[run["graph"]], is_timed).items():
            packed.writestr(zipfile.ZipInfo(f"{folder}/{name}"), text, zipfile.ZIP_DEFLATED)
job.save(content.getvalue())
