"""`solve`, and the functions that return only its colouring."""

import signal
import threading
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, Unpack

from obeecol.api.algorithms import ALGORITHMS, HYBRID, find_algorithm
from obeecol.api.model_building import build_model
from obeecol.api.obstacles import explanation
from obeecol.api.options import MODEL_OPTIONS, SEARCH_OPTIONS, SolveOptions
from obeecol.api.outcome import result_of, with_coloring
from obeecol.core.errors import InputError, NoColoringError
from obeecol.core.files import check_writable
from obeecol.core.model import Model
from obeecol.core.ranges import check_integer
from obeecol.core.result import Result, advice_for, was_interrupted
from obeecol.core.run import Limits, Run
from obeecol.formats.parsed import Options
from obeecol.solver.constraints import CONSTRAINTS
from obeecol.solver.costs import objective_of
from obeecol.solver.culprits import find_culprits
from obeecol.solver.driver import search_and_bound
from obeecol.solver.reductions.presolve import presolve

DEFAULT_TIME_LIMIT = 10.0


def solve(graph: Any, **options: Unpack[SolveOptions]) -> Result:
    """Colour a graph with as few colours as the limits allow.

    Ctrl-C ends the search and returns its best colouring, with `stopped` set to "interrupt".

    Parameters
    ----------
    graph
        A networkx, igraph or rustworkx graph, a list or (m, 2) array of edges, a mapping from
        vertices to their neighbours, an adjacency matrix, a data frame, a `Graph`, a map
        or a path.
    fixed, allowed, forbidden
        Mappings from some vertices to their colour, to the colours that they may take, and to
        those that they may not; or paths of files with those. Colours may be names. Other
        vertices may take any colour.
    together
        Lists of vertices that must share a colour, or a path.
    previous
        An earlier colouring, its `Result` or its file. As few vertices as can be change their
        colours, and `minimize` breaks ties. Vertices may have come or gone.
    balanced, balance_sizes
        Whether the classes must differ by one member at most, and whether their total `sizes` must
        differ by no more than the largest size.
    distance
        Vertices within this many steps must differ.
    edges, matrix_columns
        Colour the edges instead, or the columns of a matrix. The options above then refer to those.
    parallel
        With `edges`: each repeat of an edge gets a colour of its own, and is keyed `(u, v, key)`.
        A multigraph that has repeats needs no telling.
    star
        Whether no path on four vertices may have only two colours, as a Hessian needs.
    capacity, sizes
        The most that a class can hold, and each vertex's size. A mapping or a path gives each
        colour a capacity of its own.
    gaps
        By how much the colours at each edge's ends must differ. Colours are then whole numbers
        from 0, and are counted up to the largest.
    demands
        How many colours each vertex needs. They are keyed `(vertex, i)`. A loop's gap parts them.
    minimize, weights
        What to keep low within `max_colors`: "clashes", "uncolored" or "proximity"; and the weights
        of the edges, or under "uncolored" of the vertices. Weights, sizes, gaps and demands are one
        number for all, a mapping, the name of an attribute or column, a path, or True for the
        input's own numbers.
    proximity
        What an edge of weight 1 costs if its colours are 1, 2, ... apart: (16, 8, 4, 2, 1).
    vertices
        Labels to add to the graph if it lacks them, such as a guest with no feud; or a path.
    algorithm
        "hybrid", "obeecol", "head", "tabucol", "partialcol", "dsatur" or "rlf". The default is
        "hybrid", or "obeecol" if `preset` or a parameter of the colony is given.
    preset
        "paper" chooses the colony, whose defaults behave most like the paper's.
    seed
        On one thread, the seed and `max_evaluations` fix the result.
    target
        Stop at this many colours. It has no other effect on the search.
    max_colors
        Ask whether this many colours suffice, and stop at the answer, which is
        `Result.feasible`. Unless that is true, the result's colouring has more, or is empty.
    max_evaluations
        Stop after this many evaluations: colourings built, or moves made.
    time_limit
        Stop after this many seconds of search; 10 if there is no `max_evaluations` either.
    clock
        Whether `time_limit` counts "wall" or "cpu" seconds.
    threads
        How many cores to search on.
    on_improvement
        Called each time a better colouring is found.
    certificate
        A file for the evidence of the lower bound, which `obeecol verify` checks. Making it can
        take time beyond the limit. If there is none, `Result.uncertified` says why.
    variant, part_limit, ...
        The parameters of the colony.

    Examples
    --------
    >>> result = solve([(0, 1), (1, 2), (2, 0), (2, 3)])
    >>> result.colors, result.optimal
    (3, True)
    """
    parameters: dict[str, Any] = dict(options)
    stated = {
        name: parameters.pop(name) for name in (*MODEL_OPTIONS, *CONSTRAINTS) if name in options
    }
    parameters = {name: value for name, value in parameters.items() if name not in SEARCH_OPTIONS}
    preset, certificate = options.get("preset"), options.get("certificate")
    seed, threads, target = options.get("seed", 0), options.get("threads", 1), options.get("target")
    chosen = find_algorithm(options.get("algorithm"), parameters, preset)
    arguments = chosen.settle(parameters)
    check_integer("seed", seed, 0, 2**64 - 1)
    chosen.check_threads(threads)
    if certificate is not None:
        check_writable("certificate", certificate)
    limits = _limits(options)

    # The command line builds its own model.
    model = graph if isinstance(graph, Model) else build_model(graph, Options(), **stated)
    presolved = presolve(model, limits.max_colors)
    search, objective = chosen.search_for(presolved.model, arguments), objective_of(presolved.model)
    run = Run(limits, int(seed), threads, options.get("on_improvement"), objective)
    with _interruptible(run):
        search_and_bound(presolved.model, run, search, chosen.name == HYBRID)
        result = result_of(model, run, chosen.name, target)
        if result.stopped == "infeasible":
            culprits = find_culprits(
                model, presolved, run, ALGORITHMS[HYBRID].search_for(model, ())
            )
            names = tuple(model.labels[item] for item in culprits.items.tolist())
            result = replace(result, obstacle=explanation(model, run, culprits), culprits=names)
    result = with_coloring(result, model, presolved.undo(run.best) if run.trace else run.best, run)
    if certificate is None:
        return result
    from obeecol.api.certify import certified  # It imports numba, which a small graph does without.

    with _interruptible(run):
        return certified(result, model, run, Path(certificate))


