"""networkx as a solver: the best of three greedy strategies."""

import networkx as nx
from dimacs_edges import read_edges

STRATEGIES = ("largest_first", "smallest_last", "DSATUR")


def read_network(path: str) -> nx.Graph:
    vertices, edges = read_edges(path)
    network = nx.empty_graph(vertices)
    network.add_edges_from(edges)
    return network


def solve(graph: str) -> dict[int, int]:
    network = read_network(graph)
    colorings = (nx.greedy_color(network, strategy) for strategy in STRATEGIES)
    return min(colorings, key=lambda coloring: max(coloring.values(), default=0))
