"""An adjacency matrix, and what a square of numbers must show to count as one."""

from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.advice import Message, advise
from obeecol.formats.parsed import EVERY_ROW, Doubt, Evidence, Options, Parsed
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.tables import sides
from obeecol.formats.tables.answers import are_yes, is_answer
from obeecol.formats.tables.table import BLANK, Choice, Table
from obeecol.formats.tables.where import Rows, passing

STORED_ZEROS = "stored zeros count as edges"
_INSIST = advise("if each cell that is not 0 is an edge", format="matrix")

choose = sides.of_square


def read(table: Table, choice: Choice, rows: Rows | None, options: Options) -> Parsed:
    """With the same names on top and at the side. Cells are numbers, or ticks."""
    names, side = table.read(choice.keys.columns)
    row_of = {
        str(names[place]): row for row, place in enumerate(side[:, 0].tolist()) if place != BLANK
    }
    top = list(map(table.heading, choice.items.columns))
    if rows or len(side) != len(top) or sorted(row_of) != sorted(top):
        raise ParseError("a matrix must be a square of numbers", table.line)
    labels, cells = table.read(choice.items.columns)
    answers = zip(labels, are_yes(labels), strict=True)
    values = [float(yes) if is_answer(one) else _number(one) for one, yes in answers]
    order = [row_of[name] for name in top]
    in_order = [names[place] for place in side[order, 0].tolist()]
    return read_square(np.array([*values, 0])[cells[order]], in_order, options, has_names=True)


def _number(cell: Hashable) -> float:
    try:
        return float(str(cell).replace(",", "."))
    except ValueError:
        raise ParseError(f"a matrix holds numbers or ticks, not {excerpt(str(cell))}") from None


def read_square(
    cells: Array, labels: Sequence[Hashable], options: Options, has_names: bool = False
) -> Parsed:
    """Each cell that is not zero is an edge. `has_names` if rows and columns have the same ones."""
    is_trusted = options.says_matrix or (options.where is not None and not options.is_for_table)
    size, present = len(cells), cells != 0
    is_binary = bool((cells == present).all())
    is_hollow = not present.diagonal().any()
    evidence = (
        Evidence.CHECKED if size > 3 or has_names or (size == 3 and is_binary) else Evidence.REGULAR
    )
    if not is_trusted and size:
        is_mirrored = bool((present == present.T).all())
        is_symmetric = bool((cells == cells.T).all())
        # Small squares of numbers are mostly short lists of edges.
        fits = (is_hollow or is_mirrored) if evidence is Evidence.CHECKED else is_hollow
        if size == 2 and not has_names:
            fits = is_hollow and (is_symmetric or is_binary)
        if not fits or (size == 1 and not has_names):
            cause = "the matrix is not symmetric, and its diagonal is not 0"
            if is_mirrored:
                cause = "so small a square, with a diagonal that is not 0, could be a list of edges"
            raise ParseError(Message(cause, _INSIST, advise("if it is edges", shape="edges")))
        off_diagonal = np.count_nonzero(present) - np.count_nonzero(present.diagonal())
        if size > 3 and not is_binary and off_diagonal == size * (size - 1):
            cause = Message("no cell off the diagonal is 0, as with distances", _INSIST)
            raise Doubt(cause, None, evidence) if is_symmetric or is_hollow else ParseError(cause)
    if not np.isfinite(cells).all():
        raise Doubt("the matrix has a cell that is missing or infinite; use 0 for no edge")
    reading, remarks = {"format": "matrix"}, []
    if options.where is not None:
        present, reading["where"] = passing(cells, str(options.where)), options.where
        present &= (cells != 0) | (options.where != EVERY_ROW)
    elif all(
        np.count_nonzero(sign) > np.count_nonzero(sign.diagonal())
        for sign in (cells < 0, cells > 0)
    ):
        advice = advise("if only they are", where="<0"), advise("if only the others", where=">0")
        remarks.append(Message("negative numbers are read as edges, like positive ones", *advice))
    pairs = np.argwhere(present)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    dropped = ["the diagonal"] * (not is_hollow) + ["weights"] * (not is_binary)
    parsed = Parsed.of(labels, pairs, dropped, evidence=evidence, reading=reading, remarks=remarks)
    return parsed.as_simple().with_numbers(pairs, cells[pairs[:, 0], pairs[:, 1]])
