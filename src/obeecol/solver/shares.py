"""The portfolio: every search and bound, its share of the work, and the reason for it.

Shares are relative to the others in the same column. They were tuned on the benchmark graphs,
and benchmarks/ablation.py shows what is lost without each row.
"""

from collections.abc import Callable
from typing import NamedTuple


class Progress(NamedTuple):
    work: int
    """What the method has had at this k."""
    vertices: int
    threads: int
    edges: int = 0
    gap: int = 0
    """How many numbers of colours lie between k and the best colouring."""
    k: int = 1

    @property
    def bulk(self) -> float:
        """Near 0 for the benchmark graphs, and 1 from a million edges up."""
        return min(1, (self.edges / 1e6) ** 2)


Share = float | Callable[[Progress], float]


class Shares(NamedTuple):
    random: Share = 0
    """A dense core whose largest known clique is under 0.7 k."""
    structured: Share = 0
    """Any other dense core."""
    sparse: Share = 0
    fixed: Share = 0
    """From here on, the columns are for models. This one has fixed colours alone."""
    lists: Share = 0
    tight: Share = 0
    """Lists under which overlapping cliques need all their options, as in a Latin square."""
    constrained: Share = 0
    """With other parts than lists, but no costs."""
    costs: Share = 0
    """With costs. The other columns then look for a colouring that gives nothing up."""
    changes: Share = 0
    """Under `previous`, until the changes are known to be the fewest."""
    opens: bool = False
    """Whether its first step comes before all other work."""


def fading(early: float, late: float, milliseconds: int = 20) -> Callable[[Progress], float]:
    """From one share to another. It is halfway after so much work."""
    return lambda now: late + (early - late) * milliseconds / (milliseconds + now.work / 1e6)


def _diving(now: Progress) -> float:
    """A large graph's deep dives need a large share at once. Shallow ones take far longer, and so
    have a fair chance only on a small graph, once nothing else gains."""
    size = min(1, now.vertices / 1000)
    return fading(1 + 23 * size**4, 30 - 27 * size, 1 + int(12_000 * size**3))(now)


def _restarting(now: Progress) -> float:
    """Very small classes give a crossover little to pass on. TabuCol alone is then level with
    HEAD on most random graphs, and far ahead on DSJC250.9."""
    has_small_classes = now.vertices < 3.75 * now.k
    return (fading(60, 0.5, 400) if has_small_classes else fading(4, 0.5))(now)


