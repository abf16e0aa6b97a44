"""From the options of `solve` to a `Model`. Nothing below `api/` sees an option."""

import os
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from obeecol.api import quantities
from obeecol.api.color_lists import with_colors
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.core.model import OBJECTIVES, Kind, Model
from obeecol.core.ranges import check_choice, check_integer, check_switch
from obeecol.formats import read_with
from obeecol.formats.numbers import names_a_file, numbers_for
from obeecol.formats.parsed import Options
from obeecol.formats.together import read_together
from obeecol.formats.vertices import with_vertices
from obeecol.solver.constraints import CONSTRAINTS

_SWITCHES = ("edges", "matrix_columns", "parallel", "balanced", "balance_sizes", "star")
_NUMBERS = ("sizes", "gaps", "weights", "demands")
_LISTS = ("fixed", "allowed", "forbidden")
_NEEDS = {"parallel": ["edges"], "sizes": ["capacity", "balance_sizes"], "weights": ["minimize"]}


def build_model(source: Any, reading: Options, **options: Any) -> Model:
    """Takes `ModelOptions`, the added constraints, and the command line's `slot_columns`."""
    given = _stated(options)
    graph, is_own = _graph(source, reading := _reading(reading, given), given)
    kind: Kind = (
        "edges" if "edges" in given else "columns" if "matrix_columns" in given else "vertices"
    )
    rows = graph.reading["shape"][0] if kind == "columns" and graph.reading else 0
    has_repeats = kind == "edges" and graph.repeats_are == "parallel" and len(graph.repeats) > 0
    distance, is_parallel = int(given.get("distance", 1)), "parallel" in given or has_repeats
    model = Model(graph, kind, distance, rows, is_parallel, minimize=given.get("minimize"))
    if kind == "edges":
        _check_edges(model)
    origin = os.fspath(source) if isinstance(source, str | os.PathLike) else "the graph"
    model = replace(model, description=_description(model, given))
    model = quantities.with_numbers(
        model, given, partial(numbers_for, reading=reading, origin=origin)
    )
    model = with_colors(model, given, reading.encoding)
    if "together" in given:
        model = replace(model, together=read_together(given["together"], model, reading.encoding))
    added = tuple(
        CONSTRAINTS[name](given[name], model.labels) for name in CONSTRAINTS if name in given
    )
    model = replace(model, constraints=added)
    if is_own:
        graph.notes = model.graph.notes = None  # They may hold all of a file's text.
    is_plain = not (model.is_derived or model.is_restricted or model.forbidden)
    return (
        replace(model, description=None)
        if is_plain and given.keys().isdisjoint({"together", "demands"})
        else model
    )


def _stated(options: dict[str, Any]) -> dict[str, Any]:
    """Those that are not left at their defaults, if they make sense together."""
    check_integer("distance", options.get("distance", 1), 1)
    given = {
        name: value
        for name, value in options.items()
        if not any(value is absent for absent in (None, False, np.False_))
    }
    for name in filter(given.__contains__, _SWITCHES):
        check_switch(name, given[name])
    if "edges" in given and "matrix_columns" in given:
        raise InputError("colour either a graph's edges or a matrix's columns, not both")
    if "vertices" in given and "matrix_columns" in given:
        raise InputError("vertices and matrix_columns do not combine")
    if isinstance(given.get("minimize"), str):
        given["minimize"] = given["minimize"].replace("our", "or")
    if "minimize" in given:
        check_choice("minimize", given["minimize"], OBJECTIVES)
    if "max_colors" in given:
        check_integer("max_colors", given["max_colors"], 1)
    for name, needed in _NEEDS.items():
        if name in given and given.keys().isdisjoint(needed):
            raise InputError(f"{name} has no meaning without {' or '.join(needed)}")
    if "proximity" in given and given.get("minimize") != "proximity":
        raise InputError("proximity has no meaning unless it is what to minimize")
    if "slot_columns" in given and not any(
        isinstance(given.get(one), str | os.PathLike) for one in (*_LISTS, "capacity")
    ):
        raise InputError("--slot-columns is for the files of constraints and capacities")
    return given


def _reading(reading: Options, given: dict[str, Any]) -> Options:
    """Tells the reader which of the input's numbers will be used, so that it does not warn."""
    named = {
        name: one
        for name in _NUMBERS
        if (one := given.get(name)) is True or isinstance(one, str | os.PathLike)
    }
    own = {name: one for name, one in named.items() if not names_a_file(one)}
    has_files = any(
        isinstance(given.get(one), str | os.PathLike) for one in (*_LISTS, "previous", "together")
    )
    of_vertices = {"sizes", "demands", *["weights"] * (given.get("minimize") == "uncolored")}
    places = {"vertices" if one in of_vertices and "edges" not in given else "edges" for one in own}
    return replace(
        reading,
        is_among_files=has_files
        or len(named) > len(own)
        or any(names_a_file(given.get(one)) for one in ("vertices", "capacity")),
        numbers=tuple(one is True or str(one) for one in own.values()),
        numbers_on=frozenset(places),
        uses_loops="star" in given or "demands" in given,
        is_pattern="star" in given,
    )


def _graph(source: Any, reading: Options, given: dict[str, Any]) -> tuple[Graph, bool]:
    """And whether it was read here, and so is not the caller's."""
    is_own = not isinstance(source, Graph) or "matrix_columns" in given
    graph = read_with(source, reading, "matrix_columns" in given) if is_own else source
    if "vertices" in given:
        graph = with_vertices(graph, given["vertices"], reading.encoding)
    return graph, is_own


def _description(model: Model, given: dict[str, Any]) -> dict[str, Any]:
    """The steps that read numbers and lists add to it."""
    switches = ("balance_sizes", "star", *CONSTRAINTS, "gaps", "demands", "together", "previous")
    return {
        "items": "vertices" if "demands" in given else model.kind,
        "distance": model.distance,
        "balanced": "balanced" in given,
        **({"parallel": True} if model.is_parallel else {}),
        **{name: True for name in switches if name in given},
        **({"minimize": model.minimize} if model.minimize else {}),
    }


def _check_edges(model: Model) -> None:
    graph = model.graph
    if graph.allowed:
        raise InputError("the graph's 'f' lines restrict vertices, so its edges cannot be coloured")
    if len(graph.repeats) and graph.repeats_are == "doubtful" and not model.is_parallel:
        edge, is_reversed = divmod(int(graph.repeats[0]), 2)
        first, second = (graph.labels[end] for end in graph.edges[edge])
        how = "twice" if is_reversed == graph.is_reversed[edge] else "in both directions"
        raise InputError(
            f"the edge between {first!r} and {second!r} is listed {how}; if it is one edge, list it"
            " once, and for parallel edges pass --parallel (in Python, parallel=True)"
        )
