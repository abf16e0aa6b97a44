"""Timetables in each shape: read rightly or refused, and read with their flags."""

import os
import random

import pytest
from timetables import CONTAINERS, SHAPES, Timetable

from obeecol import InputError, read_graph
from obeecol.cli import main

from helpers import labelled_edges, options_from, read_or_refusal

SEEDS = int(os.environ.get("OBEECOL_TEST_SEEDS", 6))


def clashes(graph):
    return {frozenset(map(str, edge)) for edge in labelled_edges(graph)}


def is_right(graph, timetable):
    labels = sorted(map(str, graph.labels)) if graph else None
    return labels == sorted(timetable.exams) and clashes(graph) == timetable.clashes


@pytest.mark.parametrize("shape", SHAPES)
def test_no_timetable_is_misread(shape, tmp_path):
    for seed in range(2 * SEEDS):
        rng = random.Random(f"{shape} {seed}")
        timetable = Timetable(rng)
        rows, options = getattr(timetable, shape)()
        source = CONTAINERS[seed % len(CONTAINERS)](rows, tmp_path, rng)
        graph, _ = read_or_refusal(read_graph, source)
        assert graph is None or is_right(graph, timetable), (seed, rows[:4])
        graph, refusal = read_or_refusal(read_graph, source, **options)
        assert is_right(graph, timetable), (seed, rows[:4], options, refusal)


@pytest.mark.parametrize("names", ["{}", "n{}", "Room {}"])
@pytest.mark.parametrize("header", ["", "source,target"])
def test_an_edge_list_is_read_if_it_names_its_ends_or_they_share_values(names, header, read):
    for seed in range(8 * SEEDS):
        rng = random.Random(seed)
        side = rng.choice([2, 5, 20])
        others = range(side, 2 * side) if seed % 2 else range(2 * side)
        pairs = [(rng.randrange(side), rng.choice(others)) for _ in range(rng.randint(1, 3 * side))]
        pairs = [pair for pair in pairs if pair[0] != pair[1]] or [(1, 2)]
        edges = [(names.format(a + 7), names.format(b + 7)) for a, b in pairs]
        weights = rng.choice([0, 0, 1, 3])
        rows = [[*edge, str(rng.randint(1, weights))] if weights else edge for edge in edges]
        lines = [header + ",weight" * bool(weights)] * bool(header) + list(map(",".join, rows))
        text = "\n".join(lines).replace(",", rng.choice(",;\t" + " " * (" " not in names)))
        firsts, seconds = map(set, zip(*edges, strict=True))
        if not header and 10 * len(firsts & seconds) < min(len(firsts), len(seconds)):
            assert "--columns A B" in read_or_refusal(read, text)[1], text
        else:
            graph, refusal = read_or_refusal(read, text)
            assert graph and clashes(graph) == set(map(frozenset, edges)), (text, refusal)


def test_the_refusal_shows_the_rows_and_the_flags(read):
    with pytest.raises(InputError) as caught:
        read("student_id,faculty,course_id\nU01,Science,K1\nU01,Science,K\x1b2\n", "register.csv")
    assert str(caught.value).partition("register.csv: ")[2].splitlines()[:7] == [
        "the table has 3 columns, and does not say what clashes.",
        "     1 student_id  2 faculty  3 course_id",
        "     U01           Science    K1",
        "     U01           Science    K 2",
        "  Each row is a clash:              --columns A B",
        "  Items clash if a group has both:  --group-by GROUP --columns ITEM",
        "  A row lists one's neighbours:     --shape neighbours --columns NAME LIST",
    ]


def test_labels_that_differ_in_case_are_asked_about(read):
    text = "Student,Exam\ns1,Art\nS1,Law\ns2,Law\ns2,Zoo\n"
    with pytest.raises(InputError, match=r"--ignore-case.*--no-ignore-case"):
        read(text, group_by="Student")
    assert len(read(text, group_by="Student", ignore_case=False).edges) == 1
    assert len(read(text, group_by="Student", ignore_case=True).edges) == 2


