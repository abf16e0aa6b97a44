"""What makes each table and figure that `obeecol.experiment.outputs` lists."""

from collections.abc import Callable
from typing import NamedTuple

from matplotlib.figure import Figure

from obeecol.analysis.study import Study
from obeecol.report import (
    comparison_tables,
    convergence_figures,
    further_tables,
    likeness,
    paper_tables,
    readings,
    time_figures,
    verdicts,
)
from obeecol.report.grid_figure import tuning_grid
from obeecol.report.table import Table


class Drawing(NamedTuple):
    draw: Callable[[Study], Figure]
    caption: str


TABLES: dict[str, Callable[[Study], Table]] = {
    "table1": paper_tables.table1,
    "table2": paper_tables.table2,
    "table3": paper_tables.table3,
    "table4": paper_tables.table4,
    "claims": verdicts.claims,
    "fit": likeness.fit,
    "fit_search": likeness.fit_search,
    "settings": further_tables.settings,
    "traces": verdicts.traces,
    "readings": readings.readings_table,
    "ablation_repairs": further_tables.ablation_repairs,
    "operator_effects": further_tables.operator_effects,
    "starts": further_tables.starts,
    "tuning_grid": further_tables.tuning_grid,
    "time_to_target": further_tables.time_to_target,
    "comparison_summary": comparison_tables.comparison_summary,
    "comparison": comparison_tables.comparison,
    "comparison_times": comparison_tables.comparison_times,
}
_ENDS = " Triangles mark the paper's final means."
FIGURES = {
    "fig1_parameters": Drawing(
        convergence_figures.fig1_parameters,
        "One parameter varied at a time, against generations as in the paper (above) and against"
        " evaluations (below). All settings get the same number of evaluations.",
    ),
    "fig2_smartswap": Drawing(
        convergence_figures.fig2_smartswap, "Variants that differ only in SmartSwap." + _ENDS
    ),
    "fig3_gpx": Drawing(
        convergence_figures.fig3_gpx, "Variants that differ only in their crossover." + _ENDS
    ),
    "fig4_temperature": Drawing(
        convergence_figures.fig4_temperature, "Variants that differ only in temperature." + _ENDS
    ),
    "fig5_time_to_target": Drawing(
        time_figures.fig5_time_to_target,
        "Time to target, in CPU seconds (left) and evaluations (right). Dashed is the theoretical"
        " curve, a shifted exponential. In the second plot of each pair, a good fit is straight.",
    ),
    "effort": Drawing(
        likeness.effort, "Our effort on each graph of Table 2, over the paper's AES."
    ),
    "readings": Drawing(
        readings.readings_figure,
        "Each row is a reading, and each column a claim that one variant beats another.",
    ),
    "ablation_repairs": Drawing(
        convergence_figures.ablation_repairs,
        f"{further_tables.REPAIR_TERMS} These are the variants under both.",
    ),
    "starts": Drawing(convergence_figures.starts, "Random, RLF and mixed starts."),
    "tuning_grid": Drawing(tuning_grid, "Where the runs of each setting end."),
    "comparison_time_to_target": Drawing(
        time_figures.comparison_time_to_target,
        "Time to target. A curve that stays under 1 has runs that missed.",
    ),
    "comparison_profile": Drawing(
        time_figures.comparison_profile,
        "Performance profile: higher is better. Each graph and seed is a problem, solved on"
        " reaching the fewest colours that any run found. A failed or left-out run solves none."
        " Times under a millisecond count as one.",
    ),
}
