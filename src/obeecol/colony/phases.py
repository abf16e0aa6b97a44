"""The generation loop: employed bees, onlookers, scouts."""

from obeecol.colony.bee import COST_OF_A_COLOR, copy_bee, cost, from_colors, to_colors
from obeecol.colony.decode import first_fit
from obeecol.colony.gpx import ORIGINAL_PARENTS, classes_worth_giving, gpx
from obeecol.colony.hive import EMPLOYED, ONLOOKER, SCOUT, START, Hive
from obeecol.colony.literal_swap import literal_swap
from obeecol.colony.smart_swap import smart_swap
from obeecol.colony.temperature import count_at, next_temperature, share_at
from obeecol.core.construct.rlf import rlf
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, chance, shuffle, two_below

NOBODY = -1
_ROUNDING_ERROR = 1e-9


@kernel
def advance(hive: Hive, evaluations: int) -> None:
    """Make `evaluations` more evaluations, or stop at one that lowers the number of colours.

    It also stops for an added mutation, which the caller applies to `child_colors`.
    Where a search is cut into calls has no effect on its course.
    """
    progress, population = hive.progress[0], hive.population
    for _ in range(evaluations):
        if progress.to_recost:  # Its cost is known, so only the count moves.
            progress.to_recost -= 1
            progress.evaluations += 1
            continue
        bee = population.roster[progress.turn - 1] if progress.awaiting else _next_bee(hive)
        fresh = progress.phase == START or progress.phase == SCOUT
        conflicts = 0
        if fresh:
            classes = _scout(hive)
        elif progress.phase == EMPLOYED and hive.settings.added_mutation:
            progress.awaiting = not progress.awaiting
            if progress.awaiting:
                to_colors(population.bees[bee], population.classes[bee], hive.child_colors)
                return
            classes = 0
            for color in hive.child_colors:
                classes = max(classes, color + 1)
            from_colors(hive.child_colors, classes, hive.child)
        elif progress.phase == EMPLOYED:
            classes, conflicts = _employ(hive, bee)
        else:
            classes = _breed(hive, bee)
        # Conflicts are a debt, and earn nothing until a crossover has removed them.
        child_cost = population.costs[bee] if conflicts else _cost_of_child(hive, classes)
        progress.evaluations += 1
        progress.attempts[progress.phase] += 1

        if fresh or child_cost <= population.costs[bee]:
            is_gain = fresh or child_cost < population.costs[bee]
            population.trials[bee] = 0 if is_gain else population.trials[bee] + 1
            _replace(hive, bee, classes, child_cost)
            population.conflicts[bee] = conflicts
        else:
            population.trials[bee] += 1

        if child_cost < progress.best_cost:
            progress.best_cost = child_cost
            progress.improved = True
        if classes < progress.best_classes and conflicts == 0:
            progress.best_classes = classes
            to_colors(hive.child, classes, hive.best)
            return


@inline
def _cost_of_child(hive: Hive, classes: int) -> int:
    return cost(hive.child, classes) if hive.settings.cost_by_sizes else classes * COST_OF_A_COLOR


@inline
def _next_bee(hive: Hive) -> int:
    """Whose turn it is, moving on to the next phase or generation where one has ended."""
    progress, settings, roster = hive.progress[0], hive.settings, hive.population.roster
    while True:
        turn = progress.turn
        progress.turn += 1
        if progress.phase == START:
            if turn < len(roster):
                return turn
        elif progress.phase == EMPLOYED:
            if settings.smart_swap and turn < settings.employed:
                return roster[turn]
        elif progress.phase == ONLOOKER:
            if settings.employed + turn < len(roster):
                return roster[settings.employed + turn]
        elif turn < count_at(progress.temperature, settings.n_scouts):
            exhausted = _most_exhausted(hive)
            if exhausted != NOBODY:
                return exhausted

        progress.turn = 0
        if progress.phase == EMPLOYED or progress.phase == ONLOOKER:
            progress.phase += 1
        else:
            _turn_generation(hive)


@inline
def _turn_generation(hive: Hive) -> None:
    progress, settings, roster = hive.progress[0], hive.settings, hive.population.roster
    if settings.temperature:
        progress.temperature = next_temperature(
            progress.temperature, progress.improved != 0, settings.cooling
        )
    progress.improved = False
    progress.generation += 1
    progress.phase = EMPLOYED
    progress.to_recost = len(roster) if settings.recosts else 0
    shuffle(hive.rng, roster, 0, len(roster))


