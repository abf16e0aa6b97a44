"""Runs a HEAD executable (Moalic and Gondran) on one thread, and reads what it prints."""

import os
import re
import subprocess
import tempfile
from itertools import count
from pathlib import Path

from obeecol.formats.dimacs import format_dimacs

from common import checked_colors


def run_head(executable, graph, k, *flags):
    """The conflicts left, and the CPU seconds by HEAD's own clock, which leaves out reading."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "graph.col").write_bytes(format_dimacs(graph))
        command = [executable.resolve(), *map(str, flags), "graph.col", str(k)]
        environment = os.environ | {"OMP_NUM_THREADS": "1"}
        output = subprocess.check_output(command, cwd=folder, env=environment, text=True)
    conflicts = int(re.search(r"nb conflicted edges: (\d+)", output)[1])
    if conflicts == 0:
        colors = re.search(r"best coloring: (.*)", output)[1].split()
        assert checked_colors(graph, list(map(int, colors))) <= k
    return conflicts, 60 * float(re.search(r"cpu time: ([\d.]+)min", output)[1])


def seconds_to_target(executable, graph, k, iterations, seed, limit):
    """HEAD gives up when its pair has merged, so it is started again until `limit`."""
    total = 0
    for attempt in count():
        flags = [
            "-w",
            10,
            "-i",
            iterations,
            "-d",
            seed + 100 * attempt,
            "-s",
            int(limit - total) + 1,
        ]
        conflicts, seconds = run_head(executable, graph, k, *flags)
        total += seconds
        if conflicts == 0 or total >= limit:
            return total, conflicts == 0
