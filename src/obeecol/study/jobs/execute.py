"""What the pipeline's jobs do: store a graph, make a batch of runs, and choose parameters."""

import gzip
import json
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any

from obeecol import __version__
from obeecol.api.solve import solve
from obeecol.colony.parameters import ColonyParameters
from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.core.graph import Graph, label_texts
from obeecol.core.result import was_interrupted
from obeecol.core.run import Improvement
from obeecol.formats import read_graph
from obeecol.formats.readers.dimacs import format_dimacs
from obeecol.study.fitting.optimization import MODULES, Optimization, findings_path
from obeecol.study.instances.resolve import Instance, load
from obeecol.study.jobs.batches import Batch
from obeecol.study.jobs.stamps import Stamps
from obeecol.study.planning.code_versions import code_of, optimization_fingerprint
from obeecol.study.planning.plan import Series, colony_settings
from obeecol.study.records.certificates import certificate_path, check_stored
from obeecol.study.records.record import (
    Failure,
    Record,
    cpu_name,
    read_run,
    read_sealed,
    write_record,
    write_sealed,
)
from obeecol.study.rivals.solver import Solver


def graph_file(instance: Instance) -> str:
    return f"graphs/{instance.key}.col.gz"


def facts_file(instance: Instance) -> str:
    return f"graphs/{instance.key}.json"


def graph_stamp(results: Path, instance: Instance) -> tuple[Path, str, list[Path]]:
    files = [results / graph_file(instance), results / facts_file(instance)]
    return results / "stamps" / "graph" / f"{instance.key}.txt", instance.digest, files


def batch_stamp(results: Path, batch: Batch) -> tuple[Path, str, list[Path]]:
    return batch.receipt(results), batch.name, batch.record_paths(results)


def optimization_stamp(results: Path, name: str) -> tuple[Path, str, list[Path]]:
    return results / "stamps" / "optimized" / f"{name}.txt", name, [findings_path(results, name)]


def store_graph(results: Path, instance: Instance, mirror: str | None = None) -> None:
    """Keep the graph with its runs, so that they can be checked wherever the results go."""
    graph = load(instance, mirror)
    facts = _facts(graph) | {"labels": label_texts(graph.labels)}
    write_atomically(
        results / graph_file(instance), gzip.compress(format_dimacs(graph), 3, mtime=0)
    )
    write_atomically(results / facts_file(instance), json.dumps(facts) + "\n")
    Stamps().write(*graph_stamp(results, instance))


def run_batch(results: Path, batch: Batch) -> None:
    graph_at = cache(read_graph)
    for series in batch.members:
        if series.tuned_by:
            series = series.tuned(read_sealed(findings_path(results, series.tuned_by)))
        for seed in batch.seeds:
            _stored_run(results, series, seed, graph_at)
    Stamps().write(*batch_stamp(results, batch))


def run_optimization(results: Path, job: Optimization) -> None:
    """Its runs are stored like any others, so a job that was killed soon gets back to its place."""
    path, graph_at = findings_path(results, job.name), cache(read_graph)
    instances = {instance.asked: instance for instance in job.instances}
    seconds: dict[tuple[str, int], float] = {}

    def make_runs(
        graph: str, parameters: ColonyParameters, target: int | None, budget: int, seeds: range
    ) -> list[Any]:
        settings = colony_settings(parameters, target, budget)
        series = Series(job.kind, {}, instances[graph], settings, code_of(settings), len(seeds))
        runs = [_stored_run(results, series, seed, graph_at) for seed in seeds]
        seconds.update({(series.folder, run.seed): run.cpu_seconds for run in runs})
        return runs

    if not path.exists():
        if optimization_fingerprint(job.kind) != job.code:
            raise InputError(f"the {job.kind} was edited while the pipeline ran; run it again")
        findings = import_module(MODULES[job.kind]).optimize(job.spec, make_runs)
        heading = {"format_version": 1, "kind": job.kind, "question": job.question}
        cost = {"runs": len(seconds), "cpu_seconds": sum(seconds.values()), "cpu": cpu_name()}
        code = {"code": job.code, "optuna": version("optuna")}
        write_sealed(path, heading | code | cost | {"spec": job.spec} | findings._asdict())
    read_sealed(path)
    Stamps().write(*optimization_stamp(results, job.name))


