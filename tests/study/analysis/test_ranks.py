import numpy as np
import pandas as pd
import pytest

from obeecol.study.analysis.ranks import ranking


def test_ranks_and_tests_agree_with_a_calculation_by_hand():
    graphs = np.arange(10, 18)
    found = ranking(pd.DataFrame({"worst": graphs + 2, "best": graphs, "middle": graphs + 1}))
    assert found.mean_ranks == {"best": 1, "middle": 2, "worst": 3}
    # Friedman's statistic is 12 * 8 / 12 * (1 + 4 + 9 - 12) = 16, with two degrees of freedom.
    assert found.friedman_p == pytest.approx(np.exp(-8))
    assert found.pairs["p"].tolist() == pytest.approx([2 / 2**8] * 3)
    assert found.pairs["p_holm"].tolist() == pytest.approx([6 / 2**8] * 3)
    assert found.groups() == []


def test_algorithms_that_are_not_told_apart_share_a_bar():
    graphs = np.arange(10, 22)
    found = ranking(pd.DataFrame({"a": graphs, "b": graphs + graphs % 2 * 2 - 1, "c": graphs + 5}))
    assert [sorted(one) for one in found.groups()] == [["a", "b"]]


@pytest.mark.parametrize(
    ("graphs", "names"), [(0, "abc"), (1, "abc"), (5, "a"), (5, "ab"), (5, "abc")]
)
def test_too_little_evidence_shows_no_difference(graphs, names):
    found = ranking(pd.DataFrame({name: [7] * graphs for name in names}))
    assert not found.friedman_p < 1 and "yes" not in found.pairs["differ"].tolist()


@pytest.mark.parametrize(("graphs", "answer"), [(5, "too few graphs to tell"), (6, "yes")])
def test_five_wins_to_none_are_too_few(graphs, answer):
    colors = np.arange(10, 10 + graphs)
    assert ranking(pd.DataFrame({"a": colors, "b": colors + 1})).pairs["differ"][0] == answer
