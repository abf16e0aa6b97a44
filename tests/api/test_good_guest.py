"""A solve leaves the program around it as it was, and survives that program's libraries."""

import subprocess
import sys

import networkx as nx
import pytest

from obeecol import InputWarning, solve
from obeecol.study.instances.generators import generate

from helpers import assert_legal


def run_program(text):
    done = subprocess.run([sys.executable, "-c", text], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-2000:]


@pytest.mark.parametrize("missing", ["igraph", "pysat.solvers"])
def test_a_method_whose_library_cannot_load_is_skipped(missing, monkeypatch):
    monkeypatch.setitem(sys.modules, missing, None)
    graph = generate("queen12_12")
    with pytest.warns(InputWarning, match=f"failed and was skipped .*{missing}"):
        assert_legal(graph, solve(graph, max_evaluations=10_000_000))


def test_the_callers_own_error_is_not_taken_for_a_bounds(monkeypatch):
    only_sat = ("obeecol.solver.bounds.formula:METHOD",)
    from obeecol.solver.shares import PORTFOLIO

    monkeypatch.setattr(
        "obeecol.solver.portfolio.PORTFOLIO", {one: PORTFOLIO[one] for one in only_sat}
    )
    monkeypatch.setattr("obeecol.solver.hybrid_model.open_with", lambda *_: None)
    monkeypatch.setattr("obeecol.solver.hybrid_model.settle_small", lambda *_: None)
    with pytest.raises(ZeroDivisionError):
        solve([(0, 1), (1, 2)], balanced=True, on_improvement=lambda _: 1 / 0, time_limit=2)


def test_no_library_is_asked_to_take_over_ctrl_c(monkeypatch):
    """python-sat does so wherever it finds itself on the main thread."""
    monkeypatch.setattr("pysat._utils.MainThread.check", lambda: pytest.fail("it was asked"))
    lists = {vertex: ["a", "b"] for vertex in range(5)}
    assert "vertices 0, 1, 2, 3 and 4" in solve(nx.cycle_graph(5), allowed=lists).obstacle
    assert solve(nx.complete_bipartite_graph(7, 7), balanced=True, max_colors=2).feasible
    assert solve(nx.complete_bipartite_graph(5, 9), balanced=True).optimal


def test_a_first_colouring_comes_before_numba():
    run_program(
        "import sys, numpy as np, obeecol\n"
        "edges, had_numba = np.random.default_rng(0).integers(400, size=(9000, 2)), []\n"
        "note = lambda _: had_numba.append('numba' in sys.modules)\n"
        "obeecol.solve(obeecol.Graph(400, edges), max_evaluations=99, on_improvement=note)\n"
        "assert had_numba[:2] == [False, True]"
    )


def test_compile_leaves_no_kernel_of_a_solve_for_later():
    """A kernel that another calls comes with that one's code, and is not loaded itself."""
    run_program(
        """
import importlib, pkgutil, obeecol, obeecol.cli
assert obeecol.cli.main(["compile"]) == 0
names = [one.name for one in pkgutil.walk_packages(obeecol.__path__, "obeecol.")]
names = [one for one in names if one.split(".")[1] in ("solver", "colony", "core", "formats")]
modules = map(importlib.import_module, names)
compiled = [one for module in modules for one in vars(module).values() if hasattr(one, "py_func")]
kernels = [one for one in compiled if type(one._cache).__name__ == "_Cache"]
called = {id(one.py_func.__globals__.get(name))
          for one in compiled for name in one.py_func.__code__.co_names}
assert len(kernels := [one for one in kernels if id(one) not in called]) > 30
assert not (left := [(one.__module__, one.__name__) for one in kernels if not one.signatures]), left
"""
    )
