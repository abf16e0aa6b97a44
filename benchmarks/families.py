"""Colours and bounds on generated graphs of kinds that the suite lacks.

The shares were not tuned on any of these. Each graph is relabelled at random.
"""

import networkx as nx
import numpy as np

from obeecol import Graph, solve

from common import arguments, header, row


def from_chances(chances, rng):
    return np.argwhere(np.triu(rng.random(chances.shape) < chances, 1))


def uneven_degrees(vertices, rng):
    pull = rng.beta(2, 2, vertices)
    return from_chances(np.sqrt(np.outer(pull, pull)), rng)


def communities(vertices, rng):
    block = rng.integers(6, size=vertices)
    return from_chances(np.where(block[:, None] == block, 0.8, 0.15), rng)


def geometric(vertices, rng):
    """Points on a sphere in five dimensions, which clash if they are far apart."""
    points = rng.normal(size=(vertices, 5))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    return from_chances(points @ points.T < 0.1, rng)


def planted(vertices, rng):
    hidden = rng.integers(vertices // 20, size=vertices)
    return from_chances(0.5 * (hidden[:, None] != hidden), rng)


def product(vertices, rng):
    factors = (nx.gnp_random_graph(int(vertices**0.5), 0.5, seed=rng) for _ in range(2))
    return np.argwhere(np.triu(nx.to_numpy_array(nx.strong_product(*factors))))


def pauli_strings(vertices, rng):
    """Strings on 12 qubits, each with about four letters, which clash if they anticommute."""
    letters = rng.integers(1, 4, (vertices, 12)) * (rng.random((vertices, 12)) < 1 / 3)
    flips, phases = letters & 1, letters >> 1
    return from_chances((flips @ phases.T + phases @ flips.T) % 2, rng)


KINDS = (uneven_degrees, communities, geometric, planted, product, pauli_strings)


def main():
    options = arguments(__doc__.splitlines()[0], seconds=10.0, vertices=600, seed=1)
    header("kind", "edges", "DSatur", "colours", "lower bound", "its reason")
    for kind in KINDS:
        rng = np.random.default_rng(options.seed)
        edges = kind(options.vertices, rng)
        graph = Graph(options.vertices, rng.permutation(options.vertices)[edges])
        result = solve(graph, time_limit=options.seconds, clock="cpu", seed=options.seed)
        found = result.colors, result.lower_bound, result.lower_bound_reason
        greedy = solve(graph, algorithm="dsatur").colors
        row(kind.__name__.replace("_", " "), f"{len(edges):,}", greedy, *found)


if __name__ == "__main__":
    main()
