"""Turn instances of CG:SHOP 2022 into DIMACS graphs: python segments.py FOLDER INSTANCE.json...

Each line segment is a vertex. Two are adjacent if they share a point that is not an end of both.
"""

import json
import sys
from pathlib import Path

import numpy as np

from obeecol import Graph
from obeecol.core.files import write_atomically
from obeecol.formats.readers.dimacs import format_dimacs


def cross(first, second):
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def meets(start, stop, starts, stops):
    """Whether one segment is adjacent to each of the others."""
    along, others = stop - start, stops - starts
    sides = np.sign([cross(along, starts - start), cross(along, stops - start)])
    own_sides = np.sign([cross(others, start - starts), cross(others, stop - starts)])
    touches = (sides.prod(axis=0) <= 0) & (own_sides.prod(axis=0) <= 0)
    is_joined = np.any(
        [(end == ends).all(axis=1) for end in (start, stop) for ends in (starts, stops)], axis=0
    )
    low, high = np.sort([(starts - start) @ along, (stops - start) @ along], axis=0)
    overlaps = np.minimum(high, along @ along) > np.maximum(low, 0)
    return np.where(sides.any(axis=0), touches & ~is_joined, overlaps)


def segment_graph(instance):
    points = np.array([instance["x"], instance["y"]], np.int64).T
    starts, stops = points[instance["edge_i"]], points[instance["edge_j"]]
    edges = []
    for one, (start, stop) in enumerate(zip(starts, stops, strict=True)):
        earlier = np.flatnonzero(meets(start, stop, starts[:one], stops[:one]))
        edges.append(np.column_stack([earlier, np.full_like(earlier, one)]))
    return Graph(len(starts), np.concatenate(edges))


if __name__ == "__main__":
    for path in sys.argv[2:]:
        content = json.loads(Path(path).read_text())
        write_atomically(
            Path(sys.argv[1], f"{content['id']}.col"), format_dimacs(segment_graph(content))
        )
