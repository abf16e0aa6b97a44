"""From the options of `solve` to a `Problem`."""

import os
import re
import warnings
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from obeecol.core.errors import InputError, InputWarning
from obeecol.core.graph import Graph
from obeecol.core.problem import SINGULAR, Kind, Lists, Problem
from obeecol.core.ranges import check_integer, check_switch
from obeecol.formats import read_with
from obeecol.formats.constraints.files import read_constraints
from obeecol.formats.items import ItemFinder, plain
from obeecol.formats.objects.columns import is_missing
from obeecol.formats.parsed import Options
from obeecol.formats.tables.table import pattern_of
from obeecol.solver.restrictions import CONSTRAINTS

PROBLEM_OPTIONS = (
    "fixed",
    "allowed",
    "forbidden",
    "slot_columns",
    *CONSTRAINTS,
    "distance",
    "edges",
    "matrix_columns",
)
_CALLER = 4
Choices = dict[int, list[Hashable]]


def pose(
    source: Any,
    reading: Options,
    *,
    fixed: Any = None,
    allowed: Any = None,
    forbidden: Any = None,
    slot_columns: Sequence[str] | None = None,
    distance: int = 1,
    edges: bool = False,
    matrix_columns: bool = False,
    **constraints: Any,
) -> Problem:
    check_integer("distance", distance, 1)
    check_switch("edges", edges)
    check_switch("matrix_columns", matrix_columns)
    if edges and matrix_columns:
        raise InputError("colour either a graph's edges or a matrix's columns, not both")
    kind: Kind = "edges" if edges else "columns" if matrix_columns else "vertices"
    has_files = any(isinstance(one, str | os.PathLike) for one in (fixed, allowed, forbidden))
    if slot_columns and not has_files:
        raise InputError("--slot-columns is for the files of --fixed, --allowed and --forbidden")
    reading = replace(reading, is_among_files=has_files)
    is_read = isinstance(source, Graph) and not matrix_columns
    graph = source if is_read else read_with(source, reading, _CALLER, matrix_columns)
    rows = graph.reading["shape"][0] if matrix_columns and graph.reading else 0
    problem = Problem(graph, kind, int(distance), rows=rows)
    stated = [
        CONSTRAINTS[name](value, problem.labels)
        for name, value in constraints.items()
        if not any(value is absent for absent in (None, False, np.False_))
    ]
    problem = replace(problem, constraints=tuple(stated))
    if edges:
        _check_simple(problem)
    given = {"the 'f' lines": graph.allowed, "fixed": fixed, "allowed": allowed}
    choices: dict[str, Choices] = {}
    for name, value in (given | {"forbidden": forbidden}).items():
        if isinstance(value, str | os.PathLike):
            whole = {plain(str(one)) for own in choices.get("fixed", {}).values() for one in own}
            options = Options(encoding=reading.encoding, is_among_files=True)
            path, finder = os.fspath(value), ItemFinder(problem)
            found = read_constraints(path, finder, name, options, slot_columns, whole)
            if found.remarks:
                warnings.warn(f"{path}: {'; '.join(found.remarks)}", InputWarning, _CALLER - 1)
            choices[name] = found.colors
        elif value is not None:
            choices[name] = _choices(name, value, problem)
    listed = [choices[name] for name in ("the 'f' lines", "allowed", "fixed") if choices.get(name)]
    barred = {item: own for item, own in choices.get("forbidden", {}).items() if own}
    if has_files:
        _merge_spellings([*listed, barred])
    lists = _lists(listed, problem.items) if listed else None
    bars = _lists([barred], problem.items, lists.palette if lists else ()) if barred else None
    return replace(problem, lists=lists, bars=bars)


def _check_simple(problem: Problem) -> None:
    if problem.graph.allowed:
        raise InputError("the graph's 'f' lines restrict vertices, so its edges cannot be coloured")
    for edge, how in zip(problem.graph.repeats, ("twice", "in both directions"), strict=True):
        if edge is not None:
            first, second = (problem.graph.labels[end] for end in problem.graph.edges[edge])
            raise InputError(
                f"the edge between {first!r} and {second!r} is listed {how}, and parallel edges"
                " cannot be coloured; if it is one edge, list it once"
            )


