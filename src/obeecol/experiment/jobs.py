"""What the pipeline's jobs do: store a graph, and make a batch of runs."""

import gzip
import json
from importlib.metadata import version
from pathlib import Path

from obeecol import __version__
from obeecol.errors import InputError
from obeecol.experiment.batches import Batch
from obeecol.experiment.fingerprint import algorithm_fingerprint
from obeecol.experiment.record import Record, cpu_name, write_record
from obeecol.files import write_atomically
from obeecol.formats import read_graph
from obeecol.formats.dimacs import format_dimacs
from obeecol.graph import Graph
from obeecol.instances.resolve import Instance, load
from obeecol.solver import solve


def graph_file(instance: Instance) -> str:
    return f"graphs/{instance.key}.col.gz"


def facts_file(instance: Instance) -> str:
    return f"graphs/{instance.key}.json"


def store_graph(results: Path, instance: Instance, mirror: str | None = None) -> None:
    """Keep the graph with its runs, so that they can be checked wherever the results go."""
    graph = load(instance, mirror)
    facts = _facts(graph) | {"labels": [str(label) for label in graph.labels]}
    write_atomically(
        results / graph_file(instance), gzip.compress(format_dimacs(graph), 3, mtime=0)
    )
    write_atomically(results / facts_file(instance), json.dumps(facts) + "\n")


def run_batch(results: Path, batch: Batch) -> None:
    series = batch.series
    if algorithm_fingerprint(series.settings["algorithm"]) != series.code:
        raise InputError("the solver was edited while the pipeline ran; run the pipeline again")
    graph = read_graph(results / graph_file(series.instance))
    paths = {seed: series.record_path(results, seed) for seed in batch.seeds}
    for seed, path in paths.items():
        if path.exists():
            continue
        try:
            result = solve(graph, seed=seed, **series.settings)
        except InputError as error:
            raise InputError(f"{series.instance.name}: {error}") from None
        if result.stopped == "interrupt":
            raise KeyboardInterrupt
        record = Record(
            graph={"name": series.instance.name, "file": graph_file(series.instance)}
            | _facts(graph),
            settings=series.settings,
            seed=seed,
            code={"version": __version__, "fingerprint": series.code, "numba": version("numba")},
            cpu=cpu_name(),
            colors=result.colors,
            lower_bound=result.lower_bound,
            stopped=result.stopped,
            evaluations=result.evaluations,
            generations=result.generations,
            cpu_seconds=result.cpu_seconds,
            trace=list(result.trace),
            coloring=list(result.coloring.values()),
        )
        write_record(path, record)
    write_atomically(batch.receipt(results), "".join(f"{path}\n" for path in paths.values()))


def _facts(graph: Graph) -> dict[str, object]:
    return {
        "vertices": graph.vertices,
        "edges": len(graph.edges),
        "edges_sha256": graph.edges_sha256,
    }
