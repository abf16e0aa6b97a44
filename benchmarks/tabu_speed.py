"""TabuCol's moves a second at a fixed k, by CPU level and against HEAD's."""

import time
from statistics import fmean, geometric_mean

from obeecol.core.kernels.rng import new_rng
from obeecol.core.run import Limits, Run
from obeecol.solver.reductions.peeling import Reduction
from obeecol.solver.searches.tabu.search import TabuSearch
from obeecol.solver.task import Task, uncolored

from common import arguments, benchmark_graph, cpu_levels, header, in_new_process, row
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
    task = Task(Run(Limits()), Reduction(graph.adjacency), new_rng(seed))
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


def measure_ours(seeds, iterations):
    run_ours(benchmark_graph("le450_15c"), 14, 10, 0)  # Compiles.
    graphs = ((benchmark_graph(name), k) for name, k in COLORS.items())
    return [
        describe([run_ours(graph, k, iterations, seed) for seed in seeds], iterations)
        for graph, k in graphs
    ]


def main():
    options = arguments(__doc__, head=True, seeds=10, iterations=100_000)
    seeds, iterations = range(1, options.seeds + 1), options.iterations
    measured = {
        level: in_new_process(measure_ours, seeds, iterations, environment=environment)[0]
        for level, environment in cpu_levels().items()
    }
    native = next(iter(measured.values()))
    conflicts = {"ours": [one[1] for one in native]}
    if options.head:
        measured["HEAD"] = [
            describe(
                [time_tabucol(options.head, graph, k, iterations, s) for s in seeds], iterations
            )
            for graph, k in zip(map(benchmark_graph, COLORS), COLORS.values(), strict=True)
        ]
        conflicts["HEAD"] = [one[1] for one in measured["HEAD"]]
    header("graph", "k", *measured, *(f"conflicts, {whose}" for whose in conflicts))
    for place, (name, k) in enumerate(COLORS.items()):
        speeds = (f"{column[place][0]:,.0f}" for column in measured.values())
        row(name, k, *speeds, *(column[place] for column in conflicts.values()))
    shares = (
        geometric_mean(one[0] / ours[0] for one, ours in zip(column, native, strict=True))
        for column in measured.values()
    )
    row(
        "share of native (geometric mean)",
        "",
        *(f"{share:.0%}" for share in shares),
        *[""] * len(conflicts),
    )


if __name__ == "__main__":
    main()
