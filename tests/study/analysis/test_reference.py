"""The committed reference run. `obeecol archive check` compares its tables with its runs."""

import csv
import re

import pandas as pd
import pytest

from obeecol.study.analysis.departures import departures
from obeecol.study.analysis.paper import Paper
from obeecol.study.analysis.verdicts.cases import groups_of
from obeecol.study.analysis.verdicts.claims import read_claims
from obeecol.study.analysis.verdicts.judge import judge_all
from obeecol.study.archive.pieces import Archive
from obeecol.study.archive.replay import graph_finder
from obeecol.study.jobs.collect import from_archive

from helpers import ROOT, benchmark_data, conflicts
from studies import reference_plan, tidy

FOLDER = ROOT / "docs" / "reference"
_, CLAIMS = read_claims(ROOT / "config" / "published" / "claims.yaml")


@pytest.fixture(scope="module")
def archive():
    return Archive(FOLDER / "runs")


def rows(name):
    with (FOLDER / f"{name}.csv").open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def test_each_claim_is_in_the_papers_own_words():
    def letters(text):
        return re.sub(r"\W|_", "", text).casefold()

    paper = letters(benchmark_data("paper.md").read_text(encoding="utf-8"))
    for claim in CLAIMS:
        assert len(claim.quote.split()) > 5
        assert re.search(".{0,1200}".join(map(letters, claim.quote.split("…"))), paper), claim.claim


def test_the_best_stored_colouring_of_each_series_is_legal(archive):
    find = graph_finder([benchmark_data("instances")])
    by_colors = sorted(archive.runs.items(), key=lambda one: -one[1].colors)
    best = {key[:2]: run for key, run in by_colors}
    assert len(best) > 30
    for run in best.values():
        assert conflicts(find(run.graph["name"]), run.coloring) == 0
        assert set(run.coloring) == set(range(run.colors))


def test_the_seeds_added_to_variants_2_and_4_give_the_same_verdicts_alone(archive, tmp_path):
    runs = tidy(from_archive(archive, reference_plan().select("ablation")), tmp_path)
    were_raised = runs["setting"].isin(["obeecol, variant 2", "obeecol, variant 4"])
    later = groups_of(runs[~were_raised | (runs["seed"] > 10)])
    judgements = judge_all(later, Paper(ROOT / "config" / "published"), "ablation")
    stored = {row["claim"]: row["verdict"] for row in rows("claims")}
    assert any("of 70 seeds" in one.reason for one in judgements)
    assert [one.verdict for one in judgements] == [stored[one.claim.claim] for one in judgements]


def test_the_page_counts_the_archives_runs(archive):
    page = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")
    assert f"Runs: {len(archive.runs):,}, " in page


def test_each_claim_that_does_not_replicate_lists_its_choices():
    for row, claim in zip(rows("claims"), CLAIMS, strict=True):
        assert claim.choices or row["verdict"] == "replicates", claim.claim


def test_the_evidence_and_its_report_stay_small():
    assert sum(piece.stat().st_size for piece in (FOLDER / "runs").iterdir()) < 10**7
    lines = (ROOT / "docs" / "results.md").read_text(encoding="utf-8").splitlines()
    assert sum(len(line.split()) for line in lines if not line.startswith("|")) < 3500
    assert [row["claim"] for row in rows("claims")] == [claim.claim for claim in CLAIMS]
    for row in rows("claims"):
        assert len(f"{row['claim']} {row['verdict']} {row['reason']}".split()) <= 90, row["claim"]


def test_only_a_real_difference_departs_from_the_reference():
    reference = pd.read_csv(FOLDER / "traces.csv")
    half, rest = reference[reference["seed"] % 2 == 0], reference[reference["seed"] % 2 == 1]
    compared, sentences = departures(half, rest)
    assert compared > 30 and not sentences

    ours = reference[reference["experiment"].isin(["queen6_6", "school1"])].copy()
    ours.loc[ours["experiment"] == "school1", "colors"] += 1
    compared, (sentence,) = departures(ours, reference)
    assert compared == 2 and sentence.startswith("school1: on average 15.0 colours")
