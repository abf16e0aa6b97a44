import csv
import gzip
import random
import warnings
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
from scipy import io as scipy_io

from obeecol import InputError, InputWarning, read_graph
from obeecol.formats.choice import read_source
from obeecol.formats.containers import parse
from obeecol.formats.parsed import Options

from helpers import benchmark_data, labelled_edges, random_graph

NUMBERED = {frozenset(edge) for edge in [(1, 2), (2, 3), (1, 3), (3, 4)]}
NAMED = {frozenset(edge) for edge in [("Zoë", "Bo"), ("Bo", "Mary Ann"), ("Zoë", "Mary Ann")]}
DIMACS = "c a graph\np edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n"
EDGE_LIST = "1 2\n2 3\n1 3\n3 4\n"
CSV = "source,target\nZoë,Bo\nBo,Mary Ann\nMary Ann,Zoë\n"
MATRIX = "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 4\n2 1\n3 2\n3 1\n4 3\n"
GRAPHML = """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="directed">
<edge source="Zoë" target="Bo"/><node id="Zoë"/><node id="Bo"/><node id="Mary Ann"/>
<edge source="Bo" target="Mary Ann"/><edge source="Zoë" target="Mary Ann"/></graph></graphml>
"""
CLEAN = [
    (DIMACS, NUMBERED),
    (EDGE_LIST, NUMBERED),
    (MATRIX, NUMBERED),
    (CSV, NAMED),
    (GRAPHML, NAMED),
]
SAVINGS = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "code page": lambda text: text.encode("cp1252"),
    "decomposed": lambda text: text.replace("ë", "e\u0308").encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "title": lambda text: f"Exam clashes in May\n{text}".encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def binary_dimacs(graph):
    matrix = np.zeros((graph.vertices, graph.vertices + 8), np.uint8)
    matrix[graph.edges[:, 1], graph.edges[:, 0]] = 1
    preamble = f"c binary\np edge {graph.vertices} {len(graph.edges)}\n".encode()
    rows = (np.packbits(row)[: i // 8 + 1].tobytes() for i, row in enumerate(matrix))
    return b"%d\n" % len(preamble) + preamble + b"".join(rows)


@pytest.mark.filterwarnings("ignore:.*cp1252")
@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize(("text", "edges"), CLEAN, ids=["dimacs", "list", "mtx", "csv", "graphml"])
def test_the_same_graph_however_it_is_saved(read, text, edges, saving):
    graph = read(SAVINGS[saving](text))
    assert labelled_edges(graph) == edges
    assert set(graph.labels) == set().union(*edges)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        DIMACS.upper(),
        DIMACS.replace(" ", "\t"),
        DIMACS.replace(" ", ";"),
        DIMACS.replace("p edge", "p edges"),
        DIMACS.replace("p edge", "p col"),
        DIMACS.replace("4 4", "4 8"),
        DIMACS.replace("e 2 3", "c between\ne 2 3") + "c after\n",
        DIMACS + "e 2 1\ne 3 2\ne 3 1\ne 4 3\n",
        DIMACS.replace("4 4", "4 8") + "e 2 1\ne 3 2\ne 3 1\ne 4 3\n",
        MATRIX.upper(),
        "# Directed graph, 4 nodes\n# FromNodeId\tToNodeId\n" + EDGE_LIST.replace(" ", "\t"),
        "Exam;Clashes with\n" + EDGE_LIST.replace(" ", ";"),
        "sep=;\n" + EDGE_LIST.replace(" ", ";"),
        "My graph,,\n,,\nFROM,TO,\n" + EDGE_LIST.replace(" ", ",").replace("\n", ",\n"),
        '"1","2"\n"2","3"\n"1","3"\n"3","4"\n',
        "1.0,2.0\n2.0,3.0\n1.0,3.0\n3.0,4.0\n",
        "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n1 3\n3.0e+00 4.0e+00\n",
        "id,source,target\n7,1,2\n8,2,3\n9,1,3\n10,3,4\n",
        "  1   2  # the first\n2\t3\n1 3\n3 4\n",
    ],
)
def test_other_spellings(read, text):
    graph = read(text)
    assert (graph.vertices, labelled_edges(graph)) == (4, NUMBERED)


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("p edge 3 1\ne 1 2\n", [1, 2, 3]),
        ("0 1000000000000\n-5 0\n", [-5, 0, 10**12]),
        ("007 8\n8 9\n", ["007", "8", "9"]),
        ("c d\ne c\np c\n", ["c", "d", "e", "p"]),
        ("#red,#blue\n#blue,NA\n", ["#red", "#blue", "NA"]),
        ('"Smith, J",Lee\nLee,"O""Neil"\n', ["Smith, J", "Lee", 'O"Neil']),
        ("node1,node2\nnode3,node4\nnode4,node5\n", [f"node{at}" for at in range(1, 6)]),
        ("node1,node2\nAda,Bo\n", ["Ada", "Bo"]),
    ],
)
def test_labels_are_the_users_own(read, text, labels):
    assert list(read(text).labels) == labels


