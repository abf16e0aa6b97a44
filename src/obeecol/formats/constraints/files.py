"""From a file of constraints, as text, a workbook or JSON, to each item's colours."""

import json
import re
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import PurePath
from typing import Any

from obeecol.core.problem import check_entry_count
from obeecol.formats.constraints import slots
from obeecol.formats.constraints.asked import Asked, Row
from obeecol.formats.constraints.columns import below_header, polarity
from obeecol.formats.constraints.rows import table_rows
from obeecol.formats.containers import parse
from obeecol.formats.containers.streams import read_bytes
from obeecol.formats.items import ItemFinder, from_cell, is_no_color, plain
from obeecol.formats.json_pairs import Pairs, load_pairs
from obeecol.formats.parsed import Options
from obeecol.formats.source import FALLBACK_ENCODING, ParseError, Source, excerpt
from obeecol.formats.tables.layout import NUMBER, SPREADSHEET_ERROR

_WESTERN = re.compile(r"(?i)(?:[ -~]|[à-ïñ-öø-üß]{1,2}(?![^ -~])|[°ºª\xa0\u2013\u2014\u2019€£])*")


@dataclass
class Constraints:
    colors: dict[int, list[Hashable]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    reading: dict[str, Any] = field(default_factory=dict)


def read_constraints(
    path: str,
    finder: ItemFinder,
    kind: str,
    options: Options,
    slot_columns: Sequence[str] | None = None,
    whole: Collection[str] = (),
) -> Constraints:
    """`kind` is the flag. The colours in `whole` are no lists, whatever they look like."""
    try:
        read = partial(_read, kind=kind, finder=finder, slot_columns=slot_columns, whole=whole)
        found = parse(read, read_bytes(path), options, path)
    except ParseError as error:
        raise error.within(path) from None
    if polarity(PurePath(path).stem) is False and kind != "forbidden":
        found.remarks.append(
            "its name suggests colours that are ruled out; if so, pass --forbidden"
        )
    return found


def _read(source: Source, options: Options, **wanted: Any) -> Constraints:
    asked, found, blanks = Asked(**wanted, remarks={}), Constraints(), []
    finder, content, entries = asked.finder, load_pairs(source.text), 0
    rows = (
        table_rows(source.text, options, asked) if content is None else _json_rows(content, asked)
    )
    others: list[Hashable] | None = None
    in_turn = finder.in_turn()
    for line, cells in rows:
        ends, named = cells[: finder.width], cells[finder.width :]
        shown, own = " to ".join(map(excerpt, ends)), _colors(named, line, asked)
        check_entry_count(entries := entries + len(own))
        if set(ends) == {"*"} and not finder.knows("*"):
            others = [*(others or ()), *own]
            continue
        advice = "; is the file's --encoding right?" * source.is_guessed
        item, *copies = (
            [in_turn(ends, line, advice)]
            if asked.kind == "fixed"
            else finder.find_all(ends, line, advice)
        )
        if not own and (named or content is None or asked.kind != "allowed"):
            blanks += [shown] * all(map(is_no_color, named))
            continue
        for one in (item, *copies):
            found.colors.setdefault(one, []).extend(own)
        if asked.kind == "fixed" and len({plain(str(one)) for one in found.colors[item]}) > 1:
            cause = f"{shown} is given a second colour; lists belong to --allowed"
            raise ParseError(f"{cause}; for a slot in two columns, pass --slot-columns 2 3", line)
    if others:
        check_entry_count(entries + finder.items * len(others))
        found.colors = {item: found.colors.get(item, list(others)) for item in range(finder.items)}
    if not rows and content is None:
        raise ParseError("the file holds no vertex with a colour")
    if blanks and (asked.kind == "allowed" or not found.colors):
        asked.remark("blank", f"{blanks[0]} has no colour listed, which restricts nothing")
    names = list(dict.fromkeys(color for colors in found.colors.values() for color in colors))
    found.remarks = [*asked.remarks.values(), *source.remarks_on_encoding(names)]
    for name in map(str, names) if source.is_guessed else ():
        if not _WESTERN.fullmatch(name) or (name.isalpha() and not re.search("[A-Za-z]", name)):
            cause = f"this is not UTF-8, and as {FALLBACK_ENCODING} it has the colour {name!r:.40}"
            raise ParseError(f"{cause}; name its encoding with --encoding, such as cp1251")
    return found


def _colors(cells: list[str], line: int | None, asked: Asked) -> list[Hashable]:
    cells = [cell for cell in cells if not is_no_color(cell)]
    for cell in filter(SPREADSHEET_ERROR.fullmatch, cells):
        raise ParseError(f"{excerpt(cell)} is a spreadsheet's error, not a colour", line)
    return list(map(_color, slots.without_placeholders(cells, line, asked)))


def _color(cell: str) -> Hashable:
    is_whole = NUMBER.fullmatch(cell) and plain(cell).lstrip("-").isdigit()
    return int(plain(cell)) if is_whole else from_cell(cell)


def _json_rows(content: Any, asked: Asked) -> list[Row]:
    """An object from items to colours, one of our results, or a list of rows or of records."""
    width = asked.finder.width
    if isinstance(content, Pairs) and "lower_bound" in dict(content):
        content = dict(content).get("coloring", content)
    if not isinstance(content, list) or (width > 1 and isinstance(content, Pairs) and content):
        raise ParseError("in JSON, edges need a list of rows such as [u, v, colour]")
    if content and all(isinstance(entry, Pairs) for entry in content):
        keys = list(dict.fromkeys(key for entry in content for key, _ in entry))
        records = [[dict(entry).get(key) for key in keys] for entry in content]
        rows = [(None, list(map(_field, record))) for record in records]
        return below_header(keys, rows, None, asked, slots.json_list)
    for entry in content:
        if type(entry) not in (list, tuple) or len(entry) <= width:
            raise ParseError(f"expected an item and its colour, not {excerpt(json.dumps(entry))}")
    return [(None, list(_cells(entry))) for entry in content]


def _cells(entry: Sequence[Any]) -> Iterator[str]:
    return map(_text, [*entry[:-1], *entry[-1]] if type(entry[-1]) is list else entry)


def _field(value: Any) -> str:
    if type(value) is list:
        return json.dumps(list(map(_text, value)))
    return json.dumps(value) if isinstance(value, bool) else _text(value)


def _text(cell: Any) -> str:
    if isinstance(cell, list | bool):
        raise ParseError(f"a colour is a number or a name: {excerpt(json.dumps(cell))}")
    return cell.strip() if isinstance(cell, str) else json.dumps(cell)
