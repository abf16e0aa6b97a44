"""The examples in the docs run, and the docs list what exists."""

import gzip
import os
import re
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pandas as pd
import pytest
import yaml

import obeecol
from obeecol.api.algorithms import ALGORITHMS
from obeecol.api.options import MODEL_OPTIONS
from obeecol.colony.parameters import ColonyParameters
from obeecol.formats.choice import FORMATS
from obeecol.formats.parsed import READING_OPTIONS
from obeecol.study.analysis.verdicts.decide import VERDICTS
from obeecol.study.analysis.verdicts.judge import RULES
from obeecol.study.inputs.config import load_config
from obeecol.study.planning.experiments import make_plan

from helpers import ROOT, benchmark_data
from studies import default_products, lay_out, rows, snakemake

SCHEMA = yaml.safe_load((ROOT / "workflow" / "schemas" / "config.schema.yaml").read_text())


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def examples(name, language):
    blocks = re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)
    assert blocks
    return blocks


@pytest.mark.parametrize(
    "name", ["README.md", "docs/colour.md", "docs/timetable.md", "docs/examples.md"]
)
def test_python_examples(name, capsys):
    for code in examples(name, "python"):
        exec(code, {})
        assert capsys.readouterr().out or "assert " in code


@pytest.mark.parametrize(
    ("name", "printed", "written"),
    [("colour", "legal: 3 colours", "graph.png"), ("timetable", "3 colours", "timetable.csv")],
)
def test_command_line_examples(tmp_path, name, printed, written):
    assert printed in output_of(examples(f"docs/{name}.md", "sh"), tmp_path)
    assert (tmp_path / written).exists()


def output_of(blocks, folder):
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    command = ["bash", "-e", "-c", "".join(blocks)]
    done = subprocess.run(
        command, cwd=folder, env=os.environ | path, text=True, capture_output=True
    )
    assert (done.returncode, re.sub("obeecol: compiling.*\n", "", done.stderr)) == (0, "")
    return done.stdout


def test_the_real_term(tmp_path):
    packed = benchmark_data("applications/tre-s-92.stu.gz").read_bytes()
    (tmp_path / "tre-s-92.stu").write_bytes(gzip.decompress(packed))
    output = output_of(examples("docs/timetable.md", "bash"), tmp_path)
    assert re.search(
        r"legal: \d changes? and a proximity cost of \d+ \(.* for each student", output
    )
    culprits = re.search("vertices (.*) all clash with each other, and may take only 10", output)
    assert culprits[1].count("'E0") == 11 and "status 3" in output
    sheets = pd.read_excel(tmp_path / "revised.xlsx", None, engine="calamine")
    exams, totals, students = sheets.values()
    assert list(exams) == ["Exam", "color"] and len(exams) == 261
    assert not students.duplicated(["Student", "color"]).any()
    assert (
        totals.set_index("color")["total size"].to_dict()
        == students["color"].value_counts().to_dict()
    )
    assert (totals["total size"] <= totals["capacity"]).all()


def test_the_first_example_of_the_pipeline_with_a_plot_of_ones_own(tmp_path):
    config = yaml.safe_load(examples("docs/pipeline.md", "yaml")[0])
    config["experiments"]["sweep"] |= {"seeds": 4, "cpu_seconds": 0.05}  # Only to be quick.
    study = lay_out(tmp_path, yaml.safe_dump(config))
    # It gives each vertex a colour of its own, but for `tenure` pairs that have no edge.
    (study / "mine").write_text(
        f"#!{sys.executable}\nimport sys\n"
        "graph, output, tenure = sys.argv[1:]\n"
        "head, *edges = map(str.split, open(graph))\n"
        "colors, edges = list(range(int(head[2]))), {frozenset(edge[1:]) for edge in edges}\n"
        "free = [v for v in colors[::2] if frozenset(map(str, (v + 1, v + 2))) not in edges]\n"
        "for v in free[: int(tenure)]: colors[v] += 1\n"
        "print(*colors, file=open(output, 'w'))\n"
    )
    (study / "mine").chmod(0o755)
    (script := study / "workflow/scripts/figures/sweep/spread.py").parent.mkdir(parents=True)
    script.write_text(examples("docs/pipeline.md", "python")[0])
    assert "le450_15c/variant-3-" in snakemake(study)
    table = {row["setting"]: row for row in rows(study, "sweep") if row["instance"] == "le450_15c"}
    assert len(rows(study, "sweep")) == 8 and len(table) == 4
    own = [table[f"mine, tenure {tenure}"] for tenure in (5, 10)]
    assert [(row["mean_k"], row["sd_k"]) for row in own] == [("445", "0"), ("440", "0")]
    assert float(own[0]["p"]) == pytest.approx(6 * 2 / 70)  # Six pairs, and C(8, 4) orders.
    assert r"\label{tab:sweep}" in (study / "results/tables/sweep.tex").read_text()
    for name in ("sweep_convergence", "sweep_time_to_target", "spread"):
        assert (study / "figures" / f"{name}.pdf").stat().st_size


def test_the_config_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data").mkdir()
    for name in ("exams.csv", "export.txt"):
        Path("data", name).write_text("from,to\na,b\n")
    overrides = yaml.safe_load(examples("docs/pipeline.md", "yaml")[2])
    plan = make_plan(load_config([], overrides))
    assert [series.instance.name for series in plan.select("benchmark")] == [
        "queen8_8",
        "exams",
        "Spring term",
    ]


def test_the_example_of_a_users_solvers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my_solver").touch(0o755)
    Path("my_module.py").touch()
    overrides = yaml.safe_load(examples("docs/solvers.md", "yaml")[0])
    plan = make_plan(load_config([], overrides))
    assert {series.name for series in plan.series} == {"hybrid", "mine", "greedy"}


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("usage", [*obeecol.__all__, *(field.name for field in fields(obeecol.Result))]),
        ("usage", MODEL_OPTIONS),
        ("algorithm", [field.name for field in fields(ColonyParameters)]),
        ("formats", [*FORMATS, *(set(READING_OPTIONS) - {"format", "encoding", "sheet"})]),
        ("hybrid", list(ALGORITHMS)),
        ("statistics", [*RULES, *VERDICTS]),
        ("../config/README", SCHEMA["properties"]),
        ("pipeline", SCHEMA["$defs"]["experiment"]["properties"]),
        ("pipeline", [x.name for x in default_products() if "comparison" not in x.name]),
    ],
)
def test_the_public_surface_is_listed(name, words):
    assert [word for word in words if f"`{word}" not in page(f"docs/{name}.md")] == []


def test_links_lead_somewhere():
    for path in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), f"{path.name} links to {target}"


def test_the_python_reference_has_every_public_name():
    assert sorted(re.findall(r"::: obeecol\.(\w+)", page("docs/api.md"))) == sorted(obeecol.__all__)
