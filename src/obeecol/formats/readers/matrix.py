"""Adjacency matrices as text, perhaps below their size, with names on top or at the side."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import declared_labels
from obeecol.formats.parsed import Evidence, Format, Options, Parsed
from obeecol.formats.shapes.square import read_square
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.tables.layout import NUMBER, Layout, Row, all_rows, find_layout


def _read(source: Source, options: Options) -> Parsed:
    is_asked, layout = options.says_matrix, find_layout(source.text, options)
    width, rows = _rows_below_size(source.text, layout)
    top, is_padded = next(rows), layout.delimiter != " "
    # No more rows than a square can have, and each as numbers at once, since text is large.
    side, inner = [], []
    for row in islice(rows, width + 1):
        side.append(row.cells[0])
        inner.append(_numbers(row, width, is_padded))
    height = 1 + len(side)

    has_both = height == width > 1 and _heads(top.cells, side)
    names: list[str] = []
    if has_both:
        column_of = {name: at for at, name in enumerate(top.cells[-len(side) :])}
        names, cells = side, np.array(inner)[:, [column_of[name] for name in side]]
    elif height == width - 1:  # Names at the side.
        names, cells = [top.cells[0], *side], np.array([_numbers(top, width, is_padded), *inner])
    elif height == width + 1:  # Names on top.
        names, cells = top.cells, _joined(side, inner, top.line)
    elif height == width:
        cells = _joined([top.cells[0], *side], [_numbers(top, width, False), *inner], top.line)
    else:
        raise ParseError(f"a matrix must be square, and this is {width} cells wide", top.line)

    are_words = bool(names) and not any(map(NUMBER.fullmatch, names))
    if names and (len(set(names)) != len(cells) or not all(names)):
        raise ParseError("the matrix's names must all differ", top.line)
    if names and len(cells) < 3 and not (has_both or is_asked or (are_words and height < width)):
        raise ParseError("this is too small to tell from a list of edges", top.line)
    options.admit(len(cells), top.line)
    labels = declared_labels(names) if names else range(len(cells))
    parsed = read_square(cells, labels, options, has_names=are_words and has_both)
    if names and height >= width:
        parsed.reading["header"] = True
    if options.header is False and width <= 3 and not is_asked:  # That says the rows are edges.
        parsed.evidence = Evidence.POSSIBLE
    return parsed


def _rows_below_size(text: str, layout: Layout) -> tuple[int, Iterator[Row]]:
    """The width, and the rows without any margin. A row may be packed, as in 0110."""
    sample = layout.rows
    margin = min(next(at for at, cell in enumerate(row.cells) if cell) for row in sample)
    is_packed = len(sample) > 2 and all(_is_packed(row) for row in sample[1:])

    def cells_of(row: Row) -> list[str]:
        return list(row.cells[0]) if is_packed else row.cells[margin:]

    width = max(len(cells_of(row)) for row in sample[is_packed:])
    is_size = sample[0].cells[margin:] in ([str(width)], [str(width)] * 2)
    first_line = sample[is_size and min(len(sample), width) > 2].line
    rows = (row for row in all_rows(text, layout.delimiter) if row.line >= first_line)
    return width, (row._replace(cells=cells_of(row) or [""]) for row in rows)


def _is_packed(row: Row) -> bool:
    return len(row.cells) == 1 and not row.cells[0].strip("01")


def _joined(first_column: list[str], others: list[Array], line: int) -> Array:
    return np.column_stack([[cell_value(cell, line) for cell in first_column], others])


def _heads(top: list[str], side: list[str]) -> bool:
    """Whether the top row repeats the first column, after a corner that is no number."""
    corner = top[: -len(side)]
    is_corner = not corner or (len(corner) == 1 and not NUMBER.fullmatch(corner[0]))
    return is_corner and sorted(top[-len(side) :]) == sorted(side)


def _numbers(row: Row, width: int, is_padded: bool) -> Array:
    """A row without its first cell. A spreadsheet leaves its zeros blank."""
    cells = row.cells[1:] + [""] * (width - len(row.cells)) * is_padded
    if len(cells) != width - 1:
        raise ParseError(f"each row of the matrix must have {width} cells", row.line)
    try:
        return np.array(cells, float)
    except ValueError:
        return np.array([cell_value(cell, row.line) for cell in cells])


def cell_value(cell: str, line: int) -> float:
    try:
        return float({"": 0, "false": 0, "true": 1}.get(cell.lower(), cell.replace(",", ".")))
    except ValueError:
        raise ParseError(f"a matrix holds numbers, not {excerpt(cell)}", line) from None


FORMAT = Format("matrix", "an adjacency matrix", _read)
