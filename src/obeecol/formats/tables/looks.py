"""Warnings that a table may mean something other than it was read as. None of them decides."""

from collections.abc import Iterator
from itertools import combinations, islice

from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import excerpt
from obeecol.formats.tables import columns, headings
from obeecol.formats.tables.answers import are_yes
from obeecol.formats.tables.cell_lists import MARKS, WEAK_MARKS, recurrence
from obeecol.formats.tables.columns import Pair
from obeecol.formats.tables.table import DECIMAL, TEXT, WHOLE, Choice, Table
from obeecol.formats.tables.where import Rows

_MOST_NAMES = 20_000


def remarks(
    table: Table, choice: Choice, rows: Rows | None, options: Options, parsed: Parsed
) -> list[str]:
    if choice.shape in ("matrix", "ticks", "ticks-by-column"):
        return []
    used = {*choice.keys.columns, *choice.items.columns, rows and rows.column}
    unused = [one for one in range(min(table.width, 100)) if one not in used and table.cells(one)]
    asked = {str(name).casefold() for name in options.numbers}
    unused = [
        one for one in unused if table.heading(one).casefold() not in asked and "true" not in asked
    ]
    doubts = [_noes(table, unused if options.where is None else [])]
    if choice.shape in ("long", "wide", "cell"):
        doubts.append(_of_memberships(table, choice, unused, options, parsed))
    elif choice.shape == "edges" and not (options.says_edges or options.columns):
        doubts.append(
            _of_edges(table, [*choice.keys.columns, *choice.items.columns], parsed, options)
        )
    if options.shape not in ("edges", "long"):
        doubts.append(
            _unsplit_lists(parsed, "cell" if "group_by" in parsed.reading else "neighbours")
        )
    return [remark for doubt in doubts for remark in islice(doubt, 1)]


def _noes(table: Table, unused: list[int]) -> Iterator[str]:
    for column in unused:
        cells = [row[column] if column < len(row) else "" for row in table.sample]
        is_ticks, are_kept = columns.is_ticks(table, column), are_yes(cells)
        is_count = table.kind(column) == WHOLE and "0" in cells and not table.counts_up(column)
        if (is_ticks or is_count) and 0 < sum(are_kept) < len(cells):
            no = cells[are_kept.index(False)]
            cause = f"rows with {excerpt(no) if no else 'a blank'} in column {table.name(column)!r}"
            others = f"; if only they are, {table.flag('--where', column, value=f'={no}')}"
            flags = table.flag("--where", column) + others * is_ticks
            yield f"{cause} count like any other; if they are no clash, pass {flags}"


