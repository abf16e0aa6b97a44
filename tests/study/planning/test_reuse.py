"""No run is made twice."""

import shutil
from pathlib import Path

import pytest

from obeecol.cli import main
from obeecol.study.jobs import execute

from studies import lay_out, make_runs

CONFIG = "instances: [queen5_5, queen8_8]\nstudies: [benchmark]\nseeds: 3\n"


@pytest.fixture(autouse=True)
def made(tmp_path, monkeypatch):
    """The graph of each run that is computed."""
    monkeypatch.chdir(lay_out(tmp_path, CONFIG))
    graphs, new_run = [], execute.new_run

    def counted(series, *more):
        graphs.append(series.instance.name)
        return new_run(series, *more)

    monkeypatch.setattr(execute, "new_run", counted)
    return graphs


def with_budget(evaluations):
    return make_runs(benchmark={"max_evaluations": evaluations})


def test_a_run_that_reached_its_target_serves_a_longer_budget(made):
    stops = with_budget(3000).groupby("graph")["stopped"].agg(set)
    assert stops.tolist() == [{"target"}, {"evaluations"}]
    made.clear()
    with_budget(4000)
    assert made == ["queen8_8"] * 3
    assert main(["verify", "results"]) == 0


@pytest.mark.parametrize("budget", [1, 150, 2500])
def test_a_longer_run_serves_a_shorter_budget_and_gives_the_same_numbers(made, budget):
    def exact(runs):
        return [(x.colors, x.evaluations, [step[:3] for step in x.trace]) for x in runs["history"]]

    fresh = with_budget(budget)
    shutil.rmtree("results")
    with_budget(30_000)
    made.clear()
    served = with_budget(budget)
    assert made == [] and exact(served) == exact(fresh) and "yes" in {*served["shortened"]}
    assert served["generations"].tolist() == pytest.approx(fresh["generations"].tolist(), abs=2)


def test_two_budgets_in_one_study_share_their_runs(made):
    runs = make_runs(
        benchmark={"max_evaluations": 3000, "also": {"short": {"max_evaluations": 99}}}
    )
    assert (len(runs), runs["origin"].nunique(), len(made)) == (12, 6, 6)
    assert "obeecol, 99 evaluations" in {*runs["setting"]}


def test_no_run_is_taken_from_the_archive(made):
    Path("mine.yaml").write_text(CONFIG + "benchmark: {max_evaluations: 3000}\n")
    make_runs()
    assert main(["archive", "add", "--configfile", "mine.yaml"]) == 0
    shutil.rmtree("results")
    made.clear()
    make_runs()
    assert len(made) == 6
