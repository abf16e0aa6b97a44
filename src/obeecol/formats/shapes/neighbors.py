"""A row names a vertex, and none, one or several of its neighbours."""

from contextlib import suppress

import numpy as np

from obeecol.formats.labels import Labelled, are_mutual
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.shapes.links import keys_and_items, linked
from obeecol.formats.source import DoubtError
from obeecol.formats.spelling import settled
from obeecol.formats.tables.cell_lists import MARKS, WEAK_MARKS, evident_marks, first_mark, parts_of
from obeecol.formats.tables.headings import are_alike
from obeecol.formats.tables.table import Choice, Table
from obeecol.formats.tables.where import Rows, chosen_rows


def choose(table: Table, options: Options) -> Choice:
    head, *others = table.stated(options) or table.open_columns(options)
    if not others or not (options.columns or are_alike(list(map(table.heading, others)))):
        raise table.refusal("cannot tell which columns hold the vertex and its neighbours")
    known = parts_of(table.values(head), "")
    unknown = [cell for cell in table.read(others)[0] if str(cell) not in known]
    marks = options.list_marks or evident_marks(unknown)
    for mark in () if marks else MARKS + WEAK_MARKS:  # Most neighbours have a row of their own.
        parts = parts_of((cell for cell in unknown if first_mark([cell], mark)), mark)
        marks = marks or (mark if 2 * len(parts & known) > len(parts) else "")
    may_list = len(others) == 1 and table.is_key(head)
    return Choice(
        "neighbors", [head], others, "", marks or (first_mark(unknown) if may_list else "")
    )


def shown_choice(table: Table, options: Options) -> Choice | None:
    """Without flags: lists in which each vertex is listed in turn by each of its neighbours."""
    with suppress(DoubtError):
        choice = choose(table, options)
        pairs = _pairs(table, choice, chosen_rows(table, None))[1]
        return choice if are_mutual(pairs) and len(np.unique(pairs, axis=0)) == len(pairs) else None
    return None


def read(table: Table, choice: Choice, rows: Rows, options: Options) -> Parsed:
    labels, pairs = settled(*_pairs(table, choice, rows), options.ignore_case)
    options.admit(len(labels))
    reading = {"shape": "neighbors", "columns": list(map(table.name, choice.columns))}
    return Parsed.of(labels, pairs, reading=reading).from_both_ends()


def _pairs(table: Table, choice: Choice, rows: Rows) -> Labelled:
    heads, others = keys_and_items(table, choice, rows, parts_of(table.values(*choice.keys), ""))
    for row in others.rows[rows.are_clashes[others.rows] & ~np.isin(others.rows, heads.rows)]:
        raise table.refusal(f"column {table.name(*choice.keys)!r} is blank", row)
    labels, places = table.narrowed(others.labels, np.concatenate([heads.places, others.places]))
    first, second = linked(heads, others, rows)
    return labels, np.column_stack([places[first], places[len(heads.places) + second]])
