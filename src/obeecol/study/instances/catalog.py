"""Sizes, hashes and best-known colour counts of the benchmark graphs. No search reads this."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

from obeecol.core.graph import Graph


class Entry(NamedTuple):
    name: str
    set: str
    vertices: int
    edges: int
    largest_degree: int
    best_known: int
    edges_sha256: str
    file_sha256: str
    """Empty for the few files whose hash is not known."""

    def is_graph(self, graph: Graph) -> bool:
        return (graph.vertices, graph.edges_sha256) == (self.vertices, self.edges_sha256)


def best_known(name: str) -> int:
    return catalog()[name].best_known


@cache
def catalog() -> dict[str, Entry]:
    lines = Path(__file__).with_name("catalog.csv").read_text(encoding="utf-8").splitlines()
    _, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return {
        name: Entry(name, group, int(vertices), int(edges), int(degree), int(best), *hashes)
        for name, group, vertices, edges, degree, best, *hashes in rows
    }
