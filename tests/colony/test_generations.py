import numpy as np
import pytest

from obeecol import solve
from obeecol.colony.bee import to_colors
from obeecol.colony.hive import EMPLOYED, ONLOOKER, SCOUT, START, build_hive
from obeecol.colony.parameters import VARIANTS, ColonyParameters
from obeecol.colony.phases import advance
from obeecol.core.kernels.rng import new_rng
from obeecol.study.instances.generators import generate

from helpers import assert_legal, conflicts, random_graph, trajectory

GRAPH = random_graph(90, 0.5, 1)


def evolve(evaluations=4000, step=10**6, **parameters):
    hive = build_hive(GRAPH.adjacency, ColonyParameters(pop_size=40, **parameters), new_rng(3))
    while (left := evaluations - hive.progress["evaluations"][0]) > 0:
        advance(hive, min(step, left))
    return hive


def state(**options):
    hive = evolve(**options)
    return hive.population.costs.tolist(), hive.rng.tolist()


def test_the_variants_are_those_of_table_1():
    assert [n for n, one in VARIANTS.items() if one.smart_swap] == [1, 2, 3, 4]
    assert [n for n, one in VARIANTS.items() if one.optimized_gpx] == [1, 3, 5, 7]
    assert [n for n, one in VARIANTS.items() if one.temperature] == [1, 2, 5, 6]


@pytest.mark.parametrize("variant", VARIANTS)
def test_each_switch_switches_its_operator(variant):
    operators, progress = VARIANTS[variant], evolve(variant=variant).progress[0]
    assert (progress["attempts"][EMPLOYED] > 0) == operators.smart_swap
    assert (progress["temperature"] > 0) == operators.temperature
    usual = state(variant=variant)
    assert (state(variant=variant, part_sol=(3, 4)) != usual) == operators.optimized_gpx
    assert (state(variant=variant, ev_limit=(5, 5)) != usual) == operators.temperature
    uses_part_limit = operators.optimized_gpx or operators.smart_swap
    assert (state(variant=variant, part_limit=1) != usual) == uses_part_limit


@pytest.mark.parametrize(
    "change",
    [
        {"perc_emp": 0.5},
        {"repair": "redecode"},
        {"leftovers": "inherited"},
        {"cooling": 0.5},
        {"swap": "literal"},
        {"rlf_noise": 0.4},
        {"class_share": 0.5},
        {"cost": "colors"},
        {"selection": "roulette"},
        {"selection": "tournament"},
        {"swap": "exchange"},
        {"swap": "repaired"},
        {"rlf_random": "steps"},
        {"rlf_scouts": "chance"},
        {"copied_class": "largest"},
        {"filling": "neither"},
        {"counting": "recosted"},
        {"n_scouts": (0, 0)},
        {"perc_sol": (0, 0)},
    ],
    ids=str,
)
def test_each_parameter_has_an_effect(change):
    assert state(**change) != state()


def test_temperature_off_at_its_highest_holds_the_highest_values():
    highest = {"part_sol": (100, 100), "ev_limit": (20, 20), "n_scouts": (5, 5), "perc_sol": (1, 1)}
    held = state(variant=3, off_temperature=1)
    assert held == state(variant=3, **highest) != state(variant=3)
    assert state(variant=1, off_temperature=1) == state(variant=1)


@pytest.mark.parametrize("variant", [1, 2])
@pytest.mark.parametrize("repair", ["keep", "redecode"])
@pytest.mark.parametrize("filling", ["neither", "both"])
def test_literal_bees_keep_their_conflicts_within_the_limit(variant, repair, filling):
    choices = {"variant": variant, "repair": repair, "filling": filling}
    hive = evolve(swap="literal", part_limit=4, perc_emp=0.5, **choices)
    population, colors, found = hive.population, np.zeros(GRAPH.vertices, np.int32), []
    for bee, classes in zip(population.bees, population.classes, strict=True):
        colors[:] = -1
        to_colors(bee, classes, colors)
        assert set(colors) == set(range(classes))
        found.append(conflicts(GRAPH, colors))
    assert found == population.conflicts.tolist() and 0 < max(found) <= 4
    assert conflicts(GRAPH, hive.best) == 0


