"""Large sparse graphs, time limits and start-up."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import networkx as nx
import numpy as np

from obeecol import Graph, solve
from obeecol.formats.readers.dimacs import format_dimacs

from common import (
    arguments,
    as_network,
    benchmark_graph,
    checked_colors,
    header,
    in_new_process,
    random_edges,
    row,
    timed,
)


def load_kernels():
    for vertices in (1000, 20_000):
        solve(random_edges(vertices), max_evaluations=1_000_000)


def color_edges(vertices, limits):
    load_kernels()
    result, seconds = timed(solve, random_edges(vertices), **limits)
    return result.colors, result.seconds, seconds


def color_with_networkx(vertices):
    graph = Graph(vertices, random_edges(vertices))
    coloring, seconds = timed(lambda: nx.greedy_color(as_network(graph), "largest_first"))
    return checked_colors(graph, coloring), seconds


def coloring(vertices):
    header("vertices", "solver", "colours", "search, s", "whole call, s", "peak MB")
    for size in (vertices // 10, vertices):
        any_will_do, one = {"target": size}, {"max_evaluations": 1}
        for label, limits in [("first colouring", any_will_do), ("DSatur's", one), ("default", {})]:
            (colors, search, whole), peak = in_new_process(color_edges, size, limits)
            row(
                f"{size:,}",
                f"hybrid, {label}",
                colors,
                f"{search:.2f}",
                f"{whole:.2f}",
                f"{peak:.0f}",
            )
    (colors, seconds), peak = in_new_process(color_with_networkx, vertices // 10)
    row(f"{vertices // 10:,}", "networkx", colors, "", f"{seconds:.2f}", f"{peak:.0f}")


def time_limits(vertices):
    dense = np.argwhere(np.triu(np.random.default_rng(1).random((2000, 2000)) < 0.5, 1))
    cases = [("dense", dense, 0.5), ("sparse", random_edges(vertices // 10), 1)]
    header("graph", "edges", "limit, s", "search, s")
    for label, edges, limit in cases:
        row(label, f"{len(edges):,}", limit, f"{solve(edges, time_limit=limit).seconds:.3f}")


def start_up(folder):
    nx.write_edgelist(nx.petersen_graph(), folder / "petersen", data=False)
    (folder / "dense").write_bytes(format_dimacs(benchmark_graph("DSJC250.5")))
    solving = ["-m", "obeecol", "solve", "--time-limit", "1"]
    commands = {
        "Petersen graph": [*solving, folder / "petersen"],
        "DSJC250.5, for 1 s": [*solving, folder / "dense"],
        "import numba": ["-c", "import numba"],
    }
    header("command", "empty cache, s", "full cache, s")
    for number, (label, command) in enumerate(commands.items()):
        environment = os.environ | {"OBEECOL_CACHE": str(folder / f"cache{number}")}
        options = {"env": environment, "stderr": subprocess.DEVNULL}
        first, *later = (
            timed(subprocess.check_output, [sys.executable, *command], **options)[1]
            for _ in range(6)
        )
        row(label, f"{first:.2f}", f"{median(later):.2f}")


def main():
    vertices = arguments(__doc__, vertices=1_000_000).vertices
    load_kernels()
    print("## Colouring\n")
    coloring(vertices)
    print("\n## Time limits\n")
    time_limits(vertices)
    with tempfile.TemporaryDirectory() as folder:
        print("\n## A whole command with a full cache and with an empty one\n")
        start_up(Path(folder))


if __name__ == "__main__":
    main()
