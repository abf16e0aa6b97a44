"""Small graphs whose chromatic numbers are known by brute force."""

import random
from functools import cache

import networkx as nx

from obeecol import Graph

import twins
from helpers import neighbor_sets, random_graph


def with_layers(network, layers):
    """The generalised Mycielskian."""
    tower = nx.Graph(((0, a), (0, b)) for a, b in network.edges)
    for a, b in (*network.edges, *(edge[::-1] for edge in network.edges)):
        tower.add_edges_from(((layer, a), (layer + 1, b)) for layer in range(layers))
    tower.add_edges_from(("apex", (layers, vertex)) for vertex in network)
    return nx.convert_node_labels_to_integers(tower)


def shuffled(network, rng, lost=0):
    numbers = rng.sample(range(len(network)), len(network))
    edges = rng.sample(list(network.edges), len(network.edges) - lost)
    return Graph(len(network), [(numbers[a], numbers[b]) for a, b in edges])


@cache
def cases():
    """Graphs with their chromatic numbers: random ones, and those that cliques do not explain."""
    rng, graphs = random.Random(0), []
    for seed in range(1500):
        graphs.append(random_graph(rng.randint(4, 12), rng.uniform(0.25, 0.85), seed))
    for _ in range(300):
        size = rng.randint(5, 13)
        graphs.append(shuffled(nx.circulant_graph(size, rng.sample(range(1, size), 3)), rng))
    for seed in range(400):
        base = nx.gnm_random_graph(rng.randint(3, 5), rng.randint(3, 6), seed)
        graphs.append(
            shuffled(with_layers(base, 1 + (len(base) < 5) * seed % 2), rng, seed % 3 // 2)
        )
    return [(one, twins.chromatic_number(neighbor_sets(one))) for one in graphs if len(one.edges)]
