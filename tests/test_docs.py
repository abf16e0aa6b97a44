"""The examples in the docs run, and the docs list what exists."""

import os
import re
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pytest
import yaml

import obeecol
from obeecol.api.algorithms import ALGORITHMS, Algorithm
from obeecol.colony.parameters import ColonyParameters
from obeecol.formats.parsed import READING_OPTIONS
from obeecol.formats.posing import PROBLEM_OPTIONS
from obeecol.formats.registry import FORMATS
from obeecol.study.analysis.verdicts.decide import VERDICTS
from obeecol.study.analysis.verdicts.judge import RULES
from obeecol.study.inputs.config import load_config
from obeecol.study.jobs.products import FIGURES, TABLES
from obeecol.study.planning.from_config import make_plan

from helpers import ROOT, assert_legal, random_graph

SCHEMA = ROOT / "workflow" / "schemas" / "config.schema.yaml"


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def example(name, language):
    (block,) = re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)
    return block


@pytest.mark.parametrize("name", ["README.md", "docs/usage.md"])
def test_python_examples(name, capsys):
    exec(example(name, "python"), {})
    assert capsys.readouterr().out


@pytest.mark.parametrize(
    "code", re.findall(r"```python\n(.*?)```", page("docs/examples.md"), re.DOTALL), ids=range(5)
)
def test_worked_examples(code):
    assert "assert " in code
    exec(code, {})


def test_the_command_line_example(tmp_path):
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    command = ["bash", "-e", "-c", example("docs/usage.md", "sh")]
    output = subprocess.check_output(command, cwd=tmp_path, env=os.environ | path, text=True)
    assert "legal: 3 colours" in output and (tmp_path / "graph.png").exists()


def test_the_config_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data").mkdir()
    for name in ("exams.csv", "export.txt"):
        Path("data", name).write_text("from,to\na,b\n")
    overrides = yaml.safe_load(example("docs/pipeline.md", "yaml"))
    plan = make_plan(load_config(SCHEMA, [ROOT / "config" / "config.yaml"], overrides))
    assert [one.name for one in plan.instances] == ["queen8_8", "exams", "Spring term"]


def test_the_example_of_a_users_solvers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my_solver").touch(0o755)
    Path("my_module.py").touch()
    overrides = yaml.safe_load(example("docs/solvers.md", "yaml"))
    plan = make_plan(load_config(SCHEMA, [ROOT / "config" / "config.yaml"], overrides))
    assert {one.label["algorithm"] for one in plan.series} == {"hybrid", "mine", "greedy"}


def test_the_example_of_a_new_algorithm(tmp_path, monkeypatch):
    (tmp_path / "restarts.py").write_text(example("docs/extending.md", "python"))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(ALGORITHMS, "restarts", Algorithm("restarts", "restarts:search"))
    graph = random_graph(50, 0.5, 1)
    result = obeecol.solve(graph, algorithm="restarts", max_evaluations=100)
    assert result.evaluations == 100
    assert_legal(graph, result)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("usage", [*obeecol.__all__, *(field.name for field in fields(obeecol.Result))]),
        ("usage", PROBLEM_OPTIONS),
        ("algorithm", [field.name for field in fields(ColonyParameters)]),
        ("formats", [*FORMATS, *(set(READING_OPTIONS) - {"format", "encoding", "sheet"})]),
        ("hybrid", list(ALGORITHMS)),
        ("statistics", [*RULES, *VERDICTS]),
        (
            "pipeline",
            [*yaml.safe_load(SCHEMA.read_text())["properties"], *list(TABLES)[3:], *FIGURES],
        ),
    ],
)
def test_the_public_surface_is_listed(name, words):
    assert [word for word in words if f"`{word}" not in page(f"docs/{name}.md")] == []


def test_links_lead_somewhere():
    for path in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), f"{path.name} links to {target}"
