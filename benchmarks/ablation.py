"""What is lost without each search and bound.

With everything, each case gets half the time. Without one part, it gets the whole time to do as
well: as few colours or as low a cost, and as high a bound. So a loss is a slowdown of at least two
times. Under proximity the cooling depends on the time limit, so a loss there may be chance.
`--problems` chooses the cases, and `--only` the parts.
"""

import warnings
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from functools import cache, partial
from itertools import product
from multiprocessing import get_context
from pkgutil import resolve_name
from unittest.mock import patch

from exams import PERIODS, late_change
from stars import PATTERNS
from timetables import SLOTS, covering_cliques, timetable

from obeecol import InputWarning, solve
from obeecol.api.model_building import build_model
from obeecol.core.model import COSTS
from obeecol.core.run import Run
from obeecol.formats.parsed import Options
from obeecol.solver.shares import PORTFOLIO, Shares
from obeecol.study.instances.catalog import catalog

from common import arguments, as_network, benchmark_graph, header, instance_file, random_edges, row
from problem_scale import SQUARES, square
from problems import GRAPHS, constraints

TERMS = ["sta-f-83", "ear-f-83", "kfu-s-93", "car-f-92"]
CASES = {
    "plain": [*catalog(), *SLOTS],
    **dict.fromkeys(("fixed", "allowed", "balanced"), GRAPHS),
    "square": SQUARES,
    **dict.fromkeys(("capacity", "clashes", "uncolored", "proximity", "previous"), TERMS),
    **dict.fromkeys(("confined", "gaps and capacity"), TERMS[1::2]),
    "gaps": ["GEOM50a", "GEOM100", "GEOM100b", "GEOM120a"],
    "star": ["9-point stencil", "triangles", "power law", "miles500"],
    "star and gaps": ["homer", "miles500"],
    "wide gaps": ["DSJC250.1", "le450_15c"],
    "many clashes": ["100000"],
}
WITHIN_ROWS = {
    "backtracking": "bounds.backtracking.MAX_VERTICES",
    "SAT in parts": "bounds.sat.MAX_CLAUSES",
    "Mycielski": "bounds.mycielski._APEX_TRIES",
    "set cover": "bounds.fractional._MOST_COVER_ENTRIES",
}


def without(part):
    if part in PORTFOLIO:
        return patch.dict(PORTFOLIO, {part: Shares(opens=PORTFOLIO[part].opens)})
    return patch(f"obeecol.solver.{WITHIN_ROWS[part]}", 0) if part in WITHIN_ROWS else nullcontext()


@cache
def request(problem, name):
    """The input and the options of `solve`."""
    if problem == "previous":
        graph, before, options = late_change(name, 6, 1)
        return graph, {"previous": before, **options}
    if name in SLOTS:
        graph = timetable(name)
        seats = max(int(graph.groups.held.sum() / SLOTS[name]) + 1, int(graph.groups.held.max()))
        if problem == "confined":
            clique = max(covering_cliques(as_network(graph)), key=len)[:17]
            return graph, {"allowed": dict.fromkeys(clique, range(10))}
        return graph, {
            "plain": {},
            "capacity": {"capacity": seats},
            "gaps and capacity": {"capacity": seats, "gaps": 2},
            "proximity": {"minimize": problem, "max_colors": PERIODS[name]},
        }.get(problem, {"minimize": problem, "max_colors": SLOTS[name] - 3})
    if problem == "square":
        return square(name), {}
    if problem in ("gaps", "star"):
        source = PATTERNS[name]() if problem == "star" else instance_file(f"{name}.col")
        return source, {problem: True}
    if problem == "many clashes":
        return random_edges(int(name)), {"max_colors": 4, "minimize": "clashes"}
    graph = benchmark_graph(name)
    if problem == "star and gaps":
        return graph, {"star": True, "gaps": 2}
    if problem == "wide gaps":
        pairs = [(graph.labels[one], graph.labels[other]) for one, other in graph.edges.tolist()]
        return graph, {"gaps": {pair: 1 + 7919 * at % 100_000 for at, pair in enumerate(pairs)}}
    return graph, {} if problem == "plain" else constraints(problem, graph)


def takes_part(part, case):
    shares = PORTFOLIO.get(part)
    if case[0] == "plain" or not shares:
        return part == "nothing" or (case[0] == "plain" and (not shares or any(shares[:2])))
    source, options = request(*case)
    parts, method = build_model(source, Options(), **options).parts, resolve_name(part)
    return any(shares[2:-1]) and (method.serves(parts) or method.serves(parts - COSTS))


def standing(run):
    return run.cost, run.cost_bound if run.objective.cost_of else run.lower_bound


def reached(part, seconds, seed, case, goal=None):
    runs = []

    def is_finished(run):
        if type(run) is not Run:
            return bool(run.stop_reason)
        runs[:] = [run]
        return bool(run.stop_reason or (goal and is_as_good(standing(run), goal)))

    source, options = request(*case)
    with without(part), patch.object(Run, "finished", property(is_finished)):
        solve(source, time_limit=seconds, clock="cpu", seed=seed, **options)
    return standing(runs[0])


def is_as_good(outcome, goal):
    return outcome[0] <= goal[0] and outcome[1] >= goal[1]


def main():
    options = arguments(__doc__, seconds=10.0, seed=1001, jobs=2, problems=",".join(CASES), only="")
    every = [case for one in options.problems.split(",") for case in product([one], CASES[one])]
    rows = [name for name, shares in PORTFOLIO.items() if shares != Shares(opens=True)]
    header("without", "cases", "lost", "which")
    with ProcessPoolExecutor(options.jobs, get_context("spawn")) as pool:
        first = partial(reached, "nothing", options.seconds / 2, options.seed)
        goals = dict(zip(every, pool.map(first, every), strict=True))
        for part in (one for one in ["nothing", *rows, *WITHIN_ROWS] if options.only in one):
            if not (cases := [one for one in every if takes_part(part, one)]):
                continue
            # The row for "nothing" has another seed, to show what chance alone loses.
            again = partial(reached, part, options.seconds, options.seed + (part == "nothing"))
            outcomes = zip(cases, pool.map(again, cases, map(goals.get, cases)), strict=True)
            lost = [" ".join(one) for one, got in outcomes if not is_as_good(got, goals[one])]
            name = part.removeprefix("obeecol.solver.").removesuffix(":METHOD")
            row(name, len(cases), len(lost), ", ".join(lost))


warnings.simplefilter("ignore", InputWarning)  # Such as for the loops in the GEOM files.

if __name__ == "__main__":
    main()
