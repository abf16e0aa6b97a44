"""Which of the ablation's effects survive which readings, as a grid."""

import textwrap

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts.decide import FALLS, HOLDS, OPEN
from obeecol.study.report.figures.style import PAGE_WIDTH, plain
from obeecol.study.report.tables.readings import LEANS, contrasts

_KEY = {
    HOLDS: ("#7db8e0", "holds"),
    LEANS: ("#dcecf7", "holds so far, below the paper's budget"),
    OPEN: ("#ececec", "cannot tell"),
    FALLS: ("#f2a86f", "fails"),
}


def readings_figure(study: Study) -> Figure:
    frame = contrasts(study)
    rows = list(dict.fromkeys(zip(frame["reading"], frame["max_evaluations"], strict=True)))
    claims = list(
        dict.fromkeys(zip(frame["effect"], frame["variant"], frame["rival"], strict=True))
    )
    figure = Figure((PAGE_WIDTH, 1.7 + 0.33 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for cell in frame.itertuples():
        x = claims.index((cell.effect, cell.variant, cell.rival))
        y = rows.index((cell.reading, cell.max_evaluations))
        axes.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, fc=_KEY[cell.finding][0], ec="white"))
        weight = "bold" if cell.finding in (HOLDS, FALLS) else "normal"
        axes.text(x, y, f"{cell.wins}:{cell.losses}", ha="center", va="center", weight=weight)
    axes.set_xticks(range(len(claims)), [f"{one} over {other}" for _, one, other in claims])
    axes.set_yticks(
        range(len(rows)), [f"{plain(name)}\n{size:,} evaluations" for name, size in rows]
    )
    axes.set(xlim=(-0.5, max(1, len(claims)) - 0.5), ylim=(max(1, len(rows)) - 0.5, -0.5))
    axes.set_xlabel(
        "variants; a cell counts the seeds in which each of the two ends with fewer colours"
    )
    axes.tick_params(labelsize=6.5, length=0)
    axes.spines[:].set_visible(False)
    axes.grid(False)
    _name_effects(axes, [effect for effect, _, _ in claims])
    handles = [Patch(color=color, label=label) for color, label in _KEY.values()]
    figure.legend(handles=handles, loc="outside lower center", ncols=4, handlelength=1.5)
    graph = plain(study.graph_of("readings").name)
    figure.suptitle(f"Which effects survive which readings, on {graph}")
    return figure


def _name_effects(axes: Axes, effects: list[str]) -> None:
    distinct = list(dict.fromkeys(effects))
    middles = [effects.index(effect) + (effects.count(effect) - 1) / 2 for effect in distinct]
    top = axes.secondary_xaxis("top")
    widths = (max(11, 5 * effects.count(effect)) for effect in distinct)
    top.set_xticks(middles, list(map(textwrap.fill, map(plain, distinct), widths)), size=7)
    top.tick_params(length=0)
    for effect in distinct[1:]:
        axes.axvline(effects.index(effect) - 0.5, color="black", lw=0.8)
