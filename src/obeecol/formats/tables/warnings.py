"""Warnings that a table may mean something other than it was read as. None of them decides."""

from collections.abc import Iterator
from itertools import islice

from obeecol.formats.advice import Message, advise
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import excerpt
from obeecol.formats.tables import columns, headings
from obeecol.formats.tables.answers import are_yes
from obeecol.formats.tables.candidates import as_ends, as_groups, candidates
from obeecol.formats.tables.cell_lists import MARKS, WEAK_MARKS, parts_of, recurrence
from obeecol.formats.tables.columns import Pair
from obeecol.formats.tables.layout import SPREADSHEET_ERROR
from obeecol.formats.tables.table import DECIMAL, TEXT, WHOLE, Choice, Table

_MOST_NAMES = 20_000
_MOST_COLUMNS = 12
_MOST_VALUES = 3  # A column with no more than these may sort the rows into kinds.


def warnings_for(table: Table, choice: Choice, options: Options, parsed: Parsed) -> list[str]:
    found, each = [_errors(table)], []
    if choice.shape not in ("matrix", "ticks", "ticks-by-column"):
        is_stated = bool(options.columns) or (choice.shape == "edges" and options.says_edges)
        unused = [one for one in choice.unused(table) if not _holds_numbers(table, one, options)]
        each = list(_rows_left_in(table, unused[:_MOST_COLUMNS], choice)) * (options.where is None)
        if choice.shape in ("long", "wide", "cell"):
            found.append(_of_memberships(table, choice, options, parsed))
            found.append(_other_items(table, choice, [] if is_stated else unused))
        elif not is_stated:
            found.append(_of_edges(table, choice, parsed, options))
            found.append(_other_columns(table, choice, unused))
        if not is_stated:
            found.append(_mixed_headings(table, choice))
        if options.shape not in ("edges", "long"):
            found.append(_unsplit_lists(parsed))
    return [*(warning for kind in found for warning in islice(kind, 1)), *each]


def _holds_numbers(table: Table, column: int, options: Options) -> bool:
    """Whether the problem may take its weights, sizes or gaps from it."""
    asked = {str(name).casefold() for name in options.numbers}
    names = {"true", table.heading(column).casefold(), f"column:{column + 1}"}
    return not asked.isdisjoint(names)


def _errors(table: Table) -> Iterator[str]:
    for cell in filter(SPREADSHEET_ERROR.fullmatch, table.texts_read()):
        yield f"{excerpt(cell)} is a spreadsheet's error, so the graph may be wrong there"


def _rows_left_in(table: Table, unused: list[int], choice: Choice) -> Iterator[str]:
    """An unused column may say that some rows are no clash."""
    for column in unused:
        cells = [row[column] if column < len(row) else "" for row in table.sample]
        kind, are_kept, values = table.kind(column), are_yes(cells), list(dict.fromkeys(cells))
        is_ticks = columns.is_ticks(table, column)
        is_count = kind == WHOLE and "0" in cells and not table.counts_up(column)
        if kind in (WHOLE, DECIMAL) and table.has_negative(column):
            what = "a negative number"
            tests = {"if only those are a clash": "<0", "if only positive ones are": ">0"}
        elif (is_count or is_ticks) and 0 < sum(are_kept) < len(cells):
            no = cells[are_kept.index(False)]
            what = excerpt(no) if no else "a blank"
            tests = {"if they are no clash": ""} | (
                {"if only they are": f"={no}"} if is_ticks else {}
            )
        elif kind == TEXT and 1 < len(values) <= min(_MOST_VALUES, len(cells) - 1):
            if _is_about(table, column, choice):
                continue
            what, tests = "any value", {f"for {excerpt(one)} alone": f"={one}" for one in values}
        else:
            continue
        cause = f"{table.names([column])} not used, so rows with {what} there count like any other"
        name = table.reference(column)
        yield Message(cause, *(advise(one, where=f"{name}{tests[one]}") for one in tests))


def _is_about(table: Table, column: int, choice: Choice) -> bool:
    """Whether it describes an item, as a title does, and so is no verdict on a row."""
    items = choice.items.columns
    return choice.shape == "long" and columns.is_renaming(table, column, items[0])


