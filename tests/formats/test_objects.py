import csv
import io
import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx
from scipy import sparse

from obeecol import InputError, InputWarning, color, read_graph, solve
from obeecol.api.model_building import build_model
from obeecol.cli import main
from obeecol.formats.parsed import Options
from obeecol.formats.writing import format_result

from helpers import labelled_edges
from writers import WORDS

NUMBERED = nx.mycielski_graph(4)
NAMED = nx.relabel_nodes(NUMBERED, dict(enumerate(WORDS)))
MATRIX = nx.to_numpy_array(NUMBERED)
FRAME = nx.to_pandas_edgelist(NAMED)
NUMBERS = nx.to_pandas_edgelist(NUMBERED, "u", "v")


def with_first(frame, name, values):
    return pd.concat([pd.Series(values, name=name), frame], axis=1)


def in_rustworkx():
    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list([*NUMBERED.edges, (0, 11)])
    graph.remove_node(11)
    return graph


OBJECTS = {
    "edge view": (NAMED, NAMED.edges),
    "edge view with data": (NAMED, NAMED.edges(data=True)),
    "multigraph's edges": (NAMED, nx.MultiDiGraph(NAMED).edges),
    "multigraph's list": (NAMED, list(nx.MultiGraph(NAMED).edges(keys=True, data=True))),
    "adjacency view": (NAMED, NAMED.adj),
    "subgraph view": (NAMED, NAMED.subgraph(NAMED)),
    "dict of dicts": (NAMED, nx.to_dict_of_dicts(NAMED)),
    "dict of weights": (NAMED, nx.to_dict_of_dicts(NAMED, edge_data=2)),
    "node link": (NAMED, nx.node_link_data(NAMED, edges="edges")),
    "sets": (NAMED, {frozenset(edge) for edge in NAMED.edges}),
    "igraph": (NUMBERED, igraph.Graph(list(NUMBERED.edges))),
    "igraph with names": (NAMED, igraph.Graph.TupleList(NAMED.edges)),
    "igraph's matrix": (NUMBERED, igraph.Graph(list(NUMBERED.edges)).get_adjacency()),
    "rustworkx": (NUMBERED, in_rustworkx()),
    "rustworkx's edges": (NUMBERED, in_rustworkx().weighted_edge_list()),
    "dense": (NUMBERED, MATRIX),
    "dense truths": (NUMBERED, MATRIX > 0),
    "dense lists": (NUMBERED, MATRIX.astype(int).tolist()),
    "numpy matrix": (NUMBERED, sparse.csr_matrix(MATRIX).todense()),
    "lists of neighbours": (NUMBERED, [list(NUMBERED[vertex]) for vertex in range(11)]),
    "array of names": (NAMED, np.array(NAMED.edges)),
    "frame": (NAMED, FRAME),
    "frame with an id": (NAMED, with_first(FRAME, "id", range(20))),
    "frame with a weight": (NUMBERED, with_first(NUMBERS, "weight", [1, 2] * 10)),
    "frame with fractions": (NUMBERED, with_first(NUMBERS, "w", np.arange(20) / 7)),
    "frame with far ids": (NUMBERED, with_first(NUMBERS, "id", range(100, 120))),
    "frame without names": (NAMED, pd.DataFrame(list(NAMED.edges))),
    "frame of categories": (NAMED, FRAME.astype("category")),
    "frame as a matrix": (NAMED, nx.to_pandas_adjacency(NAMED).sort_index()),
    "frame as a numbered matrix": (NUMBERED, pd.DataFrame(MATRIX)),
    "polars": (NAMED, pl.DataFrame({"n": range(20), **FRAME.to_dict("list")})),
    "lazy polars": (NUMBERED, pl.LazyFrame(NUMBERS.to_dict("list"))),
    "records": (NAMED, FRAME.to_dict("records")),
    "columns": (NAMED, FRAME.to_dict("list")),
    "matrix as dicts": (NAMED, nx.to_pandas_adjacency(NAMED).to_dict()),
    "csv reader": (NAMED, list(csv.reader(io.StringIO(FRAME.to_csv(index=False))))),
    "series": (NAMED, pd.Series(nx.to_dict_of_lists(NAMED))),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", OBJECTS)
def test_objects_keep_their_graph_and_labels(name):
    network, source = OBJECTS[name]
    graph = read_graph(source)
    assert labelled_edges(graph) == set(map(frozenset, network.edges))
    assert sorted(map(repr, graph.labels)) == sorted(map(repr, network))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (NAMED.nodes, "holds no edges"),
        (NUMBERED.degree, "holds no edges"),
        (list(NAMED.adjacency()), "a vertex must be"),
        (list(nx.to_dict_of_lists(NAMED).items()), "as a mapping"),
        ({"a": [("b", 2)], "b": []}, "without weights"),
        ({"Art": "Law"}, "list of its neighbours"),
        (pd.DataFrame({"Student": ["A", "A", "B"], "Exam": ["x", "y", "y"]}), "--group-by GROUP"),
        (pd.DataFrame({"source": [1, 2, None], "target": [2, 3, 1]}), "row 2, an edge needs two"),
        (pd.DataFrame({"a": [1, 2]}), "one column"),
        (np.array(NUMBERED.edges).T, r"not \(2, 20\)"),
        (np.arange(12).reshape(6, 2) / 7, "coordinates"),
        (np.arange(25).reshape(5, 5) % 7, "not symmetric"),
        (np.zeros((2, 2)), "matrix or a list of edges"),
        (np.array([[802.0, -400], [-400, 200]]), "matrix or a list of edges"),
        ([[1, 3], [0, 2], [1, 3], [0, 2]], "each vertex's neighbours"),
        ([("a", "b", "c"), ("c", "d", "a")], "--format groups"),
        ([(1, float("nan"))], "lacks a vertex"),
        (b"1 2\n", "type bytes; pass a networkx"),
        (io.StringIO("1 2\n"), "type StringIO; pass a networkx"),
        (object(), "type object; pass a networkx"),
    ],
)
def test_other_objects_are_refused(source, message):
    with pytest.raises(InputError, match=message):
        solve(source)


