"""Colourings in files: ours to write, and any solver's to read."""

import csv
import io
import json
from collections.abc import Hashable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph, Regions, label_texts
from obeecol.core.problem import SINGULAR, Problem
from obeecol.core.result import Result
from obeecol.formats.containers.streams import read_bytes
from obeecol.formats.items import ItemFinder, as_cell, is_no_color, plain
from obeecol.formats.json_pairs import Pairs, load_pairs
from obeecol.formats.maps.colored import colors_in, with_colors
from obeecol.formats.source import ParseError, decode, excerpt, lines
from obeecol.formats.tables.layout import NUMBER, is_comment, split_row

Entry = tuple[int | None, int, str]  # The line, the item and the colour.
_COLOR_HEADINGS = ("color", "colour")
_VERTEX_HEADINGS = ("vertex", "node", "name", "label", "id", "column")
_HEADINGS = {"vertices": ["vertex"], "columns": ["column"], "edges": ["source", "target"]}


def format_coloring(result: Result, path: Path, regions: Regions | None = None) -> str:
    """The whole result for .json, the map for .geojson; else a table of items and colours."""
    suffix, content = path.suffix.lower(), result.to_dict()
    if suffix == ".json":
        return json.dumps(content) + "\n"
    if suffix == ".geojson" and regions:
        return with_colors(regions, list(content["coloring"].values()))
    kind = result.problem["items"] if result.problem else "vertices"
    rows = content["coloring"] if kind == "edges" else content["coloring"].items()
    return _table(_HEADINGS[kind], rows, "," if suffix == ".csv" else "\t")


def coloring_table(coloring: Iterable[tuple[Hashable, int]]) -> str:
    colors = dict(coloring)
    return _table(
        _HEADINGS["vertices"], zip(label_texts(colors), colors.values(), strict=True), ","
    )


def _table(headings: list[str], rows: Iterable[Sequence[Any]], delimiter: str) -> str:
    table = io.StringIO()
    writer = csv.writer(table, delimiter=delimiter, lineterminator="\n")
    writer.writerow([*headings, "color"])
    writer.writerows([as_cell(str(cell)) for cell in row] for row in rows)
    return table.getvalue()


class Bound(NamedTuple):
    colors: int
    reason: str
    witness: list[int] | None
    problem: dict[str, Any] | None
    """That for which it is claimed, as `Result.problem` has it."""


def read_coloring(path: str, graph: Graph) -> Array:
    """A number for each vertex's colour, or -1 where the file gives it none."""
    return read_answer(path, Problem(graph))[0]


def read_answer(path: str, problem: Problem) -> tuple[Array, Bound | None]:
    """The colouring, and the lower bound that a result in JSON claims beside it."""
    bound, finder, colors = None, ItemFinder(problem), np.full(problem.items, -1)
    palette = {plain(str(color)): place for place, color in enumerate(problem.palette)}
    try:
        text = decode(read_bytes(path)).content
        if (content := load_pairs(text)) is None:
            entries = _table_entries(text, problem, finder)
        elif isinstance(content, Pairs) and type(dict(content).get("features")) is list:
            named_colors = colors_in(text, (problem.graph.reading or {}).get("name_by"))
            entries = _json_entries(Pairs(named_colors), problem, finder)
        else:
            entries, bound = (
                _json_entries(content, problem, finder),
                _bound(content, problem, finder),
            )
        for line, item, name in entries:
            if is_no_color(name):
                continue
            color = palette.setdefault(plain(name), len(palette))
            if colors[item] not in (-1, color):
                shown = f"{SINGULAR[problem.kind]} {excerpt(str(problem.labels[item]))}"
                raise ParseError(f"{shown} is given a second colour", line)
            colors[item] = color
    except ParseError as error:
        raise error.within(path) from None
    return colors, bound


def _bound(content: Any, problem: Problem, finder: ItemFinder) -> Bound | None:
    result = dict(content) if isinstance(content, Pairs) else {}
    if not isinstance(result.get("coloring"), list) or "lower_bound" not in result:
        return None
    solved = dict(result["problem"]) if isinstance(result.get("problem"), Pairs) else None
    if (kind := (solved or {}).get("items", "vertices")) != problem.kind:
        raise ParseError(f"this colours {kind}, not {problem.kind}; pass the flags that solve had")
    colors, witness = result["lower_bound"], result.get("lower_bound_witness")
    if type(colors) is not int or not isinstance(witness, list | None):
        raise ParseError("lower_bound must be a whole number, and its witness a list of vertices")
    try:
        items = [finder.find(_cells(one), None) for one in witness or ()]
    except ParseError as error:
        raise ParseError(f"in the witness, {error}") from None
    reason = str(result.get("lower_bound_reason"))
    return Bound(colors, reason, None if witness is None else items, solved)


