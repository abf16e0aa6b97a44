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


def main():
    options = arguments(__doc__, limit=60.0, seed=1, peer_limit=60.0, peer_jobs=1)
    hard = names("hard")
    results = [solve(benchmark_graph(n), seed=options.seed, time_limit=options.limit) for n in hard]
    header(
        "graph", "best known", "hybrid", "found at, s", "lower bound", "networkx", "gcol", "gcol, s"
    )
    with ProcessPoolExecutor(options.peer_jobs) as pool:
        all_peers = pool.map(partial(run_peers, limit=options.peer_limit), hard)
        for name, result, peers in zip(hard, results, all_peers, strict=True):
            ours = result.colors, f"{result.trace[-1].cpu_seconds:.1f}", result.lower_bound
            row(name, catalog()[name].best_known, *ours, *peers)


if __name__ == "__main__":
    main()