def test_read_graph_settles_a_frame():
    frame = pl.DataFrame({"who": [1, 1, 1, 2, 2], "what": [1, 2, 3, 3, 4]})
    assert len(read_graph(frame, group_by="who").edges) == 4
    assert len(read_graph([[1, 2, 3], [3, 4]], format="groups").edges) == 4
    assert len(read_graph(with_first(NUMBERS, "id", range(20)), columns=["u", "v"]).edges) == 20


def test_a_few_edges_are_not_taken_for_a_square_matrix():
    columns = {"source": [0, 1, 2, 3], "target": [1, 2, 3, 0], "weight": [5] * 4, "time": [9] * 4}
    assert len(read_graph(pd.DataFrame(columns)).edges) == 4
    assert list(read_graph([(0, 2), (2, 0)]).labels) == [0, 2]


def test_stored_zeros_are_edges_with_a_warning():
    matrix = sparse.csr_array(([0.0, 1.0], ([0, 1], [1, 2])), shape=(3, 3))
    with pytest.warns(InputWarning, match="stored zeros"):
        assert len(read_graph(matrix).edges) == 2


def test_a_number_and_its_spelling_stay_two_vertices(tmp_path):
    edges = [["1", 1], [1, "'1'"], ["'1'", "1"]]
    result = solve(edges, algorithm="dsatur")
    assert len(result.to_dict()["coloring"]) == 3
    assert result.to_dict()["coloring"]["1"] == result.coloring[1]
    (tmp_path / "graph").write_text(json.dumps(edges))
    for path in (tmp_path / "colors.json", tmp_path / "colors.csv"):
        path.write_text(format_result(result, build_model(edges, Options()), path, None))
        assert main(["verify", str(tmp_path / "graph"), str(path)]) == 0


@pytest.mark.parametrize(("theirs", "ours"), [("k", "max_colors"), ("strategy", "algorithm")])
def test_other_libraries_options_are_answered_with_ours(theirs, ours, capsys):
    with pytest.raises(InputError, match=f"no option '{theirs}'; use '{ours}'"):
        solve(NAMED, **{theirs: 3})
    assert main(["solve", "graph", f"--{theirs}", "3"]) == 2
    assert f"use --{ours.replace('_', '-')}" in capsys.readouterr().err


def test_a_square_that_may_be_three_edges_is_not_called_asymmetric():
    with pytest.raises(InputError) as caught:
        read_graph(np.array([[0, 1, 2], [1, 2, 3], [2, 3, 1]]))
    assert "not symmetric" not in str(caught.value)


@pytest.mark.parametrize("container", [np.array, list, pd.DataFrame, sparse.csr_array])
@pytest.mark.parametrize(
    "hessian",
    [
        [[802.0, -400], [-400, 200]],
        [[2, -1], [-1, 2]],
        [[2.0, 1], [1, 3]],
        [[4, 1, 0], [1, 4, 1], [0, 1, 4]],
    ],
)
def test_a_small_hessian_is_a_matrix(hessian, container):
    colors = color(container(hessian), star=True)
    assert list(colors) == list(range(len(hessian))) and colors[0] != colors[1]


def test_two_edges_of_a_path_are_no_matrix_unless_one_is_expected():
    assert list(color(np.array([[5, 6], [6, 7]]))) == [5, 6, 7]
    with pytest.raises(InputError, match="--shape matrix or --shape edges"):
        color(np.array([[5, 6], [6, 7]]), star=True)