def _of_edges(table: Table, ends: list[int], parsed: Parsed, options: Options) -> Iterator[str]:
    names, pair = list(map(table.heading, ends)), Pair(table, ends)
    are_numbers = {table.kind(end) for end in ends} <= {WHOLE, DECIMAL}
    is_measured = any(headings.is_measure(one) or headings.is_coordinate(one) for one in names)
    is_measured |= headings.says(names[0], "start") and headings.says(names[1], "end")
    if are_numbers and is_measured and not pair.is_like_graph:
        yield "the rows may be coordinates or measurements; if they are edges, pass --shape edges"
    if headings.end_columns(table.headings):
        return
    open_columns = columns.open_columns(table)
    others = [one for one in open_columns if one not in ends]
    is_moved = ends != open_columns[:2]
    are_whole = DECIMAL not in map(table.kind, open_columns[:2])
    if is_moved and (not table.headings or (are_whole and Pair(table, open_columns[:2]).shared)):
        yield f"the ends are a guess; for others, pass {table.flag('--columns', *open_columns[:2])}"
    if not is_moved and (table.is_key(ends[0]) or not (pair.shared and pair.is_simple)):
        for rival in map(list, list(combinations(open_columns[:4], 2))[:0:-1]):
            is_alike = table.kind(rival[0]) == table.kind(rival[1]) in (WHOLE, TEXT)
            if is_alike and (other := Pair(table, rival)).shared and other.is_simple:
                flag = table.flag("--columns", *rival)
                yield f"other columns could be the ends; if so, pass {flag}"
    thirds = [] if options.numbers else others[:1]
    for third in (one for one in thirds if table.kind(one) == table.kind(ends[0]) == WHOLE):
        rows = [row for row in table.sample if row[third:] and row[third]]
        values, vertices = (
            {row[third] for row in rows},
            set(map(str, parsed.graph.labels[:_MOST_NAMES])),
        )
        is_own = any(row[third] in (row[ends[0]], row[ends[1]]) for row in rows)
        if not is_own and (
            len(rows) < len(table.sample) or 2 * len(values & vertices) >= len(values)
        ):
            cause = f"column {table.name(third)!r} may hold vertices, not weights"
            yield f"{cause}; if a row's items all clash, pass --shape wide"
    flags = " or ".join(table.flag("--group-by", end) for end in ends)
    remedy = f"if items that share a value in one column clash, pass {flags}"
    if not pair.shared and pair.rows > are_numbers and not table.name_says_edges:
        yield f"no value is in both columns, so they may hold two kinds of thing; {remedy}"
    first, second = ({word for word in headings.words(name) if word[2:]} for name in names)
    is_pair = first & second or headings.says(names[1], headings.NEIGHBORS, headings.CLASHES)
    if are_numbers and first and second and not is_pair:
        yield f"{names[0]!r} and {names[1]!r} may number two kinds of thing; {remedy}"


def _of_memberships(
    table: Table, choice: Choice, unused: list[int], options: Options, parsed: Parsed
) -> Iterator[str]:
    groups, items = choice.keys.columns, choice.items.columns
    if not len(parsed.graph.edges) and choice.shape == "long" and not options.shape:
        yield "no two items share a group; if a cell lists several, pass --shape cell"
    for mark in (side.marks for side in (choice.keys, choice.items) if not options.shape):
        if mark and mark in WEAK_MARKS:
            yield f"the cells are split at {mark!r}; if each is one name, pass --shape long"
    if options.columns:
        return
    if (
        items[1:]
        and table.headings
        and len({headings.stem(table.heading(one)) for one in items} - {""}) > 1
    ):
        span = " to ".join(repr(table.name(one)) for one in (items[0], items[-1]))
        cause = f"the cells of columns {span} are read as items; for others, pass --shape wide"
        yield f"{cause} --columns FIRST LAST; if the headings are the items, --shape ticks"
    if not groups and table.is_key(items[0]) and not Pair(table, items[:2]).shared:
        flag = table.flag("--group-by", items[0])
        yield f"the first column may name the rows; if so, pass {flag}"
    for column in unused if groups else []:
        if table.is_key(groups[0]) and not items[1:] and not choice.items.marks:
            could_matter = not table.is_key(column)
        else:
            could_matter = not columns.depends_on(table, column, groups[0])
        is_numbering = table.counts_up(column)
        if could_matter and not is_numbering and not columns.is_renaming(table, column, items[0]):
            some = table.flag("--where", column, value=f"={table.cells(column)[0]}")
            cause = f"column {table.name(column)!r} is not used; for some of its rows, pass {some}"
            yield f"{cause}; if it holds the items, {table.flag('--columns', groups[0], column)}"


def _unsplit_lists(parsed: Parsed, shape: str) -> Iterator[str]:
    labels = parsed.graph.labels[:_MOST_NAMES]
    names = dict.fromkeys(
        () if isinstance(labels, range) else (one for one in labels if isinstance(one, str))
    )
    for mark in (*MARKS, "/", "&", "+"):
        if recurrence(names, mark) > 0.5:
            name = next(one for one in names if mark in one)
            remedy = f"pass --shape {shape}" if mark in MARKS else "part its items by semicolons"
            yield f"{excerpt(name)} is read as one name; if it is a list, {remedy}"
