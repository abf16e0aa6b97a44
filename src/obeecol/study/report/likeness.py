"""How like the authors' colony ours is: the facts, the search that was fitted to them, a figure."""

import math
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from obeecol.colony.presets import STRENGTHENED
from obeecol.study.analysis.likeness import ALIKE, FITTED, fact_rows, is_alike, is_effort_on_a_graph
from obeecol.study.analysis.study import Study
from obeecol.study.fitting.facts import EFFORT, RATE
from obeecol.study.report.figures.style import PAGE_WIDTH, look, plain
from obeecol.study.report.tables.table import Column, Row, Table, formatted, number, word

_BAND = "#e3eee3"


def fit(study: Study) -> Table:
    def value(header: str, key: str) -> Column:
        def text(row: Row) -> str:
            if row[key] == math.inf:
                return f"over {row[f'{key}_spent']:,.0f}"
            is_effort, is_rate = (row["fact"].startswith(kind) for kind in (EFFORT, RATE))
            return formatted(row[key], ",.0f" if is_effort else ".0%" if is_rate else ".1f")

        return Column(header, text)

    columns = [word("fact", "fact"), word("role", "role"), value("paper", "paper")]
    columns += [value(study.reading_name(), "ours"), value(f"{STRENGTHENED} colony", STRENGTHENED)]
    caption = (
        "The paper's numbers beside ours, on seeds that the fit did not use. The fit saw only those"
        " marked as fitted. Effort is all evaluations spent, over the runs that reached the paper's"
        " colours; 'over' means that none did. Our budgets are often below the paper's, which"
        " counts against our success rates and final colours."
    )
    if any(series.tuned_by for series in study.plan.select("ablation")):
        caption += " The starts and variants ran with tuned values, and Table 2's graphs without."
    return Table("Facts", caption, fact_rows(study, [*study.published_facts.values()]), columns)


def fit_search(study: Study) -> Table:
    """The finalists are shown, and the CSV has every trial."""
    rows, shown, choices = [], list[Row](), []
    for job in study.plan.optimizations_of("fit"):
        findings, choices = study.findings(job), list(job.spec["space"])
        for trial in findings["trials"]:
            reading, name = trial["parameters"], ""
            if trial["stage"] == "final":
                place = len(shown)
                is_chosen = reading in findings["chosen"]
                name = "best" if not place else f"close fit {place}" if is_chosen else "further off"
            heading = {"reading": name, "stage": trial["stage"], "distance": trial["distance"]}
            values = {key: "none" if one is None else one for key, one in reading.items()}
            rows.append(heading | values | trial["ours"])
            shown += [rows[-1]] * bool(name)
    columns = [word("reading", "reading"), number("distance", "distance", ".1f")]
    caption = (
        f"The finalists of {len(rows) - len(shown)} trials. The distance adds one for each colour,"
        " and for each factor of ten in effort, by which a fitted fact is missed. The other"
        " columns are the colony's parameters."
    )
    frame = pd.DataFrame(rows, columns=None if rows else ["reading", "stage", "distance"])
    columns += [word(name, name) for name in choices]
    return Table("The fit", caption, frame, columns, shown)


def likeness(facts: pd.DataFrame) -> str:
    """In a sentence or two, from the table of facts."""
    graphs = facts[facts["fact"].map(is_effort_on_a_graph)]
    alike, fitted = is_alike(graphs["ours"], graphs["paper"]), graphs["role"] == FITTED
    unreached = (graphs["ours"] == math.inf).sum()
    text = (
        f"The preset's effort is within ten times the paper's on {alike.sum()} of {len(graphs)}"
        f" graphs: {(alike & fitted).sum()} of the {fitted.sum()} that it was fitted to, and"
        f" {(alike & ~fitted).sum()} of the other {(~fitted).sum()}."
    )
    if unreached:
        text += f" On {unreached} it did not reach the paper's colours within our budgets."
    if graphs[STRENGTHENED].notna().all():
        others = is_alike(graphs[STRENGTHENED], graphs["paper"]).sum()
        text += f" Our strengthened colony, built to colour well, is within ten times on {others}."
    return text


def effort(study: Study) -> Figure:
    facts = [one for one in study.published_facts.values() if is_effort_on_a_graph(one.name)]
    rows = fact_rows(study, facts).sort_values(["role", "paper"]).to_dict("records")
    figure = Figure((PAGE_WIDTH, 1.3 + 0.19 * len(rows)), layout="constrained")
    axes = figure.subplots()
    axes.axvspan(1 / ALIKE, ALIKE, color=_BAND, lw=0)
    axes.axvline(1, color="#555555", lw=0.8)
    colonies = {"ours": study.reading_name(), STRENGTHENED: f"{STRENGTHENED} colony"}
    handles: list[Any] = []
    for place, (key, name) in enumerate(colonies.items()):
        style: Any = look(place) | {"linestyle": "", "markersize": 5}
        for y, row in enumerate(rows):
            missed = {"marker": ">", "mfc": "white"} if row[key] == math.inf else {}
            ratio = row[f"{key}_spent" if missed else key] / row["paper"]
            axes.plot(ratio, y + 0.3 * place - 0.15, **style | missed)
        if any(not math.isnan(row[key]) for row in rows):
            handles.append(Line2D([], [], label=name, **style))
    never: Any = {"marker": ">", "mfc": "white", "color": "black", "ls": ""}
    handles.append(Line2D([], [], label="no success, so more than this", **never))
    handles.append(Patch(color=_BAND, label="within ten times"))
    names = [
        plain(row["fact"].rpartition(" on ")[2])
        + f" ({row['role']}{', not run' * math.isnan(row['ours'])})"
        for row in rows
    ]
    axes.set_yticks(range(len(rows)), names)
    axes.set(xscale="log", ylim=(len(rows) - 0.5, -0.5), xlabel="our effort over the paper's")
    figure.legend(handles=handles, loc="outside lower center", ncols=4, handlelength=1.5)
    figure.suptitle("Evaluations to reach the paper's colours, as a multiple of the paper's")
    return figure
