"""Table 2's success rates and efforts, ours beside the paper's."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from obeecol.study.analysis.study import Study
from obeecol.study.report.figures.style import PAGE_WIDTH, look, plain
from obeecol.study.report.tables.paper import table2

_ENDS = ("", "_low", "_high")


def effort(study: Study) -> Figure:
    rows = [row for row in table2(study).frame.to_dict("records") if pd.notna(row["paper_k"])]
    figure = Figure((PAGE_WIDTH, 1.2 + 0.19 * max(4, len(rows))), layout="constrained")
    rates, efforts = figure.subplots(1, 2, sharey=True, width_ratios=[2, 3])
    places = range(len(rows))
    ours: Any = look(0) | {"linestyle": "", "markersize": 4.5, "zorder": 3}
    theirs: Any = look(1) | {"linestyle": "", "markersize": 6.5, "mfc": "none"}
    for axes, key in [(rates, "sr"), (efforts, "aes")]:
        measured, low, high = ([row[f"{key}_at_paper_k{end}"] for row in rows] for end in _ENDS)
        axes.hlines(places, low, high, color=ours["color"], lw=1, alpha=0.6)
        axes.plot(measured, places, label="ours, with a 95% interval", **ours)
        axes.plot([row[f"paper_{key}"] for row in rows], places, label="the paper", **theirs)
    names = [f"{plain(row['instance'])}, {row['paper_k']:.0f} colours" for row in rows]
    rates.set_yticks(places, names)
    rates.set(xlim=(-0.05, 1.05), ylim=(max(1, len(rows)) - 0.5, -0.5), xlabel="success rate")
    rates.xaxis.set_major_formatter("{x:.0%}")
    efforts.set(xlim=(1, 1e8), xscale="log", xlabel="mean evaluations of a successful run")
    figure.legend(*rates.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    figure.suptitle("The paper's Table 2, and ours")
    return figure
