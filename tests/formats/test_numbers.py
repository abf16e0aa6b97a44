"""Weights, sizes and gaps from each kind of source, and what is refused."""

import json
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

from obeecol import Graph, InputError, InputWarning, read_graph, solve
from obeecol.api.model_building import build_model
from obeecol.formats.parsed import Options

ROWS = [("b", "a", 2), ("b", "c", 5), ("c", "d", 3), ("a", "c", 7)]
NUMBERED = [(1, 0, 2), (1, 2, 5), (2, 3, 3), (0, 2, 7)]
ENROLMENTS = "Student,Exam,Seats\nAda,Art,10\nAda,Law,20\nBo,Art,\nBo,Law,20\nBo,Maths,5\n"


def gaps_of(source, given):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        problem = build_model(source, Options(), gaps=given)
    places = {label: place for place, label in enumerate(sorted(problem.labels))}
    ends = (frozenset(places[problem.labels[end]] for end in edge) for edge in problem.edges)
    return dict(zip(ends, problem.gaps.tolist(), strict=True))


EXPECTED = {frozenset(row[:2]): row[2] for row in NUMBERED}


def test_objects():
    matrix, own = np.zeros((4, 4)), rustworkx.PyGraph()
    for first, second, gap in NUMBERED:
        matrix[first, second] = matrix[second, first] = gap
    own.extend_from_weighted_edge_list([(*row[:2], {"gap": row[2]}) for row in NUMBERED])
    with_data = [(*row[:2], {"gap": row[2]}) for row in ROWS]
    for source, given in [
        (ROWS, True),
        (with_data, "gap"),
        (nx.Graph(with_data), "gap"),
        (nx.from_numpy_array(matrix), True),
        (igraph.Graph.TupleList(ROWS, edge_attrs="gap"), "gap"),
        (own, "gap"),
        (matrix, True),
        (scipy.sparse.csr_array(matrix), True),
        (pd.DataFrame(ROWS, columns=["source", "target", "gap"]), "gap"),
        ([row[:2] for row in ROWS], {(second, first): gap for first, second, gap in ROWS}),
    ]:
        assert gaps_of(source, given) == EXPECTED


@pytest.mark.parametrize(
    ("text", "given"),
    [
        ("p band 4 4\ne 2 1 2\n\ne 2 3 5\ne 3 4 3\ne 1 3 7\n", True),
        (
            "p edge 4 8\nc\n"
            + "".join(f"e {a + 1} {b + 1} {g}\ne {b + 1} {a + 1} {g}\n" for a, b, g in NUMBERED),
            True,
        ),
        (
            "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n2 1 2\n3 2 5\n4 3 3\n3 1 7\n",
            True,
        ),
        ("b a 2\nb c 5\nc d 3\na c 7\n", True),
        ("from;to;km;Gap\nb;a;1;2\nb;c;1;5,0\nc;d;1;3\na;c;1;7\n", "gap"),
    ],
)
def test_a_files_own_numbers(tmp_path, text, given):
    (path := tmp_path / "graph").write_text(text)
    assert gaps_of(path, given) == EXPECTED
    with pytest.warns(InputWarning, match="dropped"):
        assert gaps_of(read_graph(path), given) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "a,b,2\nb,c,5\nc,d,3\nc,a,7\n",
        "Gaps\nfrom\tto\tkm\tGap\na\tb\t9\t2\nb\tc\t9\t5\nc\td\t9\t3\nc\ta\t9\t7\n",
        "gap,from,to\n2,a,b\n5,b,c\n3,c,d\n7,c,a\n",
        json.dumps(ROWS),
        json.dumps([dict(zip("uvg", row, strict=True)) for row in ROWS]),
    ],
)
def test_a_file_of_numbers(tmp_path, text):
    (path := tmp_path / "gaps").write_text(text)
    assert gaps_of([row[:2] for row in ROWS], str(path)) == EXPECTED


def test_a_file_that_leaves_a_vertex_out_says_so(tmp_path):
    (path := tmp_path / "sizes.csv").write_text("guest,size\na,2\n")
    with pytest.warns(InputWarning, match="no size for vertex 'b'"):
        assert solve({"a": [], "b": []}, capacity=2, sizes=path).colors == 2


def test_dimacs_weighs_vertices(tmp_path):
    (path := tmp_path / "graph").write_text("p edge 2 1\ne 1 2\nn 1 7\nn 2 4\n")
    result = solve(path, max_colors=1, minimize="uncolored", weights=True)
    assert (result.cost, result.uncolored) == (4, (2,))


def test_groups_give_the_defaults(tmp_path):
    (path := tmp_path / "exams.csv").write_text(ENROLMENTS + "Bo,Maths,5\n")
    exams = read_graph(path, group_by="Student", columns=["Exam"])
    result = solve(exams, max_colors=1, minimize="clashes")
    assert result.cost == 4 and "weights by the groups" in result.summary()
    assert solve(exams, max_colors=1, minimize="clashes", weights=1).cost == 3
    assert build_model(exams, Options(), capacity=9).sizes.units.tolist() == [2, 2, 1]
    assert build_model(exams, Options(), capacity=9, sizes="Seats").sizes.units.tolist() == [
        10,
        20,
        5,
    ]
    assert solve(exams, max_colors=1, minimize="uncolored", weights="seats").coloring == {"Law": 0}


