"""The pipeline's tables and figures, each with the studies whose runs it reads."""

TABLE_KINDS = ("csv", "md", "tex")
FIGURE_KINDS = ("png", "pdf")
TABLES = {
    "table1": ("ablation",),
    "table2": ("benchmark",),
    "table3": ("benchmark",),
    "table4": ("benchmark",),
    "ablation_repairs": ("ablation",),
    "operator_effects": ("ablation",),
    "starts": ("starts",),
    "tuning_grid": ("grid",),
    "time_to_target": ("time_to_target",),
    "comparison": ("comparison",),
}
FIGURES = {
    "fig1_parameters": ("curves",),
    "fig2_smartswap": ("ablation",),
    "fig3_gpx": ("ablation",),
    "fig4_temperature": ("ablation",),
    "fig5_time_to_target": ("time_to_target",),
    "ablation_repairs": ("ablation",),
    "starts": ("starts",),
    "tuning_grid": ("grid",),
    "comparison_time_to_target": ("comparison",),
    "comparison_profile": ("comparison",),
}
REFERENCE_FIGURES = ("ablation_repairs", "fig5_time_to_target", "comparison_profile")
