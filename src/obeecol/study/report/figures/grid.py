"""The tuning grid: where the runs of each setting end."""

from collections import Counter

from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts.cases import describe
from obeecol.study.report.figures.style import PAGE_WIDTH, plain


def tuning_grid(study: Study) -> Figure:
    ends = {
        describe(series.label): Counter(run.colors for run in study.runs(series))
        for series in study.plan.select("grid", reading=[])
    }
    found = sorted(set().union(*ends.values()))
    shade = {k: colormaps["cividis_r"](i / max(1, len(found) - 1)) for i, k in enumerate(found)}
    figure = Figure((PAGE_WIDTH, 1.2 + 0.22 * len(ends)), layout="constrained")
    axes = figure.subplots()
    for y, counts in enumerate(ends.values()):
        left = 0.0
        for colors, count in sorted(counts.items()):
            share = count / counts.total()
            axes.barh(y, share, left=left, color=shade[colors], edgecolor="white")
            ink = "white" if 2 * found.index(colors) > len(found) - 1 else "black"
            axes.text(left + share / 2, y, str(colors), ha="center", va="center", color=ink, size=7)
            left += share
    axes.set_yticks(range(len(ends)), list(ends))
    axes.set(xlim=(0, 1), ylim=(len(ends) - 0.5, -0.5), xlabel="share of the runs")
    axes.set_ylabel("(popSize, partLimit,\npercEmp)")
    axes.xaxis.set_major_formatter("{x:.0%}")
    axes.grid(False)
    handles = [Patch(color=shade[colors], label=str(colors)) for colors in found]
    figure.legend(handles=handles, title="colours", loc="outside right center", handlelength=1.2)
    graph = plain(study.graph_of("grid").name)
    figure.suptitle(f"The colours at which each setting's runs end, on {graph}")
    return figure
