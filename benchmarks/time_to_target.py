"""The hybrid's median time to a target, against HEAD's when that is told k and tuned."""

from statistics import geometric_mean, median

from obeecol import solve

from common import arguments, benchmark_graph, header, row
from head_peer import seconds_to_target

# The target, and HEAD's -i.
CASES = {
    "DSJC250.5": (28, 6000),
    "DSJC250.9": (72, 2000),
    "flat300_26_0": (26, 4000),
    "flat300_28_0": (31, 2000),
    "DSJC500.1": (12, 4000),
    "DSJC500.5": (48, 8000),
}


def describe(runs):
    """A miss counts as the time at which it was stopped."""
    seconds, hits = zip(*runs, strict=True)
    return median(seconds), f"{sum(hits)}/{len(hits)}"


def main():
    options = arguments(__doc__, head=True, seeds=10, limit=60.0)
    seeds, limit = range(1, options.seeds + 1), options.limit
    peer_columns = ["HEAD -i", "HEAD, s", "HEAD, hits", "ratio"] if options.head else []
    header("graph", "k", "hybrid, s", "hybrid, hits", *peer_columns)
    ratios = []
    for name, (k, iterations) in CASES.items():
        graph = benchmark_graph(name)
        results = [solve(graph, seed=seed, target=k, time_limit=limit) for seed in seeds]
        ours, hits = describe([(one.cpu_seconds, one.colors <= k) for one in results])
        cells = [name, k, f"{ours:.3f}", hits]
        if options.head:
            runs = [seconds_to_target(options.head, graph, k, iterations, s, limit) for s in seeds]
            peer, peer_hits = describe(runs)
            ratios.append(peer / ours)
            cells += [iterations, f"{peer:.3f}", peer_hits, f"{ratios[-1]:.1f}"]
        row(*cells)
    if ratios:
        print(f"\nGeometric mean of the ratios: {geometric_mean(ratios):.1f}")


if __name__ == "__main__":
    main()
