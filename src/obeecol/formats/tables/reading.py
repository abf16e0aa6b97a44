"""From a table to a graph: choose its shape and its rows, read it, and say what was left out."""

from importlib import import_module

from obeecol.formats.parsed import SHAPES, Evidence, Options, Parsed
from obeecol.formats.tables import looks, rules
from obeecol.formats.tables.further import FurtherColumns
from obeecol.formats.tables.table import Table
from obeecol.formats.tables.where import chosen_rows


def read_table(table: Table, options: Options) -> Parsed:
    choice = rules.choose(table, options)
    used = [*choice.keys.columns, *choice.items.columns]
    rows = chosen_rows(table, options, used)
    parsed = import_module(SHAPES[choice.shape]).read(table, choice, rows, options)
    if rows and options.where is None and (left := len(rows.are_kept) - rows.are_kept.sum()):
        name = table.name(rows.column)
        parsed.remarks.append(f"{left:,} rows are no clash, as column {name!r} says")
    parsed.remarks += looks.remarks(table, choice, rows, options, parsed)
    unused = [one for one in range(min(table.width, 100)) if one not in used and table.cells(one)]
    if unused:
        parsed.graph.notes = FurtherColumns(table, choice, unused, rows.are_kept if rows else None)
    parsed.evidence = Evidence.REGULAR
    parsed.reading["header"] = bool(table.headings)
    if rows:
        parsed.reading["where"] = options.where or table.name(rows.column)
    return parsed
