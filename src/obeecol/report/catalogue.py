"""What makes each table and figure that `obeecol.experiment.outputs` lists."""

from collections.abc import Callable
from typing import NamedTuple

from matplotlib.figure import Figure

from obeecol.analysis.study import Study
from obeecol.report import convergence_figures, further_tables, paper_tables, time_figures
from obeecol.report.grid_figure import tuning_grid
from obeecol.report.table import Table


class Drawing(NamedTuple):
    draw: Callable[[Study], Figure]
    caption: str


PAPER_TABLES: dict[str, Callable[[Study], Table]] = {
    "table1": paper_tables.table1,
    "table2": paper_tables.table2,
    "table3": paper_tables.table3,
    "table4": paper_tables.table4,
}
FURTHER_TABLES: dict[str, Callable[[Study], Table]] = {
    "ablation_repairs": further_tables.ablation_repairs,
    "operator_effects": further_tables.operator_effects,
    "starts": further_tables.starts,
    "tuning_grid": further_tables.tuning_grid,
    "time_to_target": further_tables.time_to_target,
}
TABLES = PAPER_TABLES | FURTHER_TABLES | {"comparison": further_tables.comparison}
FIGURES = {
    "fig1_parameters": Drawing(
        convergence_figures.fig1_parameters,
        "Figure 1. One parameter varied at a time. Every setting has the same budget of"
        " evaluations, so a larger colony has fewer generations.",
    ),
    "fig2_smartswap": Drawing(
        convergence_figures.fig2_smartswap, "Figure 2. Variants that differ only in SmartSwap."
    ),
    "fig3_gpx": Drawing(
        convergence_figures.fig3_gpx, "Figure 3. Variants that differ only in their crossover."
    ),
    "fig4_temperature": Drawing(
        convergence_figures.fig4_temperature, "Figure 4. Variants that differ only in temperature."
    ),
    "fig5_time_to_target": Drawing(
        time_figures.fig5_time_to_target,
        "Figure 5. Time to target and Q-Q plots, in CPU seconds (left) and evaluations (right)."
        " The dashed line is the fitted shifted exponential, and its band one standard deviation.",
    ),
    "ablation_repairs": Drawing(
        convergence_figures.ablation_repairs, "All variants under both repair settings."
    ),
    "starts": Drawing(convergence_figures.starts, "Random, RLF and mixed starts."),
    "tuning_grid": Drawing(tuning_grid, "The tuning grid."),
    "comparison_time_to_target": Drawing(
        time_figures.comparison_time_to_target,
        "Time to target. A curve that stays under 1 has runs that missed.",
    ),
    "comparison_profile": Drawing(
        time_figures.comparison_profile,
        "Performance profile. Each graph and seed is a problem, solved on reaching the fewest"
        " colours that any run found. Times under a millisecond count as one.",
    ),
}
