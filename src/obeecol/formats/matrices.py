"""Matrices of any shape, for colouring their columns. Only where the entries are matters."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.choice import announced_format
from obeecol.formats.objects.arrays import frame_columns
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.readers import json_graph, matrix_market
from obeecol.formats.shapes.square import values_of
from obeecol.formats.source import ParseError, Source
from obeecol.formats.tables.delimited import find_delimiter
from obeecol.formats.tables.text_table import text_table

_STORED_ZEROS = "stored zeros count as entries"


def read_matrix_source(source: Source, options: Options) -> Parsed:
    """A graph on the columns and then the rows, with the shape in its `reading`."""
    announced = announced_format(source)
    format = announced.name if announced else options.format or "matrix"
    if format not in ("mtx", "matrix", "csv", "json") or options.is_for_table:
        cause = "a matrix's columns are read from Matrix Market, JSON or rows of numbers"
        raise ParseError(f"{cause}, not {format}; for graphs there is --distance")
    if format == "mtx":
        shape, entries, has_zeros = matrix_market.read_cells(source, options)
        parsed = _incidences(shape, entries, range(1, shape[1] + 1), format)
        parsed.remarks += [_STORED_ZEROS] if has_zeros else []
        return parsed
    if format == "json":
        return _dense(json_graph.load(source), None, format, is_sure=bool(options.format))
    table = text_table(
        source.text, delimiter := find_delimiter(source.text, options.delimiter), options
    )
    if table.header_doubt or not table.height:
        raise table.header_doubt or ParseError("the matrix has no rows")
    first, *others = range(table.filled[0], table.filled[-1] + 1)
    # Rows have names below an empty corner, or if these are words.
    has_words = np.isnan(table.numbers([first])).all() and table.is_key(first)
    columns = (
        others if has_words or (table.headings and not table.heading(first)) else [first, *others]
    )
    for row in np.isnan(table.numbers(columns[-1:])).nonzero()[0] if delimiter == " " else ():
        raise table.refusal(f"each row of the matrix must have {len(columns)} numbers", row, {})
    names = table.headings_as_labels(columns)[0] if table.headings else None
    parsed = _dense(values_of(table, columns), names, "matrix", options.format == "matrix")
    parsed.reading["header"] = bool(table.headings)
    return parsed


def read_matrix_object(matrix: Any) -> Parsed:
    if hasattr(matrix, "tocoo") and len(matrix.shape) == 2:
        stored = matrix.tocoo()
        entries = np.column_stack([stored.row, stored.col])
        parsed = _incidences(matrix.shape, entries, range(matrix.shape[1]), "matrix")
        if zeros := np.count_nonzero(stored.data == 0):
            parsed.remarks.append(f"{zeros} {_STORED_ZEROS}; eliminate_zeros() removes them")
        return parsed
    if frame := frame_columns(matrix):
        return _dense(list(zip(*frame[0], strict=True)), frame[1], "matrix", is_sure=True)
    return _dense(matrix, None, "matrix", is_sure=True)


def _dense(rows: Any, names: Any, format: str, is_sure: bool) -> Parsed:
    """Unless it `is_sure` to be a matrix, it must not look like a list, nor have numbered rows."""
    try:
        cells = np.asarray(rows)
    except ValueError:
        raise ParseError("the matrix's rows must all be equally long") from None
    if (
        cells.ndim != 2
        or cells.dtype.kind not in "biufc"
        or np.isnan(cells).any()
        or np.ma.is_masked(rows)
    ):
        raise ParseError(
            "this is no matrix: pass a sparse one, or rows of numbers with none missing"
        )
    width, ends = cells.shape[1], cells[:, :2].real
    if names is not None and not len(set(names)) == len(names) == width:
        raise ParseError(f"each of the matrix's {width} columns must have a name of its own")
    if cells.size and not is_sure:
        remedy = "if all cells are the matrix's own, pass --format matrix"
        if width in (2, 3) and not (ends % 1).any() and ends.max() > 1 and (ends > 0).mean() > 0.6:
            raise ParseError(f"the rows could list edges or entries; {remedy}")
        for line in (cells[0], cells[:, 0]):
            if len(line) > 3 and line[0] in (0, 1) and (np.diff(line) == 1).all():
                raise ParseError(f"its edge may number the rows, or be a --header; {remedy}")
    return _incidences(cells.shape, np.argwhere(cells), names or range(width), format)


def _incidences(shape: Sequence[int], entries: Array, names: Any, format: str) -> Parsed:
    rows, columns = map(int, shape)
    labels = (
        range(names.start, names.stop + rows) if type(names) is range else [*names, *range(rows)]
    )
    pairs = entries.astype(np.int64) + np.array([columns, 0])
    return Parsed.of(labels, pairs, reading={"format": format, "shape": [rows, columns]})
