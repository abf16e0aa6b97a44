"""The hybrid on the paper's graphs, stopping at the best-known k (31 on flat300_28_0)."""

from statistics import median

from obeecol import solve
from obeecol.instances.catalog import catalog

from common import arguments, benchmark_graph, header, names, row


def main():
    options = arguments(__doc__, seeds=10, limit=10.0, partialcol_limit=600.0)
    header("graph", "target", "hits", "median, s", "slowest, s")
    for name in names("paper"):
        graph = benchmark_graph(name)
        target = 31 if name == "flat300_28_0" else catalog()[name].best_known
        results = [
            solve(graph, seed=seed, target=target, time_limit=options.limit)
            for seed in range(1, options.seeds + 1)
        ]
        seconds = [result.seconds for result in results]
        hits = sum(result.colors <= target for result in results)
        row(name, target, f"{hits}/{len(results)}", f"{median(seconds):.3f}", f"{max(seconds):.3f}")

    print()
    graph = benchmark_graph("flat300_28_0")
    limit = options.partialcol_limit
    result = solve(graph, algorithm="partialcol", seed=1, target=28, time_limit=limit)
    steps = ", ".join(f"{k} at {when:.1f} s" for k, _, _, when in result.trace if k <= 31)
    print(f"partialcol on flat300_28_0, for {result.seconds:.1f} s: {steps}")


if __name__ == "__main__":
    main()
