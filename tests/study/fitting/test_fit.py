"""The fit on a made-up paper, whose authors' reading is known."""

import math
from dataclasses import asdict, replace
from functools import cache
from statistics import fmean

import pytest
import yaml

from obeecol import solve
from obeecol.colony.parameters import ColonyParameters
from obeecol.study.fitting import fit
from obeecol.study.fitting import tuning as tuner
from obeecol.study.fitting.facts import EFFORT, FIRST, RATE, Fact, all_facts
from obeecol.study.planning.plan import colony_settings
from obeecol.study.records.record import Record

from helpers import ROOT, fake_run, random_graph

AUTHORS = {"rlf_noise": 0.8, "repair": "redecode", "counting": "recosted", "class_share": 0.6}
SPACE = {
    "rlf_noise": [0, 0.2, 0.4, 0.6, 0.8],
    "repair": ["keep", "redecode"],
    "counting": ["built", "recosted"],
    "class_share": [0.3, 0.6, 0.9],
    "selection": ["tournament", "roulette"],
}
# Each graph's vertices, density and seed.
GRAPHS = {"a": (60, 0.5, 1), "b": (70, 0.3, 2), "c": (50, 0.8, 3), "d": (80, 0.5, 4)}
HELD_OUT = {"e": (66, 0.4, 5), "f": (56, 0.7, 6), "g": (90, 0.2, 7), "h": (75, 0.6, 8)}
BUDGET = 8000


@cache
def graph_named(name):
    return random_graph(*(GRAPHS | HELD_OUT)[name])


@cache
def run_of(graph, parameters, target, budget, seed):
    result = solve(graph_named(graph), seed=seed, **colony_settings(parameters, target, budget))
    ending = result.colors, 1, result.stopped, result.evaluations, result.generations, 0.0
    return Record({"vertices": result.vertices}, {}, seed, {}, "", *ending, result.trace, [])


def make_runs(graph, parameters, target, budget, seeds):
    return [run_of(graph, parameters, target, budget, seed) for seed in seeds]


def published(graph):
    """What the authors would print: their first bees, and the effort to their usual colours."""
    authors = ColonyParameters(**AUTHORS)
    colors = max(run.colors for run in make_runs(graph, authors, None, BUDGET // 2, range(1, 4)))
    runs = make_runs(graph, authors, colors, BUDGET, range(1, 11))
    first = Fact(f"{FIRST} on {graph}", FIRST, graph, {}, 0)
    effort = Fact(f"{EFFORT} on {graph}", EFFORT, graph, {}, 0, colors)
    aes = effort.measure(runs)
    return [replace(first, paper=first.measure(runs)), replace(effort, paper=aes, aes=aes)]


def held_out_gaps(reading):
    parameters = ColonyParameters(**reading)
    return [
        fact.gap(make_runs(graph, parameters, fact.colors, BUDGET, range(21, 31)), BUDGET)
        for graph in HELD_OUT
        for fact in published(graph)[1:]
    ]


def test_the_fit_recovers_a_reading_that_predicts_the_held_out_facts():
    asked = []

    def watched(graph, *rest):
        asked.append((graph, min(rest[-1])))
        return make_runs(graph, *rest)

    rounds = [[asdict(one) for graph in pair for one in published(graph)] for pair in ("ab", "cd")]
    size = {"seeds": 2, "max_evaluations": BUDGET}
    spec = size | {"facts": rounds, "space": SPACE, "seed": 1, "trials": 24, "tolerance": 0.5}
    spec["final"] = size | {"readings": 3, "seeds": 5}
    findings = fit.optimize(spec, watched)

    assert {graph for graph, _ in asked} == set(GRAPHS) and min(seed for _, seed in asked) > 10**9
    gaps = held_out_gaps(findings.chosen[0])
    assert max(gaps) < math.log10(3)
    assert fmean(held_out_gaps({})) > max(math.log10(3), 3 * fmean(gaps))
    assert fit.optimize(spec, make_runs) == findings


@pytest.mark.parametrize(
    ("kind", "paper", "runs", "gap"),
    [
        (EFFORT, 100, [[(6, 1), (5, 1000)]] * 2, 1),
        (EFFORT, 2000, [[(6, 1), (5, 1000)], [(6, 1)]], 0),  # The miss counts.
        (EFFORT, 40, [[(6, 1)]] * 2, 2),
        (EFFORT, 10**6, [[(6, 1)]] * 2, 0),  # The paper's runs would not have got there either.
        (EFFORT, 10**6, [[(5, 1)]] * 2, 3),
        (RATE, 1, [[(5, 1)], [(6, 1)]], 0.5),
        (RATE, 0.5, [[(5, 1)]] * 2, 0),
    ],
)
def test_a_gap_by_hand(kind, paper, runs, gap):
    fact = Fact("", kind, "", {}, paper, colors=5, aes=1)
    assert fact.gap([fake_run(*steps) for steps in runs], 1000) == pytest.approx(gap)


def test_the_calibration_facts_leave_eleven_graphs_and_every_ending_held_out():
    rounds = yaml.safe_load((ROOT / "config" / "config.yaml").read_text())["fit"]["facts"]
    held_out = all_facts(ROOT / "config" / "published").keys() - set().union(*rounds)
    assert sum(name.startswith("effort on") for name in held_out) == 11
    assert sum(name.startswith("final colours") for name in held_out) == 3 + 8


def test_the_tuning_is_seeded_and_its_choice_does_better_on_other_seeds():
    poor = ColonyParameters(rlf_noise=0.8, part_limit=20, pop_size=2000)
    spec = {"graph": "d", "target": None, "colony": asdict(poor), "max_evaluations": 4000}
    spec |= {"space": {"pop_size": [50, 2000], "perc_emp": [0.1, 0.9]}, "seed": 1}
    findings = tuner.optimize(spec | {"trials": 10, "seeds": 4}, make_runs)
    (chosen,) = findings.chosen
    assert list(chosen) == ["pop_size", "part_limit", "perc_emp"]
    before, after = (
        fmean(run.colors for run in make_runs("d", one, None, 4000, range(1, 7)))
        for one in (poor, replace(poor, **chosen))
    )
    assert after < before - 0.5
    assert tuner.optimize(spec | {"trials": 10, "seeds": 4}, make_runs) == findings
