"""The bee colony as one of the hybrid's searches. One hive lives through every k."""

from obeecol.colony.hive import build_hive
from obeecol.colony.parameters import ColonyParameters
from obeecol.colony.phases import advance
from obeecol.hybrid.reduction import Core
from obeecol.hybrid.task import SLICE, Steps, Task, borrowed

MAX_VERTICES = 1500  # Beyond this a generation takes too long to pay within a small share.


def bee_colony(task: Task, _core: Core, _k: int) -> Steps:
    task.bees = task.bees or _forage(task)
    return borrowed(task.bees)


def _forage(task: Task) -> Steps:
    run = task.run
    core = task.reduction.core(run.lower_bound)
    if not 0 < core.vertices <= MAX_VERTICES:
        return
    hive = build_hive(core.adjacency, ColonyParameters(), task.rng)
    progress = hive.progress[0]
    while True:
        # The first generation is half RLF, which is much slower than crossover.
        slowness = 1 if progress["generation"] else 8
        work_of_one = core.vertices * (1 + core.vertices // 50) * slowness
        before = progress["evaluations"]
        advance(hive, min(SLICE // work_of_one + 1, run.allowance))
        made = int(progress["evaluations"] - before)
        run.spend(made)
        if progress["best_classes"] < run.colors:
            task.submit(hive.best)
        yield made * work_of_one
