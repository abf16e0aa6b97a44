"""Each rule on simulated runs whose answer is known."""

from collections import Counter, UserList
from dataclasses import replace
from functools import cached_property
from itertools import count, product

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from obeecol import Improvement, InputError
from obeecol.study.analysis.exact import lead_is_under, less_often_than, wins_more
from obeecol.study.analysis.paper import Paper
from obeecol.study.analysis.runs import History
from obeecol.study.analysis.verdicts import judge as judging
from obeecol.study.analysis.verdicts.cases import Group
from obeecol.study.analysis.verdicts.claims import read_claims
from obeecol.study.analysis.verdicts.decide import DEPENDS, FAILS, REPLICATES, UNDECIDED
from obeecol.study.planning.experiments import make_plan

from helpers import ROOT
from studies import reference_plan

PUBLISHED = ROOT / "config" / "published"
LIMITS, CLAIMS = read_claims(PUBLISHED / "claims.yaml")
TABLE2 = pd.read_csv(PUBLISHED / "table2.csv", comment="#", index_col=0).to_dict("index")
TRIALS = 100
# 5% of the trials, and the two standard deviations that "about" allows.
FALSE_FINDINGS_ALLOWED = 9


def small_plan(**sections):
    """The reference run with fewer seeds and other readings, so that it is quick to simulate."""
    config = reference_plan().config | {"seeds": 12}
    no_filling = {"colony": {"filling": "neither"}, "algorithms": {"obeecol": {"variant": [1, 2]}}}
    starts = config["ablation"]["also"]["starts"] | {"also": {"bound scouts": BOUND_SCOUTS}}
    grid = {"pop_size": [200, 2000], "part_limit": [5, 10, 15, 18], "perc_emp": [0.1, 0.2, 0.5]}
    changes = {
        "benchmark": {"also": {}, "max_evaluations": 10**8},
        "ablation": {"also": {"starts": starts, "no filling": no_filling}},
        "tuning": {"also": {"grid": {"algorithms": {"obeecol": grid}}}, "max_evaluations": 10**6},
        "time_to_target": {"also": {}},
    }
    for key, value in (changes | sections).items():
        is_section = isinstance(value, dict)
        config[key] = config[key] | changes.get(key, {}) | value if is_section else value
    return make_plan(config)


BOUND_SCOUTS = {"colony": {"scouts": "start"}}
PLAN, PAPER = small_plan(), Paper(PUBLISHED)


