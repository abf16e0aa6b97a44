"""The tuning grid: where the runs of each setting end."""

from matplotlib import colormaps
from matplotlib.patches import Patch

from obeecol.study.analysis.runs import common, each, of_main_colony, swept_values
from obeecol.study.analysis.verdicts.cases import describe
from obeecol.study.report.figures.style import page, plain
from obeecol.study.report.job import Job

job = Job(snakemake)
runs = of_main_colony(job.runs)
runs = runs[runs["max_evaluations"] == runs["max_evaluations"].min()]
all_series = each(
    runs.sort_values(["graph", *runs.columns.intersection(["pop_size", "part_limit", "perc_emp"])])
)
found, graphs = sorted({*runs["colors"]}), runs["graph"].unique()
shade = {k: colormaps["cividis_r"](at / max(1, len(found) - 1)) for at, k in enumerate(found)}
figure = page(1.2 + 0.22 * len(all_series))
axes, labels = figure.subplots(), []
for y, series in enumerate(all_series):
    run, left = common(series), 0.0
    labels.append(plain(f"{run['graph'] if len(graphs) > 1 else ''} {describe(swept_values(run))}"))
    for colors, share in series["colors"].value_counts(normalize=True).sort_index().items():
        axes.barh(y, share, left=left, color=shade[colors], edgecolor="white")
        ink = "white" if 2 * found.index(colors) > len(found) - 1 else "black"
        axes.text(left + share / 2, y, str(colors), ha="center", va="center", color=ink, size=7)
        left += share
axes.set_yticks(range(len(labels)), labels)
axes.set(xlim=(0, 1), ylim=(len(labels) - 0.5, -0.5), xlabel="share of the runs")
axes.set_ylabel("(popSize, partLimit,\npercEmp)")
axes.xaxis.set_major_formatter("{x:.0%}")
axes.grid(False)
handles = [Patch(color=shade[colors], label=str(colors)) for colors in found]
figure.legend(handles=handles, title="colours", loc="outside right center", handlelength=1.2)
figure.suptitle(f"The colours at which each setting's runs end, on {plain(', '.join(graphs))}")
job.save_figure(figure, "Where the runs of each setting end.")
