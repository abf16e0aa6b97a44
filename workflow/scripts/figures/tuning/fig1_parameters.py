"""Figure 1: one parameter varied at a time, with the others at their most frequent values."""

from obeecol.colony.parameters import PAPER_NAMES
from obeecol.study.analysis.runs import each, of_main_colony
from obeecol.study.report.figures import convergence
from obeecol.study.report.figures.style import grid_of_axes
from obeecol.study.report.job import Job

job = Job(snakemake)
runs = of_main_colony(job.runs)
runs = runs[runs["max_evaluations"] == runs["max_evaluations"].max()]
values = runs.reindex(columns=list(PAPER_NAMES)).fillna(0)  # An automatic partLimit is blank.
centre = values.drop_duplicates().mode().iloc[0]
graphs = each(runs, "graph")
figure, panels = grid_of_axes(2 * len(graphs), 3, 2.7, sharey="row")
for rows, on_graph in zip(panels.reshape(-1, 2, 3), graphs, strict=True):
    for (above, below), name in zip(rows.T, PAPER_NAMES, strict=True):
        is_central = (values == centre).drop(columns=name).all(axis=1)
        curves = on_graph[is_central[on_graph.index]].groupby(values[name])
        lines = [
            convergence.Line(
                f"{value:.0%}" if name == "perc_emp" else f"{value:.0f}" if value else "automatic",
                series,
                at,
            )
            for at, (value, series) in enumerate(curves)
        ]
        convergence.plot_convergence(above, lines, "generation")
        convergence.plot_convergence(below, lines, start=values["pop_size"].max())
        above.set_title(PAPER_NAMES[name])
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "borderaxespad": 5}
        below.legend(ncols=3, columnspacing=0.8, handlelength=2.6, **place)
    for axes in rows[:, 0]:
        convergence.label_colors(axes, on_graph)
caption = (
    "One parameter varied at a time, against generations as in the paper (above) and against"
    " evaluations (below). All settings get the same number of evaluations."
)
job.save_figure(figure, f"{caption} {convergence.describe_curves(runs)}")