def test_group_by_asks_for_the_items_among_several_columns(read):
    text = "Student,Exam,Status\nA,Art,sat\nA,Law,left\nB,Law,sat\nB,Zoo,sat\n"
    with pytest.raises(InputError, match="--group-by GROUP --columns ITEM"):
        read(text, group_by="Student")
    assert len(read(text, group_by="Student", columns=["Exam"]).edges) == 2
    assert len(read(text.replace("left", "sat"), group_by="Student").edges) == 2
    for where in ("Status=sat", "Status!=left"):
        assert clashes(read(text, group_by="Student", where=where)) == {frozenset(("Law", "Zoo"))}


def test_a_column_of_vertices_may_be_tested(read):
    edges = "source,target\na,b\n#N/A,c\nb,c\n"
    assert clashes(read(edges, where="source!=#N/A")) == {frozenset("ab"), frozenset("bc")}
    text = "Student,Exam,Term\nA,Art,1st\nA,Law,2nd\nB,Law,2nd\nB,Zoo,1st\n"
    with pytest.raises(InputError, match="which columns hold the items"):
        read(text, group_by="Student", where="Exam!=Art")


def test_rising_weights_from_zero_are_no_index(read):
    with pytest.raises(InputError, match="may say which rows are a clash"):
        read("source,target,shared\na,b,0\nb,c,2\nc,a,5\n")
    assert len(read("source,target,id\na,b,0\nb,c,1\nc,a,2\n").edges) == 3


