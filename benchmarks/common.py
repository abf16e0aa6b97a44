"""What the benchmarks share: the graphs, the peers' check, and Markdown output."""

import argparse
import os
import platform
import re
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import numba
import numpy as np
from llvmlite import binding as llvm

from obeecol import InputError
from obeecol.check.graph import find_fault
from obeecol.study.instances.catalog import catalog
from obeecol.study.instances.resolve import load, resolve
from obeecol.study.records.record import cpu_name

LEVELS = {
    "AVX-512": ("avx512bw", "x86-64-v4"),
    "AVX2": ("avx2", "x86-64-v3"),
    "SSE4.2": ("sse4.2", "x86-64-v2"),
    "NEON": ("neon", "generic"),
}


def arguments(description, head=False, **numbers):
    parser = argparse.ArgumentParser(description=description)
    if head:
        parser.add_argument("--head", type=Path, help="a HEAD executable to measure against")
    for name, default in numbers.items():
        flag = f"--{name.replace('_', '-')}"
        parser.add_argument(flag, type=type(default), default=default, help=f"default: {default}")
    options = parser.parse_args()
    if head and options.head and not os.access(options.head, os.X_OK):
        parser.error(f"{options.head} is not an executable")
    print(f"# {description.rstrip('.')}\n\nThe output of `benchmarks/{Path(sys.argv[0]).name}`.")
    versions = f"Python {platform.python_version()}, numba {numba.__version__}"
    print(f"{cpu_name()} with {next(iter(cpu_levels()))}, {versions}.\n")
    return options


def names(group):
    return [entry.name for entry in catalog().values() if entry.set == group]


def instance_folders():
    listed = filter(None, os.environ.get("OBEECOL_INSTANCES", "").split(os.pathsep))
    return [Path("instances"), *map(Path, listed)]


def instance_file(name):
    for folder in instance_folders():
        if (folder / name).exists():
            return folder / name
    sys.exit(f"{name} is in no folder that OBEECOL_INSTANCES names")


def benchmark_graph(name):
    """The real graph. A stand-in would not do."""
    try:
        return load(resolve({"name": name}, instance_folders(), download=False, stand_ins=False))
    except InputError as error:
        sys.exit(str(error))


def as_network(graph):
    network = nx.empty_graph(graph.vertices)
    network.add_edges_from(graph.edges.tolist())
    return network


def checked_colors(graph, coloring):
    """How many colours a peer used, once its colouring is found legal."""
    colors = np.array([coloring[vertex] for vertex in range(graph.vertices)])
    if fault := find_fault(graph, colors):
        sys.exit(f"a peer's colouring is illegal: {fault}")
    return len(set(colors.tolist()))


def cpu_levels():
    """For each level of instructions that this machine can run, the variables that choose it.

    Its own level comes first.
    """
    features = llvm.get_host_cpu_features()
    names = [name for name, (feature, _) in LEVELS.items() if features.get(feature)] or [
        "other vectors"
    ]
    lower = {
        name: {"NUMBA_CPU_NAME": LEVELS[name][1], "NUMBA_CPU_FEATURES": ""} for name in names[1:]
    }
    return {names[0]: {}} | lower


def in_new_process(function, *values, environment=()):
    """The function's result, and the process's peak memory in MB."""
    with patch.dict(os.environ, environment), ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_with_peak_memory, function, *values).result()


def _with_peak_memory(function, *values):
    result = function(*values)
    status = Path("/proc/self/status")
    if status.exists():  # Linux's getrusage would count the parent's memory too.
        return result, int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1]) * 1024 / 1e6
    return result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def random_edges(vertices, edges_per_vertex=10):
    edges = np.random.default_rng(1).integers(0, vertices, (edges_per_vertex * vertices, 2))
    return edges[edges[:, 0] != edges[:, 1]]


def timed(function, *values, **options):
    start = time.perf_counter()
    return function(*values, **options), time.perf_counter() - start


def header(*cells):
    row(*cells)
    row(":--", *["--:"] * (len(cells) - 1))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
