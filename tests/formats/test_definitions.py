"""Each format is read as its own definition has it."""

import networkx as nx
import numpy as np
import pytest

from obeecol import InputError, read_graph

from helpers import labelled_edges

pytestmark = pytest.mark.filterwarnings("ignore:.*(dropped|direction)")


def spelled(graph):
    return sorted("-".join(sorted(map(str, edge))) for edge in labelled_edges(graph))


@pytest.mark.parametrize(
    ("text", "vertices", "edges"),
    [
        ('graph { subgraph "s" { a } subgraph s { b } c -- subgraph s {} }', 3, "a-c b-c"),
        ("graph { a -- {b, c} }", 3, "a-b a-c"),
        ('graph { a:n -- "b" -- "c" + "d" [label="x -- y"]; /* e -- f */ g }', 4, "a-b b-cd"),
        ("strict digraph G {\n# x\nnode [shape=box]; k=v; {a b} -> {c}\n}", 3, "a-c b-c"),
        ("*Vertices 3 1\n1 a\n2 b\n3 c\n*Edges\n1 2\n1 3\n", 3, "a-b a-c"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n", 2, ""),
        (
            'graph [ comment "a\n\nb" node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]',
            2,
            "1-2",
        ),
        (
            '<graphml><graph><node id="a"><graph><node id="b"/><node id="c"/>'
            '<edge source="b" target="c"/></graph></node></graph></graphml>',
            3,
            "b-c",
        ),
        ("% sym positive\n% 2 3 3\n1 2 1 900\n2 3 1 901\n", 3, "1-2 2-3"),
        ("p tdp 3 1\n1 2\n", 3, "1-2"),
        ("0 3 towns ID\na 1\nb\nb 1\na\nc 0\n\n", 3, "a-b"),
        ("3\n1 2\n2 3\n2 1\n1\n3 1\n1\n", 3, "1-2 1-3"),
        ("1 Art\n2 Law\n3 Zoo\n#\n1 2\n", 3, "Art-Law"),
    ],
)
def test_a_file_means_what_its_format_says(read, text, vertices, edges):
    graph = read(text)
    assert (graph.vertices, spelled(graph)) == (vertices, edges.split())


def test_konect_numbers_each_side_from_one(read):
    graph = read("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n")
    assert (graph.vertices, len(graph.edges)) == (4, 3)


def test_metis_without_its_last_lines_is_refused(read):
    assert read("4 1\n2\n1\n\n\n", "a.graph").vertices == 4
    with pytest.raises(InputError, match="4"):
        read("4 1\n2\n1\n", "a.graph")


def test_a_dict_keyed_by_pairs_holds_edges():
    weights = nx.get_edge_attributes(nx.Graph([(1, 2, {"w": 5}), (2, 3, {"w": 1})]), "w")
    assert spelled(read_graph(weights)) == ["1-2", "2-3"]


def test_a_dict_of_students_asks_for_its_shape():
    exams = {"Ada": ["Art", "Law"], "Bo": ["Law", "Zoo"]}
    with pytest.raises(InputError, match="--shape memberships"):
        read_graph(exams)
    assert spelled(read_graph(exams, shape="memberships")) == ["Art-Law", "Law-Zoo"]


def test_an_edge_index_gets_a_hint():
    with pytest.raises(InputError, match=r"transpose|\.T"):
        read_graph(np.array([[0, 1, 2, 3], [1, 2, 3, 0]]))
