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


def run_peers(name, limit):
    graph = benchmark_graph(name)
    network = as_network(graph)
    greedy = min(checked_colors(graph, nx.greedy_color(network, s)) for s in GREEDY_STRATEGIES)
    colors, seconds = run_gcol(graph, network, limit)
    return greedy, colors, f"{seconds:.0f}"


def run_hybrid(name, limit, seed):
    result = solve(benchmark_graph(name), seed=seed, time_limit=limit)
    return result.colors, f"{result.trace[-1].cpu_seconds:.1f}", result.lower_bound


def main():
    options = arguments(__doc__, limit=60.0, seed=1, peer_limit=60.0, jobs=1)
    hard, columns = names("hard"), ["hybrid", "found at, s", "lower bound"]
    header("graph", "best known", *columns, "networkx", "gcol", "gcol, s")
    with ProcessPoolExecutor(options.jobs) as pool:
        all_ours = pool.map(partial(run_hybrid, limit=options.limit, seed=options.seed), hard)
        all_peers = pool.map(partial(run_peers, limit=options.peer_limit), hard)
        for name, ours, peers in zip(hard, all_ours, all_peers, strict=True):
            row(name, catalog()[name].best_known, *ours, *peers)


if __name__ == "__main__":
    main()
