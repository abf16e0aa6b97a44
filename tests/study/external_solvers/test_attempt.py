import sys
from pathlib import Path

import psutil
import pytest

from obeecol import InputError
from obeecol.study.external_solvers.attempt import attempt
from obeecol.study.external_solvers.process import LOG_BYTES
from obeecol.study.external_solvers.solver import Solver
from obeecol.study.instances.generators import generate

from helpers import ROOT, conflicts

GRAPH = generate("queen5_5")
LEGAL = [(2 * (vertex // 5) + vertex) % 5 for vertex in range(25)]
PRELUDE = f"""
import json, os, subprocess, sys, time
graph, output, *more = sys.argv[1:]
colors = {LEGAL}
def write(text): open(output, "w").write(text)
"""


@pytest.fixture(autouse=True)
def empty_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(program, *more, grace=20):
    command = [sys.executable, "-c", PRELUDE + program, "{graph}", "{output}", *more]
    return attempt(
        Solver.from_config({"command": command}, "queen5_5", {}), GRAPH, 7, 0.5, grace, 5
    )


@pytest.mark.parametrize(
    "text",
    [
        "json.dumps(colors)",
        "json.dumps({'colors': 1, 'optimal': True, 'coloring': colors})",
        "''.join(f'l {v} {c + 10}\\n' for v, c in enumerate(colors, 1))",
        "''.join(f'{v},{\"abcde\"[c]}\\r\\n' for v, c in enumerate(colors, 1))",
    ],
)
def test_we_count_the_colours_of_any_form(text):
    found = run(f"write({text})")
    assert (found.outcome, found.coloring) == ("ok", LEGAL)


@pytest.mark.parametrize(
    ("program", "outcome", "cause"),
    [
        ("write(json.dumps([0] * 25))", "illegal", "share a colour"),
        ("write(json.dumps(colors[1:]))", "illegal", "24 colours for 25 vertices"),
        ("write('1 0\\n2 1\\n')", "illegal", "has no colour"),
        ("write('')", "illegal", "its output"),
        ("open(output, 'wb').write(bytes(range(256)))", "illegal", "its output"),
        ("open(graph, 'w').write('p edge 25 0'); write(str([0] * 25))", "illegal", "share"),
        ("pass", "crashed", "wrote no colouring"),
        ("os.mkfifo(output)", "crashed", "wrote no colouring"),
        ("write(str(colors)); sys.exit(4)", "crashed", "status 4"),
        ("os.kill(0, 9)", "crashed", "signal 9"),
    ],
)
def test_a_bad_answer_is_an_outcome(program, outcome, cause):
    found = run(program)
    assert (found.outcome, found.coloring) == (outcome, []) and cause in found.cause


@pytest.mark.parametrize("hang", ["time.sleep(600)", "while True: pass", "while True: print(1)"])
def test_a_solver_that_overruns_is_stopped(hang):
    found = run(f"write(str(colors))\n{hang}", grace=0.1)
    assert found.outcome == "timeout" and len(found.log) <= LOG_BYTES


@pytest.mark.parametrize(("ending", "outcome"), [("time.sleep(600)", "timeout"), ("", "ok")])
def test_no_child_outlives_the_run(ending, outcome):
    found = run(
        "for alone in (False, True):\n"
        "    print(subprocess.Popen(['sleep', '600'], start_new_session=alone).pid, flush=True)\n"
        f"write(str(colors)); {ending}",
        grace=1,
    )
    children = list(map(int, found.log.split()))
    assert found.outcome == outcome and len(children) == 2
    assert not any(map(psutil.pid_exists, children))


def test_the_time_of_children_counts():
    busy = "import time\\nwhile time.process_time() < 0.3: pass"
    found = run(f"subprocess.run([sys.executable, '-c', '{busy}']); write(str(colors))")
    assert found.outcome == "ok" and found.cpu_seconds >= 0.3


def test_arguments_arrive_as_they_are_and_the_graph_has_no_name():
    given = ["--seed={seed}", "{seconds}", "{target}", "$HOME; `id` > x", "f'{own}'", 12]
    found = run("print(json.dumps([more, graph + open(graph).read()]))", *given)
    assert found.log.startswith(b'[["--seed=7", "0.5", "5", "$HOME; `id` > x", "f\'{own}\'", "12"]')
    assert b"p edge 25 160" in found.log and b"queen" not in found.log


@pytest.mark.parametrize(
    "body",
    [
        "return LEGAL",
        "return dict(enumerate(LEGAL, 1))",
        "import numpy; return numpy.array(LEGAL)",
        "import numpy; return dict(zip(numpy.arange(1, 26), numpy.array(LEGAL)))",
    ],
)
def test_a_function_may_return_a_list_or_a_mapping(body):
    Path("mine.py").write_text(
        f"LEGAL = {LEGAL}\ndef solve(graph, seed, seconds):\n"
        f"    assert (seed, seconds) == (7, 2)\n    {body}\n"
    )
    solver = Solver.from_config({"function": "mine.py:solve"}, "queen5_5", {})
    assert attempt(solver, GRAPH, 7, 2.0, 20, None).coloring == LEGAL


@pytest.mark.parametrize(
    "entry",
    [
        {"function": f"{ROOT}/workflow/solvers/gcol_tabucol.py:solve"},
        {"function": f"{ROOT}/workflow/solvers/networkx_greedy.py:solve", "arguments": ["{graph}"]},
    ],
    ids=["gcol", "networkx"],
)
def test_the_peers_that_we_ship(entry):
    graph = generate("queen6_6")  # Its cliques prove nothing, so gcol has to be stopped.
    found = attempt(Solver.from_config(entry, "queen6_6", {}), graph, 1, 1.0, 20, None)
    assert found.outcome == "ok" and conflicts(graph, found.coloring) == 0


def test_a_miss_of_head_becomes_a_legal_colouring():
    Path("HEAD").write_text(
        f"#!/bin/sh\necho nb conflicted edges: 9\necho best coloring: {'0 ' * 25}"
    )
    Path("HEAD").chmod(0o755)
    function = f"{ROOT}/workflow/solvers/head_cpp.py:solve"
    arguments = ["HEAD", "{graph}", "{seed}", "{seconds}", "{target}"]
    found = attempt(Solver(arguments, function), GRAPH, 1, 0.01, 20, 1)
    assert found.outcome == "ok" and conflicts(GRAPH, found.coloring) == 0


@pytest.mark.parametrize(
    ("entry", "edited", "changes"),
    [
        ({"command": ["./run", "{graph}", "{output}"]}, "run", True),
        ({"command": ["./run", "{graph}", "{output}"]}, "main.py", False),
        ({"command": ["./run", "--with=data", "{graph}", "{output}"]}, "data", True),
        ({"command": ["./run", "data", "{graph}", "{output}"], "files": []}, "data", False),
        ({"command": ["./run", "{graph}", "{output}"], "files": ["kit"]}, "kit/part.py", True),
        ({"command": [sys.executable, "main.py", "{graph}", "{output}"]}, "kit/part.py", True),
        ({"command": [sys.executable, "-m", "main", "{graph}", "{output}"]}, "main.py", True),
        ({"function": "main:solve"}, "kit/part.py", True),
        ({"function": "kit.part:solve"}, "main.py", False),
    ],
)
def test_a_solver_changes_with_its_own_files(entry, edited, changes):
    Path("kit").mkdir()
    for name in ("run", "data", "kit/part.py"):
        Path(name).write_text("")
    Path("run").chmod(0o755)
    Path("main.py").write_text("from kit.part import solve\n")
    solver = Solver.from_config(entry, "queen5_5", {})
    before = solver.fingerprint()
    Path(edited).write_text(Path(edited).read_text() + "# Edited.\n")
    assert (solver.fingerprint() != before) == changes


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({}, "either a 'command' or a 'function'"),
        ({"command": ["true", "{graph}"]}, r'no argument has "\{output\}"'),
        ({"command": ["true", "{graph}", "{output}", "-s{seeds}"]}, "did you mean 'seed'"),
        ({"command": ["./gone", "{graph}", "{output}"]}, "no program './gone'"),
        ({"command": ["./plain", "{graph}", "{output}"]}, "not executable"),
        ({"function": "gone:solve"}, "no module 'gone'"),
        ({"function": "gone.py:solve"}, "no file 'gone.py'"),
        ({"function": "solve"}, "write 'module:name'"),
    ],
)
def test_a_bad_description_is_refused(entry, message):
    Path("plain").touch()
    with pytest.raises(InputError, match=message):
        Solver.from_config(entry, "queen5_5", {}).fingerprint()


REPORTING = """
def report(colors):
    print(*colors, file=open(more[0], "a"), flush=True)
def spin(seconds):
    end = time.process_time() + seconds
    while time.process_time() < end:
        pass
"""


def test_reported_improvements_are_checked_and_timed():
    program = "report(range(25)); report(range(25)); spin(0.4); report(colors); spin(0.4)"
    made = run(REPORTING + program, "{report}")
    (many, early), (few, late) = made.trace
    assert (made.outcome, many, few, made.coloring) == ("ok", 25, 5, LEGAL)
    assert early < late < made.cpu_seconds and late > 0.35
    lying = run(REPORTING + "report([0] * 25); write(json.dumps(colors))", "{report}")
    assert lying.outcome == "illegal" and "report 1" in lying.cause


def test_a_function_reports_through_its_argument():
    Path("mine.py").write_text(f"def solve(_, report):\n    report(range(25))\n    return {LEGAL}")
    solver = Solver.from_config(
        {"function": "mine:solve", "arguments": ["{graph}", "{report}"]}, "", {}
    )
    assert [colors for colors, _ in attempt(solver, GRAPH, 1, 1, 20, None).trace] == [25, 5]
