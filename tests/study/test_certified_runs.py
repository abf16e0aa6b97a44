"""A study that stores and checks a certificate for each run."""

import json

import networkx as nx

from obeecol.cli import main

from studies import lay_out, rows, snakemake

CONFIG = """
studies: [comparison]
instances: [{name: groetzsch, file: groetzsch.txt, target: 4}, {name: five, file: five.txt}]
comparison:
  {algorithms: [hybrid], cpu_seconds: 5, seeds: 1, plotted: [], certify: true, tell_target: true}
"""


def test_proofs_are_counted_stored_and_checked_again(tmp_path, capsys):
    study = lay_out(tmp_path / "study", CONFIG)
    nx.write_edgelist(nx.mycielski_graph(4), study / "groetzsch.txt", data=False)
    nx.write_edgelist(nx.mycielski_graph(5), study / "five.txt", data=False)
    snakemake(study, "--", "results/tables/comparison_summary.csv")
    (summary,) = rows(study, "comparison_summary")
    assert float(summary["certified"]) == float(summary["proved"]) == 1

    records = {one.parent: json.loads(one.read_text()) for one in study.rglob("seed-*.json")}
    assert {one["settings"].get("max_colors") for one in records.values()} == {4, None}
    assert {one["format_version"] for one in records.values()} == {3}
    assert main(["verify", str(study / "results")]) == 0
    told, free = sorted(
        study.rglob("*.certificate.json.gz"), key=lambda one: records[one.parent]["colors"]
    )
    free.write_bytes(told.read_bytes())
    assert main(["verify", str(study / "results")]) == 1
    assert "its certificate fails" in capsys.readouterr().err
