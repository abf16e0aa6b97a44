import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from obeecol import InputError, InputWarning, color_columns, color_edges, solve

from questions import is_even

WIDE = np.array([[1, 2, 0, 0, 0], [0, 1, 0, 3, 0], [0, 0, 0, 1, 1]])


def assert_edges_differ(graph, coloring):
    assert set(coloring) == set(graph.edges)
    ends = [(end, color) for edge, color in coloring.items() for end in edge]
    assert len(set(ends)) == len(ends)


@pytest.mark.parametrize("balanced", [False, True])
def test_the_first_colouring_keeps_vizings_and_konigs_bounds(balanced):
    extras = set()
    for seed in range(60):
        degree, size = 2 + seed % 9, 12 + 2 * seed
        regular = nx.random_regular_graph(degree, size + (degree + 1) % 2, seed)
        dense = nx.gnp_random_graph(5 + seed // 2, 0.95, seed)
        for graph in (regular, dense, nx.tensor_product(regular, nx.path_graph(2))):
            result = solve(graph, edges=True, balanced=balanced, seed=seed, max_evaluations=1)
            assert_edges_differ(graph, result.coloring)
            extras.add(extra := result.colors - max(dict(graph.degree).values()))
            assert extra <= (not nx.is_bipartite(graph))
            assert not balanced or is_even(result.coloring.values())
    assert extras == {0, 1}


@pytest.mark.parametrize(
    ("graph", "colors", "reason"),
    [
        (nx.complete_graph(40), 39, "clique"),
        (nx.complete_graph(41), 41, "overfull"),
        (nx.disjoint_union(nx.complete_graph(9), nx.path_graph(50)), 9, "overfull"),
        (nx.petersen_graph(), 4, "sat"),
        (nx.empty_graph(3), 0, "clique"),
    ],
)
def test_the_chromatic_index(graph, colors, reason):
    result = solve(graph, edges=True)
    assert (result.colors, result.optimal, result.lower_bound_reason) == (colors, True, reason)
    assert_edges_differ(graph, result.coloring)


def test_edges_keep_their_direction():
    edges = [(5, 1), (1, 3), (4, 1)]
    for form in (edges, np.array(edges), nx.DiGraph(edges), nx.MultiGraph(edges)):
        assert set(color_edges(form)) == set(getattr(form, "edges", lambda: edges)())


@pytest.mark.parametrize(
    "graph",
    [
        [(7, 8), (0, 1), (7, 8)],
        [(0, 1), (8, 7), (7, 8), (7, 8)],
        [(7, 8), (8, 7)],
        nx.MultiGraph([(7, 8), (7, 8)]).adj,
        {7: [8, 8]},
    ],
)
def test_repeats_are_refused_unless_they_are_said_to_be_parallel(graph):
    with pytest.raises(InputError, match=r"between [78] and [78] .* parallel"):
        color_edges(graph)
    assert len(colors := color_edges(graph, parallel=True)) > 1 < len(set(colors.values()))


def test_an_edge_listed_from_both_ends_is_one_edge(tmp_path):
    path, graph = tmp_path / "graph", nx.cycle_graph(5)
    forms = [graph.adj, nx.to_dict_of_lists(graph), nx.to_numpy_array(graph)]
    for form in [*forms, nx.to_scipy_sparse_array(graph), nx.adjacency_data(graph)]:
        assert len(color_edges(form)) == 5
    for text in ("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "3 2\n2\n1 3\n2\n"):
        path.write_text(text)
        assert len(color_edges(path)) == 2


def test_a_hub_is_not_expanded(monkeypatch):
    monkeypatch.setattr("obeecol.solver.reductions.clash_graph.MAX_CLASHES", 1000)
    star, arrow = nx.star_graph(5000), scipy.sparse.vstack([np.ones(5000), scipy.sparse.eye(5000)])
    for source, option in [(star, "edges"), (arrow, "matrix_columns")]:
        result = solve(source, **{option: True})
        assert (result.colors, result.optimal) == (5000, True)
    assert solve(star, distance=2).colors == 5001
    result = solve(star, edges=True, fixed={(0, 1): "x"})
    assert (result.colors, result.optimal, result.coloring[0, 1]) == (5000, True, "x")
    for options in ({"distance": 3}, {"edges": True, "capacity": 2}):
        with pytest.raises(InputError, match="limit of 1,000"):
            solve(star, **options)


def test_what_is_too_large_to_expand_keeps_its_first_colouring(monkeypatch):
    monkeypatch.setattr("obeecol.solver.reductions.clash_graph.MAX_CLASHES", 10)
    result = solve(nx.petersen_graph(), distance=2)
    assert (result.colors, result.lower_bound, result.stopped) == (10, 4, "complete")


def test_a_stencil_needs_five():
    line = scipy.sparse.diags([1.0, 1.0, 1.0], [-1, 0, 1], (40, 40))
    result = solve(scipy.sparse.kronsum(line, line), matrix_columns=True)
    assert (result.colors, result.optimal) == (5, True)


def matrix_market(matrix):
    scipy.io.mmwrite(content := io.BytesIO(), matrix)
    return content.getvalue()


def assert_columns_differ(matrix, coloring):
    colors = np.array(list(coloring.values()))
    assert len(colors) == matrix.shape[1]
    assert all(len(set(colors[row != 0])) == np.count_nonzero(row) for row in matrix)
    assert len(set(colors)) == np.count_nonzero(matrix, axis=1).max()


@pytest.mark.parametrize("matrix", [WIDE, WIDE.T, WIDE.T @ WIDE], ids=["wide", "tall", "symmetric"])
def test_every_form_of_a_matrix(matrix, tmp_path):
    frame, sparse = pd.DataFrame(matrix).add_prefix("x"), scipy.sparse.csr_array(matrix)
    for form in (matrix, matrix.tolist(), sparse, frame):
        assert_columns_differ(matrix, color_columns(form))
    assert list(color_columns(frame)) == list(frame)
    named_rows, numbered = frame.rename("r{}".format), pd.DataFrame(matrix)
    texts = [frame.to_csv(), named_rows.to_csv(), frame.to_string(), numbered.to_csv()]
    texts += [(frame / 2).to_csv(sep="\t", index=False), str((matrix / 2).tolist())]
    for content in (matrix_market(matrix), matrix_market(sparse), *map(str.encode, texts)):
        (tmp_path / "matrix").write_bytes(content)
        assert_columns_differ(matrix, color_columns(tmp_path / "matrix"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,1,2,3\n1,0,0,1\n0,1,1,0\n", "--header"),
        ("1 2\n2 3\n3 4\n4 1\n", "--format matrix"),
        ("1 0 0 1\n0 1 1\n", "line 2: each row"),
        ("1,0,nan,1\n0,1,1,0\n", "missing"),
        ("p edge 2 1\ne 1 2\n", "not dimacs"),
        ("n,x,y,z\n1,1,0,0\n2,0,1,0\n3,0,0,1\n4,0,0,1\n", "number the rows"),
        ("r,1,0\nr,0,1\n", "no number or tick"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 2 1\n1 3\n", "outside"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 2 1\n1 1\n", "symmetric"),
    ],
)
def test_what_may_be_no_matrix_is_refused(text, message, tmp_path):
    (tmp_path / "matrix").write_text(text)
    with pytest.raises(InputError, match=message):
        color_columns(tmp_path / "matrix")


def test_stored_zeros_are_entries():
    with pytest.warns(InputWarning, match="1 stored zeros"):
        assert color_columns(scipy.sparse.coo_array(([1, 0], ([0, 0], [0, 1])))) == {0: 0, 1: 1}
