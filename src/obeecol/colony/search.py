"""O-BEE-COL as an algorithm: the hive, advanced in short steps."""

import time

from obeecol.colony.hive import build_hive
from obeecol.colony.parameters import ColonyParameters
from obeecol.colony.phases import advance
from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import new_rng
from obeecol.core.run import Run

_STEP_SECONDS = 0.005


def search(graph: Graph, run: Run, parameters: ColonyParameters) -> None:
    hive = build_hive(graph.adjacency, parameters, new_rng(run.seed))
    progress = hive.progress[0]
    step = 1
    while not run.finished:
        started = time.perf_counter()
        advance(hive, min(step, run.allowance))
        quick = time.perf_counter() - started < _STEP_SECONDS
        step = step * 2 if quick else max(1, step // 2)
        run.spend(progress["evaluations"] - run.evaluations)
        run.generations = int(progress["generation"])
        if progress["best_classes"] < run.colors:
            run.offer(hive.best)
