"""The rules that choose a table's shape. The first that answers, or refuses, settles it.

They go by what the user and the file say. What a graph merely looks like is in `warnings`, and only
warns. docs/formats.md lists each rule by the first line of its docstring.
"""

import re
from collections.abc import Callable
from importlib import import_module

import numpy as np

from obeecol.formats.advice import Advice, Message, advise
from obeecol.formats.parsed import SHAPES, Doubt, Evidence, Options
from obeecol.formats.source import excerpt
from obeecol.formats.tables import columns, headings, sides
from obeecol.formats.tables.candidates import as_ends
from obeecol.formats.tables.cell_lists import WEAK_MARKS, find_marks, parts_of
from obeecol.formats.tables.columns import Pair
from obeecol.formats.tables.table import BLANK, DECIMAL, TEXT, WHOLE, Choice, Table
from obeecol.formats.tables.where import row_test

# A mark at the end, an unmatched bracket, a brace or tag, nothing but marks, or a drawn line.
SYNTAX = re.compile(r"[:;,=]$|^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$|[{}]|</|^[!-/:-@]+$|[─-╿]")
_RULING = re.compile(r":-+:?|-+:")  # Markdown's, below the header of some further table.
_HALF_A_CALL = re.compile(r"\w\([^)]*,$")  # Of a program, split at its spaces.
_AS_EDGES = advise("if the rows are edges", shape="edges")
Rule = Callable[[Table, Options], Choice | None]


def choose(table: Table, options: Options) -> Choice:
    choice = next(filter(None, (rule(table, options) for rule in RULES)))
    return choice._replace(where=row_test(table, options, choice.columns))


def _stated(table: Table, options: Options) -> Choice | None:
    """`--shape`, `--group-by`, `--columns` or `--format edgelist` says what the table is."""
    shape = "edges" if options.says_edges else options.shape
    if shape or options.group_by is not None:
        return import_module(SHAPES[shape or "memberships"]).choose(table, options)
    if options.list_separator:
        return sides.of_neighbors(table, options)
    if options.columns and len(sides.stated(table, options)) != 2:
        return _edges(table, options)  # Which refuses them.
    return (_neighbors(table, options) or _edges(table, options)) if options.columns else None


def _square(table: Table, options: Options) -> Choice | None:
    """The first column repeats the other headings: a square matrix."""
    side, top = table.cells(0), set(table.headings[1:])
    if len(top) < 2 + 2 * (table.kind(0) != TEXT) or not top.issuperset(side):
        return None
    labels, cells = table.read([0])
    return sides.of_square(table, options) if len(labels) == len(cells) == len(top) else None


def _neighbors(table: Table, options: Options) -> Choice | None:
    """A heading says neighbours, a cell lists other rows, or a row lacks an end: neighbours."""
    ends = sides.ends(table, options)
    if _syntax(table, ends[0]):
        return None
    if not options.columns and columns.neighbors(table):
        return sides.of_neighbors(table, options)
    cells = table.read(ends)[1]
    is_headed = headings.says(table.heading(ends[1]), headings.NEIGHBORS)
    blanks = [np.count_nonzero(column) for column in (cells == BLANK).T]
    has_islands = bool(table.headings) and blanks[1] > 0 and not blanks[0]
    has_gaps = has_islands or (blanks[0] > 1 and sides.is_named_once(cells[:, 0]))
    has_gaps &= not _is_series(table, ends[0])
    if is_headed or (has_gaps and (options.columns or Pair(table, ends).shared)):
        return sides.of_neighbors(table, options)
    if table.kind(ends[1]) == WHOLE and "," not in "".join(table.cells(ends[1])):
        return None
    if not table.is_key(ends[0]):
        return None
    choice = sides.of_neighbors(table, options, is_guess=True)
    listed = parts_of(table.read(ends[1:])[0], choice.items.marks)
    has_rows = 2 * len(listed & parts_of(table.read(ends[:1])[0], "")) > len(listed)
    return choice if choice.items.marks and has_rows else None


def _two_kinds(table: Table, _options: Options) -> None:
    """The headings name people and events: refused, with `--group-by`."""
    people = [one for one, name in enumerate(table.headings) if headings.is_person(name)]
    ends = columns.ends(table)
    events = [one for one in ends if headings.says(table.heading(one), headings.EVENTS)]
    if events and not set(people).isdisjoint(ends):
        group = next(one for one in ends if one in people)
        advice = advise("if items that share a value clash", group_by=table.reference(group))
        raise _doubt(table, "the rows look like enrolments", advice, _AS_EDGES)


