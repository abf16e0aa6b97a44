"""The order of a report, and its fixed text. A name that ends in .png is a figure's."""

from typing import NamedTuple

from obeecol.study.report.paper_tables import MEASURES


class Section(NamedTuple):
    source: str
    """The part of the paper whose verdicts stand here, or just an anchor."""
    heading: str
    terms: str = ""
    """What the section is the first to use."""
    shown: tuple[str, ...] = ()
    folded: tuple[str, ...] = ()


INTRODUCTION = (
    "Consoli and Pavone's O-BEE-COL (Artificial Evolution, 2013) colours graphs with a bee colony"
    " and three operators: SmartSwap (a mutation), optimized GPX (a crossover) and temperature"
    " (which steers parameters). We wrote the colony from the paper's text and repeated its"
    " experiments. The text leaves choices open. A reading is one way to make them, and the preset"
    " is ours."
)
PAPER = [
    Section(
        "Table 1",
        "Table 1: the eight variants",
        f"A variant has each operator on or off. An evaluation builds one colouring. {MEASURES}",
        ("table1",),
    ),
    Section("Table 2", "Table 2: the 21 graphs", "", ("table2", "effort.png"), ("settings",)),
    Section("Table 3", "Table 3: six rivals", "", ("table3",)),
    Section("Table 4", "Table 4: ten rivals", "", ("table4",)),
    Section(
        "Abstract",
        "The abstract",
        "A seed fixes a run's random choices. Ahead means ending with fewer colours.",
    ),
    Section(
        "Section 2",
        "Section 2: three ways to start",
        "The first bees are random, or built by the greedy method RLF, or a mix. Bound scouts build"
        " their new bees in the same way as the start.",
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
    Section("Figure 2", "Figure 2: SmartSwap", "", ("fig2_smartswap.png",)),
    Section("Figure 3", "Figure 3: optimized GPX", "", ("fig3_gpx.png",)),
    Section("Figure 4", "Figure 4: temperature", "", ("fig4_temperature.png",)),
    Section(
        "Figure 5",
        "Figure 5: time to target",
        "",
        ("fig5_time_to_target.png",),
        ("time_to_target",),
    ),
    Section(
        "readings",
        "Other readings",
        "",
        ("reading_variants",),
        (
            *("readings.png", "readings", "operator_effects"),
            *("ablation_repairs.png", "ablation_repairs"),
        ),
    ),
]
METHOD = [
    "We do not have the authors' code. We found the preset with Tables 1 and 2 in view, by trying"
    " readings on seeds that are not reported, so none of those tables' numbers is an independent"
    " test of it. It shows that a program like the one described can give them, not that it is the"
    " authors' program.",
    "Other readings give other verdicts. We first tried readings in which a parent always gives its"
    " largest class, and they missed the paper's colours on about half of the graphs. Our SmartSwap"
    " is the one with which variant 1 most often reached 15 colours in pilots. It may be stronger"
    " than the authors', which would leave less for temperature to add. We found no reading that"
    " gives both the order of Table 1 and variant 1's success rate.",
    "The preset departs from the text in two places. A class that optimized GPX copies is filled at"
    " once with vertices that fit, a step that the paper does not mention. And SmartSwap repairs"
    " its conflicts itself, where the paper leaves them for the crossover.",
    "The paper gives its parameters only for DSJC250.5. We use its 200 bees and 10% employed bees"
    " everywhere, and take partLimit from one rule: 0.7 times the mean class size of an RLF"
    " colouring. That gives the paper's 5 on DSJC250.5, and 14 on le450_15c. The authors may have"
    " tuned each graph. Temperature off means its lowest values, which is our assumption.",
    "Each claim gets two one-sided exact tests, that it holds and that it fails, and is undecided"
    " if neither is significant. The paper's counts are treated as a sample too. No difference is a"
    " finding only where an equivalence test shows it. The reference run's numbers of seeds were"
    " fixed beforehand, except that variants 2 and 4 were raised once from 10 to 80, after a pilot"
    " on other seeds.",
]
HOW_TO_READ = (
    "A verdict is about the preset, in runs as long as the paper's. Beside it stands each change to"
    " the preset whose own runs show the opposite. Failing to reproduce a result without the"
    " authors' code does not refute it."
)
EXPERIMENT = (
    *("_summary", "", "_times", "_ranks", "_ranks.png", "_pairs"),
    *("_convergence.png", "_time_to_target.png", "_profile.png", "_ecdf.png"),
)
"""What follows the name of an experiment that is not the paper's."""
