"""The colony's whole state, allocated once before the search."""

from typing import NamedTuple

import numpy as np

from obeecol.colony.bee import words_in_a_bee
from obeecol.colony.decode import Scratch, new_scratch
from obeecol.colony.gpx import ORIGINAL_LIMIT, Crossover
from obeecol.colony.parameters import MUTATIONS, RLF_SHARE_OF_START, ColonyParameters
from obeecol.colony.size import class_capacity
from obeecol.colony.smart_swap import Mutation
from obeecol.core.arrays import Array, Colors
from obeecol.core.construct.rlf import Randomness, RlfScratch, rlf, rlf_scratch
from obeecol.core.graph import Adjacency, size_of
from obeecol.core.kernels.bits import bit_matrix
from obeecol.core.kernels.rng import new_rng
from obeecol.core.kernels.vector import WORD_LANES, aligned_zeros

START, EMPLOYED, ONLOOKER, SCOUT = range(4)
NO_COST = 1 << 62

_PROGRESS = np.dtype(
    [
        ("evaluations", np.int64),
        ("generation", np.int64),
        ("phase", np.int64),
        ("turn", np.int64),  # How many bees have acted in this phase.
        ("best_cost", np.int64),
        ("best_classes", np.int64),
        ("improved", np.int64),  # Whether this generation has lowered best_cost.
        ("to_recost", np.int64),  # Bees that this generation has yet to cost again.
        ("awaiting", np.int64),  # Whether the turn's bee waits for an added mutation.
        ("temperature", np.float64),
        ("attempts", np.int64, 4),  # Evaluations by phase.
    ]
)


class Settings(NamedTuple):
    """`ColonyParameters` as kernels read them."""

    smart_swap: bool
    optimized_gpx: bool
    temperature: bool
    crossover: Crossover
    mutation: Mutation
    literal_swap: bool
    added_mutation: bool
    cost_by_sizes: bool
    roulette: bool
    ring: bool
    counts_rlf_scouts: bool
    recosts: bool
    employed: int
    rlf_share_of_start: float
    rlf_randomness: Randomness
    cooling: float
    part_sol: tuple[float, float]
    ev_limit: tuple[float, float]
    n_scouts: tuple[float, float]
    perc_sol: tuple[float, float]


class Population(NamedTuple):
    bees: Array
    classes: Array
    worth_giving: (
        Array  # For each bee, a count of classes after which all are too small to inherit.
    )
    costs: Array
    conflicts: Array  # Only the literal SmartSwap makes any.
    trials: Array
    roster: Array  # This generation's employed bees, then its onlookers.


class Hive(NamedTuple):
    matrix: Array
    degrees: Array
    settings: Settings
    population: Population
    progress: Array  # One record, so that kernels can change it.
    best: Colors
    rng: Array
    child: Array
    child_colors: Colors
    parents: Array
    scratch: Scratch
    rlf_scratch: RlfScratch


def automatic_part_limit(vertices: int, rlf_colors: int, class_share: float) -> int:
    """That share of the mean class size in an RLF colouring, to the nearest whole number."""
    return max(2, (round(100 * class_share) * vertices + 50 * rlf_colors) // (100 * rlf_colors))


def build_hive(adjacency: Adjacency, parameters: ColonyParameters, rng: Array) -> Hive:
    matrix = bit_matrix(adjacency)
    vertices, size, capacity = len(matrix), parameters.pop_size, class_capacity(size_of(adjacency))
    for_rlf = rlf_scratch(matrix)
    colors = np.zeros(vertices, np.int32)
    # A fixed seed makes this a property of the graph. The colouring itself is thrown away.
    rlf_colors = rlf(matrix, for_rlf, new_rng(0), Randomness(True), colors)
    part_limit = parameters.part_limit or automatic_part_limit(
        vertices, rlf_colors, parameters.class_share
    )

    bee_shape = (capacity // WORD_LANES, words_in_a_bee(vertices), WORD_LANES)
    population = Population(
        bees=aligned_zeros((size, *bee_shape), np.int64),
        classes=np.zeros(size, np.int64),
        worth_giving=np.zeros(size, np.int64),
        costs=np.zeros(size, np.int64),
        conflicts=np.zeros(size, np.int64),
        trials=np.zeros(size, np.int64),
        roster=np.arange(size, dtype=np.uint32),
    )
    progress = np.zeros(1, _PROGRESS)
    progress["best_cost"] = progress["best_classes"] = NO_COST
    if not parameters.operators.temperature:
        progress["temperature"] = parameters.off_temperature
    return Hive(
        matrix=matrix,
        degrees=np.diff(adjacency.starts).astype(np.int64),
        settings=_settings(parameters, int(part_limit)),
        population=population,
        progress=progress,
        best=np.zeros(vertices, np.int32),
        rng=rng,
        child=aligned_zeros(bee_shape, np.int64),
        child_colors=colors,
        parents=np.zeros(max(parameters.part_sol), np.uint32),
        scratch=new_scratch(matrix, capacity),
        rlf_scratch=for_rlf,
    )


def _settings(parameters: ColonyParameters, part_limit: int) -> Settings:
    def as_floats(pair: tuple[float, float]) -> tuple[float, float]:
        return float(pair[0]), float(pair[1])

    perc_sol = parameters.perc_sol
    if parameters.scouts == "start" and parameters.start != "mixed":
        perc_sol = (RLF_SHARE_OF_START[parameters.start],) * 2
    optimized = parameters.operators.optimized_gpx
    literal_swap = parameters.swap == "literal" and parameters.operators.smart_swap
    crossover = Crossover(
        part_limit if optimized else ORIGINAL_LIMIT,
        inherit_order=parameters.leftovers == "inherited",
        redecode=parameters.repair == "redecode",
        conflicts=literal_swap,
        any_class=optimized and parameters.copied_class == "any",
        fills=parameters.filling == "both" or (optimized and parameters.filling == "optimized"),
    )
    return Settings(
        *parameters.operators,
        crossover=crossover,
        mutation=Mutation(
            part_limit,
            exchanges=parameters.swap in ("exchange", "chain"),
            evicted_go_on=parameters.swap == "chain",
        ),
        literal_swap=literal_swap,
        added_mutation=parameters.swap in MUTATIONS,
        cost_by_sizes=parameters.cost == "sizes",
        roulette=parameters.selection == "roulette",
        ring=parameters.selection == "ring",
        counts_rlf_scouts=parameters.rlf_scouts == "count",
        recosts=parameters.counting == "recosted",
        employed=parameters.employed,
        rlf_share_of_start=RLF_SHARE_OF_START[parameters.start],
        rlf_randomness=_rlf_randomness(parameters),
        cooling=float(parameters.cooling),
        part_sol=as_floats(parameters.part_sol),
        ev_limit=as_floats(parameters.ev_limit),
        n_scouts=as_floats(parameters.n_scouts),
        perc_sol=as_floats(perc_sol),
    )


def _rlf_randomness(parameters: ColonyParameters) -> Randomness:
    noise = float(parameters.rlf_noise)
    if parameters.rlf_random == "tail":
        return Randomness(True, tail=noise)
    return Randomness(True, steps=noise, weighted=parameters.rlf_random == "weighted")
