"""Where a study's numbers came from."""

import platform
from importlib.metadata import version

import pandas as pd

from obeecol import __version__
from obeecol.study.analysis.study import Study
from obeecol.study.report.tables.table import Table, number, word

_PACKAGES = ("numba", "numpy", "scipy", "pandas", "matplotlib", "snakemake")


def environment(study: Study) -> dict[str, str]:
    runs = [run for series in study.plan.series for run in study.attempts(series)]
    distinct = {(run.graph["file"], str(run.settings), run.seed): run for run in runs}.values()
    codes = {f"{run.settings['algorithm']} {run.code['fingerprint']}" for run in distinct}
    chosen = [study.findings(job) for job in study.plan.optimizations]
    costs = {"Runs": (len(distinct), sum(run.cpu_seconds for run in distinct))}
    for kind in dict.fromkeys(one["kind"] for one in chosen):
        of_kind = [one for one in chosen if one["kind"] == kind]
        costs[f"Runs of the {kind}"] = (
            sum(one["runs"] for one in of_kind),
            sum(one["cpu_seconds"] for one in of_kind),
        )
    return {
        **{
            name: f"{runs:,}, taking {time:,.0f} CPU seconds"
            for name, (runs, time) in costs.items()
        },
        "Seeds": f"from {study.plan.config['first_seed']} up",
        "CPU": ", ".join(sorted({run.cpu for run in distinct})),
        "Source hashes": ", ".join(sorted(codes)),
    }


def software() -> str:
    packages = (f"{package} {version(package)}" for package in _PACKAGES)
    return ", ".join([f"obeecol {__version__}", f"Python {platform.python_version()}", *packages])


def graphs(study: Study) -> Table:
    frame = pd.DataFrame(
        study.facts(one)
        | {"name": one.name}
        | {"source": f"stand-in for {one.asked}" if one.source == "stand-in" else one.source}
        for one in study.plan.all_instances
    )
    columns = [
        word("graph", "name"),
        word("source", "source"),
        number("vertices", "vertices"),
        number("edges", "edges"),
        word("SHA-256 of the edges", "edges_sha256"),
    ]
    return Table("Graphs", "Every graph that a run used.", frame, columns)
