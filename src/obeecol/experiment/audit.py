"""Re-check every stored run against its stored graph."""

from functools import cache
from pathlib import Path

import numpy as np

from obeecol.errors import InputError
from obeecol.experiment.record import Record, read_record
from obeecol.formats import read_graph
from obeecol.graph import Graph
from obeecol.verify import find_fault


def audit(results: Path) -> tuple[int, list[str]]:
    """The number of runs found, and a line for each that fails."""
    paths = sorted((results / "runs").rglob("*.json"))
    if not paths:
        raise InputError(f"{results} holds no runs; expected them under {results / 'runs'}")
    graph_at = cache(read_graph)
    faults = []
    for path in paths:
        try:
            record = read_record(path, check_sum=False)
            if fault := record_fault(record, graph_at(results / record.graph["file"])):
                faults.append(f"{path}: {fault}")
            else:
                read_record(path)
        except InputError as error:
            faults.append(str(error) if str(path) in str(error) else f"{path}: {error}")
        except (ValueError, KeyError, TypeError) as error:
            faults.append(f"{path}: not a run record ({type(error).__name__}: {error})")
    return len(paths), faults


def record_fault(record: Record, graph: Graph) -> str | None:
    if record.graph["edges_sha256"] != graph.edges_sha256:
        return f"{record.graph['file']} is not the graph that it ran on"
    colors = np.array(record.coloring)
    if colors.size and colors.dtype.kind != "i":
        return "its colours are not whole numbers"
    if fault := find_fault(graph, colors):
        return fault
    used = len(set(record.coloring))
    if used != record.colors or not record.trace or record.trace[-1].colors != used:
        return f"its colouring has {used} colours, which is not what it reports"
    return None
