"""What each kind of text is taken for, and what is refused with the flag that settles it."""

import sys

import pytest

from obeecol import InputError, InputWarning, read_graph, solve

from helpers import benchmark_data, labelled_edges

pytestmark = pytest.mark.filterwarnings("ignore::obeecol.InputWarning")

PAW = [(0, 1), (0, 2), (1, 2), (2, 3)]
ENROLMENTS = "Student,Exam\nAda,Art\nAda,Law\nAda,Math\nBo,Math\nBo,Yoga\nCy,Golf\n"
CLASHES = {frozenset(pair.split()) for pair in ["Art Law", "Art Math", "Law Math", "Math Yoga"]}


@pytest.mark.parametrize(
    ("format", "labels", "text"),
    [
        ("counted", range(4), "4 4\n0 1\n0 2\n1 2\n2 3\n"),
        ("counted", range(4), "4\n4\n0 1\n0 2\n1 2\n2 3\n"),
        ("counted", range(1, 5), "4\n1 2\n1 3\n2 3\n3 4\n"),
        ("counted", range(1, 7), "6 6 4\n1 2\n1 3\n2 3\n3 4\n"),
        ("dimacs", range(4), "p edge 4 4\ne 0 1\ne 0 2\ne 1 2\ne 2 3\n"),
        ("dimacs", range(1, 5), "p sp 4 4\na 1 2 7\na 1 3 7\na 2 3 7\na 3 4 7\n"),
        ("pace", range(1, 6), "c hi\np tw 5 4\n1 2\n1 3\nc hi\n2 3\n3 4\n"),
        ("metis", range(1, 6), "% hi\n5 4\n2 3\n1 3\n1 2 4\n3\n\n"),
        ("metis", range(1, 5), "4 4 011 2\n7 7 2 9 3 9\n7 7 1 9 3 9\n7 7 1 9 2 9 4 9\n7 7 3 9\n"),
        (
            "mtx",
            range(1, 5),
            "%MatrixMarket matrix coordinate real general\n4 4 4\n1 2 1D0\n1 3 1\n2 3 1\n3 4 1\n",
        ),
        ("matrix", range(4), "4\n9 1 2 0\n1 9 1 0\n2 1 9 5\n0 0 5 9\n"),
        ("matrix", range(4), "0110\n1010\n1101\n0010\n"),
        ("matrix", "abcd", ",a,b,c,d\na,,1,1\nb,1,,1\nc,1,1,,1\nd,,,1\n"),
        ("matrix", "abcd", ",d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0\n"),
        ("matrix", "abcd", "a b c d\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"),
        ("adjlist", "abcde", "a b c\nb a c\nc a b d\nd c\ne\n"),
        (
            "adjlist",
            ["A a", "B b", "C c", "D d"],
            "A a: B b, C c\nB b: A a, C c\nC c: A a, B b, D d\nD d: C c\n",
        ),
        ("adjlist", range(4), "0: [1, 2]\n1: [0, 2]\n2: [0, 1, 3]\n3: [2]\n"),
        ("lgl", range(4), "# 0\n1 7\n2 8\n# 1\n2 9\n# 2\n3 6\n"),
        ("graph6", range(4), ">>graph6<<Cx\n"),
        ("dot", "abcde", 'digraph { node [a="]"; name=<<b>]</b>>] a:n -> {b c}; b->c->"d"; e }'),
        (
            "dot",
            [-1, 0, 1, 2],
            "/* hi */ strict graph { -1 -- 0 -- 1 -- -1; subgraph s { 1 -- 2 } }",
        ),
        ("pajek", "abcd", '*Vertices 4\n1 a\n2 "b"\n3 c\n4 d\n*Arcs\n1 2\n*Edgeslist\n3 1 2 4\n'),
        ("pajek", range(1, 5), "*vertices 4\n*matrix\n0 1 1 0\n0 0 1 0\n0 0 0 0.5\n0 0 0.0 0\n"),
        ("json", range(4), '{"0": [1, 2], "1": [0, 2], "2": [0, 1, "3"], "3": [2]}'),
        ("json", range(5), '{"n": 5, "edges": [[0, 1], [0, 2], [1, 2], [2, 3]]}'),
        ("json", range(4), "[[1, 2], [0, 2], [0, 1, 3], [2]]"),
        ("csv", "abcd", "weight,p,q\n1,a,b\n2,a,c\n1,b,c\n5,c,d\n"),
        ("csv", range(4), "shared,exam1,exam2\n1,0,1\n2,0,2\n1,1,2\n3,2,3\n"),
        ("csv", range(4), "id,u,v\n11,0,1\n12,0,2\n13,1,2\n14,2,3\n"),
    ],
)
def test_each_format_is_told_from_its_content(read, format, labels, text):
    graph = read(text)
    assert (graph.reading["format"], list(graph.labels)) == (format, list(labels))
    assert labelled_edges(graph) == {frozenset((labels[a], labels[b])) for a, b in PAW}