PORTFOLIO = {
    # Most cliques that matter are found at once, and they tell random cores from the others.
    "obeecol.solver.bounds.clique_walk:METHOD": Shares(
        fading(0.7, 0.02, 5), fading(0.7, 0.02, 5), fading(0.7, 0.02, 5), opens=True
    ),
    # Finds the cliques of large geometric graphs, which the walk misses by a tenth.
    "obeecol.solver.bounds.clique_sampling:METHOD": Shares(
        lambda now: 0.03 + 5 * now.bulk, lambda now: 0.05 + 5 * now.bulk
    ),
    # The colouring that all else starts from.
    "obeecol.solver.searches.greedy:METHOD": Shares(opens=True),
    # Takes the easy steps down, keeps going on huge cores, and best completes Latin squares.
    "obeecol.solver.searches.tabu_restarts:TABUCOL": Shares(
        _restarting, fading(4, 0.4), 4, fixed=0.3, lists=3, tight=55
    ),
    # Finds the planted colourings of Leighton and flat graphs, and leads under balance.
    "obeecol.solver.searches.tabu_restarts:PARTIALCOL": Shares(
        lambda now: 100 if now.gap >= 2 else fading(2, 0.4)(now),
        fading(2, 0.3),
        fading(2, 0.7),
        fixed=0.3,
        lists=3,
        tight=1,
        constrained=12,
    ),
    # For geometric graphs, and large sparse ones.
    "obeecol.solver.searches.vertex_weighting:METHOD": Shares(
        fading(1, 0.2), lambda now: fading(4, 2.5, 200)(now) + 20 * now.bulk, 3
    ),
    # Leads on timetables, queens and wavelength assignment.
    "obeecol.solver.searches.edge_weighting:METHOD": Shares(
        fading(1, 0.2), fading(4, 9), 3, fixed=0.3, lists=3, tight=1
    ),
    # Slow to start, and then leads on the hardest structured graphs, if they are not large.
    "obeecol.solver.searches.annealing:METHOD": Shares(
        structured=lambda now: fading(2, 30, 80)(now) * min(1, 1000 / now.vertices) ** 2
    ),
    # Finds hidden colourings.
    "obeecol.solver.searches.dives:METHOD": Shares(_diving, 0.3),
    # Leads on random graphs. Any other step keeps a child waiting, so it gets a second thread too.
    "obeecol.solver.searches.head:METHOD": Shares(lambda now: 40 * min(now.threads, 2), 1.2),
    # Mycielski's construction and SAT, which close small gaps above the clique.
    "obeecol.solver.bounds.parts:METHOD": Shares(1, fading(6, 1.2, 400), 1),
    # The only bound that rises far above the clique of a dense graph.
    "obeecol.solver.bounds.fractional:METHOD": Shares(2.5, 2.5),
    # Alone chooses well among many named colours, and needs no table of forbidden ones.
    "obeecol.solver.searches.ejection:METHOD": Shares(fixed=0.6, lists=6, tight=1, constrained=3),
    # A Latin square is no easier with a colour or two to spare, so this goes for its own at once.
    "obeecol.solver.searches.tabu_restarts:WHOLE_PALETTE": Shares(fixed=4, lists=4, tight=110),
    # Finds the clique that a short list cannot hold, on which SAT takes for ever.
    "obeecol.solver.bounds.list_cliques:METHOD": Shares(lists=1, tight=0.3, constrained=3),
    # SAT is the only bound that sees every part of a model.
    "obeecol.solver.bounds.formula:METHOD": Shares(
        fixed=0.1, lists=1, tight=1, constrained=1, costs=3, changes=150
    ),
    # Leads under capacity and gaps, and where few clashes remain.
    "obeecol.solver.searches.penalties:WEIGHTING": Shares(
        constrained=fading(10, 40, 100), costs=40, changes=40
    ),
    # Leads where many clashes remain.
    "obeecol.solver.searches.penalties:COOLING": Shares(
        costs=lambda now: 8 + 100 * now.bulk, changes=5
    ),
    # Leads by far under proximity. SAT can settle only the smallest such problems.
    "obeecol.solver.searches.proximity:METHOD": Shares(
        costs=lambda now: min(5000, 1 + now.edges), changes=20
    ),
    # Counts what each large clique must give up, which SAT cannot.
    "obeecol.solver.bounds.clique_packing:METHOD": Shares(costs=fading(5, 0.5, 100), changes=0.5),
    # A clique's gaps add up.
    "obeecol.solver.bounds.spans:CLIQUES": Shares(constrained=10),
    # Proves spans, and guided by the best colouring finds the last steps down.
    "obeecol.solver.bounds.spans:METHOD": Shares(constrained=fading(10, 400, 300)),
    # A small piece of a stencil needs as many colours for a star colouring as the whole.
    "obeecol.solver.bounds.star_subgraphs:METHOD": Shares(constrained=fading(2, 0.3, 200)),
    # Needs no table, however wide the span.
    "obeecol.solver.searches.gap_first_fit:METHOD": Shares(constrained=0.1),
}
DESCENT = fading(2, 0.05, 100)
"""Under `max_colors`, the weight of the ordinary search, so that a miss has a good colouring."""
HINTS = 0.15
"""The weight of the first three columns where the relaxation gives only bounds and hints."""
EDGE_EJECTION = 20
"""The share of an edge colouring's own search, which needs no line graph and mostly wins."""
