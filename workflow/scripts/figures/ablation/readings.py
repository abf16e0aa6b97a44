"""Which of the ablation's effects survive which readings, as a grid."""

import textwrap

from matplotlib.patches import Patch, Rectangle

from obeecol.study.analysis.ablation import LEANS, contrasts
from obeecol.study.analysis.verdicts.decide import FALLS, HOLDS, OPEN
from obeecol.study.report.figures.style import page, plain
from obeecol.study.report.job import Job

KEY = {
    HOLDS: ("#7db8e0", "holds"),
    LEANS: ("#dcecf7", "holds so far, below the paper's budget"),
    OPEN: ("#ececec", "cannot tell"),
    FALLS: ("#f2a86f", "fails"),
}

job = Job(snakemake)
cells = list(contrasts(job.runs, job.paper).itertuples())
rows = list(dict.fromkeys((cell.reading, cell.instance) for cell in cells))
claims = list(dict.fromkeys((cell.effect, cell.variant, cell.rival) for cell in cells))
figure = page(1.7 + 0.33 * len(rows))
axes = figure.subplots()
for cell in cells:
    x = claims.index((cell.effect, cell.variant, cell.rival))
    y = rows.index((cell.reading, cell.instance))
    axes.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, fc=KEY[cell.finding][0], ec="white"))
    weight = "bold" if cell.finding in (HOLDS, FALLS) else "normal"
    axes.text(x, y, f"{cell.wins}:{cell.losses}", ha="center", va="center", weight=weight)
axes.set_xticks(range(len(claims)), [f"{variant} over {rival}" for _, variant, rival in claims])
axes.set_yticks(range(len(rows)), [plain(f"{reading}\non {graph}") for reading, graph in rows])
axes.set(xlim=(-0.5, max(1, len(claims)) - 0.5), ylim=(max(1, len(rows)) - 0.5, -0.5))
axes.set_xlabel("variants")
axes.tick_params(labelsize=6.5, length=0)
axes.spines[:].set_visible(False)
axes.grid(False)

effects = [effect for effect, _, _ in claims]
distinct = list(dict.fromkeys(effects))
middles = [effects.index(effect) + (effects.count(effect) - 1) / 2 for effect in distinct]
top = axes.secondary_xaxis("top")
widths = (max(11, 5 * effects.count(effect)) for effect in distinct)
top.set_xticks(middles, list(map(textwrap.fill, map(plain, distinct), widths)), size=7)
top.tick_params(length=0)
for effect in distinct[1:]:
    axes.axvline(effects.index(effect) - 0.5, color="black", lw=0.8)

handles = [Patch(color=color, label=label) for color, label in KEY.values()]
figure.legend(handles=handles, loc="outside lower center", ncols=4, handlelength=1.5)
caption = (
    "Each row is a reading, and each column a claim that one variant beats another. A cell counts"
    " the seeds in which each of the two ends with fewer colours, or is optimal sooner."
)
job.save_figure(figure, caption)
