"""The preset's evaluations against a C++ colony's, and the colony's peak memory."""

import subprocess
import sys
import tempfile
from pathlib import Path

from obeecol import solve
from obeecol.formats.readers.dimacs import format_dimacs

from common import arguments, benchmark_graph, cpu_levels, header, in_new_process, names, row

# The peer has no chains in its SmartSwap, and cools faster. Each graph has its partLimit there.
PEERS_READING = {"preset": "paper", "swap": "exchange", "cooling": 0.99}
PART_LIMITS = {"le450_15c": 10, "DSJC250.5": 5, "DSJC250.9": 3}


def ours(name, seeds, evaluations, **parameters):
    """Microseconds for an evaluation."""
    graph = benchmark_graph(name)
    results = [
        solve(graph, seed=seed, max_evaluations=evaluations, **parameters)
        for seed in range(1, seeds + 1)
    ]
    return 1e6 * sum(one.cpu_seconds for one in results) / sum(one.evaluations for one in results)


def both_readings(name, seeds, evaluations):
    same = ours(name, seeds, evaluations, part_limit=PART_LIMITS[name], **PEERS_READING)
    return same, ours(name, seeds, evaluations, preset="paper")


def peers(program, name, seeds, evaluations):
    """It is called as PROGRAM GRAPH key=value..., and its last word is the microseconds."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.col")
        path.write_bytes(format_dimacs(benchmark_graph(name)))
        keys = [f"runs={seeds}", f"evaluations={evaluations}", f"part_limit={PART_LIMITS[name]}"]
        return float(subprocess.check_output([program, path, *keys]).split()[-1])


def short_run(name):
    solve(benchmark_graph(name), preset="paper", max_evaluations=50_000)


def main():
    options = arguments(__doc__, seeds=3, evaluations=500_000, peer="")
    if not options.peer:
        sys.exit("give --peer the C++ colony's path; {level} and {words} in it are filled in")
    print("Microseconds for an evaluation. The peer is built with `-O3` for the same instructions,")
    print("and for the graph's number of 64-bit words. The ratio is at the peer's own reading.\n")
    header("graph", "instructions", "C++", "ours", "times quicker", "ours, the preset")
    for level, environment in list(cpu_levels().items())[:2]:
        for name in PART_LIMITS:
            size = name, options.seeds, options.evaluations
            words = -(-benchmark_graph(name).vertices // 64)
            theirs = peers(options.peer.format(level=level, words=words), *size)
            (same, preset), _ = in_new_process(both_readings, *size, environment=environment)
            row(
                name, level, f"{theirs:.1f}", f"{same:.1f}", f"{theirs / same:.1f}", f"{preset:.1f}"
            )

    peak, name = max((in_new_process(short_run, name)[1], name) for name in names("paper"))
    print(f"\nLargest peak memory on the paper's graphs: {peak:.0f} MB ({name})")


if __name__ == "__main__":
    main()
