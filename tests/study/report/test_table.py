import math

import pandas as pd

from obeecol.study.jobs import products as outputs
from obeecol.study.report.figures.catalogue import FIGURES
from obeecol.study.report.tables.catalogue import TABLES
from obeecol.study.report.tables.table import Table, number, word

FRAME = pd.DataFrame({"name": ["=a_b|$<i>", "[x] 5%"], "k": [15, math.nan], "aes": [1e7, 0.25]})
TABLE = Table("T", "50% & more", FRAME, [word("graph", "name"), number("k", "k", best=15)])


def test_csv_holds_plain_numbers_and_no_formula():
    assert TABLE.to_csv() == "name,k,aes\n'=a_b|$<i>,15,10000000\n[x] 5%,,0.25\n"


def test_markdown_marks_the_best_and_keeps_text_as_text():
    assert TABLE.to_markdown().endswith("| =a_b\\|\\$&lt;i&gt; | **15** |\n| [x] 5% |  |\n")


def test_latex_marks_the_best_and_keeps_text_as_text():
    lines = TABLE.to_latex().splitlines()
    assert r"=a\_b\textbar{}\$\textless{}i\textgreater{} & \textbf{15} \\" in lines
    assert r"{[}x] 5\% &  \\" in lines
    assert r"\caption{50\% \& more}" in lines


def test_every_listed_output_has_a_maker():
    assert list(outputs.TABLES) == list(TABLES)
    assert list(outputs.FIGURES) == list(FIGURES)
