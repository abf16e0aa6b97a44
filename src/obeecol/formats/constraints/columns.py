"""What the headings of a table of constraints say: the item, its slots, and whether it may."""

import math
import re
from collections.abc import Callable, Sequence
from itertools import product

from obeecol.core.problem import check_entry_count
from obeecol.formats.constraints import slots
from obeecol.formats.constraints.asked import Asked, Row
from obeecol.formats.items import is_no_color, plain
from obeecol.formats.parsed import is_whole
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.tables.answers import are_yes, is_answer
from obeecol.formats.tables.headings import says, stem, words

ITEM_HEADING = re.compile(
    r"(?i)(vertex|vertices|node|name|label|id|item|exam|course|class|module|event|cell|column"
    r"|variable|source|target|from|to|u|v|home|away|team|end)s?[\W_]*(id|name|code|[12ab])?"
)
_SLOTS = """color colour slot timeslot time period round shift day weekday date week session
    channel frequency frequencies fixed list digit start hour sitting"""
_MAY = "allowed available availability permitted possible can ok"
_MAY_NOT = """unavailable unavailability forbidden not cannot cant avoid blocked blackout excluded
    exclude except banned barred busy prohibited disallowed impossible absent off leave holiday"""
_BOUNDS = ("from earliest first min", "to latest last max until")
Unpack = Callable[[str, Asked], list[str]]


def polarity(heading: str) -> bool | None:
    """Whether it heads what an item may take, or what it may not."""
    if says(re.sub(r"(?i)n['\u2019]t\b", " not", heading), _MAY_NOT):
        return False
    return True if says(heading, _MAY) else None


def is_slot_heading(heading: str) -> bool:
    is_worded = says(heading, _SLOTS) or polarity(heading) is not None
    return is_worded and not ITEM_HEADING.fullmatch(heading) and len(words(heading)) <= 4


def is_grid(top: list[str], below: list[Row], width: int) -> bool:
    """Whether the headings are the colours, with ticks below them."""
    notes = _notes(top, below, width)
    marks = {
        cell for _, row in below for at, cell in enumerate(row[width:], width) if at not in notes
    }
    is_a_list = marks <= {"", "0", "1"} and all(map(is_slot_heading, top[width:]))
    is_wide = len(top) - width - len(notes) > max(1, len(notes))
    has_slots = any(is_slot_heading(top[at]) for at in notes)
    return is_wide and any(marks) and all(map(is_answer, marks)) and not (is_a_list or has_slots)


def _notes(top: list[str], below: list[Row], width: int) -> list[int]:
    """The columns that hold something other than ticks."""
    columns = range(width, len(top))
    return [at for at in columns if not all(is_answer(row[at]) for _, row in below if row[at:])]


def from_grid(top: list[str], below: list[Row], asked: Asked) -> list[Row]:
    width, marks = asked.finder.width, sorted({cell for _, row in below for cell in row[1:]})
    marks = list(filter(is_answer, marks))
    ticks = {mark for mark, is_yes in zip(marks, are_yes(marks), strict=True) if is_yes}
    other = "allowed" if asked.kind == "forbidden" else "forbidden"
    cause = f"a tick is read as a colour that is {asked.kind}"
    asked.remark("grid", f"{cause}; if it means the opposite, pass the file as --{other}")
    notes = _notes(top, below, width)
    for column in notes[:1]:
        asked.remark("unused", f"column {top[column]!r} is not used, as it holds more than ticks")
    ticked = [at for at in range(width, len(top)) if at not in notes]
    for line, _ in (row for row in below if len(row[1]) > len(top)):
        raise ParseError("this row has a tick with no heading above it", line)
    return [
        (line, row[:width] + [top[at] for at in ticked if row[at:] and row[at] in ticks])
        for line, row in below
    ]


def below_header(
    top: list[str], below: Sequence[Row], line: int | None, asked: Asked, unpack: Unpack
) -> list[Row]:
    """Each row's item and colours. Without a header, `top` is blank and `--slot-columns` given."""
    width = max([len(top), *(len(row) for _, row in below)])
    rows = [(at, row + [""] * (width - len(row))) for at, row in below]
    cells = [[row[column] for _, row in rows] for column in range(width)]
    answers = [
        column
        for column, heading in enumerate(top)
        if polarity(heading) is not None
        and any(cells[column])
        and all(map(is_answer, cells[column]))
    ]
    headed = [at for at, one in enumerate(top) if is_slot_heading(one) and at not in answers]
    answers, headed = (answers[:1], headed) if headed else ([], answers)
    items = _item_columns(top, cells, [*headed, *answers], asked)
    rest = [at for at, one in enumerate(top) if one and at not in (*items, *answers)]
    bounds = [at for words in _BOUNDS for at in rest if says(top[at], words)]
    if asked.slot_columns:
        parts = [[_find(top, width, name, line)] for name in asked.slot_columns]
    elif len(set(bounds)) == 2 and asked.kind != "fixed":
        return _ranges(rows, items, bounds, asked)
    else:
        parts = _slot_parts(top, headed or rest, bool(headed), line, asked)
        parts[-1] += range(len(top), width) if parts[-1][-1:] == [len(top) - 1] else ()
    if answers:
        rows = _answered(rows, items, answers[0], polarity(top[answers[0]]), asked)
    used = [column for part in parts for column in part]
    for column in () if asked.slot_columns else (one for one in rest if one not in used):
        slots_with = {(*(plain(row[at]) for at in used), row[column]) for _, row in rows}
        if len(slots_with) > len({one[:-1] for one in slots_with}) or not any(map(any, slots_with)):
            cause = f"column {top[column]!r} is not used"
            asked.remark("unused", f"{cause}; if it is part of a slot, pass --slot-columns")
    return [
        (at, [row[one] for one in items] + _joined(row, parts, asked, unpack)) for at, row in rows
    ]