def test_a_group_may_take_two_columns(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("code,year,term\nA,1,1\nB,1,1\nC,1,2\nD,2,1\nE,2,\n")
    graph = read_graph(path, group_by=["year", "term"])
    assert (graph.vertices, clashes(graph)) == (5, {frozenset("AB")})
    flags = ["--group-by", "year", "--group-by", "term", "-o", str(tmp_path / "out.xlsx")]
    assert main(["solve", str(path), *flags]) == 0
    assert "grouped by 'year' and 'term'" in capsys.readouterr().out


@pytest.mark.parametrize("flag", ["--where", "--columns", "--forbidden", "--capacity"])
def test_no_flag_silently_replaces_itself(flag, capsys):
    assert main(["solve", "graph", flag, "a", flag, "b"]) == 2
    assert f"{flag} is given twice" in capsys.readouterr().err


SORTED = "".join(f"v{one},v{one + 1},{{0}}\n" for one in range(300)) + "v0,v2,{1}\n"


@pytest.mark.parametrize(
    ("text", "flags", "edges"),
    [
        ("a,b,Collides\nx,y,yes\ny,z,no\nx,z,yes\nz,w,yes\n", "--where Collides", 3),
        ("a,b,Overlap\nx,y,-1\ny,z,2\nx,z,2\nz,w,-1\n", "--where 'Overlap<0'", 2),
        ("a,b,r\nx,y,0.9\ny,z,0.0\nx,z,0.2\nz,w,0\n", "--where 'r>0'", 2),
        ("from,to,tie\nx,y,pal\ny,z,foe\nx,z,kin\nx,w,pal\ny,w,foe\n", "--where tie=foe", 2),
        ("from,to,term\n" + SORTED.format("spring", "autumn"), "--where term=spring", 300),
        ("from,to,both\n" + SORTED.format(7, 0), "--columns from to", 301),
        ("Guest,Avoid1,Avoid2\nA,B,C\nB,C,D\n", "--shape neighbours", 4),
        ("1 2 3\n2 4 3\n3 4 5\n4 6 5\n", "--format groups", 9),
        ("user,course\n1,1\n1,2\n2,2\n2,3\n", "--group-by user", 2),
        ("Ada,Bo\nCy,Di\nDi,Ed\n", "--no-header", 3),
        ("nodes: 3\nlinks 2\n1 2\n2 3\n", "--skip-rows 2", 2),
        ("Name,Avoids\nA,B/C\nB,C\nC,\n", "--shape neighbours", 3),
        ('{"names": ["a"], "pairs": [[1, 2], [2, 3]]}', "--key pairs", 2),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_in_doubt_is_refused_until_a_flag_settles_it(read, text, flags, edges):
    assert flags.split()[0] in read_or_refusal(read, text)[1]
    assert len(read_or_refusal(read, text, **options_from(flags))[0].edges) == edges


@pytest.mark.parametrize(
    "text",
    [
        "Student,Exam\nAda,Art\nAda,Law\nStudent,Exam\nBo,Law\nBo,Zoo\n",
        "Term,\nSaved,2027-01-31\n\nStudent,Exam\nAda,Art\nAda,Law\nBo,Law\nBo,Zoo\nTotal,4\n",
        ",Student,Exam\n0,Ada,Art\n1,Ada,Law\n5,Bo,Law\n6,Bo,Zoo\n",
        'Exam;Student\nArt;"Ash, A"\nLaw;"Ash, A"\nLaw;"Birch, A"\nZoo;"Birch, A"\n',
        "Student,Exam 1,Exam 2,Exam 3\nAda,Art,Law,-\n,Law,N/A,Zoo\n",
        "Student,Exams\nAda,\"['Art', 'Law']\"\nBo,\"['Law', 'Zoo']\"\n",
    ],
)
def test_enrolments_as_people_save_them(read, text):
    graph = read(text, group_by="student")
    assert (graph.vertices, clashes(graph)) == (
        3,
        {frozenset(("Art", "Law")), frozenset(("Law", "Zoo"))},
    )


@pytest.mark.filterwarnings("ignore::obeecol.InputWarning")
@pytest.mark.parametrize("text", ["1,2,5\n2,3,1\n3,1,1\n", "a,b,2\nb,c,1\nc,a,1\n"])
def test_an_edge_is_no_header_for_the_ones_below_it(read, text):
    assert len(read(text).edges) == 3


def test_a_spreadsheets_error_is_refused_only_where_it_matters(read):
    assert len(read("from,to,share\n1,2,#DIV/0!\n2,3,4\n", columns=[1, 2]).edges) == 2
    with pytest.raises(InputError, match="line 3: '#REF!' is a spreadsheet's error"):
        read("from,to\na,b\nb,#REF!\n")


def test_a_flag_after_one_column_is_no_file():
    assert options_from("--columns 4 --list-separator /")["list_separator"] == "/"


@pytest.mark.parametrize(
    "text",
    [
        "```csv\nName,Neighbours\nArt,Law\nLaw,Art\nZoo,\n```\n",
        "Ort;Nachbarn\nArt;Law\nLaw;Art\nZoo;\n",
    ],
)
def test_lists_of_neighbours_that_agree_need_no_flag(read, text):
    graph = read(text)
    assert (graph.vertices, clashes(graph)) == (3, {frozenset(("Art", "Law"))})


def test_a_list_in_a_cell_is_sized_before_it_expands(read):
    text = "Student,Exams\nA," + ";".join(map(str, range(20_000))) + "\nB,1;2\n"
    with pytest.raises(InputError, match="199,990,00"):
        read(text, group_by="Student")


def test_inspect_shows_the_reading(tmp_path, capsys):
    path = tmp_path / "t.csv"
    path.write_text("Student,Exam\nAda,Art\nAda,Law\nBo,Law\nBo,Zoo\nCy,Zoo\n")
    assert main(["inspect", str(path)]) == 2
    assert "--group-by GROUP" in capsys.readouterr().err
    assert main(["inspect", str(path), "--group-by", "Student"]) == 0
    shown = capsys.readouterr().out
    for part in ("shape: long", "3 vertices, 2 edges", "'Art' with 'Law'"):
        assert part in shown


def test_any_heading_can_name_a_sheet(tmp_path):
    heading = "Students \N{GRADUATION CAP}\N{GRADUATION CAP} [of 2027/28] with \N{BOOKS} and more"
    (path := tmp_path / "t.csv").write_text(f"{heading},Exam\nAda,Art\nAda,Law\n", encoding="utf-8")
    assert main(["solve", str(path), "--group-by", heading, "-o", str(tmp_path / "t.xlsx")]) == 0
