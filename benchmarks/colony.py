"""The colony against a C++ one of the same reading: speed, success and effort."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import fmean

from obeecol import solve
from obeecol.formats.readers.dimacs import format_dimacs
from obeecol.study.analysis.statistics import bootstrap_mean

from common import arguments, benchmark_graph, cpu_levels, header, in_new_process, names, row

PEERS_READING = {"preset": "paper", "swap": "exchange", "cooling": 0.99}
TIMED = {"le450_15c": 10, "DSJC250.5": 5, "DSJC250.9": 3}  # Each graph's partLimit.
COMPARED = {  # Each graph's partLimit, and the paper's colours.
    "DSJC125.1": (10, 5),
    "DSJC125.9": (3, 44),
    "DSJC250.1": (13, 9),
    "DSJC250.5": (5, 29),
    "flat300_20_0": (5, 20),
    "flat300_26_0": (5, 26),
    "queen7_7": (4, 7),
    "queen8_8": (4, 9),
    "queen9_9": (5, 10),
    "school1": (8, 14),
}


def ours(name, runs, evaluations, parameters):
    """Each run's colours and the evaluation that found them, and microseconds for an evaluation."""
    graph, seeds = benchmark_graph(name), range(1, runs + 1)
    results = [solve(graph, seed=one, max_evaluations=evaluations, **parameters) for one in seeds]
    seconds = sum(one.cpu_seconds for one in results) / sum(one.evaluations for one in results)
    return [(one.colors, one.trace[-1].evaluation) for one in results], 1e6 * seconds


def peers(program, level, name, **keys):
    """As `ours`. It takes GRAPH key=value..., and prints a line for each run and then the time."""
    graph = benchmark_graph(name)
    program = program.format(level=level, words=-(-graph.vertices // 64))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.col")
        path.write_bytes(format_dimacs(graph))
        settings = [f"{key}={value}" for key, value in keys.items()]
        output = subprocess.check_output([program, path, *settings], text=True)
    *runs, (_, microseconds) = map(str.split, output.splitlines())
    return [tuple(map(int, run)) for run in runs], float(microseconds)


def speed(options):
    print("Microseconds for an evaluation. The C++ is built with `-O3` for the same instructions,")
    print("and for the graph's number of 64-bit words.\n")
    header("graph", "instructions", "C++", "ours", "times quicker", "ours, the preset")
    for level, environment in list(cpu_levels().items())[:2]:
        for name, limit in TIMED.items():
            size = {"runs": options.timed_runs, "evaluations": options.evaluations}
            _, theirs = peers(options.peer, level, name, part_limit=limit, **size)
            same, preset = (
                in_new_process(ours, name, *size.values(), reading, environment=environment)[0][1]
                for reading in (PEERS_READING | {"part_limit": limit}, {"preset": "paper"})
            )
            row(name, level, *(f"{one:.1f}" for one in (theirs, same, theirs / same, preset)))


def agreement(options):
    def cells(runs, target):
        costs = [evaluation for colors, evaluation in runs if colors <= target]
        low, high = bootstrap_mean(costs)
        return len(costs), f"{fmean(costs):,.0f} [{low:,.0f}, {high:,.0f}]" if costs else ""

    print(f"\nSuccesses in {options.runs} runs of up to {options.evaluations:,} evaluations,")
    print("and their mean evaluations with a 95% interval.\n")
    header("graph", "colours", "C++", "its evaluations", "ours", "our evaluations")
    size, level = (
        {"runs": options.runs, "evaluations": options.evaluations},
        next(iter(cpu_levels())),
    )
    for name, (limit, target) in COMPARED.items():
        setting = {"part_limit": limit, "target": target}
        theirs, _ = peers(options.peer, level, name, **setting, **size)
        own, _ = ours(name, *size.values(), PEERS_READING | setting)
        row(name, target, *cells(theirs, target), *cells(own, target))


def short_run(name):
    solve(benchmark_graph(name), preset="paper", max_evaluations=50_000)


def main():
    options = arguments(__doc__, runs=20, timed_runs=2, evaluations=400_000, peer="")
    if not options.peer:
        sys.exit("give --peer the C++ colony's path; {level} and {words} in it are filled in")
    print("That is the preset with `swap: exchange`, `cooling: 0.99` and a given partLimit.\n")
    speed(options)
    agreement(options)
    peak, name = max((in_new_process(short_run, name)[1], name) for name in names("paper"))
    print(f"\nLargest peak memory on the paper's graphs: {peak:.0f} MB ({name})")


if __name__ == "__main__":
    main()
