import math

import pandas as pd

from obeecol.study.report.table import Table, number, to_csv, word

FRAME = pd.DataFrame({"name": ["=a_b|$<i>", "[x] 5%"], "k": [15, math.nan], "aes": [1e7, 0.25]})
COLUMNS = [word("graph", "name"), number("k", "k", best=15), number("paper k", "paper_k")]
TABLE = Table.of("T", "50% & more", FRAME.assign(paper_k=math.nan).to_dict("records"), COLUMNS)


def test_csv_holds_plain_numbers_and_no_formula():
    assert to_csv(FRAME) == "name,k,aes\n'=a_b|$<i>,15,10000000\n[x] 5%,,0.25\n"


def test_markdown_marks_the_best_and_keeps_text_as_text():
    assert TABLE.to_markdown().endswith("| =a_b\\|\\$&lt;i&gt; | **15** |\n| [x] 5% |  |\n")


def test_latex_marks_the_best_and_keeps_text_as_text():
    lines = TABLE.to_latex("my_table").splitlines()
    assert r"=a\_b\textbar{}\$\textless{}i\textgreater{} & \textbf{15} \\" in lines
    assert r"{[}x] 5\% &  \\" in lines
    assert r"\caption{50\% \& more}" in lines and r"\label{tab:my_table}" in lines
    assert r"graph & k \\" in lines  # An empty column is left out.
