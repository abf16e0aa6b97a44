"""The hybrid, and three of its searches as algorithms of their own."""

from obeecol.core.graph import Graph
from obeecol.core.run import Run
from obeecol.core.stopwatch import paused
from obeecol.solver.bounds.backtracking import settle_small
from obeecol.solver.bounds.odd_cycle import odd_cycle


def search_hybrid(graph: Graph, run: Run) -> None:
    settle_small(graph, run)
    _descend(graph, run, None)


def search_head(graph: Graph, run: Run) -> None:
    _descend(graph, run, "duet")


def search_tabucol(graph: Graph, run: Run) -> None:
    _descend(graph, run, "tabucol")


def search_partialcol(graph: Graph, run: Run) -> None:
    _descend(graph, run, "partialcol")


def _descend(graph: Graph, run: Run, only: str | None) -> None:
    if not run.finished:
        with paused():  # numba takes a while to import.
            from obeecol.solver.portfolio import descend

        descend(graph, run, only)
    if run.lower_bound == 3 and run.witness is None and (cycle := odd_cycle(graph)):
        run.prove(3, "odd cycle", cycle)
