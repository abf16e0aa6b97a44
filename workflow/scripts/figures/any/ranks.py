"""The critical-difference diagram."""

import math

from obeecol.study.analysis.comparison import mean_colors
from obeecol.study.analysis.ranks import ranking
from obeecol.study.report.figures.style import grid_of_axes, plain
from obeecol.study.report.job import Job

job = Job(snakemake)
found = ranking(mean_colors(job.runs))
ranks, groups = (found.mean_ranks, found.groups()) if found.graphs else ({}, [])
count = max(2, len(ranks))
half = math.ceil(count / 2)
figure, ((axes,),) = grid_of_axes(1, 1, 0.8 + 0.22 * half + 0.1 * len(groups))
for level, group in enumerate(groups):
    ends = ranks[group[0]] - 0.04, ranks[group[-1]] + 0.04
    axes.plot(ends, [0.5 + 0.45 * level] * 2, color="#0072B2", lw=3, zorder=3)
for place, (name, rank) in enumerate(ranks.items()):
    is_left = place < half
    depth = 0.8 + 0.45 * len(groups) + (place if is_left else count - 1 - place)
    edge = 0.9 if is_left else count + 0.1
    axes.plot([rank, rank, edge], [0, depth, depth], color="black", lw=0.8, clip_on=False)
    axes.text(
        edge, depth, f" {plain(name)} ({rank:.2f}) ", ha="right" if is_left else "left", va="center"
    )
axes.set(xlim=(0.9, count + 0.1), ylim=(0.45 * len(groups) + half + 0.3, 0), yticks=[])
axes.set_xticks(range(1, count + 1))
axes.xaxis.tick_top()
axes.spines[["left", "bottom"]].set_visible(False)
axes.spines["top"].set_visible(True)
axes.grid(False)
caption = (
    f"Mean rank on {found.graphs} graphs; {found.friedman_text}. Lower is better. A bar joins"
    " settings of which the pairwise tests tell no two apart. That does not show them to be equal."
)
job.save_figure(figure, caption)