class Drawn(UserList):
    """The runs of a series, which a function draws as (colours, evaluation) steps on first use."""

    def __init__(self, series, draw, rng):
        self.series, self.draw, self.rng = series, draw, rng

    @cached_property
    def data(self):
        settings, runs = self.series.settings, []
        size, budget = settings["pop_size"], settings["max_evaluations"]
        for _ in range(self.series.seeds):
            steps = [
                (int(k), int(at)) for k, at in self.draw(self.series, self.rng) if at <= budget
            ]
            trace = [Improvement(k, at, at // size, at * 1e-5) for k, at in steps]
            on_target = trace[-1].colors <= (settings["target"] or 0)
            stopped, spent = ("target", steps[-1][1]) if on_target else ("evaluations", budget)
            runs.append(History(trace[-1].colors, stopped, spent, spent // size, 0.0, trace))
        return runs


def simulated(draw, plan=PLAN, seed=1):
    rng = np.random.default_rng(seed)
    return [
        Group(
            series.experiment,
            series.instance.name,
            " + ".join(series.colony),
            {name: series.settings[name] for name in series.swept},
            series.instance.target,
            series.budget,
            Drawn(series, draw, rng),
        )
        for series in plan.series
    ]


def claim_on(words):
    (claim,) = (one for one in CLAIMS if words in one.claim)
    return claim


def judged(words, draw, plan=PLAN, seed=1, limits=LIMITS, choices=()):
    claim = replace(claim_on(words), choices=list(choices))
    return judging.judge(simulated(draw, plan, seed), PAPER, limits, claim)


def verdicts(words, draw, trials=TRIALS):
    return Counter(judged(words, draw, seed=seed).verdict for seed in range(trials))


def down_to(colors):
    return [(24, 1), (colors, 9999)]


def anything(_series, rng):
    """The same for every setting, with many ties."""
    return [(32, 1), (rng.choice([29, 30, 30, 31]), rng.integers(2000, 30_000))]


def like_the_paper(series, rng):
    paper = TABLE2[series.instance.name]
    reaches = rng.random() < paper["sr"]
    return [(paper["k"] + 1, 1), *[(paper["k"], 1 + rng.exponential(paper["aes"]))] * reaches]


@pytest.mark.parametrize(
    "words",
    ["variant 1 beats 5", "mixed start", "10% gets", "more generations", "affects convergence"],
)
def test_no_effect_is_seldom_found_where_there_is_none(words):
    found = verdicts(words, anything, 30)
    assert found[REPLICATES] <= 3


def test_an_effect_as_large_as_the_margin_is_seldom_denied():
    def draw(series, rng):
        return down_to(16 - (series.settings["variant"] == 1 and rng.random() < LIMITS.lead_margin))

    found = verdicts("variant 1 beats 5", draw)
    assert found[FAILS] <= FALSE_FINDINGS_ALLOWED


def test_an_equal_setting_seldom_beats_the_favourite():
    assert verdicts("succeeds most often", anything, 30)[FAILS] <= 3


@pytest.mark.parametrize("words", ["Each graph gets", "Every run is optimal", "14 graphs", "worst"])
def test_the_papers_own_algorithm_seldom_fails_to_replicate(words):
    found = verdicts(words, like_the_paper, 15)
    assert found[FAILS] <= 1


def test_a_success_rate_below_the_margin_seldom_replicates():
    found = verdicts("always reaches", lambda _, rng: [(15 + (rng.random() < 0.3), 1)])
    assert found[REPLICATES] <= FALSE_FINDINGS_ALLOWED


def test_never_is_seldom_believed_of_runs_that_often_do():
    found = verdicts(
        "RLF start never", lambda _, rng: [(24, 1), *[(23, 999)] * (rng.random() < 0.3)]
    )
    assert found[REPLICATES] <= FALSE_FINDINGS_ALLOWED


def test_a_stall_is_seldom_found_in_half_of_the_runs():
    def draw(series, rng):
        return [(33, 1), (31, 10**7 / series.settings["pop_size"]), (30, rng.choice([4e5, 9e5]))]

    found = verdicts("then stall", draw)
    assert max(found[REPLICATES], found[FAILS]) <= FALSE_FINDINGS_ALLOWED


def test_a_run_that_stopped_at_the_best_known_colours_has_not_stalled():
    def draw(series, rng):
        return by_setting(series, rng)[:2] + [(28, 300_000)] * (next(turns) % 12 > 0)

    turns = count()
    found = judged("then stall", draw)
    assert found.verdict == UNDECIDED and "1 of 12 runs gain nothing" in found.reason


def test_a_true_exponential_is_seldom_rejected():
    found = verdicts("on school1", lambda _, rng: [(15, 1), (14, 300 + rng.exponential(5000))], 15)
    assert found[FAILS] <= 1 and found[REPLICATES] > 7


def by_variant(series, _rng):
    return down_to(14 + series.settings["variant"])


def optimal_by_variant(series, _rng):
    return [(24, 1), (15, 9999 * series.settings["variant"])]


def by_setting(series, _rng):
    """As Figure 1 says: larger colonies are quicker, and the centre ends best."""
    size, limit, share = (series.settings[key] for key in ("pop_size", "part_limit", "perc_emp"))
    quick = (30 if limit == 5 else 34, size * (60 if size == 200 else 40))
    return [(35, 1), quick, *[(29, 200_000)] * ((size, limit, share) == (200, 5, 0.1))]


def at_the_papers_k(series, _rng):
    return [(TABLE2[series.instance.name]["k"], 1)]


def one_short_on(graph):
    return lambda series, _: [
        (TABLE2[series.instance.name]["k"] + (series.instance.name == graph), 1)
    ]


@pytest.mark.parametrize(
    ("words", "draw", "verdict"),
    [
        ("variant 1 beats 5", by_variant, REPLICATES),
        ("any one operator", by_variant, REPLICATES),
        ("variant 5 beats 3", by_variant, FAILS),
        ("variant 1 beats 5", lambda *_: down_to(16), FAILS),
        ("variant 1 beats 5", lambda *_: down_to(15), UNDECIDED),  # A ceiling shows nothing.
        ("variant 1 beats 5", optimal_by_variant, REPLICATES),
        ("variant 5 beats 3", optimal_by_variant, FAILS),
        ("always reaches", by_variant, REPLICATES),
        ("always reaches", lambda *_: down_to(16), FAILS),
        ("stays at 24", by_variant, FAILS),
        ("stays at 24", lambda *_: [(24, 1)], REPLICATES),
        ("stays at 24", lambda *_: down_to(23), UNDECIDED),
        ("RLF start never", lambda *_: down_to(22), FAILS),
        ("RLF start never", lambda *_: [(24, 1)], REPLICATES),
        ("ends at 20", lambda *_: down_to(15), FAILS),
        ("ends at 20", lambda *_: down_to(20), REPLICATES),
        ("then stall", by_setting, REPLICATES),
        ("more generations", by_setting, REPLICATES),
        ("affects convergence", by_setting, REPLICATES),
        ("partLimit 5 gets", by_setting, REPLICATES),
        ("most often", by_setting, UNDECIDED),  # Most of the grid was not run.
        (
            "most often",
            lambda one, _: [(35, 1), (30 - (one.settings["pop_size"] > 200), 9999)],
            FAILS,
        ),
        ("on school1", lambda _, rng: [(15, 1), (14, rng.normal(9000, 900))], FAILS),
        ("on school1", lambda _, rng: [(14, 1 + rng.exponential(9))], UNDECIDED),
        ("Each graph gets", at_the_papers_k, REPLICATES),
        ("Each graph gets", one_short_on("DSJC250.5"), FAILS),
        ("Each graph gets", one_short_on("flat300_28_0"), UNDECIDED),  # The paper had 2 of 10.
        ("on three graphs", at_the_papers_k, REPLICATES),
        ("competitive", at_the_papers_k, REPLICATES),
        ("14 graphs", at_the_papers_k, REPLICATES),
        ("14 graphs", one_short_on("DSJC125.5"), UNDECIDED),  # The paper had 1 of 10.
        ("14 graphs", one_short_on("queen6_6"), FAILS),
        ("worst", at_the_papers_k, REPLICATES),
    ],
)
def test_a_clear_case_gets_its_verdict(words, draw, verdict):
    assert judged(words, draw).verdict == verdict


def test_a_change_that_shows_the_opposite_is_named_beside_the_verdict():
    def needs_filling(series, rng):
        return down_to(16) if series.settings["filling"] == "neither" else by_variant(series, rng)

    found = judged("variant 1 beats 2", needs_filling)
    statuses = {outcome.choice: outcome.status(LIMITS) for outcome in found.outcomes}
    assert (found.verdict, statuses) == (REPLICATES, {"": "holds", "no filling": "fails"})


@pytest.mark.parametrize(
    ("preset", "bound", "choices", "verdict"),
    [
        (24, 15, ["bound scouts"], REPLICATES),
        (15, 15, ["bound scouts"], FAILS),
        (15, 24, ["bound scouts"], DEPENDS),
        (23, 24, ["bound scouts"], DEPENDS),
        (15, 23, ["bound scouts"], UNDECIDED),
        (23, 15, ["bound scouts"], UNDECIDED),
        (15, 15, ["bound scouts", "never run"], UNDECIDED),
        (15, 24, ["never run", "bound scouts"], DEPENDS),
    ],
)
def test_a_claim_fails_only_if_it_does_under_each_choice(preset, bound, choices, verdict):
    def draw(series, _rng):
        return down_to(bound if series.settings["scouts"] == "start" else preset)

    found = judged("RLF start never", draw, choices=choices)
    assert found.verdict == verdict
    if verdict == DEPENDS:
        assert "In the preset: 12 of 12" in found.reason and "scouts: 0 of 12" in found.reason


def test_a_choice_for_one_graph_leaves_the_others_to_the_preset():
    def draw(series, rng):
        is_tuned = series.settings["part_limit"] == 4
        return (at_the_papers_k if is_tuned else one_short_on("flat300_28_0"))(series, rng)

    tuned = {"tuned": {"colony": {"part_limit": 4}, "instances": ["flat300_28_0"]}}
    plan = small_plan(benchmark={"also": tuned})
    assert judged("Each graph gets", draw, plan, choices=["tuned"]).verdict == DEPENDS


def test_the_reference_runs_every_listed_choice():
    for found in judging.judge_all(simulated(anything, reference_plan()), PAPER):
        for outcome in found.outcomes[: 1 + len(found.claim.choices)]:
            assert "not run" not in " ".join(outcome.finding.every_text), outcome.colony
            assert "we ran" not in outcome.finding.lacks


def test_the_grid_is_judged_at_its_own_budget_where_the_curves_are_longer():
    plan = small_plan(tuning=reference_plan().config["tuning"], seeds=12)
    assert judged("most often", by_setting, plan).verdict == REPLICATES


@pytest.mark.parametrize(
    ("words", "draw"),
    [
        ("variant 1 beats 5", by_variant),
        ("variant 5 beats 3", by_variant),
        ("always reaches", lambda *_: down_to(16)),
    ],
)
def test_no_finding_goes_against_runs_that_were_shorter_than_the_papers(words, draw):
    short = small_plan(ablation={"max_evaluations": 1_700_000})
    found = judged(words, draw, short)
    assert found.verdict == UNDECIDED and "we ran 1.7 million evaluations" in found.reason


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"ablation": {"seeds": 9}}, "too few seeds (9)"),
        ({"ablation": {"instances": ["le450_15d"]}}, "real le450_15c was not run"),
        ({"studies": ["tuning"]}, "was not run"),
        ({"ablation": {"colony": {"cooling": 0.5}}}, "did not run the paper's preset"),
        ({"ablation": {"algorithms": {"obeecol": {"variant": [1, 5], "pop_size": 9}}}}, "not run"),
        ({"colony": {"cooling": 0.5}}, "did not run the paper's preset"),
    ],
)
def test_too_little_is_undecided(overrides, cause):
    found = judged("variant 1 beats 5", by_variant, small_plan(**overrides))
    assert found.verdict == UNDECIDED and cause in found.reason


