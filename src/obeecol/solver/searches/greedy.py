"""The first colourings: DSatur's, and RLF's."""

from obeecol.core.construct.dsatur import dsatur
from obeecol.core.construct.rlf import rlf_coloring
from obeecol.solver.method import Method
from obeecol.solver.task import Steps, Task

_RLF_VERTICES = 2000  # Beyond this RLF's cubic time is better spent on search.


def _construct(task: Task) -> Steps:
    run, whole = task.run, task.reduction.whole
    colors = dsatur(whole.adjacency)
    if colors.max() >= 2:
        run.prove(3, "odd cycle")  # DSatur colours every bipartite graph with two colours.
    run.spend(1)
    task.submit(colors)
    if not run.finished and whole.vertices <= _RLF_VERTICES:
        run.spend(1)
        task.submit(rlf_coloring(whole.matrix, task.rng))
    yield 0


METHOD = Method(_construct)
