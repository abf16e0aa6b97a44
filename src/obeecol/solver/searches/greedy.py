"""The first colouring: DSatur's."""

from obeecol.core.construct.dsatur import dsatur
from obeecol.solver.method import Method
from obeecol.solver.task import Steps, Task


def _construct(task: Task) -> Steps:
    run, colors = task.run, dsatur(task.reduction.whole.adjacency)
    if colors.max() >= 2:
        run.prove(3, "odd cycle")  # DSatur colours every bipartite graph with two colours.
    run.spend(1)
    task.submit(colors)
    yield 0


METHOD = Method(_construct)
