"""numpy's arrays, and scipy's sparse ones."""

from typing import Any

import numpy as np

from obeecol.formats.labels import number_vertices
from obeecol.formats.objects.rows import read_rows
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.shapes.square import STORED_ZEROS, read_square
from obeecol.formats.source import ParseError


def read_sparse(matrix: Any) -> Parsed:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ParseError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = matrix.tocoo()
    pairs = np.column_stack([entries.row, entries.col])
    parsed = Parsed.of(range(matrix.shape[0]), pairs).with_numbers(pairs, entries.data)
    if zeros := np.count_nonzero((entries.data == 0) & (entries.row != entries.col)):
        parsed.remarks.append(f"{zeros} {STORED_ZEROS}; eliminate_zeros() removes them")
    return parsed.as_simple()


def read_array(source: Any, options: Options) -> Parsed:
    if np.ma.is_masked(source):
        raise ParseError("the array has masked cells; fill them first")
    array = np.asarray(source)
    if not array.size and (array.ndim < 2 or not len(array)):
        return read_rows([], options, is_trusted=True)
    if array.ndim == 1 and array.dtype.kind in "OV":
        return read_rows(array.tolist(), options, is_trusted=True)
    if array.ndim == 2:
        (rows, width), is_table = array.shape, options.is_for_table or options.says_edges
        is_plain = not options.is_for_table and not options.says_matrix
        if width == 2 < rows and array.dtype.kind in "iu" and is_plain:
            return Parsed.of(*number_vertices(array))
        if rows == width != 2 and array.dtype.kind in "biuf" and not is_table:
            return read_square(array, range(rows), options)
        if width == 2 or is_table:
            return read_rows(array.tolist(), options, is_trusted=True)
    is_across = array.ndim == 2 == len(array)
    remedy = "for an edge_index, pass its .T" if is_across else "pass the two columns of the ends"
    raise ParseError(
        f"an array must be a square adjacency matrix or have shape (m, 2), not {array.shape};"
        f" {remedy}"
    )