def _choices(name: str, given: Any, problem: Problem) -> Choices:
    noun = SINGULAR[problem.kind]
    if not callable(getattr(given, "items", None)):
        wanted = "its colour" if name == "fixed" else "its colours"
        raise InputError(f"{name} must be a path, or map each {noun} to {wanted}")
    numbers = {label: number for number, label in enumerate(problem.labels)}
    choices: Choices = {}
    for label, value in given.items():
        item = numbers.get(label)
        if item is None and problem.kind == "edges" and isinstance(label, tuple | frozenset):
            item = numbers.get(tuple(label), numbers.get(tuple(label)[::-1]))
        if item is None:
            raise InputError(f"{name} names {label!r}, and there is no such {noun}")
        colors = _colors([value] if name == "fixed" else value, f"{name}[{label!r}]")
        if set(choices.setdefault(item, colors)) != set(colors):
            raise InputError(f"{name} names {label!r} twice, with different colours")
    return choices


def _colors(values: Any, place: str) -> list[Hashable]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"{place} must be a list of colours, such as [{values!r:.40}]")
    if isinstance(values, set | frozenset):  # Whose order may change from run to run.
        values = sorted(values, key=repr)
    colors = [one.item() if isinstance(one, np.number | np.str_) else one for one in values]
    for color in (one for one in colors if type(one) is not int or one == -1):
        if not _is_hashable(color):
            raise InputError(f"{place}: {color!r:.40} cannot be a colour; use a number or a name")
        if is_missing(color) or color == -1:
            raise InputError(f"{place}: {color!r} stands for no colour; leave it out")
    return colors


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _merge_spellings(choices: list[Choices]) -> None:
    """In a file, "Mon" and "mon" are one colour, as `verify` takes them to be."""
    lists, first, merged = [colors for one in choices for colors in one.values()], {}, {}  # type: ignore[var-annotated]
    for color in dict.fromkeys(chain.from_iterable(lists)):
        merged[color] = first.setdefault(plain(str(color)), color)
    for color in [color for color in merged if str(color) != str(merged[color])][:1]:
        warnings.warn(f"{color!r} is taken for the colour {merged[color]!r}", InputWarning, _CALLER)
    alike: dict[tuple[str, ...], str] = {}
    for spelling in first:  # Such as 9.00 beside 9:00, or a date in two orders.
        other = alike.setdefault(
            tuple(sorted(re.findall(r"[^\W\d]+|[1-9]\d*", spelling))), spelling
        )
        if pattern_of(other) != pattern_of(spelling) and other.strip("-") != spelling.strip("-"):
            both = f"{first[other]!r} and {first[spelling]!r} are read as two colours"
            warnings.warn(f"{both}; if they are one, spell them alike", InputWarning, _CALLER)
            break
    for colors in lists:
        colors[:] = map(merged.__getitem__, colors)


def _lists(choices: list[Choices], items: int, named: Sequence[Hashable] = ()) -> Lists:
    """An item that is named more than once may take only what all its lists allow."""
    common: dict[int, dict[Hashable, None]] = {}
    for item, colors in chain.from_iterable(one.items() for one in choices):
        earlier = common.get(item)
        common[item] = dict.fromkeys(one for one in colors if earlier is None or one in earlier)
    listed, palette = sorted(common), {one: place for place, one in enumerate(named)}
    places = [palette.setdefault(one, len(palette)) for item in listed for one in common[item]]
    lengths, is_listed = np.zeros(items + 1, np.int64), np.zeros(items, bool)
    lengths[1:][listed], is_listed[listed] = [len(common[item]) for item in listed], True
    return Lists(list(palette), lengths.cumsum(), np.array(places, np.int32), is_listed)
