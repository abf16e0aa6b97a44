"""The order of a report, which is the paper's. A name that ends in .png is a figure's."""

from typing import NamedTuple

from obeecol.study.report.tables.paper import MEASURES


class Section(NamedTuple):
    source: str
    """The part of the paper whose verdicts stand here, or just an anchor."""
    heading: str
    terms: str = ""
    """What the section is the first to use."""
    shown: tuple[str, ...] = ()
    folded: tuple[str, ...] = ()


INTRODUCTION = (
    "Consoli and Pavone's O-BEE-COL colours graphs with a bee colony and three operators: SmartSwap"
    " (a mutation), optimized GPX (a crossover) and temperature (which steers parameters). We do"
    " not have their code, and the paper leaves choices open. A reading is one way to make them. We"
    " judge the claims with the preset: the reading that best fitted some of the paper's numbers."
)
EFFORT = "Effort is the evaluations (colourings costed) spent for each success."
PAPER = [
    Section(
        "Abstract",
        "The abstract",
        "A variant has each operator on or off. A seed fixes a run's random choices.",
    ),
    Section(
        "Section 2",
        "Section 2: three ways to start",
        "The first bees are random, or built by the greedy method RLF, or a mix.",
        ("starts",),
        ("starts.png",),
    ),
    Section(
        "Figure 1",
        "Figure 1: the parameters",
        "A setting is (popSize, partLimit, percEmp): the number of bees, the smallest colour class"
        " that a child inherits, and the share of bees that mutate. In a generation, each bee"
        " acts once.",
        ("fig1_parameters.png",),
        ("tuning_grid.png", "tuning_grid"),
    ),
    Section(
        "Table 1",
        "Table 1: the eight variants",
        MEASURES,
        ("table1",),
        (
            "readings.png",
            "readings",
            "operator_effects",
            "ablation_repairs.png",
            "ablation_repairs",
        ),
    ),
    Section(
        "Figure 2",
        "Figure 2: SmartSwap",
        "Ahead means ending with fewer colours.",
        ("fig2_smartswap.png",),
    ),
    Section("Figure 3", "Figure 3: optimized GPX", "", ("fig3_gpx.png",)),
    Section("Figure 4", "Figure 4: temperature", "", ("fig4_temperature.png",)),
    Section(
        "Figure 5",
        "Figure 5: time to target",
        "",
        ("fig5_time_to_target.png",),
        ("time_to_target",),
    ),
    Section("Table 2", "Table 2: the 21 graphs", "", ("table2",), ("settings",)),
    Section("Table 3", "Table 3: six rivals", "", ("table3",)),
    Section("Table 4", "Table 4: ten rivals", "", ("table4",)),
    Section(
        "likeness",
        "How like the authors' is our colony?",
        "",
        ("effort.png", "fit_search"),
        ("fit",),
    ),
]
COMPARISON = (
    *("comparison_summary", "comparison", "comparison_times"),
    *("comparison_time_to_target.png", "comparison_profile.png"),
)
