"""A row names a vertex, and none, one or several of its neighbours."""

import numpy as np

from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.shapes.links import read_links
from obeecol.formats.source import excerpt
from obeecol.formats.spelling import settled
from obeecol.formats.tables import sides
from obeecol.formats.tables.headings import CLASHES, NEIGHBORS, says
from obeecol.formats.tables.table import Choice, Table
from obeecol.formats.tables.where import Rows

choose = sides.of_neighbors


def read(table: Table, choice: Choice, rows: Rows | None, options: Options) -> Parsed:
    labels, heads, others, pairs, remarks = read_links(table, choice, rows)
    for row in others.rows[~np.isin(others.rows, heads.rows)][:1].tolist():
        raise table.fault(row, f"there is no vertex in column {table.name(*choice.keys.columns)!r}")
    labels, places = table.narrowed(labels, np.concatenate([heads.places, others.places]))
    labels, places = settled(labels, places, options.ignore_case, remarks)
    options.admit(len(labels))
    first, second = np.split(places, [len(heads.places)])
    edges = np.column_stack([first[pairs[0]], second[pairs[1]]])
    is_said = options.shape or says(table.heading(choice.items.columns[0]), NEIGHBORS, CLASHES)
    for place in [] if is_said else first[~np.isin(heads.rows, others.rows)][:1].tolist():
        remarks.append(f"a row of {excerpt(str(labels[place]))} has a blank, read as no neighbour")
    for place in np.setdiff1d(second, first)[:1].tolist() if choice.items.marks else []:
        remarks.append(f"{excerpt(str(labels[place]))} is a neighbour, but has no row of its own")
    names = list(map(table.name, choice.columns))
    reading = {"shape": "neighbors", "columns": names}
    return Parsed.of(labels, edges, remarks=remarks, reading=reading).from_both_ends()
