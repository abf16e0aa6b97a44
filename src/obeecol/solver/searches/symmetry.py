"""A SAT search among the colourings that share a symmetry of the graph.

A small group of automorphisms is drawn. Only a few classes are then sought, and the rest are their
images under the group. So the formula is a fraction of the usual size. A failure proves nothing.
"""

import math
import zlib
from collections.abc import Generator, Iterator
from itertools import combinations, count

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import unpack
from obeecol.core.kernels.rng import draw
from obeecol.core.stopwatch import paused
from obeecol.solver.bounds import sat
from obeecol.solver.bounds.heavy_sets import Sweep
from obeecol.solver.method import Method
from obeecol.solver.task import SLICE, Steps, Task, charged, skipped_on_failure, waiting_for, within

MAX_VERTICES = 1000
_LARGEST_GROUP = 16
_MIXING_STEPS = 20
_DRAWS = 200  # In a round.
_SAT_RATE = 0.4  # These formulas are small, so the solver is quicker than usual.
_FIRST_BUDGET = 3_000_000  # It grows with the group, whose formula is the likelier to yield.
_MOST_CLIQUES = 2000


def _dispensable(task: Task) -> Steps:
    with skipped_on_failure(task.run, "the search by symmetry"):
        yield from _search(task)


def _search(task: Task) -> Steps:
    yield from waiting_for(10 * SLICE)
    run, core = task.run, task.reduction.core(task.run.lower_bound)
    if not 0 < core.vertices <= MAX_VERTICES or sat.setting_up(core, task.target_k) is None:
        return
    are_adjacent = unpack(core.matrix, core.vertices)
    edges = np.argwhere(np.triu(are_adjacent))
    if not (generators := (yield from _automorphisms(are_adjacent, edges))):
        return
    cliques = yield from _cliques_of(are_adjacent, len(run.clique))
    next_round: dict[int, float] = {}  # In which each formula is worth another try.
    for attempt in count():
        # With no colour to spare, the cliques leave the solver little choice.
        is_tight = task.target_k - len(run.clique) <= 2 and attempt % 4
        k = run.lower_bound if is_tight else task.target_k
        group = _small_group(generators, task.rng, 1 + draw(task.rng, 3))
        variables, firsts = _tied_variables(group, edges, k, task.rng)
        yield 2 * SLICE
        formula = zlib.crc32(np.unique(variables, axis=1).tobytes())
        if len(firsts) < k and next_round.get(formula, 0) <= (round_number := attempt // _DRAWS):
            budget = _FIRST_BUDGET * min(4, k / len(firsts)) ** 4 * 3 ** min(20, round_number)
            full = [clique for clique in cliques if len(clique) == k]
            solving = sat.satisfy(_clauses(variables, firsts, edges, full), variables)
            has_ended, colors = yield from within(int(budget), charged(solving, _SAT_RATE))
            next_round[formula] = math.inf if has_ended else round_number + 1
            if colors is not None:
                run.spend(min(1, run.allowance))
                task.submit(colors)


def _automorphisms(are_adjacent: Array, edges: Array) -> Generator[int, None, list[Array]]:
    """Generators of their group; none if most vertices plainly stay where they are."""
    degrees = are_adjacent.sum(axis=1)
    _, alike = np.unique(degrees + len(degrees) * (are_adjacent @ degrees**2), return_counts=True)
    if 4 * np.count_nonzero(alike == 1) > len(degrees):
        return []
    yield from waiting_for(1000 * len(edges))
    with paused():
        import igraph

    return list(map(np.array, igraph.Graph(len(degrees), edges.tolist()).automorphism_group()))


def _cliques_of(are_adjacent: Array, k: int) -> Generator[int, None, list[Array]]:
    """Some cliques of at least k vertices."""
    vertices, cliques = len(are_adjacent), list[Array]()
    are_apart = ~are_adjacent & ~np.eye(vertices, dtype=bool)
    sweep = Sweep(are_apart, np.arange(vertices), np.ones(vertices, np.int64), vertices)
    for _ in range(50):
        if not sweep.is_done and len(cliques) < _MOST_CLIQUES:
            work, found = sweep.step(k)
            cliques += map(np.flatnonzero, found)
            yield work
    return cliques


def _small_group(generators: list[Array], rng: Array, draws: int) -> Array:
    """Its permutations as rows, from the identity. A draw that makes it too large is dropped."""
    chosen, group = [], np.arange(len(generators[0]))[None]
    for _ in range(draws):
        element = group[0]
        for _ in range(_MIXING_STEPS + draw(rng, 2)):
            element = element[generators[draw(rng, len(generators))]]
        powers = _closure([element], 60)
        chosen.append(element if powers is None else powers[draw(rng, len(powers)) or -1])
        if (larger := _closure(chosen, _LARGEST_GROUP)) is None:
            chosen.pop()
        group = group if larger is None else larger
    return group


def _closure(generators: list[Array], most: int) -> Array | None:
    """The group that they generate, from the identity; None if it has more than `most` members."""
    members = [np.arange(len(generators[0]))]
    seen = {members[0].tobytes()}
    for member in members:
        for product in (member[generator] for generator in generators):
            if product.tobytes() not in seen:
                seen.add(product.tobytes())
                members.append(product)
        if len(members) > most:
            return None
    return np.array(members)


def _tied_variables(group: Array, edges: Array, k: int, rng: Array) -> tuple[Array, list[int]]:
    """[vertex, colour]: the variable, or 0 for none; and the colours whose images the rest are.

    A class has as many images as there is room for. Where there is none, it is its own image under
    a subgroup, and so has no vertex that this maps to a neighbour.
    """
    vertices, columns, firsts = group.shape[1], list[Array](), list[int]()
    while (room := k - len(columns)) > 0:
        kept, generators = group[:1], []
        while len(group) > room * len(kept):
            generators.append(group[draw(rng, len(group))])
            kept = _closure(generators, len(group))  # type: ignore[assignment]
        own = 1 + len(firsts) * vertices + kept.min(axis=0)
        own[np.isin(own, own[edges[own[edges[:, 0]] == own[edges[:, 1]], 0]])] = 0
        firsts.append(len(columns))
        columns += {(image := own[member]).tobytes(): image for member in group}.values()
    return np.column_stack(columns), firsts


def _clauses(
    variables: Array, firsts: list[int], edges: Array, cliques: list[Array]
) -> Iterator[list[int]]:
    """Each vertex has exactly one colour, neighbours differ, and each clique has every colour."""
    for row in np.unique(np.sort(variables), axis=0):
        yield (names := np.unique(row[row > 0]).tolist())
        yield from ([-first, -second] for first, second in combinations(names, 2))
    for own in variables.T[firsts]:
        yield from ([name for name in own[clique].tolist() if name] for clique in cliques)
        yield from np.unique(-np.sort(own[edges[own[edges].all(axis=1)]]), axis=0).tolist()


METHOD = Method(_dispensable)