def _ticks(table: Table, _options: Options) -> None:
    """The columns hold ticks, or yes and no: refused, with `--shape ticks`."""
    ticked = [one for one in range(1, min(table.width, 100)) if columns.is_ticks(table, one)]
    ticked = [one for one in ticked if table.cells(one)]
    first, second = ends = columns.ends(table)
    is_named = headings.says(table.heading(first), headings.PEOPLE, headings.EVENTS)
    if len(ticked) < 3 - is_named or headings.surely_ends(*map(table.heading, ends)):
        return
    if second in ticked or (is_named and table.is_key(first) and not Pair(table, ends).shared):
        raise _doubt(
            table,
            "this is a grid of ticks",
            advise("if the columns ticked in a row clash", shape="ticks"),
            advise("if the rows ticked in a column do", shape="ticks-by-column"),
            advise("for an adjacency matrix", shape="matrix"),
        )


def _three_of_a_kind(table: Table, _options: Options) -> None:
    """A third column is headed like the first two, or names the same things: refused."""
    ends = columns.ends(table)
    vertices = {cell for end in ends for cell in table.cells(end)}
    third = next((one for one in columns.open_columns(table) if one > max(ends)), None)
    names = set(table.cells(third)) if third and table.kind(third) == TEXT else set()
    is_alike = 2 * len(names & vertices) >= len(names) > 0 and not _has_named_ends(table)
    if is_alike or _is_series(table, ends[0]):
        is_ragged = len(table.cells(ends[1])) < len(table.sample)  # As an adjacency list is.
        evidence = Evidence.POSSIBLE if is_ragged and not table.headings else Evidence.REGULAR
        advice = *sides.AS_LISTS, as_ends(table, ends)
        raise _doubt(table, "a row names more than two things", *advice, evidence=evidence)


def _lists(table: Table, _options: Options) -> None:
    """Cells hold lists of another kind of thing: refused, with `--group-by`."""
    ends = columns.ends(table)
    for key, other in [] if _has_named_ends(table) else [ends, ends[::-1]]:
        if table.kind(other) == WHOLE or not table.is_key(key):
            continue
        hints = 1 + headings.is_plural(table.heading(other))
        marks = find_marks(table.read([other])[0], hints, parts_of(table.read([key])[0], ""))
        if marks.strip(WEAK_MARKS):
            raise _doubt(
                table,
                "the cells hold lists",
                advise("if the items in a list clash", group_by=table.reference(key)),
                advise("if rows that share an item do", group_by=table.reference(other)),
                _AS_EDGES,
            )


def _no_names(table: Table, _options: Options) -> None:
    """The cells are pieces of other text, measurements, or more numbers than rows: refused."""
    ends, cause = columns.ends(table), None
    ruling = next((cell for cell in table.cells(ends[0]) if _RULING.fullmatch(cell)), "")
    cut = (cell for end in ends for cell in table.cells(end) if _HALF_A_CALL.search(cell))
    if odd := _syntax(table, ends[0]) or _syntax(table, ends[1]) or ruling or next(cut, ""):
        cause = f"{excerpt(odd)} looks like a piece of other text, not a vertex"
    are_answers = all(table.kind(end) == TEXT and columns.is_ticks(table, end) for end in ends)
    if are_answers and not Pair(table, ends).is_simple:
        cause = cause or "the columns hold yes and no, not vertices"
    if DECIMAL in map(table.kind, ends) and not Pair(table, ends).is_like_graph:
        cause = cause or "the rows look like coordinates or measurements, not edges"
    are_numbers = all(table.kind(one) in (WHOLE, DECIMAL) for one in range(min(table.width, 100)))
    if are_numbers and not table.headings and table.width > max(4, len(table.sample) - 1):
        cause = "the table is no longer than it is wide"
    is_one_row = len(table.sample) + bool(table.headings) == 1
    if is_one_row and table.width > 3 and table.kind(2) in (TEXT, None):
        cause = cause or "a single row of words is more like a sentence than an edge"
    if cause:
        table.check_widths()
        matrix = advise("for a matrix", shape="matrix")
        raise _doubt(table, cause, matrix, as_ends(table, ends))


def _edges(table: Table, options: Options) -> Choice:
    """Otherwise each row is an edge."""
    return sides.of_edges(table, options)


def _doubt(
    table: Table, cause: str, *advice: Advice, evidence: Evidence = Evidence.REGULAR
) -> Doubt:
    return Doubt(Message(cause, *advice), table.line, evidence)


def _is_series(table: Table, column: int) -> bool:
    return sum(map(bool, map(table.heading, columns.series_of(table, column)))) > 2


def _syntax(table: Table, column: int) -> str:
    """A cell that is no name, if most are like it."""
    odd = list(filter(SYNTAX.search, cells := table.cells(column)))
    return odd[0] if odd and 2 * len(odd) >= len(cells) else ""


def _has_named_ends(table: Table) -> bool:
    return headings.end_columns(table.headings) is not None


RULES: list[Rule] = [
    _stated,
    _square,
    _two_kinds,
    _ticks,
    _neighbors,
    _three_of_a_kind,
    _lists,
    _no_names,
    _edges,
]
