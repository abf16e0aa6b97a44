"""A file that gives some items a number each, as text, a workbook or JSON."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

from obeecol.formats.constraints.asked import Row
from obeecol.formats.containers import parse
from obeecol.formats.containers.streams import read_bytes
from obeecol.formats.items import ItemFinder
from obeecol.formats.json_pairs import Pairs, load_pairs
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.tables.layout import NUMBER, all_rows, find_layout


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
    content, width = load_pairs(source.text), finder.width
    rows = _json_rows(content) if content is not None else _text_rows(source.text, options, finder)
    column, longest = width, width + 1
    if (
        rows
        and not finder.knows(rows[0][1][0])
        and not any(map(NUMBER.fullmatch, rows[0][1][width:]))
    ):
        line, top = rows.pop(0)
        named = [at for at, one in enumerate(top) if one.casefold() in (noun, noun + "s")]
        if len(top) > longest and len(named) != 1:
            raise ParseError(f"there are several further columns; call one of them {noun}", line)
        column, longest = [*named, column][0], max(longest, len(top))
    if not rows:
        raise ParseError(f"the file holds no {noun}")
    found = Numbers([])
    for line, cells in rows:
        ends = (cells[:column] + cells[column + 1 :])[:width]
        if len(ends) < width or len(cells) > longest:
            item = "two ends" if width == 2 else "a vertex"
            raise ParseError(f"expected {item} and a {noun}, not {excerpt(' '.join(cells))}", line)
        cell = cells[column] if cells[column:] else None
        found.rows += [(line, item, cell) for item in finder.find_all(ends, line)]
    return found


def _text_rows(text: str, options: Options, finder: ItemFinder) -> list[Row]:
    rows = all_rows(text, find_layout(text, options).delimiter)
    found: list[Row] = [(row.line, row.cells) for row in rows if row.cells]
    while found[1:] and len(found[0][1]) == 1 and not finder.knows(found[0][1][0]):
        del found[0]  # A title.
    return found


def _json_rows(content: Any) -> list[Row]:
    """An object from items to numbers, or a list of rows or of records."""
    if not all(isinstance(entry, list | tuple) and entry for entry in content):
        raise ParseError("expected an object, or a list of rows")
    if content and all(isinstance(entry, Pairs) for entry in content):
        keys = [key for key, _ in content[0]]
        content = [keys, *(map(dict(entry).get, keys) for entry in content)]
    return [(None, ["" if one is None else str(one) for one in entry]) for entry in content]