@pytest.mark.parametrize(
    ("text", "dropped"),
    [
        (
            "p band 3 3\nn 1 5\ne 1 1 9\ne 1 2 4\ne 2 3 4\n",
            "1 self-loop, edge weights.*vertex weights",
        ),
        ("1,2,0.5\n2,3,1.5\n3,3,1\n", "1 self-loop, weights"),
        ("1 2 {'weight': 1, 'x': 2}\n2 3 {}\n", "weights"),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1e-3\n3 2 -2\n", "values"),
    ],
)
def test_what_is_dropped_gets_one_warning(read, text, dropped):
    with pytest.warns(InputWarning, match=dropped) as caught:
        assert labelled_edges(read(text)) == {frozenset((1, 2)), frozenset((2, 3))}
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("p edge 3 1\nf 4 2\ne 1 2\n", "line 2: the graph has no vertex 4"),
        ("p edge 3 1\nf 1\ne 1 2\n", "line 2: an 'f' line needs"),
        ("p edge 3 1\nf 1 2\nf 1 3\ne 1 2\n", "line 3: .*second 'f' line"),
        ("p edge 3 3\ne 1 2\ne 2 3\n", "line 3: the file is cut short"),
        ("p edge 3 4\ne 1 2\ne 2 1\n", "cut short"),
        ("c\np edge 1000000000000 0\n", "line 2: a graph can have"),
        ("p edge 3 1\ne 1 4\n", "line 2: vertex 4 is outside"),
        ("p edge 3 2\ne 0 1\ne 1 3\n", "line 1: .*both 0 and 3"),
        ("p edge 3 1\ne 1 x\n", "line 2: a vertex must be a whole number"),
        ("p edge 3 1\ne 1\n", "line 2: an edge needs two"),
        ("p edge 3 1\ne 1 2 e 2 3\n", "line 2: unexpected text"),
        ("p edge 3 1\np edge 3 1\n", "line 2: a second 'p' line"),
        ("e 1 2\ne 2 3\n", "line 1: an edge comes before"),
        ("", "holds no edges"),
        ("1 2\n3\n", "line 2: an edge needs two"),
        ("1 2\n2 3 4 5\n", "does not say what clashes"),
        ('a,b\nb,"c\nd,e\n', "line 2: a quotation mark"),
        ("Fach,Klausur\nArt,Law\nLaw,Math\n", "cannot tell whether"),
        (MATRIX.replace("4 4 4", "4 5 4"), "line 3: .*square"),
        (MATRIX.replace("4 4 4", "4 4 5"), "cut short"),
        (MATRIX.replace("4 4 4", f"{10**12} {10**12} 4"), "line 3: a graph can have"),
        (GRAPHML[:-12], "line 4: bad XML"),
        (GRAPHML.replace('<node id="Bo"/>', ""), "ends at 'Bo'"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "XML entities"),
        (gzip.compress(DIMACS.encode(), mtime=0)[:-9], "gzip data is damaged"),
        (binary_dimacs(random_graph(20, 0.5, 1))[:-2], "cut short"),
        (b"\x93NUMPY\x01\x00\x08\x00\x00\x00", "binary data"),
        (EDGE_LIST.encode("utf-16-be"), "--encoding"),
        ("1 2\n2 3\n3 NaN\n", "line 3: most vertices are numbers, but not 'NaN'"),
        ("a b\nb A\n", "--ignore-case"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(read, content, message):
    with pytest.raises(InputError, match=f"graph.*{message}"):
        read(content)


@pytest.mark.parametrize("text", ["Zoë,✓", "€,£", "é,è", "ÉÉ,ÀÀ", "×,😀", "数学,物理"])  # noqa: RUF001
@pytest.mark.filterwarnings("ignore:.*cp1252")
def test_no_short_text_is_taken_for_another_encoding(read, text):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"):
        with suppress(UnicodeEncodeError):
            assert read(text.encode(encoding), shape="edges").labels == text.split(",")


@pytest.mark.filterwarnings("ignore:.*self-loop")
@pytest.mark.parametrize("odd", ["", "007 7", "# a comment", "3  4", "5 12345678901234", "-1 2"])
def test_a_large_file_of_numbers_reads_as_a_small_one_does(read, odd):
    rows = [f"{at} {at * 7 % 30_011}" for at in range(30_000)]
    rows.insert(25_000, odd)
    graph = read("\n".join(["from to", *rows]), ignore_case=False)
    pairs = (row.split() for row in rows if row[:1] not in "#")
    expected = {frozenset(pair) for pair in pairs if pair[0] != pair[1]}
    assert {frozenset(map(str, edge)) for edge in labelled_edges(graph)} == expected


def test_options_settle_what_is_ambiguous(read):
    text = "Exam,Clash\nArt,Law\nLaw,Math\n"
    assert [read(text, header=header).vertices for header in (True, False)] == [3, 5]
    cyrillic = "Ж Д\nД Я\n".encode("cp1251")
    with pytest.warns(InputWarning, match="--encoding"):
        read(cyrillic)
    assert list(read(cyrillic, encoding="cp1251").labels) == ["Ж", "Д", "Я"]
    assert list(read("a,b c\nc a,b\n", delimiter="space").labels) == ["a,b", "c"]


def test_a_large_file_of_names_reads_as_a_small_one_does(read, monkeypatch):
    rng = random.Random(0)
    text = "".join(f"é{rng.randrange(9000)},v{rng.randrange(9000)}\n" for _ in range(30_000))
    small = read("from,to\n" + text)
    monkeypatch.setattr("obeecol.formats.tables.text_table._LARGE_TEXT", 0)
    large = read("from,to\n" + text)
    assert (large.labels, large.edges.tolist()) == (small.labels, small.edges.tolist())


def test_a_fault_deep_in_a_long_file_has_its_line_number(read):
    rows = [f"{number} {number + 1}" for number in range(1, 40_000)]
    assert read("\n".join([*rows, "1 end"]), shape="edges").labels[-1] == "end"
    rows[33_332] = "5"
    with pytest.raises(InputError, match="line 33333:"):
        read("\n".join(rows))
    with pytest.raises(InputError, match="line 33334:"):
        read("\ne ".join(["p edge 40000 39999", *rows]))


@pytest.mark.filterwarnings("ignore::obeecol.InputWarning")
@pytest.mark.parametrize("seed", range(12))
def test_files_from_other_writers(read, tmp_path, seed):
    graph = random_graph(5 + 11 * seed, 0.5, seed)
    assert read(binary_dimacs(graph)).edges.tolist() == graph.edges.tolist()
    network, path = nx.empty_graph(graph.vertices), tmp_path / "written.mtx"
    network.add_edges_from(graph.edges.tolist(), weight=2.5)
    for matrix in (nx.to_scipy_sparse_array(network), nx.to_numpy_array(network)):
        scipy_io.mmwrite(path, matrix, symmetry=["general", "symmetric"][seed % 2])
        assert read_graph(path).edges.tolist() == graph.edges.tolist()

    rng, path = random.Random(seed), tmp_path / "written"
    names = {v: f"{''.join(rng.choices('ab é;,<&$', k=4)).strip()}_{v}" for v in network}
    named = nx.relabel_nodes(network, names)
    nx.write_graphml(named, path)
    assert labelled_edges(read_graph(path)) == set(map(frozenset, named.edges))
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream, delimiter=",;\t"[seed % 3]).writerows([("From", "To"), *named.edges])
    assert labelled_edges(read_graph(path)) == set(map(frozenset, named.edges))
    nx.write_edgelist(network, path)
    assert labelled_edges(read_graph(path)) == set(map(frozenset, network.edges))