def test_thresholds_are_data():
    words, limits = "variant 1 beats 5", replace(LIMITS, lead_margin=0.05)
    assert judged(words, lambda *_: down_to(16)).verdict == FAILS
    assert judged(words, lambda *_: down_to(16), limits=limits).verdict == UNDECIDED


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("lead_margin: 0.28", "lead_margin: 28", "thresholds: lead_margin"),
        ("  paper_runs: 10\n", "", "thresholds: missing 1 required .*paper_runs"),
        ("gist: the RLF", "gits: the RLF", r"claims \(entry 4\): .*'gits'"),
    ],
)
def test_a_bad_claims_file_is_refused_by_place(tmp_path, old, new, message):
    (tmp_path / "claims.yaml").write_text((PUBLISHED / "claims.yaml").read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        read_claims(tmp_path / "claims.yaml")


def test_the_exact_tests_by_hand():
    assert wins_more(5, 0) == pytest.approx(1 / 32) and wins_more(0, 0) == 1
    assert less_often_than(0, 10, 2, 10) == pytest.approx(90 / 380)
    assert lead_is_under(0, 0, 22, 0.28) == pytest.approx(0.72**22)


@pytest.mark.parametrize(("pairs", "loss"), [*product([10, 22], [0, 0.02, 0.15, 0.35])])
def test_the_test_of_a_small_lead_keeps_its_level(pairs, loss):
    shares = [loss + 0.28, loss, 0.72 - 2 * loss]
    size = sum(
        stats.multinomial.pmf([wins, losses, pairs - wins - losses], pairs, shares)
        for wins in range(pairs + 1)
        for losses in range(pairs + 1 - wins)
        if lead_is_under(wins, losses, pairs, 0.28) <= 0.05
    )
    assert 0.005 < size <= 0.05
