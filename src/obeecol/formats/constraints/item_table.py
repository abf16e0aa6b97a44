"""A text table about a graph's items: constraints, numbers, a colouring or further vertices.

The graph's labels settle what a table on its own leaves open. The delimiter is the one that sets
most of them apart, and a row that starts with one is no header.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from obeecol.formats.constraints import columns
from obeecol.formats.constraints.asked import Row
from obeecol.formats.items import ItemFinder
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError
from obeecol.formats.tables.layout import LINE_BREAK, NUMBER, all_rows, find_delimiter
from obeecol.formats.tables.table import pattern_of

_MOST_TITLES = 5
_MOST_CELLS = 8
_DIMACS_DATA, _DIMACS_OTHER = ("f", "l"), ("c", "p", "e", "s")
HeaderTest = Callable[[list[str], list[Row]], bool]


class ItemTable(NamedTuple):
    delimiter: str
    titles: list[Row]
    header: Row
    """Without a header, it has no line and no cells."""
    rows: list[Row]


def item_table(
    text: str,
    options: Options,
    finder: ItemFinder,
    may_be_header: HeaderTest = lambda _cells, _below: False,
    least_cells: int | None = None,
) -> ItemTable:
    """A first row with an unknown item may be a slip, so a header must look like one.

    `may_be_header` adds the looks of this kind of file. A row has an item and a value, or else
    `least_cells`.
    """
    least = least_cells or finder.width + 1

    def fit(cells: list[str], delimiter: str) -> int:
        cells = _without_colon(cells, finder)
        is_parted = len(cells) > 1 and (delimiter != " " or least > 1)
        # A later word may be an item's name by chance, and a later cell hardly.
        is_known = _names_item(cells[: 1 if delimiter == " " else _MOST_CELLS], finder)
        return (len(cells) >= least) * (is_parted + 2 * is_known)

    delimiter = find_delimiter(text, options, fit=fit, is_name=finder.knows)
    rows = _rows(text, delimiter, finder)
    for place, (line, cells) in enumerate(rows[:_MOST_TITLES]):
        below = rows[place + 1 :]
        is_ours = [one.casefold() for one in cells[finder.width :]] in (["color"], ["colour"])
        if _names_item(cells[:1], finder) and not (is_ours and _heads_items(cells, finder)):
            break
        is_prose = delimiter == " " and below and all(len(one) + 1 < len(cells) for _, one in below)
        if len(cells) < least or (is_prose and not _heads_items(cells, finder)):
            continue
        if _is_header(cells, below, finder) or may_be_header(cells, below):
            return ItemTable(delimiter, rows[:place], (line, cells), below)
        break
    else:
        place = 0
    return ItemTable(delimiter, rows[:place], (None, []), rows[place:])


def column_of_items(rows: list[Row], finder: ItemFinder) -> int:
    """The one that names most of the graph's items. Whole numbers may do so by chance."""
    width = max((len(cells) for _, cells in rows[:100]), default=1)

    def named(column: int) -> int:
        cells = [row[column] for _, row in rows[:1000] if row[column:]]
        return sum(finder.knows(one) and (not column or not one.isdigit()) for one in cells)

    return max(range(width), key=named)


def _rows(text: str, delimiter: str, finder: ItemFinder) -> list[Row]:
    rows: list[Row] = []
    for row in all_rows(text, delimiter, finder.knows):
        if text.count('"', row.start, row.end) % 2 or _joins_rows(row.cells, delimiter):
            raise ParseError("a quotation mark is not closed on this line", row.line)
        rows.append((row.line, _without_colon(row.cells, finder)))
    tagged = [row for row in rows if row[1][0] in _DIMACS_DATA and row[1][2:]]
    if tagged and not finder.knows(tagged[0][1][0]):
        stray = (row for row in rows if row[1][0] not in _DIMACS_DATA + _DIMACS_OTHER)
        return [*((line, cells[1:]) for line, cells in tagged), *stray]
    margin = min((next(at for at, cell in enumerate(row) if cell) for _, row in rows), default=0)
    return [(line, cells[margin:]) for line, cells in rows]


def _joins_rows(cells: list[str], delimiter: str) -> bool:
    """Two stray quotation marks would make one value of the rows between them."""
    return any(
        re.search(f"{LINE_BREAK}.*{re.escape(delimiter)}", one) for one in cells[2:] or cells[1:]
    )


def _without_colon(cells: list[str], finder: ItemFinder) -> list[str]:
    """As in "Ada: red, blue"."""
    name, colon, rest = cells[0].partition(":")
    if colon and not finder.knows(cells[0]) and finder.knows(name.strip()):
        return [name.strip(), *filter(None, [rest.strip()]), *cells[1:]]
    return cells


def _names_item(cells: list[str], finder: ItemFinder) -> bool:
    return cells[0] == "*" or any(map(finder.knows, cells))


def _heads_items(cells: list[str], finder: ItemFinder) -> bool:
    return all(map(columns.ITEM_HEADING.fullmatch, cells[: finder.width]))


def _is_header(cells: list[str], below: list[Row], finder: ItemFinder) -> bool:
    """It has a word for items or for colours, or words above numbers."""
    has_word = any(map(columns.is_slot_heading, cells)) and not any(
        pattern_of(cell) == pattern_of(cells[-1]) != "" or cell == cells[-1]
        for _, row in below[:100]
        for cell in row[finder.width :]
    )
    under = ([row[at] for _, row in below if row[at:] and row[at]] for at in range(len(cells)))
    tops_numbers = not any(map(NUMBER.fullmatch, cells)) and any(
        one and all(map(NUMBER.fullmatch, one)) for one in under
    )
    return has_word or tops_numbers or _heads_items(cells, finder)