@inline
def _employ(hive: Hive, bee: int) -> tuple[int, int]:
    """The numbers of classes and of conflicts in the bee's mutant."""
    parent, classes = hive.population.bees[bee], hive.population.classes[bee]
    conflicts = hive.population.conflicts[bee]
    how, scratch, rng = hive.settings.mutation, hive.scratch, hive.rng
    if hive.settings.literal_swap:
        room = how.part_limit - conflicts
        classes, gained = literal_swap(hive.matrix, parent, classes, room, scratch, rng, hive.child)
        return classes, conflicts + gained
    return smart_swap(hive.matrix, hive.degrees, parent, classes, how, scratch, rng, hive.child), 0


@inline
def _breed(hive: Hive, bee: int) -> int:
    """Cross an onlooker with other bees."""
    settings, population = hive.settings, hive.population
    count = ORIGINAL_PARENTS
    if settings.optimized_gpx:
        count = count_at(hive.progress[0].temperature, settings.part_sol)
    hive.parents[0] = bee
    if settings.ring:
        _choose_on_ring(hive, bee, count)
    elif settings.roulette:
        _choose_by_roulette(hive, count)
    else:
        _choose_by_tournament(hive, count)
    return gpx(
        hive.matrix,
        population.bees,
        population.classes,
        population.worth_giving,
        hive.parents[:count],
        settings.crossover,
        hive.scratch,
        hive.rng,
        hive.child,
    )


@inline
def _choose_on_ring(hive: Hive, bee: int, count: int) -> None:
    """The bees that follow the onlooker, where the first bee follows the last."""
    bees = len(hive.population.costs)
    for place in range(1, count):
        bee = bee + 1 if bee + 1 < bees else 0
        hive.parents[place] = bee


@inline
def _choose_by_tournament(hive: Hive, count: int) -> None:
    costs = hive.population.costs
    for place in range(1, count):
        first, second = two_below(hive.rng, len(costs))
        hive.parents[place] = first if costs[first] <= costs[second] else second


@inline
def _choose_by_roulette(hive: Hive, count: int) -> None:
    """Each bee's chance is in proportion to one over its number of colours."""
    classes, place = hive.population.classes, 1
    while place < count:
        bee = below(hive.rng, len(classes))
        hive.parents[place] = bee
        place += below(hive.rng, classes[bee]) < hive.progress[0].best_classes


@inline
def _most_exhausted(hive: Hive) -> int:
    """The bee with most failed trials, if they exceed evLimit."""
    trials = hive.population.trials
    most = count_at(hive.progress[0].temperature, hive.settings.ev_limit)
    exhausted = NOBODY
    for bee in hive.population.roster:
        if trials[bee] > most:
            exhausted, most = bee, trials[bee]
    return exhausted


@inline
def _scout(hive: Hive) -> int:
    """Build a new bee, by randomised RLF or from a random permutation."""
    order = hive.scratch.order
    if _builds_by_rlf(hive):
        random = hive.settings.rlf_randomness
        classes = rlf(hive.matrix, hive.rlf_scratch, hive.rng, random, hive.child_colors)
        from_colors(hive.child_colors, classes, hive.child)
        return classes
    for vertex in range(len(order)):
        order[vertex] = vertex
    shuffle(hive.rng, order, 0, len(order))
    return first_fit(hive.matrix, hive.scratch, len(order), hive.child, 0)


@inline
def _builds_by_rlf(hive: Hive) -> bool:
    progress, settings = hive.progress[0], hive.settings
    if progress.phase == START:
        return chance(hive.rng, settings.rlf_share_of_start)
    perc_sol = share_at(progress.temperature, settings.perc_sol)
    if settings.counts_rlf_scouts:  # The turn counts this scout already.
        scouts = count_at(progress.temperature, settings.n_scouts)
        return progress.turn <= scouts * perc_sol + _ROUNDING_ERROR
    return chance(hive.rng, perc_sol)


@inline
def _replace(hive: Hive, bee: int, classes: int, child_cost: int) -> None:
    population, limit = hive.population, hive.settings.crossover.part_limit
    copy_bee(hive.child, classes, population.bees[bee])
    population.classes[bee] = classes
    population.worth_giving[bee] = classes_worth_giving(hive.child, classes, limit)
    population.costs[bee] = child_cost
