"""Make one run, of our algorithms or of someone else's solver, and record it."""

from dataclasses import replace
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from obeecol import __version__
from obeecol.api.solve import solve
from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.core.graph import Graph
from obeecol.core.result import was_interrupted
from obeecol.core.run import Improvement
from obeecol.study.external_solvers.solver import Solver
from obeecol.study.instances.resolve import Instance
from obeecol.study.planning.code_versions import code_of
from obeecol.study.planning.plan import Series
from obeecol.study.records.audit import GRAPH_COPY
from obeecol.study.records.certificates import certificate_path, check_stored
from obeecol.study.records.record import Failure, Record, cpu_name

_version_of = cache(version)


def graph_file(instance: Instance) -> str:
    return f"graphs/{instance.key}.col.gz"


def graph_facts(graph: Graph) -> dict[str, object]:
    size = {"vertices": graph.vertices, "edges": len(graph.edges)}
    return {**size, "edges_sha256": graph.edges_sha256}


def new_run(series: Series, graph: Graph, seed: int, path: Path) -> Record | Failure:
    """`path` is where its record is to lie."""
    _check_unedited(series)
    heading = {
        "graph": {"name": series.instance.name, "file": graph_file(series.instance)}
        | graph_facts(graph),
        "settings": series.settings,
        "seed": seed,
        "code": {"version": __version__, "fingerprint": series.code, "numba": _version_of("numba")},
        "cpu": cpu_name(),
    }
    try:
        run = (_run_external if "solver" in series.settings else _run)(graph, heading, path)
    except InputError as error:
        raise InputError(f"{series.instance.name}: {error}") from None
    _check_unedited(series)
    return run


def _check_unedited(series: Series) -> None:
    if code_of(series.settings) != series.code:
        advice = "; if it writes to a file in its arguments, give it 'files'"
        raise InputError(
            f"{series.settings['algorithm']} was edited while the pipeline ran;"
            f" run the pipeline again{advice if 'solver' in series.settings else ''}"
        )


def _run(graph: Graph, heading: dict[str, Any], path: Path) -> Record:
    place: dict[str, Any] = {"certificate": certificate_path(path)}
    settings = {key: place.get(key, one) for key, one in heading["settings"].items()}
    result = solve(graph, seed=heading["seed"], **settings)
    if was_interrupted(result):
        raise KeyboardInterrupt
    counts = ("colors", "lower_bound", "stopped", "evaluations", "generations", "cpu_seconds")
    run = Record(
        **heading,
        **{name: getattr(result, name) for name in counts},
        trace=list(result.trace),
        coloring=list(result.coloring.values()),
        certificate={"fault": result.uncertified} if result.uncertified else None,
    )
    if "certificate" not in settings or run.certificate:
        return run
    return replace(
        run, certificate=check_stored(path.parents[1] / GRAPH_COPY, path, run.lower_bound)
    )


def _run_external(graph: Graph, heading: dict[str, Any], path: Path) -> Record | Failure:
    from obeecol.study.external_solvers.attempt import attempt  # It needs a POSIX system.

    settings = heading["settings"]
    limits = settings["time_limit"], settings["grace_seconds"], settings["target"]
    made = attempt(Solver(**settings["solver"]), graph, heading["seed"], *limits)
    write_atomically(path.with_suffix(".log"), made.log)
    heading = heading | {"cpu_seconds": made.cpu_seconds}
    if made.outcome != "ok":
        return Failure(**heading, outcome=made.outcome, cause=made.cause)
    return Record(
        **heading,
        lower_bound=0,
        evaluations=0,
        generations=0,
        colors=made.trace[-1][0],
        stopped="complete",
        trace=[Improvement(colors, 0, 0, seconds) for colors, seconds in made.trace],
        coloring=made.coloring,
    )
