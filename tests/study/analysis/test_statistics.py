import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from obeecol.study.analysis.ablation import variant_pairs
from obeecol.study.analysis.comparison import by_problem, effort_to, performance_ratios
from obeecol.study.analysis.convergence import convergence
from obeecol.study.analysis.statistics import bootstrap_mean, effect, holm, wilson
from obeecol.study.analysis.success import success, summary
from obeecol.study.analysis.time_to_target import Sample

from helpers import fake_run

RUNS = [
    fake_run((9, 1), (7, 100), evaluations=100),
    fake_run((9, 1), (8, 50), (7, 300), evaluations=300),
    fake_run((10, 1), (8, 200)),
    fake_run((10, 2)),
]


def test_wilson_by_hand():
    z = 1.959964
    assert wilson(10, 10) == pytest.approx((10 / (10 + z * z), 1))
    assert wilson(5, 10) == pytest.approx((0.2366, 0.7634), abs=1e-4)


def test_the_bootstrap_is_repeatable_and_near_the_normal_interval():
    values = np.random.default_rng(0).normal(50, 10, 400).tolist()
    assert bootstrap_mean(values) == bootstrap_mean(values)
    expected = stats.norm.interval(0.95, np.mean(values), stats.sem(values))
    assert bootstrap_mean(values) == pytest.approx(expected, abs=0.08)
    assert math.isnan(bootstrap_mean([3]).low)


def test_holm_by_hand():
    assert holm([0.04, 0.01, 0.03, 0.6]) == pytest.approx([0.09, 0.04, 0.09, 0.6])
    assert holm([0.7, 0.8]) == [1, 1]


def test_effect_by_hand():
    clear = effect([(15, 900), (15, 950), (16, 1)], [(16, 2), (17, 1), (18, 1)])
    assert (clear.a12, clear.interval, clear.p) == (1, (1, 1), pytest.approx(2 / 20))
    mixed = effect([1, 2, 4], [2, 3, 3, 5])
    assert mixed.a12 == pytest.approx(8.5 / 12)
    exact = stats.mannwhitneyu([1, 2, 4], [2, 3, 3, 5], method=stats.PermutationMethod())
    assert mixed.p == pytest.approx(exact.pvalue)
    assert effect([1, 1], [1, 1]) == (0.5, (0.5, 0.5), 1)


def test_success_by_hand():
    at_best = summary(RUNS)
    expected = {"mean_k": 8, "best_k": 7, "sr": 0.5, "aes": 200, "ert": (400 + 2000) / 2}
    assert expected.items() <= at_best.items()
    assert (success(RUNS, 8)["sr"], success(RUNS, 8)["aes"]) == (0.75, pytest.approx(350 / 3))
    assert success(RUNS, 6)["ert"] == math.inf and math.isnan(success(RUNS, 6)["aes"])


def test_convergence_by_hand():
    curve = convergence(RUNS, "evaluation", np.array([1, 2, 100, 5000]))
    np.testing.assert_array_equal(curve.mean, [np.nan, 9.5, 8.75, 8])
    assert curve.error[-1] == pytest.approx(stats.sem([7, 7, 8, 10]))


def test_the_pairs_are_the_papers():
    assert variant_pairs("smart_swap") == [(1, 5), (2, 6), (3, 7), (4, 8)]
    assert variant_pairs("optimized_gpx") == [(1, 2), (3, 4), (5, 6), (7, 8)]
    assert variant_pairs("temperature") == [(1, 3), (2, 4), (5, 7), (6, 8)]


def test_the_quartile_fit_by_hand():
    fit = Sample(np.array([1.0, 2, 3, 4, 5, 7, 9]), np.array([])).fit()
    lower, upper = -math.log(1 - 2.5 / 8), -math.log(1 - 6.5 / 8)
    assert fit.scale == pytest.approx(6 / (upper - lower))
    assert fit.shift == pytest.approx(3 - fit.scale * lower)


@pytest.mark.parametrize("budget", [math.inf, 9, 5])
def test_the_fit_recovers_a_shifted_exponential_despite_censoring(budget):
    times = np.sort(2 + np.random.default_rng(1).exponential(3, 20_000))
    sample = Sample(times[times <= budget], np.full((times > budget).sum(), budget))
    assert sample.fit() == pytest.approx((2, 3), rel=0.03)
    assert sample.misfit()[1] > 0.05


def test_another_distribution_is_rejected():
    assert Sample(np.linspace(0, 1, 400) ** 4, np.array([])).misfit()[1] < 0.001


def test_samples_that_cannot_be_fitted():
    sample = Sample.of(RUNS, 7, "evaluation")
    assert (sample.hits.tolist(), sample.misses.tolist()) == ([100, 300], [1000, 1000])
    assert (sample.fit(), sample.median) == (None, math.inf)
    assert Sample(np.ones(50), np.array([])).fit() is None


def test_performance_ratios_by_hand():
    histories = [*RUNS[:3], RUNS[1], RUNS[0], RUNS[3]]
    runs = pd.DataFrame({"graph": "g", "setting": [*"aaabbb"], "seed": [1, 2, 3] * 2})
    efforts = effort_to(runs.assign(history=histories), [7] * 6, "cpu_seconds")
    ratios = performance_ratios(by_problem(runs, efforts))
    assert ratios["a"].tolist() == ratios["b"].tolist() == pytest.approx([1, 3, math.inf])
