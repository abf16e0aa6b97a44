"""From a table to a graph: choose its shape and its rows, read it, and say what was left out."""

from obeecol.formats.parsed import Evidence, Options, Parsed
from obeecol.formats.shapes import edges, memberships, neighbors, square, ticks
from obeecol.formats.tables import looks, rules
from obeecol.formats.tables.table import Table
from obeecol.formats.tables.where import chosen_rows

_READERS = {
    "edges": edges.read,
    "neighbors": neighbors.read,
    "long": memberships.read,
    "wide": memberships.read,
    "cell": memberships.read,
    "ticks": ticks.read,
    "ticks-by-column": ticks.read,
    "matrix": square.read,
}


def read_table(table: Table, options: Options) -> Parsed:
    choice = rules.choose(table, options)
    used = [*choice.keys.columns, *choice.items.columns]
    rows = chosen_rows(table, options, used)
    parsed = _READERS[choice.shape](table, choice, rows, options)
    if rows and options.where is None and (left := len(rows.are_kept) - rows.are_kept.sum()):
        name = table.name(rows.column)
        parsed.remarks.append(f"{left:,} rows are no clash, as column {name!r} says")
    parsed.remarks += looks.remarks(table, choice, rows, options, parsed)
    parsed.evidence = Evidence.REGULAR
    parsed.reading["header"] = bool(table.headings)
    if rows:
        parsed.reading["where"] = options.where or table.name(rows.column)
    return parsed
