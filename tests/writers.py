"""The real libraries' writers, in every form that they offer. Each takes a graph and a path.

A form keeps the names and isolated vertices (WHOLE), the names of the vertices on edges (EDGES), or
only the vertices' order (ORDER).
"""

import json
from functools import partial

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy

WHOLE, EDGES, ORDER, ORDER_OF_EDGES = "whole", "edges", "order", "order of edges"


def text(make):
    return lambda network, path: path.write_text(make(network), encoding="utf-8")


def as_json(make):
    return text(lambda network: json.dumps(make(network)))


def edge_frame(network, names=("source", "target"), first=None):
    frame = nx.to_pandas_edgelist(network, *names)
    if first == "id":
        frame.insert(0, "id", range(1, len(frame) + 1))
    elif first == "weight" and "weight" in frame:
        frame.insert(0, "weight", frame.pop("weight"))
    return frame


def numbered_edges(network):
    return np.array(nx.convert_node_labels_to_integers(network).edges)


def with_igraph(method, **options):
    def write(network, path):
        graph = igraph.Graph.from_networkx(nx.convert_node_labels_to_integers(network))
        del graph.vs["_nx_name"]
        graph.vs["name"] = list(map(str, network))
        getattr(graph, method)(str(path), **options)

    return write


def binary(save):
    def write(network, path):
        with path.open("wb") as stream:
            save(network, stream)

    return write


def _frames():
    frames = {
        "edges": (EDGES, edge_frame),
        "odd names": (EDGES, partial(edge_frame, names=("p", "q"))),
        "id first": (EDGES, partial(edge_frame, names=("p", "q"), first="id")),
        "weight first": (EDGES, partial(edge_frame, names=("p", "q"), first="weight")),
        "no names": (EDGES, lambda network: pd.DataFrame(list(network.edges))),
        "matrix": (WHOLE, nx.to_pandas_adjacency),
    }
    methods = {
        "csv": lambda frame, path: frame.to_csv(path),
        "csv without index": lambda frame, path: frame.to_csv(path, index=False),
        "csv without header": lambda frame, path: frame.to_csv(path, header=False),
        "tsv": lambda frame, path: frame.to_csv(path, sep="\t"),
        "german csv": lambda frame, path: frame.to_csv(path, sep=";", decimal=","),
        "excel": lambda frame, path: frame.to_excel(path.open("wb", 0), engine="openpyxl"),
        "string": lambda frame, path: frame.to_string(path),
        "markdown": lambda frame, path: frame.to_markdown(path),
        "html": lambda frame, path: frame.to_html(path),
        "latex": lambda frame, path: frame.to_latex(path),
        "pickle": lambda frame, path: frame.to_pickle(path, compression=None),
        "json lines": lambda frame, path: frame.to_json(path, orient="records", lines=True),
    } | {
        f"json {orient}": partial(pd.DataFrame.to_json, orient=orient)
        for orient in ("columns", "index", "records", "split", "table")
    }
    for kind, (keeps, make) in frames.items():
        for method, save in methods.items():
            # Its header, "0,1", is an edge like any other: see docs/formats.md.
            if (kind, method) != ("no names", "csv without index"):
                write = partial(lambda make, save, g, path: save(make(g), path), make, save)
                yield f"pandas {kind} {method}", (keeps, write)


