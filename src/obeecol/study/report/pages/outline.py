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


CAVEAT = (
    "We do not have the authors' code, and wrote the colony from the paper's text. Where that"
    " leaves a choice open, we chose with most of the paper's numbers in view. So agreement with"
    " those is no independent test, and a claim that fails in our colony is not thereby refuted."
)
INTRODUCTION = (
    "Consoli and Pavone's O-BEE-COL (Artificial Evolution, 2013) colours graphs with a bee colony"
    " and three operators: SmartSwap (a mutation), optimized GPX (a crossover) and temperature"
    " (which steers parameters). A reading is one way to make the open choices, and the preset is"
    " ours. A seed fixes a run's random choices."
)
PAPER = [
    Section(
        "Table 1",
        "Table 1: the eight variants",
        f"A variant has each operator on or off. An evaluation builds one colouring. {MEASURES}",
        ("table1",),
    ),
    Section(
        "Table 2",
        "Table 2: the 21 graphs",
        "A graph replicates if our success rate at the paper's k is shown to be over seven tenths"
        " of the paper's.",
        ("table2", "effort.png"),
        ("settings",),
    ),
    Section(
        "Table 3",
        "Table 3: six rivals",
        "We match a rival on a graph if the best of ten runs is likelier than not to have as few"
        " colours.",
        ("table3",),
    ),
    Section("Table 4", "Table 4: ten rivals", "", ("table4",)),
    Section(
        "Abstract",
        "The abstract",
        "Here and below, two settings are compared seed by seed. A run is ahead if it ends with"
        " fewer colours or, where both are optimal, gets there in fewer evaluations. A claim holds"
        " if its side is ahead more often than chance allows. It fails if a lead of 28% of the"
        " seeds is ruled out. If every run of both is optimal, it is judged by effort, and fails"
        " only if the other side is shown to be quicker.",
    ),
    Section(
        "Section 2",
        "Section 2: three ways to start",
        "The first bees are random, or built by the greedy method RLF, or a mix. Bound scouts build"
        " their new bees in the same way as the start.",
        ("starts", "starts.png"),
    ),
    Section(
        "Figure 1",
        "Figure 1: the parameters",
        "A setting is (popSize, partLimit, percEmp): the number of bees, the smallest colour class"
        " that a child inherits, and the share of bees that mutate. In a generation, each bee"
        " acts once. First means with fewer colours, or with as many in fewer generations.",
        ("fig1_parameters.png", "tuning_grid.png"),
        ("tuning_grid",),
    ),
    Section("Figure 2", "Figure 2: SmartSwap", "", ("fig2_smartswap.png",)),
    Section("Figure 3", "Figure 3: optimized GPX", "", ("fig3_gpx.png",)),
    Section(
        "Figure 4",
        "Figure 4: temperature",
        "Temperature moves four parameters between their lowest and highest values. The paper does"
        " not say where they stand when it is off. The preset holds them at their lowest.",
        ("fig4_temperature.png",),
    ),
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
        "Each changes the preset as its name says. Redecode: a child is coloured afresh, and does"
        " not keep its inherited classes. Filling: a copied class takes further vertices that fit."
        " Largest class: a parent gives that, and not a random one. Chains: a vertex that SmartSwap"
        " evicts may evict another.",
        ("reading_variants",),
        (
            *("readings.png", "readings", "operator_effects"),
            *("ablation_repairs.png", "ablation_repairs"),
        ),
    ),
]
METHOD = [
    "We found the preset by trying readings on seeds that are not reported, with the numbers of"
    " Tables 1 and 2 and of the three starts in view. Figures 2 to 4, Tables 3 and 4 and the"
    " abstract rest on the same numbers. The preset shows that a program like the one described can"
    " give most of them, not that it is the authors' program.",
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
    " tuned each graph.",
    "Each claim gets two one-sided exact tests, that it holds and that it fails, and is undecided"
    " if neither is significant. The paper's counts are treated as a sample too. No difference is a"
    " finding only where an equivalence test shows it. The reference run's numbers of seeds were"
    " fixed beforehand, except that variants 2 and 4, and the random start with bound scouts, were"
    " raised once from 10 to 80. The lists of choices were fixed before their missing runs were"
    " made, but with the other runs in view.",
]
HOW_TO_READ = (
    "A claim replicates if it holds in the preset. Otherwise we list the open choices that bear on"
    " it directly. It depends on those under which it holds, and does not replicate only if it"
    " fails in the preset and under every one. All else is undecided. Of a claim with several"
    " parts, the part that decides is shown."
)
EXPERIMENT = (
    *("_summary", "", "_times", "_ranks", "_ranks.png", "_pairs"),
    *("_convergence.png", "_time_to_target.png", "_profile.png", "_ecdf.png"),
)
"""What follows the name of an experiment that is not the paper's."""
