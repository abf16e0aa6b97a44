"""One run of someone else's solver. Nothing that it says about its own result is believed."""

import signal
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from obeecol.check.graph import find_fault
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.formats.coloring import read_coloring
from obeecol.formats.readers.dimacs import format_dimacs
from obeecol.study.rivals.process import run_limited
from obeecol.study.rivals.solver import Solver


class Attempt(NamedTuple):
    outcome: str
    """One of "ok", "illegal", "crashed" and "timeout"."""
    cause: str
    coloring: list[int]
    """From 0 and in vertex order, if the outcome is "ok"."""
    cpu_seconds: float
    log: bytes


def attempt(
    solver: Solver, graph: Graph, seed: int, seconds: float, grace: float, target: int | None
) -> Attempt:
    """Run the solver on a nameless copy of a graph whose vertices are labelled from 1."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        problem, answer = Path(folder, "graph.col"), Path(folder, "coloring.txt")
        problem.write_bytes(format_dimacs(graph))
        limit = int(seconds) if seconds == int(seconds) else seconds
        values = {"graph": str(problem), "output": str(answer), "seconds": limit}
        command = solver.command(values | {"seed": seed, "target": target})
        try:
            status, cpu_seconds, log = run_limited(command, seconds + grace)
        except OSError as error:
            if error.filename != command[0]:
                raise
            return Attempt("crashed", f"it could not start: {error.strerror}", [], 0.0, b"")
        if status is None:
            verdict = "timeout", f"it overran {seconds:g} s and a grace of {grace:g} s", list[int]()
        elif status:
            verdict = "crashed", _describe(status), []
        else:
            verdict = _check(answer, graph)
        return Attempt(*verdict, cpu_seconds, log)


def _describe(status: int) -> str:
    if status > 0:
        return f"it exited with status {status}"
    return f"it was killed by signal {-status} ({signal.strsignal(-status)})"


def _check(answer: Path, graph: Graph) -> tuple[str, str, list[int]]:
    if not answer.is_file():
        return "crashed", "it wrote no colouring", []
    try:
        colors = read_coloring(str(answer), graph)
    except InputError as error:
        return "illegal", str(error).replace(str(answer), "its output"), []
    if fault := find_fault(graph, colors):
        return "illegal", fault, []
    return "ok", "", np.unique(colors, return_inverse=True)[1].tolist()
