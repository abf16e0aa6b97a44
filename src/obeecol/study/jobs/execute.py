"""What the pipeline's first jobs do: store a graph, and make a batch of runs."""

import gzip
import json
from collections.abc import Iterator
from pathlib import Path

from obeecol.core.files import write_atomically
from obeecol.core.graph import label_texts
from obeecol.formats import read_graph
from obeecol.formats.readers.dimacs import format_dimacs
from obeecol.study.instances.resolve import Instance, load
from obeecol.study.jobs.batches import Batch, write_pack
from obeecol.study.jobs.one_run import graph_facts, graph_file, new_run
from obeecol.study.planning.plan import Series
from obeecol.study.records.audit import GRAPH_COPY
from obeecol.study.records.record import Failure, Record, read_run, write_record


def write_graph(results: Path, instance: Instance, mirror: str | None = None) -> None:
    graph = load(instance, mirror)
    facts = graph_facts(graph) | {"labels": label_texts(graph.labels)}
    packed = gzip.compress(format_dimacs(graph), 3, mtime=0)
    write_atomically(results / graph_file(instance), packed)
    write_atomically(results / "graphs" / f"{instance.key}.json", json.dumps(facts) + "\n")


def make_batch(pack: Path, batch: Batch, is_forced: bool = False) -> None:
    """Make the runs that are not stored yet, and pack them all.

    Snakemake deletes a failed job's outputs, so the records are none: each outlives its job.
    """
    results, series = pack.parents[3], batch.series
    graph = read_graph(stored := results / graph_file(series.instance))
    for seed in batch.seeds:
        path = series.record_path(results, seed)
        if path.exists() and not is_forced:
            series.check_record(read_run(path), path, seed)
            continue
        if not (copy := path.parents[1] / GRAPH_COPY).exists():
            write_atomically(copy, stored.read_bytes())
        earlier = None if is_forced else next(_under_other_budgets(series, path, seed), None)
        write_record(path, earlier or new_run(series, graph, seed, path))
    write_pack(pack, batch, results)


def _under_other_budgets(series: Series, path: Path, seed: int) -> Iterator[Record | Failure]:
    if series.budget and "certificate" not in series.settings:  # That is a file of its own.
        alike = f"{series.slug.rpartition('-')[0]}-??????/{path.name}"
        runs = map(read_run, sorted(path.parents[1].glob(alike)))
        yield from (run for run in runs if series.is_served_by(run, seed))
