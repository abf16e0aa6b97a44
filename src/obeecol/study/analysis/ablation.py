"""The runs of the eight variants, arranged for the tables and figures that compare them."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import pandas as pd

from obeecol.colony.parameters import VARIANTS
from obeecol.study.analysis.paper import ABLATION_GRAPH, Paper
from obeecol.study.analysis.runs import common, each, of_main_colony
from obeecol.study.analysis.success import summary
from obeecol.study.analysis.verdicts.cases import groups_of
from obeecol.study.analysis.verdicts.contests import tally
from obeecol.study.analysis.verdicts.decide import OPEN
from obeecol.study.analysis.verdicts.judge import judge_all

LEANS = "leans for"
_CONTRAST_COLUMNS = [
    *("reading", "max_evaluations", "instance", "effect", "variant", "rival"),
    *("wins", "ties", "losses", "lead", "finding"),
]


def variant_row(series: pd.DataFrame) -> dict[str, Any]:
    """A variant's operators, and the summary of its runs."""
    run = common(series)
    operators = VARIANTS[int(run["variant"])]
    return {
        "variant": run["setting"].replace("obeecol, variant ", "")
        if " " in run["swept"]
        else int(run["variant"]),
        "smart_swap": "on" if operators.smart_swap else "off",
        "crossover": "optimized GPX" if operators.optimized_gpx else "GPX",
        "temperature": "on" if operators.temperature else "off",
        "repair": run["repair"],
        "instance": run["graph"],
        "max_evaluations": run["max_evaluations"],
        **summary(series["history"]),
    }


def by_repair(runs: pd.DataFrame) -> list[pd.DataFrame]:
    """For each graph, the variants of the main colony and of the reading "redecode". Each is at
    the budget at which most variants ran."""
    runs = runs[runs["swept"] == "variant"]
    is_wanted = runs.index.isin(of_main_colony(runs).index) | runs["colony"].str.fullmatch(
        r"[^+]+\+ redecode"
    )
    return [
        max(each(colony, "max_evaluations"), key=lambda group: group["variant"].nunique())
        for colony in each(runs[is_wanted], "graph", "colony")
    ]


def variant_pairs(operator: str) -> list[tuple[int, int]]:
    """The variants with the operator, each with its twin without."""
    number_of = {operators: number for number, operators in VARIANTS.items()}
    return [
        (number, number_of[operators._replace(**{operator: False})])
        for number, operators in VARIANTS.items()
        if getattr(operators, operator)
    ]


def contrasts(runs: pd.DataFrame, paper: Paper) -> pd.DataFrame:
    """Each claim that one variant beats another, under each reading that ran both, at the largest
    budget at which it did."""
    rows, limits = [], paper.claims[0]
    claimed, runs = list(_claimed_pairs(runs, paper)), runs[runs["swept"] == "variant"]
    for colony, (judged, pair) in product(each(runs, "graph", "colony"), claimed):
        cases = colony[colony["variant"].isin(pair)].groupby("max_evaluations")
        if not (complete := [case for _, case in cases if case["variant"].nunique() == 2]):
            continue
        run, histories = common(complete[-1]), complete[-1].groupby("variant")["history"]
        sides = ([past.standing for past in histories.get_group(variant)] for variant in pair)
        (wins, ties, losses), status = tally(*sides), OPEN
        for outcome in judged.outcomes if run["graph"] == ABLATION_GRAPH else ():
            if outcome.colony == run["colony"] and (status := outcome.status(limits)) == OPEN:
                status = LEANS if outcome.finding.p_so_far <= limits.main_level else OPEN
        place = run["colony"], run["max_evaluations"], run["graph"], judged.claim.gist, *pair
        rows.append((*place, wins, ties, losses, (wins - losses) / (wins + ties + losses), status))
    return pd.DataFrame(rows, columns=_CONTRAST_COLUMNS)


def _claimed_pairs(runs: pd.DataFrame, paper: Paper) -> Iterator[tuple[Any, tuple[int, int]]]:
    for judged in judge_all(groups_of(runs), paper, "ablation"):
        test, *more = judged.claim.tests
        if (
            not more
            and test["rule"] == "beats"
            and "variant" in test["runs"]
            and not test["rivals"][1:]
        ):
            yield judged, (test["runs"]["variant"], test["rivals"][0]["variant"])