def _item_columns(
    top: list[str], cells: list[list[str]], taken: list[int], asked: Asked
) -> list[int]:
    """Those that name the graph's vertices. An unheaded one is more likely an index."""
    others = [at for at in range(len(top)) if at not in taken and (top[at] or not any(top))]
    others = others if len(others) >= asked.finder.width else list(range(len(top)))
    named = [at for at in others if ITEM_HEADING.fullmatch(top[at])]
    known = [at for at in named + others if all(map(asked.finder.knows, cells[at][:100]))]
    likely = named if len(named) == asked.finder.width else others
    found = likely[: asked.finder.width]
    is_better = not set(found) <= set(known) and asked.finder.width == 1
    is_better &= not any(asked.finder.knows(cell) for at in found for cell in cells[at][:100])
    return known[:1] if known and is_better and not cells[known[0]][0].isdigit() else found


def _slot_parts(
    top: list[str], columns: list[int], are_slots: bool, line: int | None, asked: Asked
) -> list[list[int]]:
    """A date and a time are the two parts of one slot. "Slot 1" and "Slot 2" are a choice."""
    is_negative = asked.kind == "forbidden"
    opposed = [at for at in columns if polarity(top[at]) == is_negative]
    agreed = [at for at in columns if polarity(top[at]) == (not is_negative)]
    if opposed and not agreed:
        verb, flag = ("may", "allowed") if is_negative else ("may not", "forbidden")
        cause = f"column {top[opposed[0]]!r} lists what an item {verb} take"
        raise ParseError(f"{cause}; pass the file as --{flag}", line)
    for column in opposed[:1]:
        other = "allowed" if is_negative else "forbidden"
        asked.remark(
            "unused", f"column {top[column]!r} is not used; pass the file as --{other} too"
        )
    columns = [at for at in columns if at not in opposed]
    columns = [at for at in columns if says(top[at], "color colour")] or columns
    by_stem: dict[str, list[int]] = {}
    for column in columns:
        by_stem.setdefault(stem(top[column]) if are_slots else "", []).append(column)
    if len(by_stem) > 1 and any(one[1:] for one in by_stem.values()):
        cause = "cannot tell which columns make a slot; give each slot a row"
        raise ParseError(f"{cause}, or pass --slot-columns", line)
    return list(by_stem.values()) or [[]]


def _find(top: list[str], width: int, name: str, line: int | None) -> int:
    headings = [one.casefold() for one in top]
    if name.casefold() in headings:
        return headings.index(name.casefold())
    if is_whole(name) and 1 <= int(name) <= width:
        return int(name) - 1
    raise ParseError(f"--slot-columns: there is no column {name!r}", line)


def _joined(row: list[str], parts: list[list[int]], asked: Asked, unpack: Unpack) -> list[str]:
    choices = [[one for at in part for one in unpack(row[at], asked)] for part in parts]
    if len(choices) == 1:
        return choices[0]
    cells = [cell for choice in choices for cell in choice]
    if any(is_no_color(cell) or slots.is_placeholder(cell) for cell in cells) or not all(choices):
        for cell in (one for one in cells if not (is_no_color(one) or slots.is_placeholder(one))):
            asked.remark("part", f"{excerpt(cell)} is only part of a slot, so it restricts nothing")
        return list(filter(slots.is_placeholder, cells))
    check_entry_count(math.prod(map(len, choices)))
    return [" ".join(one) for one in product(*choices)]


def _ranges(rows: list[Row], items: list[int], bounds: list[int], asked: Asked) -> list[Row]:
    found = []
    for line, row in rows:
        first, last = (row[at] for at in bounds)
        colors = [first] if first == last else slots.unpacked(f"{first} to {last}", asked)
        if first != last and not colors[1:]:
            cause = f"cannot list the colours from {excerpt(first)} to {excerpt(last)}"
            raise ParseError(f"{cause}; if the two are one slot, pass --slot-columns", line)
        found.append((line, [row[at] for at in items] + colors))
    return found


def _answered(
    rows: list[Row], items: list[int], column: int, yes_means_may: bool | None, asked: Asked
) -> list[Row]:
    """The rows whose yes or no agrees with the flag."""
    wanted = yes_means_may != (asked.kind == "forbidden")
    answers = are_yes(row[column] for _, row in rows)
    kept = [row for row, answer in zip(rows, answers, strict=True) if answer == wanted]
    listed = {tuple(row[at] for at in items) for _, row in kept}
    for line, row in rows if asked.kind != "forbidden" else ():
        if tuple(row[at] for at in items) not in listed:
            cause = f"{excerpt(row[items[0]])} has only rows that rule a colour out"
            raise ParseError(f"{cause}; pass the file as --forbidden", line)
    return kept
