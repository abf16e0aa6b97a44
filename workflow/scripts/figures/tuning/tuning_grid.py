"""The tuning grid as a heat map, with a panel for each partLimit."""

from obeecol.study.analysis.runs import describe_size, each, of_main_colony
from obeecol.study.report.figures.style import grid_of_axes, plain
from obeecol.study.report.job import Job

job = Job(snakemake)
runs = of_main_colony(job.runs)
runs = runs[runs["max_evaluations"] == runs["max_evaluations"].min()]
runs = runs.fillna({"part_limit": 0}).sort_values("part_limit")
graphs = each(runs, "graph")
figure, panels = grid_of_axes(len(graphs), runs["part_limit"].nunique(), 1.9, sharey=True)
for row, on_graph in zip(panels, graphs, strict=True):
    means = on_graph.groupby(["part_limit", "pop_size", "perc_emp"])["colors"].mean().unstack()
    low, high = means.min(axis=None), means.max(axis=None)
    for axes, limit in zip(row, means.index.levels[0], strict=False):
        cells = means.loc[limit].reindex(means.index.levels[1])
        image = axes.pcolormesh(cells, cmap="cividis_r", vmin=low, vmax=high)
        for y, values in enumerate(cells.to_numpy()):
            for x, mean in ((x, mean) for x, mean in enumerate(values) if mean > 0):
                ink = "white" if 2 * mean > low + high else "black"
                axes.text(x + 0.5, y + 0.5, f"{mean:.1f}", ha="center", va="center", c=ink, size=6)
        axes.set_xticks([x + 0.5 for x in range(cells.shape[1])], map("{:.0%}".format, cells))
        axes.set_yticks([y + 0.5 for y in range(len(cells))], map("{:.0f}".format, cells.index))
        axes.set(xlabel="percEmp", title=f"partLimit {int(limit) or 'automatic'}")
        axes.tick_params(length=0, labelsize=6.5)
        axes.grid(False)
    row[0].set_ylabel("popSize")
    figure.colorbar(image, ax=row, label=f"colours on {plain(on_graph['graph'].iloc[0])}", pad=0.02)
caption = f"Mean final colours of each setting ({describe_size(runs)}). Lighter is better."
job.save_figure(figure, caption)
