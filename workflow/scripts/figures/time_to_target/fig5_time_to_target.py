"""Figure 5: the distribution of the time to target, and its Q-Q plot."""

import numpy as np
from matplotlib.ticker import EngFormatter, MaxNLocator

from obeecol.study.analysis.comparison import EFFORT_NAMES
from obeecol.study.analysis.runs import common, count_range, each, of_main_colony
from obeecol.study.analysis.time_to_target import Sample
from obeecol.study.report.figures.style import legend_below, look, page, plain
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import row_name

DATA, MODEL = look(0)["color"], look(1)["color"]


def time_range(sample):
    """An outlier, such as a run that the machine held up, would flatten the rest."""
    times = np.concatenate([sample.hits, sample.misses])
    first, usual = times.min(), np.quantile(times, 0.99)
    last = times[times <= usual + 2 * (usual - first)].max()
    room = 0.06 * ((last - first) or last or 1)
    return max(0, first - room), last + room


def plot_distribution(axes, sample, unit):
    axes.plot(sample.hits, sample.probabilities, "o", ms=2.4, mew=0, color=DATA, label="runs")
    start, end = time_range(sample)
    if fit := sample.fit():
        times = np.linspace(max(0, fit.shift), end, 200)
        axes.plot(times, fit.probability(times), "--", lw=1, color=MODEL, label="fit")
    if len(sample.misses):
        level = np.full(len(sample.misses), len(sample.hits) / (sample.runs + 1))
        axes.plot(sample.misses, level, ">", color="black", ms=3, label="missed")
    axes.set(xlabel=unit, ylabel="P(target reached)", ylim=(-0.03, 1.03), xlim=(start, end))
    tidy_ticks(axes.xaxis, unit)
    if beyond := (sample.hits > end).sum():
        axes.text(
            1, 0.04, f"{beyond} beyond\nthe axis", ha="right", transform=axes.transAxes, size=7
        )


def plot_quantiles(axes, sample, unit):
    axes.plot(sample.quantiles, sample.hits, "o", ms=2.4, mew=0, color=DATA)
    if fit := sample.fit():
        line, band = fit.shift + fit.scale * sample.quantiles, sample.band(fit)
        axes.plot(sample.quantiles, line, "--", lw=1, color=MODEL)
        axes.fill_between(sample.quantiles, line - band, line + band, color=MODEL, alpha=0.2, lw=0)
    else:
        cause = "too few hits" if len(sample.hits) < 4 else "equal quartiles"
        axes.text(0.05, 0.95, f"no fit:\n{cause}", va="top", transform=axes.transAxes, size=7)
    axes.set(xlabel="exponential quantile", ylabel=unit, ylim=time_range(sample))
    tidy_ticks(axes.yaxis, unit)


def tidy_ticks(axis, unit):
    counts = unit == "evaluations"
    axis.set_major_locator(MaxNLocator(3, integer=counts))
    axis.set_major_formatter(EngFormatter(sep="") if counts else "{x:g}")


job = Job(snakemake)
all_series = each(of_main_colony(job.runs))
figure = page(2.05 * len(all_series) + 0.3)
for row, series in zip(
    figure.subfigures(len(all_series), squeeze=False).flat, all_series, strict=True
):
    panels, run = row.subplots(1, 4), common(series)
    target = run["target"] if run["target"] > 0 else series["colors"].min()
    for place, (effort, unit) in enumerate(EFFORT_NAMES.items()):
        sample = Sample.of(series["history"], target, effort)
        plot_distribution(panels[2 * place], sample, unit)
        plot_quantiles(panels[2 * place + 1], sample, unit)
    row.suptitle(plain(f"{row_name(run)}, {target:.0f} colours"), size=8.5)
legend_below(figure)
caption = (
    f"Time to target in {count_range(map(len, all_series))} runs, in CPU seconds (left) and"
    " evaluations (right). Dashed is the theoretical curve, a shifted exponential. In the second"
    " plot of each pair, a good fit is straight."
)
job.save_figure(figure, caption)
