"""Any solver's colouring, from a file."""

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph
from obeecol.core.model import SINGULAR, Model
from obeecol.formats.color_names import as_color, from_cell, is_no_color, plain
from obeecol.formats.handout import SHEET
from obeecol.formats.item_table import (
    ItemFile,
    headed,
    item_table,
    item_values,
    json_table,
    read_item_file,
)
from obeecol.formats.items import ItemFinder
from obeecol.formats.labels import NUMBER
from obeecol.formats.maps.regions import colors_in
from obeecol.formats.parsed import whole_number
from obeecol.formats.readers.json_graph import is_json, load
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.tables.delimited import rows_of
from obeecol.formats.writing import CLASS_HEADINGS, LEFT_OUT, as_member, item_cells

Entry = tuple[int | None, int, str]  # The line, the item and the colour.


class Bound(NamedTuple):
    colors: int
    reason: str
    witness: list[int] | None
    problem: dict[str, Any] | None
    """That for which it is claimed, as `Result.problem` has it."""
    cost: Any = None
    cost_bound: Any = None
    changes: int | None = None


def read_coloring(path: str, graph: Graph) -> Array:
    """A number for each vertex's colour, or -1 where the file gives it none."""
    return read_answer(path, Model(graph))[0]


def read_answer(path: str, model: Model) -> tuple[Array, Bound | None]:
    """The colouring, and the lower bound that a result in JSON claims beside it."""
    return read_item_file(path, None, partial(_read, model), SHEET)


def read_previous(path: Any, model: Model, encoding: str | None) -> list[tuple[int, Hashable]]:
    """Rows of an item and its colour. An item that the model no longer has is -1."""

    def read(source: Source) -> ItemFile:
        content = load(source) if is_json(source) else None
        entries = _entries(source, content, model, ItemFinder(model, is_lenient=True))
        return ItemFile(
            [(item, as_color(name)) for _, item, name in entries if not is_no_color(name)]
        )

    return read_item_file(path, encoding, read, SHEET)


def _read(model: Model, source: Source) -> ItemFile:
    finder, content = ItemFinder(model), load(source) if is_json(source) else None
    bound = _bound(content, model, finder)
    return ItemFile((_colors(_entries(source, content, model, finder), model), bound))


def _entries(source: Source, content: Any, model: Model, finder: ItemFinder) -> Iterator[Entry]:
    if isinstance(content, dict) and isinstance(content.get("features"), list):
        content = colors_in(content["features"], (model.graph.reading or {}).get("name_by"))
    elif isinstance(content, dict) and isinstance(content.get("coloring"), list | dict):
        content = content["coloring"]
    elif classes := _classes(source.text):
        return _class_entries(classes, model, finder.is_lenient)
    table = item_table(source, finder) if content is None else json_table(content, finder)
    is_one_line = table.is_text and table.height == 1 < model.items and not table.headings
    if model.kind != "edges" and (len(table.filled) == 1 or is_one_line):  # The colours alone.
        colors = [] if headed(table, "colou?r") else list(filter(None, table.headings))
        colors += [cells[at] for _, cells in table.rows() for at in table.filled]
        for color in (color for color in colors if table.is_text and not NUMBER.fullmatch(color)):
            raise ParseError(f"colours without vertices must be numbers, not {excerpt(color)}")
        if len(colors) != model.items:
            raise ParseError(f"it lists {len(colors)} colours for {model.items} {model.kind}")
        return ((None, item, color) for item, color in enumerate(colors))
    rows, in_turn = (
        item_values(table, finder, "colou?r", "colour") if table.height else (),
        finder.in_turn(),
    )
    return ((line, in_turn(item, line), color) for line, item, color in rows)


def _colors(entries: Iterator[Entry], model: Model) -> Array:
    colors, are_places = np.full(model.items, -1), model.has_numbered_colors
    palette = {plain(str(one)): at for at, one in enumerate(() if are_places else model.palette)}
    for line, item, name in entries:
        if is_no_color(name):
            continue
        color = palette.setdefault(plain(name), len(palette))
        if are_places:
            rule = "gaps" if model.gaps is not None else "proximity, unless a list names it"
            color = whole_number(plain(name), f"under {rule}, a colour", line)
            if color >= 1 << 62:
                raise ParseError(f"the colour {color} is too large", line)
        if colors[item] not in (-1, color):
            shown = f"{SINGULAR[model.kind]} {excerpt(str(model.labels[item]))}"
            raise ParseError(f"{shown} is given a second colour", line)
        colors[item] = color
    return colors


def _classes(text: str) -> list[Sequence[str]]:
    """Each colour and its members, if the table is by class."""
    if start := re.match(rf"(?i){CLASS_HEADINGS[0]}([,;\t])", text):
        rows = [cells for _, cells in rows_of(text, start[1], is_name=bool)]
        for found in (rows, list(zip_longest(*rows, fillvalue=""))):
            if [cell.casefold() for cell in found[0] if cell] == CLASS_HEADINGS:
                return list(found[1:])
    return []


def _class_entries(classes: list[Sequence[str]], model: Model, is_lenient: bool) -> Iterator[Entry]:
    items: dict[str, list[int]] = {}
    for item, cells in enumerate(item_cells(model)):
        items.setdefault(as_member(cells), []).append(item)
    for color, *members in classes:
        for member in filter(None, members):
            if not (own := items.get(member) or items.get(from_cell(member), [-1] * is_lenient)):
                raise ParseError(f"there is no {SINGULAR[model.kind]} {excerpt(member)}")
            yield None, own.pop(0) if own[1:] else own[0], "" if color == LEFT_OUT else color


def _bound(content: Any, model: Model, finder: ItemFinder) -> Bound | None:
    result = content if isinstance(content, dict) else {}
    if not isinstance(result.get("coloring"), list | dict) or "lower_bound" not in result:
        return None
    solved = result["problem"] if isinstance(result.get("problem"), dict) else None
    if (kind := (solved or {}).get("items", "vertices")) != model.kind:
        raise ParseError(f"this colours {kind}, not {model.kind}; pass the flags that solve had")
    colors, witness = result["lower_bound"], result.get("lower_bound_witness")
    if type(colors) is not int or not isinstance(witness, list | None):
        raise ParseError("lower_bound must be a whole number, and its witness a list of vertices")
    try:
        in_turn = finder.in_turn()
        items = [in_turn(_cells(one), None) for one in witness or ()]
    except ParseError as error:
        raise ParseError(f"in the witness, {error}") from None
    reason = str(result.get("lower_bound_reason"))
    costs = [result.get(name) for name in ("cost", "cost_bound")]
    if any(type(one) not in (int, float, type(None)) for one in costs):
        raise ParseError("cost and cost_bound must be numbers")
    changes = len(changed) if type(changed := result.get("changed")) is list else None
    shown = None if witness is None else items
    return Bound(colors, reason, shown, solved, costs[0], costs[1], changes)


def _cells(item: Any) -> list[str]:
    return list(map(str, item if isinstance(item, list) and item else [item]))
