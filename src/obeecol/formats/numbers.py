"""Weights, sizes, gaps and demands: one number for each edge, or for each item."""

import math
import os
import re
from collections.abc import Callable
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import InputError, warn
from obeecol.core.model import SINGULAR, Model
from obeecol.formats.item_table import ItemFile, item_table, item_values, read_item_file
from obeecol.formats.items import ItemFinder, by_label
from obeecol.formats.labels import NUMBER
from obeecol.formats.parsed import POSITION, Options
from obeecol.formats.source import AbsentError, ParseError, Source
from obeecol.formats.tables.extra_columns import ExtraColumns

MAX_GAP = 10_000_000
_SPACED_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[\xa0\u202f\u2009]\d{3})+(?:[.,]\d+)?")
_POINT_FOR_THOUSANDS = re.compile(r"\s*[1-9]\d{0,2}\.\d{3}\s*")


class _Found(NamedTuple):
    items: Array
    values: Any
    line_of: Callable[[int], int | None]
    origin: str
    are_parallel: bool = False
    """Whether an item's several values all count, or must agree."""


def numbers_for(
    name: str, given: Any, model: Model, default: Array, reading: Options, origin: str
) -> Array:
    """`problem` has the items that get a number, and `origin` names its input."""
    if given is None:
        return default.astype(float)
    if is_number(given):
        notes = model.graph.notes
        if isinstance(notes, ExtraColumns) and given - 1 in notes.numeric():
            cause = f"{given:g} is taken as the {name[:-1]} of each, not as column {given:g}"
            remedy = f"for the numbers in that, pass --{name} {POSITION}{given:g}"
            warn(f"{origin}: {cause}; {remedy}")
        found = _Found(np.zeros(0, int), [], lambda _: None, name)
        default = np.full(
            len(default),
            checked_numbers(name, [given], lambda _, why: InputError(f"{name} {why}"))[0],
        )
    elif callable(getattr(given, "items", None)):
        find, entries = by_label(model, name), list(given.items())
        rows = [(item, value) for label, value in entries for item in find(label)]
        items = np.array([item for item, _ in rows], int)
        found = _Found(items, [value for _, value in rows], lambda _: None, name)
    elif given is True or isinstance(given, str | os.PathLike):
        found = _from_input_or_file(name, given, model, reading, origin)
    else:
        kinds = "a number, a mapping, the name of an attribute or a column, or a path"
        raise InputError(f"{name} must be {kinds}, not {given!r:.40}")

    def fault(row: int, cause: str) -> InputError:
        item = f"{SINGULAR[model.kind]} {model.labels[found.items[row]]!r}"
        return ParseError(f"the {name[:-1]} of {item} {cause}", found.line_of(row)).within(
            found.origin
        )

    values, numbers = checked_numbers(name, found.values, fault), default.astype(float)
    numbers[found.items] = 0 if found.are_parallel else values
    if found.are_parallel:
        (np.maximum if name == "gaps" else np.add).at(numbers, found.items, values)
    for row in [] if found.are_parallel else np.flatnonzero(numbers[found.items] != values)[:1]:
        raise fault(row, f"is given as both {values[row]:g} and {numbers[found.items[row]]:g}")
    return numbers


def names_a_file(given: Any) -> bool:
    return isinstance(given, str | os.PathLike) and os.path.isfile(given)  # noqa: PTH113


