"""TabuCol's iterations per second, from a random colouring at a fixed k, against HEAD's."""

import time
from statistics import fmean, geometric_mean

import numpy as np

from obeecol.hybrid.reduction import Reduction
from obeecol.hybrid.tabu.search import TabuSearch
from obeecol.hybrid.task import Task, uncolored
from obeecol.kernels.rng import new_rng
from obeecol.run import Limits, Run

from common import arguments, benchmark_graph, header, row
from head_peer import time_tabucol

# Low enough that neither side finishes early.
COLORS = {
    "DSJC250.5": 27,
    "DSJC250.9": 71,
    "DSJC500.5": 48,
    "DSJC1000.1": 20,
    "DSJC1000.5": 83,
    "le450_15c": 14,
    "le450_25c": 25,
    "flat300_28_0": 30,
}


def run_ours(graph, k, iterations, seed):
    task = Task(Run(Limits()), Reduction(graph.adjacency), new_rng(seed), np.zeros(0, np.int32))
    core = task.reduction.whole
    start = time.process_time()
    search = TabuSearch(task, core, k, partial=False)
    list(search.start(uncolored(core)))
    list(search.improve(iterations))
    return search.best_cost, time.process_time() - start


def describe(runs, iterations):
    conflicts, seconds = zip(*runs, strict=True)
    assert min(conflicts) > 0, "a search finished early, so its speed is unknown"
    return iterations / fmean(seconds), f"{fmean(conflicts):.1f}"


def main():
    options = arguments(__doc__, head=True, seeds=10, iterations=100_000)
    seeds, iterations = range(1, options.seeds + 1), options.iterations
    run_ours(benchmark_graph("le450_15c"), 14, 10, 0)  # Compiles.
    peer_columns = ["HEAD, moves/s", "HEAD, conflicts", "ratio"] if options.head else []
    header("graph", "k", "ours, moves/s", "ours, conflicts", *peer_columns)
    ratios = []
    for name, k in COLORS.items():
        graph = benchmark_graph(name)
        speed, conflicts = describe([run_ours(graph, k, iterations, s) for s in seeds], iterations)
        cells = [name, k, f"{speed:,.0f}", conflicts]
        if options.head:
            runs = [time_tabucol(options.head, graph, k, iterations, s) for s in seeds]
            peer_speed, peer_conflicts = describe(runs, iterations)
            ratios.append(speed / peer_speed)
            cells += [f"{peer_speed:,.0f}", peer_conflicts, f"{ratios[-1]:.1f}"]
        row(*cells)
    if ratios:
        print(f"\nGeometric mean of the ratios: {geometric_mean(ratios):.1f}")


if __name__ == "__main__":
    main()
