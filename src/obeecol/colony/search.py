"""O-BEE-COL as an algorithm: the hive, advanced in short steps."""

import time
from pkgutil import resolve_name

import numpy as np

from obeecol.colony.hive import Hive, build_hive
from obeecol.colony.parameters import MUTATIONS, ColonyParameters
from obeecol.colony.phases import advance
from obeecol.colony.size import class_capacity
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph, size_of
from obeecol.core.kernels.rng import draw, new_rng
from obeecol.core.run import Run

_STEP_SECONDS = 0.005


def search(graph: Graph, run: Run, parameters: ColonyParameters) -> None:
    hive = build_hive(graph.adjacency, parameters, new_rng(run.seed))
    progress = hive.progress[0]
    step = 1
    while not run.finished:
        started = time.perf_counter()
        advance(hive, min(step, run.allowance))
        if progress["awaiting"]:
            _mutate(graph, hive, parameters.swap)
        quick = time.perf_counter() - started < _STEP_SECONDS
        step = min(step * 2, 1 << 30) if quick else max(1, step // 2)
        run.spend(progress["evaluations"] - run.evaluations)
        run.generations = int(progress["generation"])
        if progress["best_classes"] < run.colors:
            run.offer(hive.best)


def _mutate(graph: Graph, hive: Hive, name: str) -> None:
    """Apply an added mutation. A mutant with more classes than a bee has room for is dropped."""
    rng = np.random.default_rng(draw(hive.rng, 1 << 30))
    mutant = resolve_name(MUTATIONS[name])(graph, hive.child_colors.copy(), rng)
    used, colors = np.unique(mutant, return_inverse=True)
    if len(colors) != graph.vertices or np.equal(*colors[graph.edges.T]).any():
        raise InputError(f"the mutation {name} returned an illegal colouring")
    if len(used) <= class_capacity(size_of(graph.adjacency)):
        hive.child_colors[:] = colors
