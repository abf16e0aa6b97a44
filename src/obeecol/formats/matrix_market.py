"""Matrix Market files. Each entry stored off the diagonal is an edge."""

import numpy as np

from obeecol.arrays import Array
from obeecol.formats.numbered import fields, read_edges
from obeecol.formats.parsed import Options, Parsed, whole_number
from obeecol.formats.source import ParseError, excerpt, lines

BANNER = "%%matrixmarket"


def read_matrix_market(text: str, options: Options) -> Parsed:
    banner: list[str] = []
    for number, line, end in lines(text):  # noqa: B007
        row = fields(line)
        if not banner:
            banner = row if row[:1] == [BANNER] else []
        elif row and not row[0].startswith(("%", "#")):
            break
    else:
        missing = "line with the matrix's size" if banner else "'%%MatrixMarket' line"
        raise ParseError(f"there is no {missing}", text.count("\n"))

    is_dense = "array" in banner
    if len(row) != (2 if is_dense else 3):
        expected = "ROWS COLUMNS" if is_dense else "ROWS COLUMNS ENTRIES"
        raise ParseError(f"expected '{expected}', not {excerpt(line)}", number)
    rows, columns, *entries = (whole_number(token, "a size", number) for token in row)
    if rows != columns:
        raise ParseError(f"an adjacency matrix must be square, not {rows} by {columns}", number)
    options.admit(rows, number)
    labels = range(1, rows + 1)
    if is_dense:
        return Parsed.of(labels, _nonzero_cells(text[end:], number + 1, rows, banner), ["values"])

    edges = read_edges(text, end, number + 1, rows, "", lambda row, _: row[0][0] not in "%#")
    _check_entries(len(edges.pairs), entries[0], text.count("\n"))
    return Parsed.of(labels, edges.pairs, ["values"] if edges.have_values else [])


def _nonzero_cells(body: str, first_line: int, size: int, banner: list[str]) -> Array:
    """A dense matrix lists its cells column by column; a symmetric one, the lower triangle."""
    nonzero = []
    for number, line in enumerate(body.split("\n"), first_line):
        row = fields(line)
        if row and not row[0].startswith("%"):
            try:
                nonzero.append(any([float(value) for value in row]))  # noqa: C419
            except ValueError:
                raise ParseError(f"expected a number, not {excerpt(line)}", number) from None
    last_line = first_line + body.count("\n") - 1
    if "general" in banner:
        _check_entries(len(nonzero), size * size, last_line)
        return np.argwhere(np.array(nonzero, bool).reshape(size, size))
    skipped = int("skew-symmetric" in banner)
    _check_entries(len(nonzero), size * (size + 1) // 2 - skipped * size, last_line)
    return np.column_stack(np.triu_indices(size, skipped))[np.array(nonzero, bool)]


def _check_entries(found: int, declared: int, last_line: int) -> None:
    if found != declared:
        fault = "is cut short" if found < declared else "is too long"
        cause = f"the file {fault}: its size line declares {declared} entries, and {found} follow"
        raise ParseError(cause, last_line)
