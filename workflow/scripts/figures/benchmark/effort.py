"""Table 2's success rates and efforts, ours beside the paper's."""

from obeecol.study.analysis.runs import common, each, of_main_colony
from obeecol.study.analysis.success import success
from obeecol.study.report.figures.style import legend_below, look, page, plain
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import row_name

job, rows = Job(snakemake), {}
for series in each(of_main_colony(job.runs)):
    paper = job.paper.row("table2", run := common(series))
    if (colors := paper["paper_k"]) > 0:
        rows[f"{plain(row_name(run))}, {colors:.0f} colours"] = paper | success(
            series["history"], colors
        )
figure = page(1.2 + 0.19 * max(4, len(rows)))
rates, efforts = figure.subplots(1, 2, sharey=True, width_ratios=[2, 3])
places = range(len(rows))
ours = look(0) | {"linestyle": "", "markersize": 4.5, "zorder": 3}
theirs = look(1) | {"linestyle": "", "markersize": 6.5, "mfc": "none"}
for axes, key in [(rates, "sr"), (efforts, "aes")]:
    names = key, f"{key}_low", f"{key}_high", f"paper_{key}"
    measured, low, high, published = ([row[name] for row in rows.values()] for name in names)
    axes.hlines(places, low, high, color=ours["color"], lw=1, alpha=0.6)
    axes.plot(measured, places, label="ours, with a 95% interval", **ours)
    axes.plot(published, places, label="the paper", **theirs)
rates.set_yticks(places, list(rows))
rates.set(xlim=(-0.05, 1.05), ylim=(max(1, len(rows)) - 0.5, -0.5), xlabel="success rate")
rates.xaxis.set_major_formatter("{x:.0%}")
efforts.set(xlim=(1, 1e8), xscale="log", xlabel="mean evaluations of a successful run")
legend_below(figure)
job.save_figure(figure, "How often and how soon each graph gets the paper's colours.")
