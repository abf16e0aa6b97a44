"""Where a study's numbers came from."""

import platform
from importlib.metadata import version

import pandas as pd

from obeecol import __version__
from obeecol.analysis.study import Study
from obeecol.report.table import Table, number, word

_PACKAGES = ("numba", "numpy", "scipy", "pandas", "matplotlib", "snakemake")


def environment(study: Study) -> dict[str, str]:
    runs = [run for series in study.plan.series for run in study.attempts(series)]
    distinct = {(run.graph["file"], str(run.settings), run.seed): run for run in runs}.values()
    codes = {f"{run.settings['algorithm']} {run.code['fingerprint']}" for run in distinct}
    seconds = sum(run.cpu_seconds for run in distinct)
    return {
        "Runs": f"{len(distinct):,}, taking {seconds:,.0f} CPU seconds",
        "Seeds": f"from {study.plan.config['first_seed']} up",
        "CPU": ", ".join(sorted({run.cpu for run in distinct})),
        "Software": f"obeecol {__version__}, Python {platform.python_version()}, "
        + ", ".join(f"{package} {version(package)}" for package in _PACKAGES),
        "Source hashes": ", ".join(sorted(codes)),
    }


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
