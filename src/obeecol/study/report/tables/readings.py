"""Which of the ablation's effects survive which readings."""

from statistics import fmean
from typing import Any

import pandas as pd

from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts.claims import read_claims
from obeecol.study.analysis.verdicts.contests import tally
from obeecol.study.analysis.verdicts.decide import FALLS, HOLDS, OPEN
from obeecol.study.analysis.verdicts.judge import judge_all
from obeecol.study.records.record import cut_short
from obeecol.study.report.tables.table import Column, Row, Table, number, word

_COLUMNS = [
    *("reading", "max_evaluations", "instance", "effect", "variant", "rival"),
    *("wins", "ties", "losses", "lead", "finding"),
]
LEANS = "leans for"


def _final_colors(study: Study) -> dict[tuple[tuple[str, ...], int, str], dict[int, list[int]]]:
    """By reading, budget and name, and then by variant."""
    colors: dict[tuple[tuple[str, ...], int, str], dict[int, list[int]]] = {}
    for series in study.plan.select("readings"):
        if variant := series.label.get("variant"):
            reading, budget = tuple(series.label["reading"]), series.label["budget"]
            found = [cut_short(run, budget).colors for run in study.runs(series)]
            colors.setdefault((reading, budget, study.colony_name(series)), {})[variant] = found
    return colors


def reading_variants(study: Study) -> Table:
    colors, graph = _final_colors(study), study.graph_of("readings").name
    fewest = min(k for case in colors.values() for runs in case.values() for k in runs)
    rows: list[dict[str, Any]] = []
    shown: list[dict[str, Any]] = []
    for (_, budget, name), by_variant in colors.items():
        heading = {"reading": name, "max_evaluations": budget}
        shown.append(dict(heading))
        for variant, found in by_variant.items():
            mean, hits = fmean(found), found.count(fewest)
            measured = {"runs": len(found), "mean_k": mean, "best_k": min(found)}
            rows.append(heading | {"instance": graph, "variant": variant} | measured)
            shown[-1][str(variant)] = f"{mean:.1f}" + f" ({hits}/{len(found)})" * bool(hits)

    def column(variant: str) -> Column:
        return Column(variant, lambda row: row.get(variant, ""))

    columns = [word("reading", "reading", True), number("evaluations", "max_evaluations")]
    columns += [column(str(one)) for one in sorted({row["variant"] for row in rows})]
    caption = (
        f"Mean colours of each variant on {graph}, and in brackets the runs that reach {fewest}."
    )
    return Table("Table 1 under other readings", caption, pd.DataFrame(rows), columns, shown)


def contrasts(study: Study) -> pd.DataFrame:
    """Each claim that one variant beats another, under each reading that ran both."""
    colors, rows, graph = _final_colors(study), [], study.graph_of("readings").name
    limits = read_claims(study.claims_file)[0]
    for case, by_variant in colors.items():
        for judged in judge_all(study, "ablation"):
            test, *more = judged.claim.tests
            if (
                more
                or test["rule"] != "beats"
                or "variant" not in test["runs"]
                or test["rivals"][1:]
            ):
                continue
            pair = test["runs"]["variant"], test["rivals"][0]["variant"]
            if by_variant.keys() >= set(pair):
                wins, ties, losses = tally(*(by_variant[variant] for variant in pair))
                status = OPEN
                is_longest = case[1] == max(one[1] for one in colors if one[0] == case[0])
                for outcome in judged.outcomes if is_longest else []:
                    if outcome.reading == case[0] and (status := outcome.status(limits)) == OPEN:
                        status = LEANS if outcome.finding.p_so_far <= limits.main_level else OPEN
                lead = (wins - losses) / (wins + ties + losses)
                place = case[2], case[1], graph, judged.claim.gist, *pair
                rows.append((*place, wins, ties, losses, lead, status))
    return pd.DataFrame(rows, columns=_COLUMNS)


def readings_table(study: Study) -> Table:
    frame = contrasts(study)
    cases: dict[tuple[str, int], dict[str, Any]] = {}
    for row in frame.to_dict("records"):
        cells = cases.setdefault((row["reading"], row["max_evaluations"]), dict(row))
        cells[f"{row['variant']} over {row['rival']}"] = row

    def column(pair: str) -> Column:
        def text(row: Row) -> str:
            if (cell := row.get(pair)) is None:
                return ""
            return f"{cell['wins']}:{cell['losses']}" + " x" * (cell["finding"] == FALLS)

        return Column(pair, text, lambda row: row.get(pair, {}).get("finding") == HOLDS)

    pairs = dict.fromkeys(f"{row.variant} over {row.rival}" for row in frame.itertuples())
    columns = [word("reading", "reading", True), number("evaluations", "max_evaluations")]
    caption = (
        "Seeds in which the first variant ends with fewer colours, against those in which the"
        " second does; the rest are ties. Bold: the claimed advantage holds. x: it fails."
    )
    return Table("Readings", caption, frame, [*columns, *map(column, pairs)], list(cases.values()))