def _of_edges(table: Table, choice: Choice, parsed: Parsed, options: Options) -> Iterator[str]:
    if choice.shape != "edges":
        return
    ends = choice.columns
    names, pair = list(map(table.heading, ends)), Pair(table, ends)
    are_numbers = {table.kind(end) for end in ends} <= {WHOLE, DECIMAL}
    is_measured = any(headings.is_measure(one) or headings.is_coordinate(one) for one in names)
    is_measured |= headings.says(names[0], "start") and headings.says(names[1], "end")
    if are_numbers and is_measured and not pair.is_like_graph:
        cause = "the rows may be coordinates or measurements"
        yield Message(cause, advise("if they are edges", shape="edges"))
    if headings.end_columns(table.headings):
        return
    open_columns = columns.open_columns(table)
    are_whole = DECIMAL not in map(table.kind, open_columns[:2])
    if ends != open_columns[:2] and (
        not table.headings or (are_whole and Pair(table, open_columns[:2]).shared)
    ):
        yield Message("the ends are a guess", as_ends(table, open_columns[:2]))
    thirds = [] if options.numbers else [one for one in open_columns if one not in ends][:1]
    for third in (one for one in thirds if table.kind(one) == table.kind(ends[0]) == WHOLE):
        rows = [row for row in table.sample if row[third:] and row[third]]
        values = {row[third] for row in rows}
        vertices = set(map(str, parsed.graph.labels[:_MOST_NAMES]))
        is_own = any(row[third] in (row[ends[0]], row[ends[1]]) for row in rows)
        is_ragged = len(rows) < len(table.sample)
        if not is_own and (is_ragged or 2 * len(values & vertices) >= len(values)):
            cause = f"column {table.name(third)!r} may hold vertices, not weights"
            yield Message(cause, advise("if a row's items all clash", shape="wide"))
    remedy = [as_groups(table, *two) for two in (ends, ends[::-1])]
    if not pair.shared and pair.rows > are_numbers and not table.name_says_edges:
        cause = "no value is in both columns, so they may hold two kinds of thing"
        yield Message(cause, *remedy, *candidates(table, least=1))
    first, second = ({word for word in headings.words(name) if word[2:]} for name in names)
    is_pair = first & second or headings.says(names[1], headings.NEIGHBORS, headings.CLASHES)
    if are_numbers and first and second and not is_pair:
        yield Message(f"{names[0]!r} and {names[1]!r} may number two kinds of thing", *remedy)


def _other_columns(table: Table, choice: Choice, unused: list[int]) -> Iterator[str]:
    """The graph may be in columns that are not used."""
    ends = choice.columns[:2]
    if not unused or headings.end_columns(table.headings):
        return
    pair = Pair(table, ends)
    is_sound = pair.shared and pair.is_simple and not table.is_key(ends[0])
    advice = candidates(table, choice.columns, least=1 if is_sound else 0)
    if advice and (not is_sound or any(table.kind(one) == TEXT for one in unused)):
        yield Message(f"{table.names(unused)} not used, and could hold the graph", *advice)


def _of_memberships(
    table: Table, choice: Choice, options: Options, parsed: Parsed
) -> Iterator[str]:
    groups, items = choice.keys.columns, choice.items.columns
    if not len(parsed.graph.edges) and choice.shape == "long" and not options.shape:
        yield Message("no two items share a group", advise("if a cell lists several", shape="cell"))
    for mark in (side.marks for side in (choice.keys, choice.items) if not options.shape):
        if mark and mark in WEAK_MARKS:
            cause = f"the cells are split at {mark!r}"
            yield Message(cause, advise("if each is one name", shape="long"))
    is_unnamed = not options.columns and not groups
    if is_unnamed and table.is_key(items[0]) and not Pair(table, items[:2]).shared:
        advice = advise("if so", group_by=table.reference(items[0]))
        yield Message("the first column may name the rows", advice)


def _other_items(table: Table, choice: Choice, unused: list[int]) -> Iterator[str]:
    """An unused column may hold the items, or more of them."""
    groups, items = choice.keys.columns, choice.items.columns
    has_row_each = not groups or table.is_key(groups[0])

    def could_hold_items(column: int) -> bool:
        if table.counts_up(column) or columns.is_renaming(table, column, items[0]):
            return False
        if has_row_each:
            shares = not set(table.cells(column)).isdisjoint(_values(table, items))
            return shares or not table.is_key(column)
        return not columns.depends_on(table, column, groups[0])

    if doubtful := list(filter(could_hold_items, unused)):
        advice = []
        for some in [[one] for one in doubtful] + [doubtful] * (len(doubtful) > 1):
            if has_row_each:
                named = table.references([*groups, *sorted([*items, *some])])
                advice.append(
                    advise(f"to add {table.names(some, '')}", shape="wide", columns=named)
                )
            elif not some[1:]:
                advice.append(as_groups(table, groups[0], some[0]))
        yield Message(f"{table.names(doubtful)} not used, and could hold items", *advice)


def _values(table: Table, some: list[int]) -> set[str]:
    return parts_of((cell for one in some for cell in table.cells(one)), MARKS)


def _mixed_headings(table: Table, choice: Choice) -> Iterator[str]:
    """Columns that are read alike, though headed differently, may mean different things."""
    by_stem: dict[str, list[int]] = {}
    for column in filter(table.heading, choice.items.columns):
        by_stem.setdefault(headings.stem(table.heading(column)), []).append(column)
    if len(by_stem) > 1:
        shape = "neighbors" if choice.shape == "neighbors" else "wide"
        advice = [
            advise(
                f"for {table.names(some, '')} alone",
                shape=shape,
                columns=table.references([*choice.keys.columns, *some]),
            )
            for some in sorted(by_stem.values(), key=len, reverse=True)
        ]
        advice += [advise("if the headings are the items", shape="ticks")] * (shape == "wide")
        yield Message(f"{table.names(choice.items.columns)} all read alike", *advice)


def _unsplit_lists(parsed: Parsed) -> Iterator[str]:
    labels = parsed.graph.labels[:_MOST_NAMES]
    names = dict.fromkeys(
        () if isinstance(labels, range) else (one for one in labels if isinstance(one, str))
    )
    shape = "cell" if "group_by" in parsed.reading else "neighbors"
    for mark in (*MARKS, "/", "&", "+"):
        if recurrence(names, mark) > 0.5:
            cause = f"{excerpt(next(one for one in names if mark in one))} is read as one name"
            yield Message(cause, advise("if it is a list", shape=shape, list_separator=mark))
