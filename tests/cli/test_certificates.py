"""`solve --certificate` and `verify --certificate`, as a user meets them."""

import json
import shutil
import subprocess

import networkx as nx
import pytest
from pysat.formula import CNF
from pysat.solvers import Minisat22

from obeecol import InputError, solve
from obeecol.cli import main

from helpers import benchmark_data


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    network = nx.relabel_nodes(nx.mycielski_graph(4), "v{}".format)
    nx.write_edgelist(network, "graph.txt", data=False)
    network.remove_edge("v0", "v1")
    nx.write_edgelist(network, "thinner.txt", data=False)

    def run(line):
        return main(line.split()), "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize("name", ["proof.json", "proof.json.gz"])
def test_a_certificate_holds_for_its_graph_in_any_order(run, tmp_path, name):
    assert f"certificate in {name}" in run(f"solve graph.txt --certificate {name} -o c.json")[1]
    graph = tmp_path / "graph.txt"
    graph.write_text("\n".join(reversed(graph.read_text().splitlines())))
    status, text = run(f"verify graph.txt c.json --certificate {name}")
    assert status == 0 and "at least 4 colours" in text and "the colouring is optimal" in text
    assert "not checked" not in text
    status, text = run(f"verify thinner.txt --certificate {name}")
    assert status == 1 and text.startswith("not proved")


def test_a_legal_colouring_outweighs_a_certificate(run, monkeypatch, tmp_path):
    run("solve graph.txt --certificate proof.json -o colors.json")
    content = json.loads((tmp_path / "proof.json").read_text())
    (tmp_path / "proof.json").write_text(json.dumps(content | {"lower_bound": 5}))
    monkeypatch.setattr("obeecol.cli.certificate.check_certificate", lambda *_: [])
    status, text = run("verify graph.txt colors.json --certificate proof.json")
    assert status == 1 and "needs 5 colours, and 4 suffice" in text


def test_the_reported_false_certificate(run, monkeypatch):
    monkeypatch.chdir(benchmark_data("reported/false_certificate.json").parent)
    status, text = run("verify path.col --certificate false_certificate.json")
    assert status == 1 and text.startswith("not proved")


def test_a_no_is_certified(run):
    assert run("solve graph.txt --max-colors 3 --certificate no.json")[0] == 3
    assert "no, proved" in run("verify graph.txt --max-colors 3 --certificate no.json")[1]
    assert "not ruled out" in run("verify graph.txt --max-colors 4 --certificate no.json")[1]


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\xff\xfe\x00",
        b"\x1f\x8b\x08 cut short",
        b"[" * 100_000,
        b'{"colors": 4}',
        b'{"format": "obeecol certificate", "format_version": 2}',
        b'{"format": "obeecol certificate", "format_version": 1, "lower_bound": 4.0}',
        b'{"format": "obeecol certificate", "format_version": 1, "lower_bound": 4, "evidence": 1}',
    ],
    ids=range(8),
)
def test_what_is_no_certificate(run, tmp_path, content):
    (tmp_path / "proof.json").write_bytes(content)
    status, text = run("verify graph.txt --certificate proof.json")
    assert status == 2 and "proof.json: not a certificate" in text


def test_refutations_are_exported_for_other_checkers(run):
    run("solve graph.txt --certificate proof.json")
    assert run("verify graph.txt --certificate proof.json --export out")[0] == 0
    with Minisat22(CNF(from_file="out/refutation1.cnf")) as solver:
        assert not solver.solve()
    if not shutil.which("drat-trim"):
        pytest.skip("drat-trim is not installed")
    judge = ["drat-trim", "out/refutation1.cnf", "out/refutation1.drat"]
    assert "s VERIFIED" in subprocess.run(judge, capture_output=True, text=True).stdout


def test_without_a_certificate_the_colouring_stays_and_the_result_says_why(
    run, tmp_path, monkeypatch
):
    monkeypatch.setattr("obeecol.check.certificate.refutation.MAX_CLAUSES", 10)
    status, text = run("solve graph.txt --certificate proof.json --json")
    result = json.loads(text)
    assert (status, result["colors"], result["certificate"]) == (0, 4, None)
    assert "limit of 10 clauses" in result["uncertified"]
    assert not (tmp_path / "proof.json").exists()


def test_a_bad_place_is_refused_before_the_search(run, tmp_path):
    assert "would overwrite the graph" in run("solve graph.txt --certificate graph.txt")[1]
    for place in (tmp_path, True):
        with pytest.raises(InputError, match="certificate"):
            solve([(0, 1)], certificate=place)
