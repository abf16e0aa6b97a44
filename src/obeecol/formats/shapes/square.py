"""An adjacency matrix, and what a square of numbers must show to count as one."""

from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.parsed import EVERY_ROW, Options, Parsed
from obeecol.formats.source import DoubtError
from obeecol.formats.tables.answers import are_yes, is_answer
from obeecol.formats.tables.table import Choice, Table
from obeecol.formats.tables.where import Rows, passing

STORED_ZEROS = "stored zeros count as edges"
_INSIST = "if each cell that is not 0 is an edge, pass --shape matrix"


def has_names(table: Table) -> bool:
    """Whether the first column repeats the headings of the others."""
    top = sorted(map(table.heading, table.filled[1:]))
    is_square = len(top) == table.height > 1 and len(set(top)) == len(top)
    return is_square and sorted(map(str, table.values(table.filled[0]))) == top


def choose(table: Table, options: Options) -> Choice:
    """The names may be on top, at the side, in both places or in none."""
    columns = list(range(table.filled[0], table.filled[-1] + 1))
    if len(columns) not in (table.height, table.height + 1):
        raise table.refusal(f"a matrix must be square, not {table.height} by {len(columns)}")
    side, columns = columns[: -table.height], columns[-table.height :]
    if side and table.headings and not has_names(table):
        raise table.refusal("a matrix must have the same names on top and at the side")
    return Choice("matrix", side, columns)


def read(table: Table, choice: Choice, _rows: Rows | None, options: Options) -> Parsed:
    cells = values_of(table, choice.items)
    labels: Sequence[Hashable] = range(table.height)
    if choice.keys:
        names, side = table.read(choice.keys)
        labels = [names[place] for place in side[:, 0].tolist() if place >= 0]
        if table.headings:
            column_of = {table.heading(column): at for at, column in enumerate(choice.items)}
            cells = cells[:, [column_of[str(label)] for label in labels]]
    elif table.headings:
        labels = table.headings_as_labels(choice.items)[0]
    if len(set(labels)) < table.height:
        raise table.refusal("each row of a matrix must have a name of its own")
    return read_square(cells, labels, options)


def values_of(table: Table, columns: list[int]) -> Array:
    """A matrix's cells as numbers. A tick is 1, and a spreadsheet leaves its zeros blank."""
    values = table.numbers(columns, blank=0)
    if np.isnan(values).any():
        labels, cells = table.read(columns)
        is_tick = [is_answer(label) and str(label).lower() != "nan" for label in labels]
        ticks = np.where(is_tick, are_yes(labels), np.nan)
        values = np.where(np.isnan(values), ticks[cells], values)
    for row in np.isnan(values).nonzero()[0]:
        raise table.refusal("a cell of the matrix is missing, or is no number or tick", row)
    return values


def is_matrix(cells: Array, options: Options) -> bool:
    """Whether a square of numbers is a matrix. Two or three rows may be a list of edges."""
    if len(cells) not in (2, 3) or cells.tolist() == [[0, 1], [1, 0]]:
        return True
    is_symmetric, is_hollow = (cells == cells.T).all(), not cells.diagonal().any()
    is_binary, is_float = np.isin(cells, (0, 1)).all(), cells.dtype.kind == "f"
    if is_symmetric and (cells[:, :2] % 1).any():
        return True
    if len(cells) == 3 and [is_symmetric, is_hollow, is_binary].count(True) > 1:
        return True
    if options.is_pattern and (is_float or (is_symmetric and (len(cells) == 3 or cells.min() < 0))):
        return True
    if is_symmetric and (len(cells) == 3 or is_hollow or is_float or options.is_pattern):
        remedy = "pass --shape matrix or --shape edges"
        raise DoubtError(f"so small a square could be a matrix or a list of edges; {remedy}")
    return False


def read_square(
    cells: Array, labels: Sequence[Hashable], options: Options, is_array: bool = False
) -> Parsed:
    """Each cell that is not zero is an edge. A Python array may have just one half filled in."""
    options.admit(len(cells))
    if not np.isfinite(cells).all():
        raise DoubtError("the matrix has a cell that is missing or infinite; use 0 for no edge")
    present, reading = cells != 0, {"format": "matrix"}
    is_binary, is_hollow = bool((cells == present).all()), not present.diagonal().any()
    is_off_diagonal = ~np.eye(len(cells), dtype=bool)
    if options.where is not None:
        reading["where"] = str(options.where)
        present = present if options.where == EVERY_ROW else passing(cells, reading["where"])
    elif options.stated_shape != "matrix":
        is_half = is_hollow or options.is_pattern or (present == present.T).all()
        if (cells != cells.T).any() and not (is_array and is_half):
            raise DoubtError(f"the matrix is not symmetric; {_INSIST}")
        values = cells[is_off_diagonal]
        are_values_meant = options.is_pattern or options.numbers
        if values.min(initial=0) < 0 < values.max(initial=0) and not are_values_meant:
            remedy = "say which are edges, with --where '<0', '>0' or '*'"
            raise DoubtError(f"the matrix has negative and positive cells; {remedy}")
        if len(cells) > 3 and values.all() and not is_binary and not are_values_meant:
            raise DoubtError(f"no cell off the diagonal is 0, as with distances; {_INSIST}")
    pairs = np.argwhere(present & is_off_diagonal)
    dropped = ([] if is_hollow else ["the diagonal"]) + ([] if is_binary else ["weights"])
    parsed = Parsed.of(labels, pairs, dropped, reading=reading)
    return parsed.as_simple().with_numbers(pairs, cells[pairs[:, 0], pairs[:, 1]])
