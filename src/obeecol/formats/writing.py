"""A result as a file: JSON, a map, or a table in text or in a workbook."""

import csv
import io
import json
from collections.abc import Callable, Hashable, Iterable
from itertools import zip_longest
from pathlib import Path
from typing import Any

from obeecol.core.graph import label_texts
from obeecol.core.model import Model
from obeecol.core.result import Result
from obeecol.formats.color_names import as_cell
from obeecol.formats.handout import HEADINGS, SHEET, Table, handout, workbook
from obeecol.formats.maps.regions import with_colors

LAYOUTS = ("rows", "columns")
CLASS_HEADINGS = ["color", "members"]
LEFT_OUT = "(left out)"


def format_result(result: Result, model: Model, path: Path, by_class: str | None) -> str | bytes:
    """The whole result for .json, the map for .geojson; else a table of items and colours."""
    suffix, content = path.suffix.lower(), result.to_dict()
    if suffix == ".json":
        return json.dumps(content) + "\n"
    written = content["coloring"]
    colors = iter([row[-1] for row in written] if model.kind == "edges" else written.values())
    in_order = [next(colors) if one in result.coloring else None for one in model.labels]
    if suffix == ".geojson" and model.graph.regions:
        return with_colors(model.graph.regions, in_order)
    rows = list(zip(item_cells(model), in_order, strict=True))
    table: Table = [
        [*HEADINGS[model.kind], "color"],
        *([*cells, color] for cells, color in rows),
    ]
    if by_class:
        table = _by_class(rows, model)
        table = list(zip_longest(*table)) if by_class == "columns" else table
    if suffix != ".xlsx":
        return _text(table, "," if suffix == ".csv" else "\t")
    sheets = handout(model, rows, _color_order(model))
    return workbook(sheets | {SHEET: table} if by_class else sheets, bool(by_class))


def coloring_table(coloring: Iterable[tuple[Hashable, int]]) -> str:
    colors = dict(coloring)
    return _text(
        [["vertex", "color"], *zip(label_texts(colors), colors.values(), strict=True)], ","
    )


def item_cells(model: Model) -> list[list[str]]:
    """Each item's name, or an edge's two."""
    if model.demanding is not None:
        texts = dict(zip(model.demanding, label_texts(model.demanding), strict=True))
        return [[texts[label[0]]] for label in model.labels]  # type: ignore[index]
    if model.kind != "edges":
        return [[text] for text in label_texts(model.labels)]
    names = label_texts(model.graph.labels)
    return [[names[first], names[second]] for first, second in model.ends.tolist()]


def as_member(cells: list[str]) -> str:
    return " - ".join(cells)


def _color_order(model: Model) -> Callable[[Any], Any]:
    """Numbers go in their order, and names in the order in which the user gave them."""
    named = {
        str(one): at for at, one in enumerate(() if model.has_numbered_colors else model.palette)
    }
    return lambda one: (
        (2, 0) if one is None else (1, one) if type(one) is int else (0, named.get(one, 0))
    )


def _by_class(rows: list[tuple[list[str], Any]], model: Model) -> Table:
    classes: dict[Any, list[str]] = {}
    for cells, color in rows:
        classes.setdefault(color, []).append(as_member(cells))
    left_out = [[LEFT_OUT, *classes.pop(None)]] if None in classes else []
    order = sorted(classes, key=_color_order(model))
    return [CLASS_HEADINGS, *([color, *classes[color]] for color in order), *left_out]


def _text(table: Table, delimiter: str) -> str:
    text = io.StringIO()
    cells = (["" if cell is None else as_cell(str(cell)) for cell in row] for row in table)
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(cells)
    return text.getvalue()