def test_a_multigraphs_parallel_edges_all_count():
    graph = nx.MultiGraph([(0, 1, {"w": 2}), (1, 0, {"w": 2}), (1, 2, {"w": 1})])
    assert solve(graph, max_colors=1, minimize="clashes").cost == 3
    assert solve(graph, max_colors=1, minimize="clashes", weights="w").cost == 5


def test_decimals_are_exact():
    assert solve({0: [], 1: []}, capacity=0.3, sizes={0: 0.1, 1: 0.2}).colors == 1
    weights = dict(zip(nx.complete_graph(4).edges, np.random.default_rng(1).random(6), strict=True))
    result = solve(list(weights), max_colors=3, minimize="clashes", weights=weights)
    assert result.optimal and result.cost == pytest.approx(min(weights.values()), abs=1e-12)


@pytest.mark.parametrize(
    ("text", "given", "message"),
    [
        ("p band 3 2\ne 1 2 4\n\ne 2 3 -1\n", True, r"line 4: the gap of edge \(2, 3\) .* not -1"),
        ("p band 3 2\ne 1 2 4\ne 2 3\n", True, "line 3: .* is missing"),
        ("p band 3 2\ne 1 2 4\ne 2 3 1,5\n", True, "line 3: "),
        ("p edge 2 2\ne 1 2 4\ne 2 1 5\n", True, "both 4 and 5"),
        ("p edge 2 1\ne 1 2\n", True, "own numbers, and none"),
        ("from,to,gap\na,b,1\nb,c,two\n", "gap", "line 3: .* must be a number, not 'two'"),
        ("from,to,gap\na,b,1\nb,c,\n", "gap", "line 3: .* is missing"),
        ("from,to,gap\na,b,1\nb,c,1.5\n", "gap", "line 3: .* whole number"),
        ("from;to;gap\na;b;1\nb;c;1,000\n", "gap", "line 3: .* thousands"),
        ("from;to;gap\na;b;2,0\nb;c;1.000\n", "gap", "line 3: .* thousands"),
        ("from,to,gap\na,b,1\n", "gaps", "no file, and there is no column 'gaps'"),
        ("from,to,gap\na,b,1\n", "to", "holds the graph"),
        ("from,to,gap,km\na,b,1,2\n", True, "several further columns"),
        ("from,to\na,b\n", {("a", "c"): 1}, "no such edge"),
        ("from,to\na,b\n", {("a", "b"): None}, r"edge \('a', 'b'\) is missing"),
        ("from,to\na,b\n", [2], "must be a number, a mapping"),
        ("from,to\na,b\n", -2, "gaps must be a whole number"),
    ],
)
def test_a_bad_number_is_refused_with_its_place(tmp_path, text, given, message):
    (path := tmp_path / "graph").write_text(text)
    with pytest.raises(InputError, match=message):
        solve(path, gaps=given)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"minimize": "clashes"}, "needs max_colors"),
        ({"minimize": "colors", "max_colors": 2}, "unknown minimize"),
        ({"weights": 2}, "weights has no meaning without minimize"),
        ({"sizes": 2}, "sizes has no meaning without capacity"),
        ({"parallel": True}, "parallel has no meaning without edges"),
        ({"capacity": 0}, "capacity must be"),
        ({"gaps": 2, "fixed": {0: "red"}}, "under gaps, a colour must be a whole number"),
        ({"edges": True, "matrix_columns": True}, "not both"),
        ({"proximity": [1]}, "proximity has no meaning"),
        ({"minimize": "proximity", "max_colors": 2, "proximity": [1, -1]}, "proximity must be"),
        ({"gaps": 0, "edges": True}, "at least 1 between edges"),
        ({"demands": 1.5}, "demands must be a whole number"),
        ({"together": [0, 1]}, "a list of lists"),
        ({"together": [[0, 7]]}, "together names 7"),
        ({"previous": {7: 0}}, "a colour for none of the vertices"),
        ({"previous": {0: 0}, "target": 2}, "use max_colors"),
        ({"capacity": {"Mon": -1}}, r"capacity\['Mon'\] must be"),
        ({"time_limt": 1}, "did you mean 'time_limit'"),
        ({"star": True, "algorithm": "dsatur"}, "dsatur knows nothing of star"),
    ],
)
def test_options_that_do_not_go_together(options, message):
    with pytest.raises(InputError, match=message):
        solve(nx.path_graph(3), **options)


def test_float32_sizes_are_the_decimals_that_they_stand_for():
    sizes = dict(enumerate(np.full(5, 0.2, np.float32)))
    assert solve(Graph(5, []), sizes=sizes, capacity=1).colors == 1


def test_a_clash_never_costs_nothing():
    weights = {(0, 1): 1e14, (1, 2): 1e14, (0, 2): 1e-9}
    with pytest.warns(InputWarning, match="too small to add"):
        result = solve(list(weights), max_colors=2, minimize="clashes", weights=weights)
    assert result.clashes == ((0, 2),) and result.cost > 0
