"""Each row is an edge."""

from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.spelling import settled
from obeecol.formats.tables import sides
from obeecol.formats.tables.table import BLANK, Choice, Table
from obeecol.formats.tables.where import Rows

_OTHER_SHAPES = (
    "if it has two, name the --delimiter; if a row's items all clash, pass --format groups;"
    " for a vertex and its neighbours, --shape neighbours"
)

choose = sides.of_edges


def read(table: Table, choice: Choice, rows: Rows | None, options: Options) -> Parsed:
    ends = [*choice.keys.columns, *choice.items.columns]
    labels, cells = table.read(ends)
    table.check_widths()
    if cells.min(initial=0) == BLANK:
        row = int(cells.min(axis=1).argmin())
        cause = f"an edge needs two vertices; {_OTHER_SHAPES}"
        if cells[row, 0] == BLANK:
            cause += f"; for a name above its items, {table.flag('--group-by', ends[0])}"
        raise table.fault(row, cause)
    if rows and not rows.others_name_vertices:
        labels, cells = table.narrowed(labels, cells[rows.are_kept])
    elif rows:
        cells = cells[rows.are_kept]
    remarks: list[str] = []
    labels, cells = settled(labels, cells, options.ignore_case, remarks)
    options.admit(len(labels))
    further = set(range(max(ends) + 1, table.width)) - {rows and rows.column}
    dropped = ["weights or other further columns"] * any(map(table.cells, further))
    reading = {"columns": list(map(table.name, ends))}
    return Parsed.of(labels, cells, dropped, remarks=remarks, reading=reading)