@pytest.mark.parametrize("seed", range(6))
def test_damaged_files_are_read_or_refused_but_never_crash(seed):
    rng = random.Random(seed)
    sample = [*(text.encode() for text, _ in CLEAN), binary_dimacs(random_graph(12, 0.5, 1))][seed]
    refused = 0
    for _ in range(500):
        data = bytearray(sample)
        for _ in range(rng.randint(1, 4)):
            place = rng.randrange(len(data))
            data[place : place + rng.randint(0, 3)] = rng.choices(
                b'0 9\n,;"-e#\xff\0', k=rng.randint(0, 3)
            )
        try:
            graph = parse(read_source, bytes(data), Options()).graph
        except InputError:
            refused += 1
        else:
            assert graph.edges.max(initial=-1) < graph.vertices == len(set(graph.labels))
    assert 0 < refused < 500


@pytest.mark.parametrize(
    ("name", "vertices", "edges", "warning"),
    [
        ("homer.col", 561, 1628, "1 self-loop"),
        ("qg.order30.col", 900, 26100, ""),
        ("C125.9.clq", 125, 6963, ""),
        ("GEOM20.col", 20, 20, "20 self-loops"),
        ("R50_1g.col", 50, 108, "vertex weights"),
        ("r100.5.b", 100, 2508, ""),
    ],
)
def test_public_files_with_quirks(name, vertices, edges, warning):
    with warnings.catch_warnings(record=True, action="always") as caught:
        graph = read_graph(benchmark_data(f"formats/{name}"))
    assert (graph.vertices, len(graph.edges)) == (vertices, edges)
    assert [warning in str(one.message) for one in caught] == [True] * bool(warning)


def test_a_public_file_with_color_restrictions():
    graph = read_graph(benchmark_data("formats/qwhdec.order5.holes10.1.col"))
    assert sorted(map(len, graph.allowed.values())) == [1] * 15 + [5] * 10
