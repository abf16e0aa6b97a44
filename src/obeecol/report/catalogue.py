"""What makes each table and figure that `obeecol.experiment.outputs` lists."""

from collections.abc import Callable
from typing import NamedTuple

from matplotlib.figure import Figure

from obeecol.analysis.study import Study
from obeecol.report import (
    comparison_tables,
    convergence_figures,
    further_tables,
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
    "settings": further_tables.settings,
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
FIGURES = {
    "fig1_parameters": Drawing(
        convergence_figures.fig1_parameters,
        "Figure 1. One parameter varied at a time: against generations as in the paper (above),"
        " and against evaluations (below). Every setting has the same budget of evaluations, so a"
        " larger colony has fewer generations. A partLimit above every class's size inherits"
        " nothing, so all such values give the same curve.",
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
        "Figure 5. Time to target, in CPU seconds (left) and evaluations (right). Dashed is"
        " the fitted shifted exponential. The second plot of each pair sets the sorted times"
        " against an exponential's, so a good fit is straight; its band is one standard deviation.",
    ),
    "readings": Drawing(
        readings.readings_figure,
        "Each row is a reading of the paper, with its departures from our main one in black, and"
        " each column a claim that one variant beats another. Blue is for the claim and red against"
        " it. White means ties, and grey that the pair was not run.",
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
        "Performance profile: higher is better. Each graph and seed is a problem, solved on"
        " reaching the fewest colours that any run found. A failed or left-out run solves none."
        " Times under a millisecond count as one.",
    ),
}
# The pages' sections after the claims: an anchor, a heading, and tables and figures in order.
SECTIONS = [
    ("readings", "Readings", ["readings.png", "readings"]),
    ("tables", "The paper's tables", ["table1", "table2", "table3", "table4"]),
    ("figures", "The paper's figures", [f"{name}.png" for name in FIGURES if name[:3] == "fig"]),
    (
        "further",
        "Further studies",
        [
            *("settings", "ablation_repairs.png", "ablation_repairs", "operator_effects"),
            *("starts.png", "starts", "tuning_grid.png", "tuning_grid", "time_to_target"),
        ],
    ),
    (
        "comparison",
        "Solvers compared",
        [
            *("comparison_summary", "comparison", "comparison_times"),
            *("comparison_time_to_target.png", "comparison_profile.png"),
        ],
    ),
]
