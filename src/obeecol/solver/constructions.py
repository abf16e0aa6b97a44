"""DSatur and RLF as algorithms of their own: one colouring, one evaluation."""

from obeecol.core.construct.dsatur import dsatur
from obeecol.core.construct.rlf import rlf_coloring
from obeecol.core.graph import Graph
from obeecol.core.kernels.bits import bit_matrix
from obeecol.core.kernels.rng import new_rng
from obeecol.core.run import Run


def search_dsatur(graph: Graph, run: Run) -> None:
    run.spend(1)
    run.offer(dsatur(graph.adjacency))


def search_rlf(graph: Graph, run: Run) -> None:
    run.spend(1)
    run.offer(rlf_coloring(bit_matrix(graph.adjacency), new_rng(run.seed)))
