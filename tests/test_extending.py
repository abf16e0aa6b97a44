"""Each addition in docs/extending.md works from its one file and its one line."""

import re
import sys
from pkgutil import resolve_name
from types import ModuleType

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from random_models import Judge, any_options, question

import obeecol
from obeecol.api.algorithms import ALGORITHMS, Algorithm
from obeecol.colony.parameters import MUTATIONS
from obeecol.formats.parsed import SHAPES
from obeecol.solver.constraints import CONSTRAINTS
from obeecol.solver.shares import PORTFOLIO, Shares

from helpers import ROOT, assert_legal, random_graph, trajectory

PAGE = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")


@pytest.fixture
def added(monkeypatch):
    def add(what):
        """Imports the section's file, and returns its line."""
        section = PAGE.split(f"## Add {what}\n")[1].split("\n## ")[0]
        code, line = re.findall(r"```python\n(.*?)```", section, re.DOTALL)
        module = ModuleType("obeecol." + re.match(r"# (.*)\.py", code)[1].replace("/", "."))
        exec(code, vars(module))
        monkeypatch.setitem(sys.modules, module.__name__, module)
        return line

    return add


def alone(line, monkeypatch):
    """With no other method but the opening ones, which could hide a new one that does nothing."""
    monkeypatch.setattr("obeecol.solver.bounds.backtracking.MAX_VERTICES", 0)
    for name, shares in PORTFOLIO.items():
        monkeypatch.setitem(PORTFOLIO, name, Shares(opens=shares.opens and "greedy" in name))
    monkeypatch.setitem(PORTFOLIO, *eval(f"{{{line}}}").popitem())


@pytest.mark.parametrize("has_lists", [False, True])
def test_a_search(added, monkeypatch, has_lists):
    alone(added("a search"), monkeypatch)
    monkeypatch.setattr("obeecol.solver.hybrid_model.open_with", lambda *_: None)
    graph = random_graph(18, 0.3, 3)
    lists = {one: range(one % 2, 4 + one % 2) for one in graph.labels} if has_lists else None
    first = obeecol.solve(graph, allowed=lists, max_evaluations=1)
    result = obeecol.solve(graph, allowed=lists, max_evaluations=300, time_limit=10)
    assert 0 < result.colors < (first.colors or 99)


def test_a_bound(added, monkeypatch):
    alone(added("a bound"), monkeypatch)
    result = obeecol.solve(nx.turan_graph(24, 6))
    assert (result.colors, result.optimal, result.lower_bound_reason) == (6, True, "density")


@pytest.mark.filterwarnings("ignore:max_colors=. allows")
def test_a_constraint(added, monkeypatch):
    constraint = resolve_name(*eval(added("a constraint")))
    monkeypatch.setitem(CONSTRAINTS, constraint.name, constraint)
    for seed in range(150):
        asked = question(any_options(seed), seed)
        chosen = list(asked.clashes)[:4]

        class Stricter(Judge):
            def keeps_classes(self, table):
                most = [(table[:, :4] == one).sum(axis=1) for one in range(len(self.colors))]
                return super().keeps_classes(table) & (np.max(most, axis=0) <= 2)

        result = obeecol.solve(asked.source, scattered=chosen, **asked.arguments)
        assert result.feasible is ((best := Stricter(asked).best()) is not None), seed
        assert "scattered" in result.summary()
        if result.feasible:
            value = Stricter(asked).value_of(result.coloring)
            assert value == best if result.optimal and not result.max_colors else value >= best


def test_an_operator(added, monkeypatch):
    monkeypatch.setitem(MUTATIONS, *eval(f"{{{added('an operator')}}}").popitem())
    graph, budget = random_graph(80, 0.5, 1), {"perc_emp": 1.0, "max_evaluations": 1500}
    options = budget | {"start": "random", "pop_size": 4, "n_scouts": (0, 0)}
    first, again = (obeecol.solve(graph, swap="regroup", **options) for _ in range(2))
    assert_legal(graph, first)
    assert first.evaluations == 1500 and trajectory(first) == trajectory(again)
    assert first.trace[-1].generation > 0  # Only the mutation acts after the start.
    monkeypatch.setattr(
        sys.modules["obeecol.colony.regroup"], "regroup", lambda _, colors, rng: 0 * colors
    )
    with pytest.raises(obeecol.InputError, match="regroup returned an illegal"):
        obeecol.solve(graph, swap="regroup", **options)


def test_a_table_shape(added, monkeypatch, tmp_path):
    monkeypatch.setitem(SHAPES, *eval(f"{{{added('a table shape')}}}").popitem())
    (tmp_path / "rows.csv").write_text("a,b,c\nc,d,\n")
    for source in (tmp_path / "rows.csv", pd.DataFrame([["a", "b", "c"], ["c", "d", None]])):
        graph = obeecol.read_graph(source, shape="chain", header=False)
        clashes = {"".join(sorted(graph.labels[end] for end in edge)) for edge in graph.edges}
        assert clashes == {"ab", "bc", "cd"}


def test_an_algorithm(added, monkeypatch):
    (algorithm,) = eval(added("an algorithm"), {"Algorithm": Algorithm})
    monkeypatch.setitem(ALGORITHMS, algorithm.name, algorithm)
    graph = random_graph(50, 0.5, 1)
    result = obeecol.solve(graph, algorithm="restarts", max_evaluations=100)
    assert result.evaluations == 100
    assert_legal(graph, result)
