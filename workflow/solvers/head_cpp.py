"""An executable of HEAD (Moalic and Gondran) as a solver, on one thread. It must be told k."""

import os
import re
import subprocess
from itertools import count
from pathlib import Path

from dimacs_edges import read_edges


def run_head(executable: str, graph: str, k: int, *flags: object) -> str:
    """What it prints. It runs beside the graph, since it has room for only a short path."""
    command = [Path(executable).resolve(), *map(str, flags), Path(graph).name, str(k)]
    environment = os.environ | {"OMP_NUM_THREADS": "1"}
    return subprocess.check_output(command, cwd=Path(graph).parent, env=environment, text=True)


def conflicts_in(output: str) -> int:
    return int(re.findall(r"nb conflicted edges: (\d+)", output)[0])


def solve(
    executable: str, graph: str, seed: int, seconds: float, k: int, iterations: int = 30_000
) -> list[int]:
    """HEAD gives up when its pair has merged, so it is started again while there is time."""
    for attempt in count():
        left = seconds - sum(os.times()[:4])
        if attempt and left <= 0:
            break
        limits = "-i", iterations, "-s", max(0, int(left)) + 1
        output = run_head(executable, graph, k, "-w", 10, "-d", seed + 100 * attempt, *limits)
        colors = list(map(int, re.findall(r"best coloring: (.*)", output)[0].split()))
        if conflicts_in(output) == 0:
            return colors
    return _without_conflicts(graph, colors)


def _without_conflicts(graph: str, colors: list[int]) -> list[int]:
    """A miss is no failure: each vertex with a conflict takes the first colour that is free."""
    neighbors: list[list[int]] = [[] for _ in colors]
    for first, second in read_edges(graph)[1]:
        neighbors[first - 1].append(second - 1)
        neighbors[second - 1].append(first - 1)
    for vertex, others in enumerate(neighbors):
        taken = {colors[other] for other in others}
        if colors[vertex] in taken:
            colors[vertex] = next(color for color in count() if color not in taken)
    return colors
