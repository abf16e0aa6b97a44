"""What makes each table that `obeecol.study.jobs.products` lists."""

from collections.abc import Callable

from obeecol.study.analysis.study import Study
from obeecol.study.report.tables import (
    comparison,
    goodness_of_fit,
    paper,
    ranks,
    readings,
    supplementary,
    verdicts,
)
from obeecol.study.report.tables.table import Table

TABLES: dict[str, Callable[[Study], Table]] = {
    "table1": paper.table1,
    "table2": paper.table2,
    "table3": paper.table3,
    "table4": paper.table4,
    "claims": verdicts.claims,
    "fit": goodness_of_fit.fit,
    "fit_search": goodness_of_fit.fit_search,
    "settings": supplementary.settings,
    "traces": verdicts.traces,
    "readings": readings.readings_table,
    "reading_variants": readings.reading_variants,
    "ablation_repairs": supplementary.ablation_repairs,
    "operator_effects": supplementary.operator_effects,
    "starts": supplementary.starts,
    "tuning_grid": supplementary.tuning_grid,
    "time_to_target": supplementary.time_to_target,
    "comparison_summary": comparison.comparison_summary,
    "comparison": comparison.comparison,
    "comparison_times": comparison.comparison_times,
    "comparison_ranks": ranks.ranks_table,
    "comparison_pairs": ranks.pairs_table,
}
