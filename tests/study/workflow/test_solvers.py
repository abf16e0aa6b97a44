"""Other people's solvers, and a graph too large for the colony, in the real workflow."""

import json
import sys

import pytest

from obeecol.cli import main

from studies import lay_out, rows, snakemake, stored_runs

pytestmark = pytest.mark.xdist_group("solvers")

SOLVER = """
import sys, time
kind, graph, output = sys.argv[1:4]
vertices = int(open(graph).readline().split()[2])
print("I am", kind, flush=True)
if kind == "crashing":
    sys.exit(3)
if kind == "hanging":
    time.sleep(600)
open(output, "w").write(" ".join(str(0 if kind == "lying" else v) for v in range(vertices)))
"""
FUNCTION = """
def solve(graph, k):
    return [(2 * (v // 5) + v) % k for v in range(25)]
"""
ODD = "a <b> & $c_"
OUTCOMES = {"good": "ok", "lying": "illegal", "crashing": "crashed", "hanging": "timeout"}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    solvers = {
        kind: {"command": [sys.executable, "solver.py", kind, "{graph}", "{output}"]}
        for kind in OUTCOMES
    }
    solvers["hanging"]["grace_seconds"] = 0.2
    solvers[ODD] = {"function": "knight:solve", "arguments": ["{graph}", "{target}"]}
    config = {
        "instances": ["queen5_5", "long.col"],
        "studies": ["comparison"],
        "seeds": 2,
        "solvers": solvers,
        "comparison": {"algorithms": ["obeecol", "dsatur", *solvers]},
    }
    study = lay_out(tmp_path_factory.mktemp("solvers"), json.dumps(config))
    (study / "solver.py").write_text(SOLVER)
    (study / "knight.py").write_text(FUNCTION)
    (study / "long.col").write_text("p edge 10001 1\ne 1 10001\n")
    assert "Left out: obeecol on long" in snakemake(study)
    return study


def test_each_run_has_its_outcome_and_its_log(study):
    runs = [row for row in rows(study, "runs") if row["graph"] == "queen5_5"]
    found = {(row["algorithm"], row["seed"]): (row["outcome"], row["colors"]) for row in runs}
    for seed in "12":
        for kind, outcome in OUTCOMES.items():
            assert found[kind, seed] == (outcome, "25" if kind == "good" else "")
        assert found[ODD, seed] == ("ok", "5")
        assert found["obeecol", seed][0] == "ok"  # Its colours depend on the clock.
    for row in (row for row in runs if row["algorithm"] in OUTCOMES):
        assert (study / "results" / row["log"]).read_text() == f"I am {row['algorithm']}\n"
    assert main(["verify", str(study / "results")]) == 0


def test_failures_count_against_a_solver(study):
    queen = {
        row["algorithm"]: row for row in rows(study, "comparison") if row["instance"] != "long"
    }
    for kind in ("lying", "crashing", "hanging"):
        cells = [queen[kind][key] for key in ("mean_k", "best_k", "sr", "failed")]
        assert cells == ["25", "", "0", "2"]
    summary = {row["algorithm"]: row for row in rows(study, "comparison_summary")}
    assert (summary["lying"]["at_best_k"], summary["lying"]["failed"]) == ("0", "4")
    assert (summary[ODD]["told_k"], summary["good"]["told_k"]) == ("yes", "no")


def test_the_report_says_what_was_left_out_and_who_was_told_k(study):
    page = (study / "results" / "report.html").read_text(encoding="utf-8")
    assert "Left out: obeecol on long. 10,001 vertices are too many" in page
    assert "a &lt;b&gt; &amp; $c_ (told k)" in page and "exited with status 3" in page
    assert "a &lt;b&gt;" in (study / "results" / "tables" / "comparison.md").read_text()
    on_long = [row for row in rows(study, "comparison") if row["instance"] == "long"]
    assert (on_long[0]["setting"], on_long[0]["best_k"]) == ("dsatur", "2")


def test_editing_a_solver_repeats_its_runs_and_no_others(study):
    before = stored_runs(study)
    (study / "knight.py").write_text(FUNCTION.replace("2 * (v // 5)", "3 * (v // 5)"))
    snakemake(study, "results/tables/runs.csv")
    after = stored_runs(study)
    assert before.items() < after.items()
    new = [json.loads(path.read_text()) for path in after.keys() - before.keys()]
    assert [run["settings"]["algorithm"] for run in new] == [ODD, ODD]
