"""A table about a graph's items: constraints, numbers, a colouring or further vertices.

It is read like any other table, but the graph's labels settle its delimiter and its header.
"""

import json
import os
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from obeecol.core.errors import warn
from obeecol.formats.containers import parse
from obeecol.formats.items import ItemFinder
from obeecol.formats.labels import NUMBER
from obeecol.formats.parsed import Options
from obeecol.formats.readers.json_graph import is_json, load
from obeecol.formats.source import AbsentError, ParseError, Source, excerpt
from obeecol.formats.streams import read_bytes
from obeecol.formats.tables.delimited import find_delimiter, keyed_rows
from obeecol.formats.tables.headings import is_heading
from obeecol.formats.tables.table import Table, table_of
from obeecol.formats.tables.text_table import text_table

_OUR_HEADER = re.compile(r'(?i)"?(?P<first>[^,;\t\n"]*).*(?P<mark>[,;\t])"?colou?r"?\n')


@dataclass
class ItemFile:
    content: Any
    remarks: list[str] = field(default_factory=list)
    reading: dict[str, Any] = field(default_factory=dict)


def read_item_file(
    path: Any, encoding: str | None, read: Callable[[Source], ItemFile], sheet: str | None = None
) -> Any:
    """Unpack and decode the file, return the content that `read` finds, and warn of its remarks.

    Of a workbook that has the `sheet`, only that is read.
    """
    options, name = Options(encoding=encoding, is_among_files=True), os.fspath(path)
    try:
        found = parse(lambda source, _: read(source), read_bytes(path), options, name, None, sheet)
    except ParseError as error:
        raise error.within(name) from None
    if found.remarks:
        warn(f"{name}: {'; '.join(found.remarks)}")
    return found.content


def item_table(source: Source, finder: ItemFinder, may_have_spaces: bool = False) -> Table:
    """If names `may_have_spaces`, those part no cells."""
    if is_json(source):
        return json_table(load(source), finder)

    def is_name(cell: str) -> bool:
        return cell == "*" or finder.knows(cell)

    text = source.text
    if (tag := re.search(r"(?m)^([fl]) \d+ \S", text)) and not is_name(tag[1]):  # DIMACS's lines.
        text = re.sub(r"(?m)^(?:[fl] |[cpes]\b.*)", "", text)
    # In a table that obeecol wrote, a vertex may have any name, even "vertex".
    if (ours := _OUR_HEADER.match(text)) and (
        is_heading(ours["first"]) or not is_name(ours["first"])
    ):
        return text_table(text, ours["mark"], Options(header=True), is_name)
    keyed = keyed_rows(text, is_name)
    delimiter = "\t" if keyed else find_delimiter(text, None, is_name)
    return text_table(
        keyed or text,
        "," if may_have_spaces and delimiter == " " else delimiter,
        Options(),
        is_name,
    )


def json_table(content: Any, finder: ItemFinder) -> Table:
    """From an object with items as its keys, one of our results, or a list of rows or records."""
    if isinstance(content, dict) and isinstance(content.get("coloring"), dict | list):
        content = content["coloring"] if "lower_bound" in content else content
    if not isinstance(content, list | dict) or (
        finder.width > 1 and content and type(content) is dict
    ):
        raise ParseError("in JSON, edges need a list of rows, each with two ends and a value")
    rows: list[Any] = list(map(list, content.items())) if isinstance(content, dict) else content
    keys = []
    if rows and all(isinstance(row, dict) for row in rows):
        keys = list(dict.fromkeys(key for row in rows for key in row))
        rows = [list(map(row.get, keys)) for row in rows]
    rows = [list(map(_text, row if isinstance(row, list) else [row])) for row in rows]
    return table_of(list(zip_longest(*rows)), keys)


def item_columns(table: Table, finder: ItemFinder, taken: Collection[int] = ()) -> list[int]:
    """The first columns, unless later ones name far more of the items, or are headed as those."""
    columns = [at for at in table.open_columns(Options()) if at not in taken]
    if len(columns) < finder.width:
        raise AbsentError(f"the file holds no row with {finder.item_phrase}")

    def merit(place: int) -> tuple[float, bool]:
        own = columns[place : place + finder.width]
        cells = [row[at] for row in table.sample for at in own]
        is_headed = all(is_heading(table.heading(at)) for at in own)
        # Whole numbers may name items by chance.
        known = sum(finder.knows(x) and (not place or is_headed or not x.isdigit()) for x in cells)
        return (known + cells.count("*")) * (1 if place and not is_headed else 2), is_headed

    start = max(range(len(columns) + 1 - finder.width), key=merit)
    return columns[start : start + finder.width]


def headed(table: Table, pattern: str) -> list[int]:
    return [at for at in table.filled if re.fullmatch(f"(?i){pattern}", table.heading(at))]


def value_column(table: Table, items: Collection[int], heading: str, noun: str) -> int:
    """The one whose heading fits the pattern; or else the only further one with numbers."""
    others = [at for at in table.open_columns(Options()) if at not in items]
    numeric = [at for at in others if any(NUMBER.fullmatch(row[at]) for row in table.sample)]
    found = [at for at in headed(table, heading) if at in others] or (
        numeric if others[1:] else others
    )
    if not others:
        raise AbsentError(f"the file holds no {noun}")
    if len(found) != 1:
        raise table.refusal(f"cannot tell which column holds the {noun}; call one {noun}", None, {})
    return found[0]


def item_values(
    table: Table, finder: ItemFinder, heading: str, noun: str
) -> Iterator[tuple[int | None, list[str], str]]:
    """Each row's line, item and value."""
    items = item_columns(table, finder, headed(table, heading)[-1:])
    column = value_column(table, items, heading, noun)
    return ((line, [cells[at] for at in items], cells[column]) for line, cells in table.rows())


def _text(cell: Any) -> str:
    """A list is written as JSON again, so that it stays one cell."""
    if isinstance(cell, dict | bool):
        raise ParseError(f"expected a number or a name, not {excerpt(json.dumps(cell))}")
    if isinstance(cell, list):
        return json.dumps(list(map(_text, cell)))
    return "" if cell is None else cell.strip() if isinstance(cell, str) else json.dumps(cell)