def _cells(item: Any) -> list[str]:
    return list(map(str, item if isinstance(item, list) and item else [item]))


def _json_entries(content: Any, problem: Problem, finder: ItemFinder) -> Iterator[Entry]:
    if isinstance(content, Pairs) and isinstance(dict(content).get("coloring"), list):
        content = dict(content)["coloring"]
    if isinstance(content, Pairs):
        pairs = [(finder.find([label], None), color) for label, color in content]
    elif problem.kind != "edges":
        pairs = _in_order(content, problem)
    elif all(type(row) is list and len(row) == 3 for row in content):
        pairs = [(finder.find(_cells(row[:2]), None), row[2]) for row in content]
    else:
        raise ParseError("edges need a list of rows such as [u, v, colour]")
    for item, color in pairs:
        if isinstance(color, list | dict):
            shown = excerpt(str(problem.labels[item]))
            raise ParseError(f"the colour of {shown} is not a number or a name")
        yield None, item, color if isinstance(color, str) else json.dumps(color)


def _table_entries(text: str, problem: Problem, finder: ItemFinder) -> Iterator[Entry]:
    rows, delimiter = _rows(text, finder)
    width = finder.width + 1
    columns = list(range(width))
    if problem.kind != "edges":
        if any(len(cells) == 3 and cells[0].lower() == "l" for _, cells in rows):  # As in DIMACS.
            rows = [(number, cells[1:]) for number, cells in rows if cells[0].lower() == "l"]
        elif all(len(cells) == 1 for _, cells in rows) or (len(rows) == 1 and problem.items > 1):
            yield from _bare_colors([cell for _, cells in rows for cell in cells], problem)
            return
    while rows and _is_heading(rows[0][1], finder):
        headings = [cell.casefold() for cell in rows.pop(0)[1]]
        if color_columns := _columns_named(_COLOR_HEADINGS, headings):
            others = [at for at, name in enumerate(headings) if at != color_columns[0] and name]
            named = _columns_named(_VERTEX_HEADINGS, headings) * (finder.width == 1)
            rest = others if finder.width > 1 else [int(not color_columns[0])]
            columns, width = [*[*named, *rest][: finder.width], color_columns[0]], len(headings)
            break
    for number, cells in rows:
        if not max(columns) < len(cells) <= width or len(columns) <= finder.width:
            item = "two ends" if problem.kind == "edges" else f"a {SINGULAR[problem.kind]}"
            row = excerpt(delimiter.join(cells))
            raise ParseError(f"expected {item} and its colour, not {row}", number)
        yield number, finder.find([cells[at] for at in columns[:-1]], number), cells[columns[-1]]


def _rows(text: str, finder: ItemFinder) -> tuple[list[tuple[int, list[str]]], str]:
    first_line, last_line = text.partition("\n")[0], text.rstrip(" \t\n,;|").rpartition("\n")[2]
    marks = [mark for mark in "\t;,|" if len(split_row(last_line, mark)) > 1] or [" "]
    delimiter, rows = max(marks, key=first_line.__contains__), []
    for number, line, _ in lines(text):
        cells = split_row(line, delimiter)
        if cells and (finder.knows(cells[0]) or not is_comment(line, delimiter)):
            rows.append((number, cells))
    return rows, delimiter


def _bare_colors(colors: list[str], problem: Problem) -> Iterator[Entry]:
    if colors and colors[0].casefold() in _COLOR_HEADINGS:
        del colors[0]
    for color in colors:
        if not NUMBER.fullmatch(color):
            raise ParseError(f"colours without vertices must be numbers, not {excerpt(color)}")
    yield from ((None, item, color) for item, color in _in_order(colors, problem))


def _columns_named(names: tuple[str, ...], headings: list[str]) -> list[int]:
    return [column for column, heading in enumerate(headings) if heading in names]


def _is_heading(cells: list[str], finder: ItemFinder) -> bool:
    if any(map(NUMBER.fullmatch, cells)) and len(cells) == finder.width + 1:
        return False
    return not finder.knows(cells[0]) or cells[-1].casefold() in _COLOR_HEADINGS


def _in_order(colors: list[Any], problem: Problem) -> list[tuple[int, Any]]:
    if len(colors) != problem.items:
        raise ParseError(f"it lists {len(colors)} colours for {problem.items} {problem.kind}")
    return list(enumerate(colors))