def is_number(value: Any) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def checked_numbers(name: str, cells: Any, fault: Callable[[int, str], InputError]) -> Array:
    is_plain = isinstance(cells, np.ndarray) and cells.dtype.kind in "biuf"
    values = cells.astype(float) if is_plain else np.array(list(map(_as_number, cells)), float)
    for row in np.flatnonzero(np.isnan(values))[:1].tolist():
        cell = None if is_plain else cells[row]
        is_blank = cell is None or is_number(cell) or str(cell) in ("", "<NA>")
        if isinstance(cell, str) and NUMBER.fullmatch(cell):
            raise fault(row, f"is {cell!r}, which could mean thousands; write it without a comma")
        raise fault(row, "is missing" if is_blank else f"must be a number, not {cell!r:.40}")
    if not is_plain and any("," in cell for cell in cells if isinstance(cell, str)):
        for row in (
            at for at, cell in enumerate(cells) if _POINT_FOR_THOUSANDS.fullmatch(str(cell))
        ):
            cause = "which beside decimal commas could mean thousands; write it without a point"
            raise fault(row, f"is {cells[row]!r}, {cause}")
    wrong, wanted = (values < 0) | np.isinf(values), "a finite number of at least 0"
    if name in ("gaps", "demands"):
        wrong |= (values != values.round()) | (values > MAX_GAP)
        wanted = f"a whole number from 0 to {MAX_GAP:,}"
    for row in np.flatnonzero(wrong)[:1].tolist():
        raise fault(row, f"must be {wanted}, not {values[row]:g}")
    return values


def _as_number(cell: Any) -> float:
    if isinstance(cell, str) and _SPACED_THOUSANDS.fullmatch(cell):
        return float("".join(cell.split()).replace(",", "."))
    if isinstance(cell, str) and NUMBER.fullmatch(cell := cell.strip()):
        whole, _, decimals = cell.partition(",")
        return math.nan if len(decimals) == 3 and whole != "0" else float(cell.replace(",", "."))
    try:
        return float(cell) if is_number(cell) else math.nan
    except OverflowError:
        return math.inf


def _from_input_or_file(
    name: str, given: Any, model: Model, reading: Options, origin: str
) -> _Found:
    is_file = isinstance(given, os.PathLike) or names_a_file(given)
    try:
        found = _from_input(given, model, origin)
    except AbsentError as absent:
        if is_file:
            return _from_file(name, os.fspath(given), model, reading)
        wanted = "the input's own numbers" if given is True else f"{given!r}, which is no file"
        raise InputError(f"{origin}: {name} asks for {wanted}, and {absent}") from None
    if is_file:
        raise InputError(
            f"{name}: {given!r} is both a file and in the input; for the file, say ./{given}"
        )
    return found


def _from_input(given: Any, model: Model, origin: str) -> _Found:
    graph, of_edges = model.graph, model.kind == "edges"
    if graph.notes is None or model.kind == "columns" or isinstance(given, os.PathLike):
        raise AbsentError("none can be taken from this input; give them in a file or a mapping")
    places, values, line_of = graph.notes.cells(graph, None if given is True else given, of_edges)
    items = graph.places_of(places) if of_edges else places[:, 0]
    rows = np.flatnonzero(items >= 0)  # A loop is no edge, but under demands.
    values = values[rows] if isinstance(values, np.ndarray) else [values[one] for one in rows]
    items = items[rows]
    if model.is_parallel:  # Each is an item, in the order of `Graph.with_repeats`.
        items = np.argsort(
            np.argsort(2 * items + (places[rows, 0] > places[rows, 1]), kind="stable")
        )
    are_parallel = of_edges and graph.repeats_are == "parallel"
    return _Found(items, values, lambda row: line_of(int(rows[row])), origin, are_parallel)


def _from_file(name: str, path: str, model: Model, reading: Options) -> _Found:
    finder, noun = ItemFinder(model), name[:-1]

    def read(source: Source) -> ItemFile:
        if not (table := item_table(source, finder)).height:
            raise AbsentError(f"the file holds no {noun}")
        values = item_values(table, finder, f"{noun}s?", noun)
        rows = [
            (line, one, cell) for line, ends, cell in values for one in finder.find_all(ends, line)
        ]
        lines, items, cells = zip(*rows, strict=True)
        file = ItemFile(_Found(np.array(items), cells, lines.__getitem__, path))
        if len(lacking := np.setdiff1d(np.arange(model.items), items)):
            first = f"{SINGULAR[model.kind]} {model.labels[lacking[0]]!r}"
            others = f" and {len(lacking) - 1:,} more" * (len(lacking) > 1)
            file.remarks.append(f"it has no {noun} for {first}{others}, so the default holds")
        return file

    return read_item_file(path, reading.encoding, read)