def test_the_noisy_rlf_starts_where_the_papers_does():
    graph, options = generate("le450_15c"), {"rlf_random": "steps", "max_evaluations": 200}
    firsts = [solve(graph, seed=1, rlf_noise=noise, **options).colors for noise in (0, 0.4)]
    assert firsts == [22, 24]


def test_noise_in_the_tail_runs_from_rlf_to_first_fit():
    def mean_colors(**parameters):
        return evolve(40, **parameters).population.classes.mean()

    none, half, whole = (
        mean_colors(start="rlf", rlf_random="tail", rlf_noise=share) for share in (0, 0.6, 1)
    )
    assert mean_colors(start="rlf", rlf_random="steps") == none < half < whole
    assert whole == pytest.approx(mean_colors(start="random"), abs=0.6)


def test_only_filling_in_both_changes_the_original_gpx():
    assert state(variant=2, copied_class="any", filling="optimized") == state(variant=2)
    assert state(variant=2, filling="both") != state(variant=2)
    assert state(filling="both") == state(filling="optimized")


def test_counted_rlf_scouts_are_rounded_down():
    def scouts(share):
        return state(rlf_scouts="count", n_scouts=(3, 3), perc_sol=(share, share))

    assert scouts(0) == scouts(0.3) != scouts(1 / 3) == scouts(0.6) != scouts(1)


def test_the_presets_rule_for_part_limit():
    hive = build_hive(generate("le450_15c").adjacency, ColonyParameters(), new_rng(1))
    assert hive.settings.crossover.part_limit == 14


def test_recosting_only_slows_the_count():
    built = evolve(40 + 5 * 40, n_scouts=(0, 0))
    recosted = evolve(40 + 5 * 80, step=7, n_scouts=(0, 0), counting="recosted")
    assert built.population.costs.tolist() == recosted.population.costs.tolist()


def test_a_start_can_bind_the_scouts():
    assert state(start="random", scouts="start") == state(start="random", perc_sol=(0, 0))
    assert state(start="rlf", scouts="start") == state(start="rlf", perc_sol=(1, 1))
    assert state(start="random", scouts="start") != state(start="random")
    assert state(scouts="start") == state()


def test_a_generation_gives_every_bee_one_turn():
    progress = evolve(40 + 3 * 40, n_scouts=(0, 0)).progress[0]
    attempts = progress["attempts"][[START, EMPLOYED, ONLOOKER, SCOUT]]
    assert (attempts.tolist(), progress["generation"]) == ([40, 12, 108, 0], 3)


def test_scouts_replace_only_exhausted_bees_and_no_more_than_allowed():
    assert evolve(ev_limit=(10_000, 10_000)).progress[0]["attempts"][SCOUT] == 0
    progress = evolve(ev_limit=(0, 0), n_scouts=(3, 3)).progress[0]
    assert 2 * progress["generation"] < progress["attempts"][SCOUT] <= 3 * progress["generation"]


def test_without_scouts_no_bee_gets_worse():
    early, late = (evolve(budget, n_scouts=(0, 0)).population.costs for budget in (1000, 3000))
    assert (late <= early).all() and (late < early).any()


def test_the_three_starts():
    means = [evolve(40, start=one).population.classes.mean() for one in ("rlf", "mixed", "random")]
    assert (np.diff(means) > 0.5).all()


def test_the_size_of_steps_does_not_change_the_course():
    assert state(step=1) == state(step=37) == state()


def test_the_trace_tells_what_a_smaller_budget_would_find():
    full = solve(GRAPH, algorithm="obeecol", start="random", max_evaluations=20_000)
    assert full.evaluations == 20_000 and len(full.trace) > 3
    colors, evaluation, *_ = full.trace[-1]
    for budget, expected in [(evaluation, colors), (evaluation - 1, full.trace[-2].colors)]:
        assert solve(GRAPH, start="random", max_evaluations=budget).colors == expected
    stopped = solve(GRAPH, start="random", target=colors, max_evaluations=20_000)
    assert trajectory(stopped) == (*trajectory(full)[:2], evaluation)


def test_variant_1_finds_the_planted_coloring_of_le450_15c():
    graph = generate("le450_15c")
    result = solve(graph, variant=1, seed=1, target=15, max_evaluations=2_000_000)
    assert result.colors == 15
    assert_legal(graph, result)
