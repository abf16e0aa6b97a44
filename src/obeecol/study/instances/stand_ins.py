"""Generated graphs that stand in for benchmark graphs which are not at hand.

A stand-in has the family, vertex count and edge count of its model, and nothing else of it.
"""

import hashlib
import re
from itertools import combinations

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph
from obeecol.study.instances.catalog import Entry

_FAMILIES = {"DSJC": "random", "flat": "planted", "school": "timetable"}


def stand_in_name(entry: Entry) -> str | None:
    """A name that cannot be taken for the real graph's, or None if the family has no stand-in."""
    for prefix, family in _FAMILIES.items():
        if entry.name.startswith(prefix):
            size = entry.vertices if prefix == "school" else entry.name.removeprefix(prefix)
            return re.sub(r"_0$", "", f"standin-{family}{size}")
    return None


def planted_colors(entry: Entry) -> int | None:
    """How many colours the stand-in is built to need at most."""
    return None if entry.name.startswith("DSJC") else entry.best_known


def stand_in(entry: Entry) -> Graph:
    pairs = np.column_stack(np.triu_indices(entry.vertices, 1))
    pairs = pairs[_shuffled(len(pairs), f"edges of {entry.name}")]
    if k := planted_colors(entry):
        colors = _shuffled(entry.vertices, f"colours of {entry.name}") % k
        pairs = pairs[colors[pairs[:, 0]] != colors[pairs[:, 1]]]
        if entry.name.startswith("flat"):
            pairs = _flattened(pairs, colors, k, entry.edges)
        else:
            in_clique = np.isin(pairs, np.unique(colors, return_index=True)[1]).all(axis=1)
            pairs = np.concatenate([pairs[in_clique], pairs[~in_clique]])
    return Graph(entry.vertices, pairs[: entry.edges], range(1, entry.vertices + 1))


def _shuffled(count: int, purpose: str) -> Array:
    """A random permutation that no change to numpy's generators can alter."""
    keys = np.frombuffer(hashlib.shake_128(purpose.encode()).digest(8 * count), "<u8")
    return np.argsort(keys, kind="stable")


def _flattened(pairs: Array, colors: Array, k: int, edges: int) -> Array:
    """Spread edges evenly over the pairs of classes, and over the vertices within each."""
    groups: dict[tuple[int, int], list[list[int]]] = {key: [] for key in combinations(range(k), 2)}
    for pair, (one, other) in zip(pairs.tolist(), np.sort(colors[pairs]).tolist(), strict=True):
        groups[one, other].append(pair)
    chosen: list[Array] = []
    seen = 0
    for group in groups.values():
        seen += len(group)
        degrees = np.zeros(len(colors), int)
        candidates, used = np.array(group), np.zeros(len(group), bool)
        while len(chosen) < edges * seen // len(pairs):
            best = int(np.argmin(degrees[candidates].sum(axis=1) + used * len(colors)))
            used[best] = True
            degrees[candidates[best]] += 1
            chosen.append(candidates[best])
    return np.array(chosen)