def _stored_run(
    results: Path, series: Series, seed: int, graph_at: Callable[[Path], Graph]
) -> Record | Failure:
    """Make the run if it is missing. One that is stored must be whole, and in its place."""
    path = series.record_path(results, seed)
    if path.exists():
        series.check_record(run := read_run(path), path, seed)
        return run
    _check_unedited(series)
    graph = graph_at(results / graph_file(series.instance))
    try:
        run = (_run_external if series.is_external else _run)(series, graph, seed, path)
        if isinstance(run, Record) and "certificate" in series.settings and not run.certificate:
            checked = check_stored(results / graph_file(series.instance), path, run.lower_bound)
            run = replace(run, certificate=checked)
    except InputError as error:
        raise InputError(f"{series.instance.name}: {error}") from None
    _check_unedited(series)
    write_record(path, run)
    return run


def _check_unedited(series: Series) -> None:
    if code_of(series.settings) != series.code:
        advice = "; if it writes to a file in its arguments, give it 'files'" * series.is_external
        raise InputError(
            f"{series.settings['algorithm']} was edited while the pipeline ran;"
            f" run the pipeline again{advice}"
        )


def _run(series: Series, graph: Graph, seed: int, path: Path) -> Record:
    place: dict[str, Any] = {"certificate": certificate_path(path)}
    result = solve(
        graph, seed=seed, **{key: place.get(key, one) for key, one in series.settings.items()}
    )
    if was_interrupted(result):
        raise KeyboardInterrupt
    return Record(
        **_heading(series, graph, seed),
        colors=result.colors,
        lower_bound=result.lower_bound,
        stopped=result.stopped,
        evaluations=result.evaluations,
        generations=result.generations,
        cpu_seconds=result.cpu_seconds,
        trace=list(result.trace),
        coloring=list(result.coloring.values()),
        certificate={"fault": result.uncertified} if result.uncertified else None,
    )


def _run_external(series: Series, graph: Graph, seed: int, path: Path) -> Record | Failure:
    from obeecol.study.rivals.attempt import attempt  # Needs a POSIX system, unlike the rest.

    settings = series.settings
    limits = settings["time_limit"], settings["grace_seconds"], settings["target"]
    outcome, cause, coloring, seconds, log = attempt(
        Solver(**settings["solver"]), graph, seed, *limits
    )
    write_atomically(path.with_suffix(".log"), log)
    heading: dict[str, Any] = _heading(series, graph, seed) | {"cpu_seconds": seconds}
    if outcome != "ok":
        return Failure(**heading, outcome=outcome, cause=cause)
    colors = len(set(coloring))
    return Record(
        **heading,
        colors=colors,
        lower_bound=0,
        stopped="complete",
        evaluations=0,
        generations=0,
        trace=[Improvement(colors, 0, 0, seconds)],
        coloring=coloring,
    )


def _heading(series: Series, graph: Graph, seed: int) -> dict[str, Any]:
    place = {"name": series.instance.name, "file": graph_file(series.instance)}
    return {
        "graph": place | _facts(graph),
        "settings": series.settings,
        "seed": seed,
        "code": {"version": __version__, "fingerprint": series.code, "numba": _numba_version()},
        "cpu": cpu_name(),
    }


@cache
def _numba_version() -> str:
    return version("numba")


def _facts(graph: Graph) -> dict[str, object]:
    return {
        "vertices": graph.vertices,
        "edges": len(graph.edges),
        "edges_sha256": graph.edges_sha256,
    }
