"""The algorithms' ranks across graphs, and the tests between them."""

import math

import pandas as pd

from obeecol.study.analysis.comparison import contests, entrants
from obeecol.study.analysis.ranks import Ranking, mean_colors, ranking
from obeecol.study.analysis.study import Study
from obeecol.study.report.tables.table import Table, number, word


def ranking_of(study: Study) -> Ranking:
    return ranking(mean_colors(contests(study), list(entrants(study))))


def friedman_text(found: Ranking) -> str:
    if math.isnan(found.friedman_p):
        return "Friedman's test needs three algorithms and two graphs"
    return f"Friedman's test gives p = {found.friedman_p:.2g}"


def ranks_table(study: Study) -> Table:
    found = ranking_of(study)
    frame = pd.DataFrame(found.mean_ranks.items(), columns=["algorithm", "mean_rank"])
    caption = (
        f"On each of the {found.graphs} graphs that all ran on, the algorithms are ranked by their"
        " mean colours. The best has rank 1, and ties share their ranks. Against the hypothesis"
        f" that all are alike, {friedman_text(found)}."
    )
    columns = [word("algorithm", "algorithm"), number("mean rank", "mean_rank", ".2f")]
    frame = frame.assign(graphs=found.graphs, friedman_p=found.friedman_p)
    return Table("Mean ranks", caption, frame, columns)


def pairs_table(study: Study) -> Table:
    columns = [word("first", "first"), word("second", "second")]
    columns += [number(name, name) for name in ("wins", "ties", "losses")]
    columns += [number("p", "p", ".2g"), number("p, corrected", "p_holm", ".2g")]
    caption = (
        "The graphs on which the first has fewer mean colours, as many, and more. p is from"
        " Wilcoxon's signed-rank test on the relative differences, and is corrected by Holm's"
        " method. Two algorithms differ if that is under 0.05, and Friedman's p is too. The tests"
        " treat the graphs as independent, which those of one family are not."
    )
    return Table(
        "Pairwise tests", caption, ranking_of(study).pairs, [*columns, word("differ", "differ")]
    )
