"""What draws each figure that `obeecol.study.jobs.products` lists."""

from collections.abc import Callable
from typing import NamedTuple

from matplotlib.figure import Figure

from obeecol.study.analysis.study import Study
from obeecol.study.report.figures import convergence, effort, ranks, readings, times
from obeecol.study.report.figures.grid import tuning_grid
from obeecol.study.report.tables import supplementary


class Drawing(NamedTuple):
    draw: Callable[[Study], Figure]
    caption: str


_ENDS = " Triangles mark the paper's final means."
FIGURES = {
    "fig1_parameters": Drawing(
        convergence.fig1_parameters,
        "One parameter varied at a time, against generations as in the paper (above) and against"
        " evaluations (below). All settings get the same number of evaluations.",
    ),
    "fig2_smartswap": Drawing(
        convergence.fig2_smartswap, "Variants that differ only in SmartSwap." + _ENDS
    ),
    "fig3_gpx": Drawing(
        convergence.fig3_gpx, "Variants that differ only in their crossover." + _ENDS
    ),
    "fig4_temperature": Drawing(
        convergence.fig4_temperature, "Variants that differ only in temperature." + _ENDS
    ),
    "fig5_time_to_target": Drawing(
        times.fig5_time_to_target,
        "Time to target, in CPU seconds (left) and evaluations (right). Dashed is the theoretical"
        " curve, a shifted exponential. In the second plot of each pair, a good fit is straight.",
    ),
    "effort": Drawing(effort.effort, "How often and how soon each graph gets the paper's colours."),
    "readings": Drawing(
        readings.readings_figure,
        "Each row is a reading, and each column a claim that one variant beats another.",
    ),
    "ablation_repairs": Drawing(
        convergence.ablation_repairs,
        f"{supplementary.REPAIR_TERMS} These are the variants under both.",
    ),
    "starts": Drawing(convergence.starts, "Random, RLF and mixed starts."),
    "tuning_grid": Drawing(tuning_grid, "Where the runs of each setting end."),
    "comparison_time_to_target": Drawing(
        times.comparison_time_to_target,
        "Time to target. A curve that stays under 1 has runs that missed.",
    ),
    "comparison_ranks": Drawing(
        ranks.critical_differences,
        "Critical-difference diagram: lower ranks are better. A bar joins algorithms of which the"
        " pairwise tests tell no two apart. That does not show them to be equal.",
    ),
    "comparison_ecdf": Drawing(
        times.comparison_ecdf,
        "Empirical distribution of the time to a target, pooled over graphs, seeds and five"
        " targets: the fewest colours that any run found, and up to four more.",
    ),
    "comparison_profile": Drawing(
        times.comparison_profile,
        "Performance profile: higher is better. Each graph and seed is a problem, solved on"
        " reaching the fewest colours that any run found. A failed or left-out run solves none."
        " Times under a millisecond count as one.",
    ),
}
