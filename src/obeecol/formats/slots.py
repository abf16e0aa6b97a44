"""The colours that a row of a table stands for: which columns name them, and what a cell lists."""

import json
import math
import re
from collections.abc import Callable, Collection, Sequence
from itertools import product

from obeecol.core.model import check_entry_count
from obeecol.formats.color_names import DAYS, is_day, is_no_color, is_time, plain
from obeecol.formats.labels import NUMBER
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.tables.cell_lists import split
from obeecol.formats.tables.headings import are_alike, is_heading, pattern_of
from obeecol.formats.tables.table import Table

LONGEST_RANGE = 10_000
SLOT_FLAGS = {
    "One column names the colour": "--slot-columns A",
    "Several make one, as a day and a period do": "--slot-columns A B",
}
_EITHER = re.compile(r"\s*[/&]\s*|\s+(?:or|and)\s+")
_RANGE = re.compile(r"(.+?)\s*(?:-|\u2013|\.\.+|\sto\s)\s*(.+)")
_PADDED_RANGE = re.compile(r"(0[0-9])-([0-9]{2})")  # In a list, these are more likely dates.
_NUMBERED = re.compile(r"(\D*?)(0|[1-9][0-9]{0,8})")
_DATE = re.compile(r"(?<![0-9])(?:0[0-9]|(?:19|20)[0-9]{2})(?![0-9])")


def slot_parts(table: Table, columns: list[int], stated: Sequence[str] | None) -> list[list[int]]:
    """The columns of each part of a colour. A date and a time are two parts, whereas "Slot 1" and
    "Slot 2" are one part with a choice. Empty if the table does not say."""
    if stated and columns[1:]:
        return [[table.find(name)] for name in stated]
    headings = {at: table.heading(at) for at in columns}
    if ours := [at for at in columns if headings[at].casefold() in ("color", "colour")]:
        return [ours]
    kinds = [[at for at in columns if _holds(table, at, test)] for test in (is_day, is_time)]
    are_periods = list(map(len, kinds)) == [1, 1]
    used = (
        [*kinds[0], *kinds[1]]
        if are_periods
        else [at for at in columns if is_heading(headings[at])]
    )
    # Beside those, a column with one value and a heading that we do not know plays no part.
    notes = [at for at in columns if used and headings[at] and len(table.values(at)) < 2]
    columns = [at for at in columns if at in used or at not in notes]
    if are_periods and len(columns) == 2:
        return kinds
    return [columns] if len(columns) == 1 or are_alike([headings[at] for at in columns]) else []


def _holds(table: Table, column: int, test: Callable[[str], bool]) -> bool:
    """Whether most of the column's cells list only such things."""
    cells = list(map(str, table.values(column)))
    return 2 * sum(all(map(test, unpacked(cell, ()) or [""])) for cell in cells) > len(cells)


def joined(choices: list[list[str]], line: int | None) -> list[str]:
    """Each combination of the parts' choices, as one name. A day may stand without its time."""
    choices = [[name for name in choice if not is_no_color(name)] for choice in choices]
    given = list(filter(None, choices))
    if given and len(given) < len(choices) and not all(is_day(name) for name in given[0]):
        raise ParseError(f"{excerpt(given[0][0])} is only part of a slot", line)
    check_entry_count(math.prod(map(len, given)))
    return [" ".join(parts) for parts in product(*given)] if given else []


def json_list(cell: str) -> list[str]:
    """In JSON only an array is a list."""
    return json.loads(cell) if cell.startswith(('["', "[]")) and cell.endswith("]") else [cell]


def unpacked(cell: str, whole: Collection[str]) -> list[str]:
    """One cell can hold "1 2 3", "Mon; Tue", "Mon/Tue", "1-3", or Python's "['Mon', 'Tue']".

    The `whole` names are colours, whatever they look like.
    """
    if plain(cell) in whole or cell.isalnum():
        return [cell]
    if (ends := _PADDED_RANGE.fullmatch(cell)) and ends[1] < ends[2]:
        return _range(f"{int(ends[1])}-{int(ends[2])}")
    parts = list(map(str, split(cell, "\n;|")))
    parts = [name for part in parts for name in _at_commas(part, whole, cell[:1] in "[{(")]
    if all(NUMBER.fullmatch(word) or _range(word) for part in parts for word in part.split()):
        parts = [word for part in parts for word in part.split()]
    return [name for part in parts for name in ([part] if plain(part) in whole else _either(part))]


def _at_commas(text: str, whole: Collection[str], is_bracketed: bool) -> list[str]:
    """A comma belongs to a name in "Mon, 9:00" and in "May 10, 2027"."""
    parts = list(map(str, split(text, ",")))
    is_period = len(parts) == 2 and is_day(parts[0]) and is_time(parts[1])
    is_date = is_day(text) and len(set(map(pattern_of, parts))) > 1
    return [text] if not is_bracketed and (plain(text) in whole or is_period or is_date) else parts


def _either(text: str) -> list[str]:
    if (_DATE.search(text) and ":" not in text) or plain(text) == "n/a":
        return [text]
    names = [name for part in _EITHER.split(text) for name in _range(part) or [part]]
    return names if all(names) and len(set(map(pattern_of, names))) == 1 else [text]


def _range(text: str) -> list[str]:
    """Of whole numbers, of names such as P1 to P3, or of days. "9:00-11:00" is one slot."""
    if not (ends := _RANGE.fullmatch(text)):
        return []
    if (first_day := plain(ends[1])) in DAYS and plain(ends[2]) in DAYS:
        start = DAYS.index(first_day)
        days = [DAYS[(start + n) % 7] for n in range((DAYS.index(plain(ends[2])) - start) % 7 + 1)]
        inner = [day.title()[: 3 if len(ends[1]) <= 4 else None] for day in days[1:-1]]
        return [ends[1], *inner, ends[2]]
    first, last = map(_NUMBERED.fullmatch, ends.groups())
    if not first or not last or last[1] not in ("", first[1]) or plain(first[1]) in DAYS:
        return []
    if int(last[2]) - int(first[2]) >= LONGEST_RANGE:
        raise ParseError(
            f"{excerpt(text)} is over the limit of {LONGEST_RANGE:,} colours in a range"
        )
    return [f"{first[1]}{number}" for number in range(int(first[2]), int(last[2]) + 1)]
