"""What each operator contributes, from the pairs of variants that differ in it alone."""

from statistics import fmean

import pandas as pd

from obeecol.colony.parameters import REPAIRS, VARIANTS
from obeecol.study.analysis.statistics import effect, holm
from obeecol.study.analysis.study import Study
from obeecol.study.analysis.success import outcomes

OPERATOR_NAMES = {
    "smart_swap": "SmartSwap",
    "optimized_gpx": "optimized GPX",
    "temperature": "temperature",
}


def variant_pairs(operator: str) -> list[tuple[int, int]]:
    """The variants with the operator, each with its twin without."""
    number_of = {operators: number for number, operators in VARIANTS.items()}
    return [
        (number, number_of[operators._replace(**{operator: False})])
        for number, operators in VARIANTS.items()
        if getattr(operators, operator)
    ]


def operator_effects(study: Study) -> pd.DataFrame:
    rows = []
    for repair in REPAIRS:
        for operator, name in OPERATOR_NAMES.items():
            for pair in variant_pairs(operator):
                on, off = (study.runs_of("ablation", repair=repair, variant=one) for one in pair)
                found = effect(outcomes(on), outcomes(off))
                saved = fmean(run.colors for run in off) - fmean(run.colors for run in on)
                rows.append((repair, name, *pair, saved, found.a12, *found.interval, found.p))
    columns = ["repair", "operator", "variant_on", "variant_off", "colors_saved"]
    frame = pd.DataFrame(rows, columns=[*columns, "a12", "a12_low", "a12_high", "p"])
    return frame.assign(p_holm=holm(frame["p"].tolist()))
