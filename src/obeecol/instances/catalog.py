"""Sizes, hashes and best-known colour counts of the benchmark graphs. No search reads this."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple


class Entry(NamedTuple):
    name: str
    set: str
    vertices: int
    edges: int
    best_known: int
    edges_sha256: str
    file_sha256: str


@cache
def catalog() -> dict[str, Entry]:
    lines = Path(__file__).with_name("catalog.csv").read_text(encoding="utf-8").splitlines()
    _, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return {
        name: Entry(name, group, int(vertices), int(edges), int(best), edges_hash, file_hash)
        for name, group, vertices, edges, best, edges_hash, file_hash in rows
    }
