"""What is lost without each search and bound.

With everything, each case gets half the time. Without one part, it gets the whole time to do as
well: as few colours, and as high a bound. So a loss is a slowdown of at least two times.
"""

from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from functools import cache, partial
from multiprocessing import get_context
from unittest.mock import patch

from obeecol import read_graph, solve
from obeecol.core.run import Run
from obeecol.solver.shares import PORTFOLIO, Shares
from obeecol.study.instances.catalog import catalog

from common import arguments, benchmark_graph, header, instance_folders, row
from problem_scale import SQUARES, square
from problems import GRAPHS, constraints

TIMETABLES = ["car-f-92", "ear-f-83", "kfu-s-93", "pur-s-93", "sta-f-83", "tre-s-92", "yor-f-83"]
PLAIN = [(name, "") for name in [*catalog(), *TIMETABLES]]
RESTRICTED = [
    *((name, problem) for problem in ("fixed", "allowed", "balanced") for name in GRAPHS),
    *((name, "square") for name in SQUARES),
]


def without(part):
    """Besides the portfolio's rows, there are the parts that lie within one."""
    solver = "obeecol.solver."
    if part in PORTFOLIO:
        return patch.dict(PORTFOLIO, {part: Shares(opens=PORTFOLIO[part].opens)})
    return {
        "nothing": nullcontext,
        "backtracking": lambda: patch(solver + "bounds.backtracking.MAX_VERTICES", 0),
        "SAT in parts": lambda: patch(solver + "bounds.sat.MAX_CLAUSES", 0),
        "Mycielski": lambda: patch(solver + "bounds.mycielski._APEX_TRIES", 0),
        "set cover": lambda: patch(solver + "bounds.fractional._MOST_COVER_ENTRIES", 0),
    }[part]()


@cache
def posed(name, problem):
    if name in TIMETABLES:
        paths = (path for folder in instance_folders() for path in folder.glob(f"{name}.stu*"))
        return read_graph(next(paths, f"{name}.stu"), format="groups"), {}
    graph = square(name) if problem == "square" else benchmark_graph(name)
    return graph, {} if problem in ("", "square") else constraints(problem, graph)


def reached(part, seconds, seed, case, goal=None):
    def is_finished(run):
        return bool(run.stop_reason or (goal and is_as_good((run.colors, run.lower_bound), goal)))

    graph, options = posed(*case)
    with without(part), patch.object(Run, "finished", property(is_finished)):
        result = solve(graph, time_limit=seconds, clock="cpu", seed=seed, **options)
    return result.colors or graph.vertices + 1, result.lower_bound


def is_as_good(outcome, goal):
    return outcome[0] <= goal[0] and outcome[1] >= goal[1]


def main():
    options = arguments(__doc__, seconds=10.0, seed=1001, jobs=2, only="")
    rows = [name for name, shares in PORTFOLIO.items() if shares != Shares(opens=True)]
    parts = ["nothing", *rows, "backtracking", "SAT in parts", "Mycielski", "set cover"]
    header("without", "cases", "lost", "which")
    with ProcessPoolExecutor(options.jobs, get_context("spawn")) as pool:
        cases = PLAIN + RESTRICTED
        first = partial(reached, "nothing", options.seconds / 2, options.seed)
        goals = dict(zip(cases, pool.map(first, cases), strict=True))
        for part in (one for one in parts if options.only in one):
            shares = PORTFOLIO.get(part)
            cases = PLAIN * (not shares or any(shares[:3]))
            cases += RESTRICTED * (part == "nothing" or bool(shares and any(shares[3:7])))
            # The row for "nothing" has another seed, to show what chance alone loses.
            again = partial(reached, part, options.seconds, options.seed + (part == "nothing"))
            outcomes = zip(cases, pool.map(again, cases, map(goals.get, cases)), strict=True)
            lost = [
                " ".join(one).strip() for one, got in outcomes if not is_as_good(got, goals[one])
            ]
            name = part.removeprefix("obeecol.solver.").removesuffix(":METHOD")
            row(name, len(cases), len(lost), ", ".join(lost))


if __name__ == "__main__":
    main()
