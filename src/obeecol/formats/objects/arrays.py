"""numpy's arrays, scipy's sparse ones, and data frames."""

from typing import Any

import numpy as np

from obeecol.formats.labels import number_vertices
from obeecol.formats.objects.rows import as_matrix, read_rows
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.shapes.square import STORED_ZEROS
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
    if not len(array) or (array.ndim == 1 and array.dtype.kind in "OV"):
        return read_rows(array.tolist(), options, is_trusted=True)
    if array.ndim == 2:
        if matrix := as_matrix(array, range(len(array)), options, True):
            return matrix
        if array.shape[1] == 2 and array.dtype.kind in "iu" and not options.stated_shape:
            return Parsed.of(*number_vertices(array))
        if array.shape[1] == 2 or options.stated_shape or options.is_for_table:
            return read_rows(list(map(tuple, array.tolist())), options, is_trusted=True)
    is_across = array.ndim == 2 == len(array)
    remedy = "for an edge_index, pass its .T" if is_across else "pass the two columns of the ends"
    raise ParseError(
        f"an array must be a square adjacency matrix or have shape (m, 2), not {array.shape};"
        f" {remedy}"
    )


def frame_columns(source: Any) -> tuple[list[Any], list[Any], list[Any] | None] | None:
    """The columns, headings and any index of a data frame that narwhals knows."""
    if not hasattr(type(source), "columns"):
        return None
    import narwhals.stable.v1 as narwhals

    try:
        frame = narwhals.from_native(source, pass_through=True)
    except ValueError as error:  # Such as two columns of one name.
        raise ParseError(" ".join(str(error).split())) from None
    frame = frame.collect() if isinstance(frame, narwhals.LazyFrame) else frame
    if not isinstance(frame, narwhals.DataFrame):
        return None
    index = narwhals.maybe_get_index(frame)
    columns = [_cells(frame.get_column(name)) for name in frame.columns]
    return columns, frame.columns, None if index is None else index.tolist()


def _cells(column: Any) -> Any:
    if not column.null_count():
        return column.to_numpy() if column.dtype.is_integer() else column.to_list()
    gaps = column.is_null().to_list()
    return [None if gap else cell for cell, gap in zip(column.to_list(), gaps, strict=True)]
