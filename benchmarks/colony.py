"""The colony's evaluations against networkx's greedy colourings, and its peak memory."""

import time

import networkx as nx

from obeecol import solve

from common import arguments, as_network, benchmark_graph, header, in_new_process, names, row

GREEDY_CALLS = 100


def short_run(name):
    solve(benchmark_graph(name), algorithm="obeecol", max_evaluations=50_000)


def main():
    options = arguments(__doc__, seeds=5, evaluations=500_000)
    graph = benchmark_graph("le450_15c")
    network = as_network(graph)
    greedy = ours = 0
    for seed in range(1, options.seeds + 1):
        start = time.process_time()
        for _ in range(GREEDY_CALLS):
            nx.greedy_color(network, "random_sequential")
        greedy += (time.process_time() - start) / GREEDY_CALLS / options.seeds
        result = solve(graph, variant=1, seed=seed, max_evaluations=options.evaluations)
        ours += result.cpu_seconds / result.evaluations / options.seeds
    header("graph", "networkx, µs", "one evaluation, µs", "ratio")
    row("le450_15c", f"{greedy * 1e6:,.0f}", f"{ours * 1e6:.2f}", f"{greedy / ours:.0f}")

    peak, name = max((in_new_process(short_run, name)[1], name) for name in names("paper"))
    print(f"\nLargest peak memory on the paper's graphs: {peak:.0f} MB ({name})")


if __name__ == "__main__":
    main()
