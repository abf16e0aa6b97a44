"""What the tests share. Nothing here uses the package's own checks."""

import os
import random
import shlex
import subprocess
import sys
import warnings
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from obeecol import Graph, Improvement, InputError
from obeecol.cli.parser import Parser, add_reading_flags
from obeecol.core.kernels.rng import new_rng
from obeecol.core.run import Limits, Run
from obeecol.solver.reductions.peeling import Reduction
from obeecol.solver.task import Task
from obeecol.study.analysis.runs import History

ROOT = Path(__file__).parents[1]
OBEECOL = [sys.executable, "-m", "obeecol"]


def random_graph(vertices, density, seed):
    rng = random.Random(seed)
    pairs = combinations(range(vertices), 2)
    return Graph(vertices, [pair for pair in pairs if rng.random() < density])


def neighbor_sets(graph):
    neighbors = [set() for _ in range(graph.vertices)]
    for first, second in graph.edges.tolist():
        neighbors[first].add(second)
        neighbors[second].add(first)
    return neighbors


def conflicts(graph, colors):
    return sum(colors[a] == colors[b] >= 0 for a, b in graph.edges.tolist())


def assert_legal(graph, result):
    colors = [result.coloring[label] for label in graph.labels]
    assert conflicts(graph, colors) == 0
    assert set(colors) == set(range(result.colors))


def labelled_edges(graph):
    return {frozenset((graph.labels[a], graph.labels[b])) for a, b in graph.edges.tolist()}


def trajectory(result):
    """All of a result that a seed and an evaluation budget must fix."""
    return result.coloring, [step[:3] for step in result.trace], result.evaluations


def new_task(graph, **limits):
    """With a first-fit colouring to begin from."""
    task = Task(Run(Limits(**limits)), Reduction(graph.adjacency), new_rng(1))
    task.submit(np.zeros(0, np.int32))
    return task


def outcome(steps):
    """What a generator of steps returns."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def run_command(*arguments, env=None, **options):
    environment = os.environ | (env or {})
    command = [*OBEECOL, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=environment, **options)


def benchmark_data(name):
    """A public file that the repository does not carry."""
    folder = os.environ.get("OBEECOL_TEST_DATA")
    if not folder or not (Path(folder) / name).exists():
        pytest.skip(f"needs {name} in the folder that OBEECOL_TEST_DATA names")
    return Path(folder) / name


def fake_run(*steps, evaluations=1000):
    """A run from (colours, evaluation) pairs; an evaluation takes a millisecond."""
    trace = [Improvement(k, at, at // 10, at / 1000) for k, at in steps]
    return History(trace[-1].colors, "", evaluations, 0, evaluations / 1000, trace)


def read_or_refusal(read, *arguments, **options):
    """The graph and no message, or None and the refusal."""
    with warnings.catch_warnings(action="ignore"):
        try:
            return read(*arguments, **options), ""
        except InputError as error:
            return None, str(error)


def options_from(flags):
    """The arguments of `read_graph` that these flags stand for."""
    parser = Parser()
    add_reading_flags(parser)
    given = vars(parser.parse_args(shlex.split(flags)))
    return {name: one for name, one in given.items() if one != parser.get_default(name)}