SUBJECTS = "Art Law Math Bio Chem Drama Latin Music Judo Yoga Golf Polo Chess Dance Logic Greek"
WORDS = SUBJECTS.split()
WEIGHTS = [
    lambda rng: rng.randint(1, 9),
    lambda rng: rng.uniform(0.1, 3),
    lambda rng: 1 if rng.random() < 0.9 else rng.randint(2, 4),
]
WRITERS = {
    "edgelist": (EDGES, nx.write_edgelist),
    "edgelist without data": (EDGES, partial(nx.write_edgelist, data=False)),
    "edgelist with commas": (EDGES, partial(nx.write_edgelist, data=False, delimiter=",")),
    "edgelist with commas and data": (EDGES, partial(nx.write_edgelist, delimiter=",")),
    "weighted edgelist": (EDGES, nx.write_weighted_edgelist),
    "adjlist": (WHOLE, nx.write_adjlist),
    "adjlist with commas": (WHOLE, partial(nx.write_adjlist, delimiter=",")),
    "adjlist without header": (WHOLE, text(lambda g: "\n".join(nx.generate_adjlist(g)))),
    "multiline adjlist": (WHOLE, nx.write_multiline_adjlist),
    "gml": (WHOLE, nx.write_gml),
    "graphml": (WHOLE, nx.write_graphml),
    "gexf": (WHOLE, nx.write_gexf),
    "pajek": (WHOLE, nx.write_pajek),
    "dot": (WHOLE, nx.nx_pydot.write_dot),
    "graph6": (ORDER, text(lambda g: nx.to_graph6_bytes(g, header=False).decode())),
    "sparse6": (
        ORDER,
        text(lambda g: nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(g)).decode()),
    ),
    "network text": (WHOLE, text(lambda g: "\n".join(nx.generate_network_text(g)))),
    "node link": (WHOLE, as_json(partial(nx.node_link_data, edges="edges"))),
    "node link of D3": (WHOLE, as_json(partial(nx.node_link_data, edges="links"))),
    "adjacency data": (WHOLE, as_json(nx.adjacency_data)),
    "cytoscape": (WHOLE, as_json(nx.cytoscape_data)),
    "dict of lists": (WHOLE, as_json(nx.to_dict_of_lists)),
    "dict of dicts": (WHOLE, as_json(nx.to_dict_of_dicts)),
    "json edges": (EDGES, as_json(lambda g: list(g.edges))),
    "json edges with data": (EDGES, as_json(lambda g: list(g.edges(data=True)))),
    "json matrix": (ORDER, as_json(lambda g: nx.to_numpy_array(g).tolist())),
    "printed edges": (EDGES, text(lambda g: str(g.edges))),
    "savetxt": (ORDER, lambda g, path: np.savetxt(path, nx.to_numpy_array(g))),
    "savetxt csv": (ORDER, lambda g, path: np.savetxt(path, nx.to_numpy_array(g), "%g", ",")),
    "savetxt triangle": (ORDER, lambda g, path: np.savetxt(path, np.triu(nx.to_numpy_array(g)))),
    "savetxt edges": (ORDER_OF_EDGES, lambda g, path: np.savetxt(path, numbered_edges(g))),
    "savetxt edges across": (
        ORDER_OF_EDGES,
        lambda g, path: np.savetxt(path, numbered_edges(g).T, "%d"),
    ),
    "tofile": (ORDER, lambda g, path: nx.to_numpy_array(g).tofile(path, " ")),
    "printed array": (ORDER, text(lambda g: str(nx.to_numpy_array(g)))),
    "npy": (ORDER, binary(lambda g, out: np.save(out, nx.to_numpy_array(g)))),
    "mmwrite": (ORDER, binary(lambda g, out: scipy.io.mmwrite(out, nx.to_scipy_sparse_array(g)))),
    "mmwrite dense": (ORDER, binary(lambda g, out: scipy.io.mmwrite(out, nx.to_numpy_array(g)))),
    "npz": (ORDER, binary(lambda g, out: scipy.sparse.save_npz(out, nx.to_scipy_sparse_array(g)))),
    "mat": (ORDER, binary(lambda g, out: scipy.io.savemat(out, {"A": nx.to_numpy_array(g)}))),
    "hb": (
        ORDER,
        lambda g, path: scipy.io.hb_write(path, nx.to_scipy_sparse_array(g, dtype=float)),
    ),
    "igraph adjacency": (ORDER, with_igraph("write_adjacency")),
    "igraph dimacs": (ORDER, with_igraph("write_dimacs", source=0, target=1)),
    "igraph dot": (ORDER, with_igraph("write_dot")),
    "igraph edgelist": (ORDER_OF_EDGES, with_igraph("write_edgelist")),
    "igraph gml": (WHOLE, with_igraph("write_gml")),
    "igraph graphml": (ORDER, with_igraph("write_graphml")),
    "igraph graphmlz": (ORDER, with_igraph("write_graphmlz")),
    "igraph leda": (WHOLE, with_igraph("write_leda")),
    "igraph lgl": (WHOLE, with_igraph("write_lgl")),
    "igraph ncol": (EDGES, with_igraph("write_ncol")),
    "igraph pajek": (WHOLE, with_igraph("write_pajek")),
    "igraph pickle": (WHOLE, with_igraph("write_pickle")),
    "igraph svg": (WHOLE, with_igraph("write_svg", layout="circle")),
    **dict(_frames()),
}
