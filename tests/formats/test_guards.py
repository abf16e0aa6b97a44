"""The least input that needs each of the rarer rules for choosing a reading."""

import json
import warnings

import pytest

from obeecol import InputError, read_graph


def clashes(source, tmp_path, **options):
    if isinstance(source, str):
        (tmp_path / "input").write_text(source)
        source = tmp_path / "input"
    with warnings.catch_warnings(action="ignore"):
        graph = read_graph(source, **options)
    return {"|".join(sorted(str(graph.labels[end]) for end in edge)) for edge in graph.edges}


@pytest.mark.parametrize(
    ("source", "options", "expected"),
    [
        ("g,item\n1,a;b\n1,c\n", {"shape": "long"}, {"a;b|c"}),
        ("g,item\nx,a b\ny,b c\n", {"shape": "cell", "header": True}, {"a|b", "b|c"}),
        (
            "g,x,y,z\n1,a,b,k\n2,b,c,k\n",
            {"shape": "wide", "group_by": "g", "columns": ["x", "y"]},
            {"a|b", "b|c"},
        ),
        (
            "who,n1,n2\na,b,c\nb,c,d\n",
            {"shape": "neighbors", "header": True},
            {"a|b", "a|c", "b|c", "b|d"},
        ),
        ("student,exam\nx,art\ny,art\n", {"format": "edgelist"}, {"art|x", "art|y"}),
        ({"a": "bc", "b": "a", "c": ""}, {}, {"a|b", "a|c"}),
        (
            {"a": {"x": 1, "y": 1}, "b": {"x": 1, "y": 1}},
            {"shape": "edges"},
            {"a|x", "a|y", "b|x", "b|y"},
        ),
        ({(0, 0): [(0, 1)], (0, 1): [], (1, 1): []}, {}, {"(0, 0)|(0, 1)"}),
        ([("source", "target"), ("a", "b")], {"header": False}, {"source|target", "a|b"}),
        ([[0, 2, 3], [2, 0, 0], [3, 0, 0]], {}, {"0|1", "0|2"}),
        ([[5, 6, 1], [6, 7, 1], [7, 8, 1]], {"format": "edgelist"}, {"5|6", "6|7", "7|8"}),
    ],
)
def test_it_is_read(tmp_path, source, options, expected):
    assert clashes(source, tmp_path, **options) == expected


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (" \n\n", {}, "is empty"),
        ("a,b\nc,d\n", {"columns": [1, 1]}, "two different columns"),
        ("g,p,q\n1,a,x\n1,b,x\n2,a,y\n2,a,z\n", {"group_by": "g"}, "cannot tell which column"),
        ("name,takes\nann,art;law\nbob,law;math\n", {}, "does not say what clashes"),
        (json.dumps({"columns": ["a", "b"], "data": [[1]]}), {}, "a row of cells"),
        (json.dumps({"a": [["b"]], "b": []}), {}, "lists? of its neighbours|without weights"),
        ({"p": [1, 1, 2], "q": [2, 3, 3]}, {}, "as columns do"),
        ({0: {0: 5, 1: 6}, 1: {0: 6, 1: 7}}, {}, "rows from the columns"),
        ({"a": ["b", "c"], "b": []}, {"columns": ["a", "b"]}, "are for tables"),
        (
            "Student,Exam\nA,x\nA,y\nB,Art, Design\nB,x\n",
            {"group_by": 1, "columns": [2]},
            "more cells",
        ),
        ([{1, 2, 3}], {}, "a set of 3"),
        ([(1, 2), (3,)], {}, "not a pair"),
        ([[0, 1], [1, 0], [1, 1]], {"format": "matrix"}, "must be square"),
    ],
)
def test_it_is_refused(tmp_path, source, options, cause):
    with pytest.raises(InputError, match=cause):
        clashes(source, tmp_path, **options)
