"""A file that gives some items a number each, as text, a workbook or JSON."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

from obeecol.formats.constraints.asked import Row
from obeecol.formats.constraints.item_table import column_of_items, item_table
from obeecol.formats.containers import parse
from obeecol.formats.containers.streams import read_bytes
from obeecol.formats.items import ItemFinder
from obeecol.formats.json_pairs import Pairs, load_pairs
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.tables.layout import NUMBER


@dataclass
class Numbers:
    rows: list[tuple[int | None, int, Any]]
    """The line, the item and the cell."""
    remarks: list[str] = field(default_factory=list)
    reading: dict[str, Any] = field(default_factory=dict)


def read_numbers(path: str, finder: ItemFinder, name: str, options: Options) -> Numbers:
    try:
        return parse(partial(_read, finder=finder, noun=name[:-1]), read_bytes(path), options, path)
    except ParseError as error:
        raise error.within(path) from None


def _read(source: Source, options: Options, finder: ItemFinder, noun: str) -> Numbers:
    def is_header(cells: list[str], _below: object) -> bool:
        return not any(map(NUMBER.fullmatch, cells))

    found, line, top = Numbers([]), None, list[str]()
    if (content := load_pairs(source.text)) is None:
        _, _, (line, top), rows = item_table(source.text, options, finder, is_header)
    elif (rows := _json_rows(content)) and isinstance(content[0], Pairs):
        top = rows.pop(0)[1]
    if not rows:
        raise ParseError(f"the file holds no {noun}")
    first = column_of_items(rows, finder)
    named = [at for at, one in enumerate(top) if one.casefold() in (noun, noun + "s")]
    width = max(len(top), finder.width + 1, len(rows[0][1]) * (finder.width == 1))
    ends = [at for at in range(first, width) if at not in named[:1]][: finder.width]
    others = [at for at in range(width) if at not in ends]
    numeric = [
        at for at in others if _holds_numbers(rows, at) and (not top or "".join(top[at:][:1]))
    ]
    if len(columns := named or (numeric if others[1:] else others)) != 1:
        raise ParseError(f"there are several further columns; call one of them {noun}", line)
    for line, cells in rows:
        if len(ends) < finder.width or not ends[-1] < len(cells) <= width:
            item = "two ends" if finder.width == 2 else "a vertex"
            raise ParseError(f"expected {item} and a {noun}, not {excerpt(' '.join(cells))}", line)
        cell = cells[columns[0]] if cells[columns[0] :] else None
        found.rows += [
            (line, one, cell) for one in finder.find_all([cells[at] for at in ends], line)
        ]
    return found


def _holds_numbers(rows: list[Row], column: int) -> bool:
    cells = [row[column] for _, row in rows if row[column:] and row[column]]
    return 2 * sum(bool(NUMBER.fullmatch(one)) for one in cells) > len(cells)


def _json_rows(content: Any) -> list[Row]:
    """An object from items to numbers, or a list of rows or of records."""
    if not all(isinstance(entry, list | tuple) and entry for entry in content):
        raise ParseError("expected an object, or a list of rows")
    if content and all(isinstance(entry, Pairs) for entry in content):
        keys = [key for key, _ in content[0]]
        content = [keys, *(map(dict(entry).get, keys) for entry in content)]
    return [(None, ["" if one is None else str(one) for one in entry]) for entry in content]