def _limits(options: SolveOptions) -> Limits:
    evaluations, seconds = options.get("max_evaluations"), options.get("time_limit")
    seconds = DEFAULT_TIME_LIMIT if seconds is None and evaluations is None else seconds
    target, most = options.get("target"), options.get("max_colors")
    if options.get("minimize") is not None and most is None:
        raise InputError("minimize needs max_colors, the number of colours that there are")
    if options.get("previous") is not None and target is not None:
        raise InputError(
            "previous ranks colourings by their changes, so use max_colors, not target"
        )
    return Limits(target, evaluations, seconds, options.get("clock", "wall"), most)


def color(graph: Any, **options: Unpack[SolveOptions]) -> dict[Hashable, Any]:
    """Each vertex's colour, from 0, as `networkx.greedy_color` gives it.

    Takes the arguments of `solve`. Ctrl-C raises `KeyboardInterrupt`, since a mapping cannot say
    that its search was cut short. Unless the result is `feasible`, this raises `NoColoringError`.

    Examples
    --------
    >>> colors = color([("a", "b"), ("b", "c")])
    >>> colors["a"] == colors["c"] != colors["b"]
    True
    >>> color([("art", "law")], fixed={"art": "Mon"}, allowed={"law": ["Mon", "Tue"]})
    {'art': 'Mon', 'law': 'Tue'}
    """
    result = solve(graph, **options)
    if was_interrupted(result):
        raise KeyboardInterrupt
    if not result.feasible:
        within = f" with {result.max_colors} colours or fewer" * bool(result.max_colors)
        unknown = f"the search ended before it found a colouring{within}"
        raise NoColoringError(
            "; ".join(filter(None, [result.obstacle or unknown, advice_for(result)]))
        )
    return result.coloring


def color_edges(
    graph: Any, **options: Unpack[SolveOptions]
) -> dict[tuple[Hashable, Hashable], Any]:
    """Each edge's colour, such that edges that meet differ. Takes the arguments of `solve`.

    Examples
    --------
    >>> sorted(color_edges([("a", "b"), ("c", "a")]))
    [('a', 'b'), ('c', 'a')]
    """
    return color(graph, **(options | {"edges": True}))  # type: ignore[return-value]


def color_columns(matrix: Any, **options: Unpack[SolveOptions]) -> dict[Hashable, Any]:
    """Each column's colour, such that columns that share a row differ. Otherwise like `color`.

    Examples
    --------
    >>> color_columns([[1, 1, 0], [0, 1, 1]])
    {0: 0, 1: 1, 2: 0}
    """
    return color(matrix, **(options | {"matrix_columns": True}))


@contextmanager
def _interruptible(run: Run) -> Iterator[None]:
    """Turn each signal that would raise `KeyboardInterrupt` into a request to stop."""
    is_main = threading.current_thread() is threading.main_thread()
    signals = (signal.SIGINT, signal.SIGTERM) if is_main else ()
    taken = [one for one in signals if signal.getsignal(one) is signal.default_int_handler]
    for one in taken:
        signal.signal(one, lambda *_: setattr(run, "interrupted", True))
    try:
        yield
    finally:
        for one in taken:
            signal.signal(one, signal.default_int_handler)
