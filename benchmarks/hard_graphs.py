"""Colours after a time limit on the harder graphs, against networkx and gcol."""

import random
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import gcol
import networkx as nx

from obeecol import solve
from obeecol.instances.catalog import catalog

from common import arguments, as_network, benchmark_graph, checked_colors, header, names, row

GREEDY_STRATEGIES = ("largest_first", "smallest_last", "DSATUR")
TABUCOL = 2


def run_gcol(graph, network, limit):
    """gcol takes iterations, not seconds, so short runs find how many fill the time."""

    def timed(iterations):
        random.seed(1)
        start = time.perf_counter()
        coloring = gcol.node_coloring(network, opt_alg=TABUCOL, it_limit=iterations)
        return checked_colors(graph, coloring), time.perf_counter() - start

    iterations, (_, set_up) = 1000, timed(1)
    while (trial := timed(iterations))[1] - set_up < limit / 40:
        if iterations > 10**9:  # It stops by itself when it meets its clique bound.
            return trial
        iterations *= 4
    return timed(int(iterations * max(1, (limit - set_up) / (trial[1] - set_up))))


def measure(name, limit, seed):
    graph = benchmark_graph(name)
    result = solve(graph, seed=seed, time_limit=limit)
    network = as_network(graph)
    greedy = min(checked_colors(graph, nx.greedy_color(network, s)) for s in GREEDY_STRATEGIES)
    peer, seconds = run_gcol(graph, network, limit)
    ours = [result.colors, f"{result.trace[-1].cpu_seconds:.1f}", result.lower_bound]
    return name, catalog()[name].best_known, *ours, greedy, peer, f"{seconds:.0f}"


def main():
    options = arguments(__doc__, limit=60.0, seed=1, jobs=1)
    ours = ["hybrid", "found at, s", "lower bound"]
    header("graph", "best known", *ours, "networkx", "gcol", "gcol, s")
    with ProcessPoolExecutor(options.jobs) as pool:
        for cells in pool.map(
            partial(measure, limit=options.limit, seed=options.seed), names("hard")
        ):
            row(*cells)


if __name__ == "__main__":
    main()