def test_gml_keeps_repeated_edges_and_falls_back_on_ids(read):
    nodes = 'node [ id 5 label "x" ] node [ id 7 label "x" ]'
    graph = read(f'Creator "me" graph [ {nodes} {"edge [ source 5 target 7 ] " * 2}]')
    assert (graph.labels, labelled_edges(graph)) == ([5, 7], {frozenset((5, 7))})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ENROLMENTS, "share few values"),
        (ENROLMENTS.partition("\n")[2], "share few values"),
        ("900 1\n900 2\n901 2\n901 3\n", "share few values"),
        ("1,0,1\n2,0,2\n3,1,2\n4,2,3\n", "does not say what clashes"),
        ("3 2\n1 2\n1 3\n", "--format counted"),
        ("0,1\n2,3\n3,5\n6,7\n", "a header or data"),
        ("x,y\n1,5\n5,5\n7,2\n", "two kinds of thing"),
        ("task,start,end\nA,1,3\nB,3,6\nC,2,5\n", "does not say what clashes"),
        ("from,to\n9:00,10:00\n10:00,11:30\n", "measurements"),
        ("Hello world\n", "does not say what clashes"),
        ("a b c\nb c\nc d\nd\ne\n", "--shape neighbours"),
        ("0: [1, 2]\n1: [2]\n2: [3]\n", "--shape neighbours"),
        ('{"0": [1, 2], "1": [2], "2": ["3"]}', "--shape neighbours"),
        ("a -- b\na -- c\nb -- c\n", "--columns A B"),
        (",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "not symmetric.*--shape matrix"),
        ("0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "--shape matrix"),
        ("100\n" + "".join(f"{at} {at + 1}\n" for at in range(97)), "the count '100'"),
        ("student_id,exam_id\n1,1\n1,2\n2,2\n2,3\n3,1\n", "two kinds of thing"),
        ("0003 0013 0034\n0003 0015\n0010 0013 0015 0034\n", "--format groups"),
        ("Art,Law,Math\nLaw,Yoga,Art\n", "--format groups"),
        ("exam1,exam2,exam3\n1,2,9\n2,3,8\n", "--format groups"),
        ("a b c d\nb c\nc d\nd a\nb d\n", "--shape neighbours"),
        ("0,1\n10,11\n11,12\n10,12\n", "--header"),
        ("4 9\n0 1\n0 2\n1 2\n2 3\n", "4 vertices and 9 edges, and 4 edges"),
        ("0.37,1.91\n0.74,3.82\n", "coordinates"),
        ("0 3 5 2\n3 0 4 1\n5 4 0 7\n2 1 7 0\n", "distances.*--shape matrix"),
        ("1 0 1 0\n0 1 1 0\n1 1 0 1\n0 0 0 1\n0 1 0 0\n1 0 0 1\n", "--shape ticks"),
        (",p,q,r,s\np,0,1,1,0\nq,1,0,1,0\nr,1,1,0,1\nS,0,0,1,0\n", "--shape ticks"),
        ("(0, 1)\n(0, 2)\n", "does not say what clashes"),
        ("Some notes on it\n", "does not say what clashes"),
        ("- milk\n- eggs\n", "does not say what clashes"),
        ("p cnf 2 1\n1 -2 0\n", "expected 'p edge"),
        ("version https://git-lfs.github.com/spec/v1\noid a\nsize 5\n", "Git LFS"),
        ("JkLTAQGK?N_\nJkLTAQGK?N_\n", "more than one graph"),
        ("graph { a -- b } graph { c }", "more than one graph"),
        ("graph { a -- b", "bad DOT"),
        ("graph [ node [ id 0 ] edge [ source 0 target 1 ] ]", "bad GML"),
        ("*Vertices 3\n1 a\n2 b\n", "cut short"),
        ('{"name": "x", "version": "1.0"}', "list of its neighbours"),
        ('{"Ada": ["Art", "Law"], "Bo": ["Law"]}', "--shape memberships"),
        ('{"a": ["b"], "a": ["c"]}', "twice"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', "must end at"),
        ("[[0.1, 0.2], [0.3, 0.4], [0.5, 0.6]]", "coordinates"),
        ("[" * 100_000, "nested too deeply"),
        ("graph " + "{" * 500, "nested too deeply"),
        ("graph " + "[ a " * 5000, "nested too deeply"),
        ("<graphml>" + "<a>" * 500, "bad XML"),
        ("*Vertices 99999999999\n*Edges\n", "a graph can have"),
        (":~~?@????\n", "sparse6 is read up to"),
        ('{"n": 99999999999, "edges": [[0, 1]]}', "a graph can have"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_in_doubt_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_the_extension_is_evidence_but_never_overrules_a_reading_that_fits(read):
    assert read("Cx\n", "a.g6").vertices == 4
    assert read("1 2\n2 3\n", "a.col").reading["format"] == "edgelist"
    for text, name, message in [
        ("Cx\n", "a.txt", "--format graph6"),
        ("0 1 5\n1 3 2\n3 4 1\n", "a.adjlist", "--format adjlist .*--format edgelist"),
        ("1 2 7\n1 3 9\n", "a.stu", "--format groups"),
        ("5 5\n2 5\n1 3\n2 4\n", "cut.graph", "5 edges make 10 neighbours"),
    ]:
        with pytest.raises(InputError, match=message):
            read(text, name)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (ENROLMENTS, {"group_by": "student"}),
        (ENROLMENTS.partition("\n")[2], {"group_by": 1, "header": False}),
        (ENROLMENTS.replace("\n", ",x\n"), {"group_by": "Student"}),
        (
            "p,q,r" + ENROLMENTS[12:].replace("\n", ",x\n")[2:],
            {"group_by": "p", "columns": ["p", "q"]},
        ),
        ("Art Law Math\nMath Yoga\nGolf\n", {"format": "groups"}),
        ("exam1,exam2,exam3\nArt,Law,Math\nMath,,Yoga\nGolf,Golf,\n", {"format": "groups"}),
        ("Ada: Art Law Math\nBo: Math Yoga\nCy: Golf\n", {"format": "groups"}),
        (
            '{"Ada": ["Art", "Law", "Math"], "Bo": ["Math", "Yoga"], "Cy": ["Golf"]}',
            {"format": "groups"},
        ),
    ],
)
def test_groups_clash_within_themselves(read, text, options):
    graph = read(text, **options)
    assert (graph.vertices, labelled_edges(graph)) == (5, CLASHES)


def test_groups_are_sized_before_they_expand(read):
    with pytest.raises(InputError, match="expand to 199,990,000 edges"):
        read(" ".join(map(str, range(20_000))), format="groups")


def test_columns_go_by_heading_or_position(read):
    text = "n,p,q\n5,1,2\n6,2,3\n"
    for columns in (["p", "Q"], [2, 3]):
        graph = read(text, columns=columns)
        assert list(graph.labels) == [1, 2, 3]
        assert graph.reading == {
            "format": "csv",
            "columns": ["p", "q"],
            "unused": ["n"],
            "header": True,
        }
    for columns, message in [(["p", "qq"], "did you mean 'q'"), ([1, 9], "1 to 3"), ("pq", "two")]:
        with pytest.raises(InputError, match=message):
            read(text, columns=columns)
    with pytest.raises(InputError, match="for tables, not for dimacs"):
        read("p edge 2 1\ne 1 2\n", columns=[1, 2])


def test_the_result_says_what_was_read(read):
    indexed = solve(read(",from,to,note\n0,a,b,new\n1,b,c,old\n"), algorithm="dsatur")
    assert "columns 1, 'note' not used" in indexed.summary()
    result = solve(read("from,to\na,b\nb,c\n"), algorithm="dsatur")
    assert result.summary().endswith("read as csv, ends in columns 'from' and 'to', header skipped")
    assert result.to_dict()["reading"] == {
        "format": "csv",
        "columns": ["from", "to"],
        "header": True,
    }


def test_stored_zeros_get_a_warning(read):
    with pytest.warns(InputWarning, match="stored zeros"):
        read("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.0e+00\n2 3 10\n")


def test_a_missing_library_is_named_with_its_extra(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(InputError, match=r"networkx.*'formats' extra"):
        read("graph [ node [ id 0 ] ]")


def test_a_real_timetable_is_not_taken_for_edges():
    with pytest.raises(InputError, match="--format groups"):
        read_graph(benchmark_data("applications/sta-f-83.stu.gz"))
