"""Files that give items their colour, the colours that they may take, or those they may not."""

import re
from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from obeecol.core.model import check_entry_count
from obeecol.formats.color_names import as_color, is_day, is_no_color, is_time, plain
from obeecol.formats.item_table import ItemFile, item_columns, item_table
from obeecol.formats.items import ItemFinder
from obeecol.formats.parsed import Options
from obeecol.formats.slots import SLOT_FLAGS, joined, json_list, slot_parts, unpacked
from obeecol.formats.source import AbsentError, ParseError, Source, excerpt
from obeecol.formats.spelling import remarks_on_encoding
from obeecol.formats.tables.answers import are_yes, is_answer
from obeecol.formats.tables.delimited import SPREADSHEET_ERROR
from obeecol.formats.tables.headings import is_heading
from obeecol.formats.tables.table import Table

Choices = dict[int, list[Hashable]]
_MAY = re.compile(r"(?i)\b(allowed|availab|permitted|possible|can\b)")
_MAY_NOT = re.compile(
    r"(?i)(\b|_)(unavailab|forbid|not\b|not_|cannot|avoid|block|blackout|exclu|except|ban|barred"
    r"|busy|prohibit|disallow|impossible|absent|off\b|leave|holiday)|n['\u2019]t\b"
)
_ANY = re.compile(r"any( ?(time|day|slot|colou?r))?|all( days| slots)?|\*|flexible|no preference")
_UNDECIDED = re.compile(r"t\.?b\.?[acd]|to be \w+|\?+|-+|[\u2013\u2014]|unknown|unassigned|pending")
_CONDITION = re.compile(
    r"(not|never|except|before|after|(any|all)\w* (but|except)) .+|[!<>≤≥≠]=? ?\w.*"
)


class ConstraintReader(NamedTuple):
    kind: str
    """The flag: fixed, allowed or forbidden."""
    finder: ItemFinder
    slot_columns: Sequence[str] | None
    whole: Collection[str]
    """Colours that are no lists, whatever they look like."""

    def read(self, source: Source) -> ItemFile:
        """The file's content is `Choices`."""
        kind, finder, table = self.kind, self.finder, item_table(source, self.finder)
        items = item_columns(table, finder) if table.height or table.is_text else []
        found: Choices = {}
        others: list[Hashable] = []
        in_turn, entries, remarks = finder.in_turn(), 0, []
        for row, ((line, cells), names) in enumerate(
            zip(table.rows(), self._lists(table, items), strict=False)
        ):
            ends, colors = [cells[at] for at in items], _colors(names, kind, line)
            shown = excerpt(" to ".join(ends))
            check_entry_count(entries := entries + len(colors))
            if set(ends) == {"*"} and not finder.knows("*"):
                others += colors
                continue
            hint = "" if row or table.headings else "; if it is a heading, call the column vertex"
            own = (
                [in_turn(ends, line, hint)]
                if kind == "fixed"
                else finder.find_all(ends, line, hint)
            )
            # An empty list in JSON allows nothing.
            if colors or (kind == "allowed" and not names and not table.is_text):
                for item in own:
                    found.setdefault(item, []).extend(colors)
            elif kind == "allowed" or not all(map(is_no_color, names)):
                remarks.append(f"the row of {shown} names no colour, so it restricts nothing")
            if kind == "fixed" and len({plain(str(color)) for color in found.get(own[0], ())}) > 1:
                cause = f"{shown} is given a second colour; for a choice, there is --allowed"
                raise table.refusal(cause, row, SLOT_FLAGS)
        words = [str(color).split() for color in {*chain(*found.values())} if table.is_text]
        for name in (name for name in words if kind != "fixed" and not is_day(name[0])):
            if any(other[-1] in name[:-1] for other in words if other[-1].isalpha()):
                cause = f"{excerpt(' '.join(name))} could be one colour or several"
                raise ParseError(f"{cause}; part colours by semicolons, or use JSON")
        if others:
            check_entry_count(entries + finder.items * len(others))
            found = {item: found.get(item, list(others)) for item in range(finder.items)}
        return ItemFile(found, remarks[:1] + remarks_on_encoding(source, table.names))

    def _lists(self, table: Table, items: list[int]) -> Iterator[list[str]]:
        """The colours that each row names."""
        if not (columns := [at for at in table.open_columns(Options()) if at not in items]):
            raise AbsentError(f"the file holds no row of {self.finder.item_phrase} and its colour")
        headings, (marks, cells) = list(map(table.heading, columns)), table.read(columns)
        is_grid = (
            all(headings) and all(map(is_answer, marks)) and not any(map(is_heading, headings))
        )
        if is_grid and not self.slot_columns and (columns[1:] or type(marks[0]) is not int):
            self._check_headings(table, items)
            ticks = np.array([*are_yes(marks), False])[cells]
            yield from (list(compress(headings, row)) for row in ticks)
            return
        if not (parts := slot_parts(table, columns, self.slot_columns)):
            raise table.refusal("cannot tell which columns name the colours", None, SLOT_FLAGS)
        self._check_headings(table, [at for part in parts for at in part])
        for at, heading in zip(columns, headings, strict=True):
            is_verdict = _MAY.search(heading) or _MAY_NOT.search(heading)
            if (
                is_verdict
                and table.is_ticks(at)
                and any(str(x).isalpha() for x in table.values(at))
            ):
                cause = (
                    f"column {heading!r} says yes or no; keep only the rows that are {self.kind}"
                )
                raise table.refusal(cause, None, {})
        for row, (line, texts) in enumerate(table.rows()):
            choices = [
                [name for at in part for name in self._names(table, texts[at])] for part in parts
            ]
            # The parts of one colour, such as "Mon" and "9:00", must not pass for a list.
            kinds = {"day" if is_day(x) else is_time(x) or x.isdigit() for x in choices[0]}
            if table.is_text and kinds >= {"day", True}:
                cause = (
                    "a day and a time or a number may be one colour; if it has a space, quote it"
                )
                raise table.refusal(cause, row, SLOT_FLAGS)
            yield choices[0] if len(parts) == 1 else joined(choices, line)

    def _names(self, table: Table, cell: str) -> list[str]:
        if not table.is_text:
            return json_list(cell)
        return [cell] if self.kind == "fixed" else unpacked(cell, self.whole)

    def _check_headings(self, table: Table, columns: list[int]) -> None:
        """Refuse a heading or a title that says the opposite of the flag."""
        for text in [*map(table.heading, columns), *map(" ".join, table.titles)]:
            other = "forbidden" if _MAY_NOT.search(text) else _MAY.search(text) and "allowed"
            if other and (other == "forbidden") != (self.kind == "forbidden"):
                raise ParseError(
                    f"{excerpt(text)} says the opposite of --{self.kind}; pass --{other}"
                )


def _colors(names: list[str], kind: str, line: int | None) -> list[Hashable]:
    """Without blanks and placeholders. None at all, if one of the names is "any"."""
    for name in names:
        if SPREADSHEET_ERROR.fullmatch(name):
            raise ParseError(f"{excerpt(name)} is a spreadsheet's error, not a colour", line)
        if _CONDITION.fullmatch(plain(name)):
            cause = "is a condition; list the colours, with --allowed or --forbidden"
            raise ParseError(f"{excerpt(name)} {cause}", line)
        if _ANY.fullmatch(plain(name)) and kind == "forbidden":
            raise ParseError(f"{excerpt(name)} would rule out every colour", line)
    if any(_ANY.fullmatch(plain(name)) for name in names):
        return []
    return [as_color(x) for x in names if not (is_no_color(x) or _UNDECIDED.fullmatch(plain(x)))]
