"""The portfolio: every search and bound, its share of the work, and the reason for it.

Shares are relative to the others in the same column, and the scheduler adds to those of the methods
that gain. benchmarks/ablation.py shows what is lost without each row.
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
    total: int = 0
    """What the method has had at every k together."""

    @property
    def bulk(self) -> float:
        """Near 0 for the benchmark graphs, and 1 from a million edges up."""
        return min(1, (self.edges / 1e6) ** 2)


Share = float | Callable[[Progress], float]


class Shares(NamedTuple):
    dense: Share = 0
    """A core that has a bit matrix."""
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


def on_trial(later: float, per_edge: int, after: float = 20e6) -> Callable[[Progress], float]:
    """For a method that is slow to start. It has little until it has had the work `after`, by when
    the easy steps are taken. It then has a leader's share, for so much work for each edge."""
    return lambda now: (
        2 if now.total < after else 200 if now.total < per_edge * min(now.edges, 4e5) else later
    )


def _diving(now: Progress) -> float:
    """A dive gains nothing until it has found all. Deep ones pay on a large graph, and soon.
    Shallow ones take far longer, and so have a fair chance only on a small graph."""
    size = min(1, now.vertices / 1000)
    return 1 + 150 * size**6 if now.total < 12e3 * now.edges else 2 + 100 * (1 - size) ** 4


PORTFOLIO = {
    # Most cliques that matter are found at once.
    "obeecol.solver.bounds.clique_walk:METHOD": Shares(
        fading(0.5, 0.02, 5), fading(0.7, 0.02, 5), opens=True
    ),
    # Finds the cliques of large geometric graphs, which the walk misses by a tenth.
    "obeecol.solver.bounds.clique_sampling:METHOD": Shares(lambda now: 0.05 + 15 * now.bulk),
    # The colouring that all else starts from.
    "obeecol.solver.searches.greedy:METHOD": Shares(opens=True),
    # Takes the easy steps down, keeps going on huge cores, and best completes Latin squares.
    "obeecol.solver.searches.tabu_restarts:TABUCOL": Shares(
        fading(6, 0.5, 50), 4, fixed=0.3, lists=3, tight=55
    ),
    # Finds the planted colourings of Leighton and flat graphs, and leads under balance.
    "obeecol.solver.searches.tabu_restarts:PARTIALCOL": Shares(
        lambda now: 200 if now.gap >= 2 else fading(2, 0.4)(now),
        fading(2, 0.7),
        fixed=0.3,
        lists=3,
        tight=1,
        constrained=12,
    ),
    # For geometric graphs, and large sparse ones.
    "obeecol.solver.searches.vertex_weighting:METHOD": Shares(
        lambda now: fading(2, 1)(now) + 200 * now.bulk, 3
    ),
    # Leads on timetables and wavelength assignment.
    "obeecol.solver.searches.edge_weighting:METHOD": Shares(
        on_trial(10, 2000), 3, fixed=0.3, lists=3, tight=1
    ),
    # Slow to start, and then leads where degrees are uneven.
    "obeecol.solver.searches.annealing:METHOD": Shares(on_trial(35, 6000)),
    # Finds hidden colourings.
    "obeecol.solver.searches.dives:METHOD": Shares(_diving),
    # Leads on random graphs. Any other step keeps a child waiting, so it gets a second thread too.
    "obeecol.solver.searches.head:METHOD": Shares(lambda now: 70 * min(now.threads, 2)),
    # For graphs with symmetries. It sits out on all others.
    "obeecol.solver.searches.symmetry:METHOD": Shares(on_trial(20, 3_000_000, 5e6)),
    # Mycielski's construction and SAT, which close small gaps above the clique.
    "obeecol.solver.bounds.parts:METHOD": Shares(fading(4, 2, 400), 1),
    # The only bounds that rise far above the clique. The first is for large, even graphs.
    "obeecol.solver.bounds.fractional:EQUAL_WEIGHTS": Shares(1.5),
    "obeecol.solver.bounds.fractional:BEST_WEIGHTS": Shares(on_trial(7, 0, 60e6), 0.3),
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
"""The weight of the first two columns where the relaxation gives only bounds and hints."""
EDGE_EJECTION = 20
"""The share of an edge colouring's own search, which needs no line graph and mostly wins."""
