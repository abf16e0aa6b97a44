"""Matrix Market files. Each entry stored off the diagonal is an edge."""

import re

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.parsed import Format, Options, Parsed, whole_number
from obeecol.formats.readers.numbered import Line, fields, is_data, numbering, read_edges
from obeecol.formats.shapes.square import STORED_ZEROS
from obeecol.formats.source import ParseError, Source, excerpt, lines

_BANNER = re.compile(r'^[ \t"]*%+ ?matrix ?market[\s,;"]+(matrix|vector)\b', re.I | re.MULTILINE)
_HALVES = {"symmetric", "skew-symmetric", "hermitian"}


def is_signed(source: Source) -> bool:
    return _BANNER.search(source.opening[:2000]) is not None


def _read(source: Source, options: Options) -> Parsed:
    banner, size, (rows, columns, *entries) = _read_header(source, options)
    if rows != columns:
        cause = f"an adjacency matrix must be square, not {rows} by {columns}"
        raise ParseError(f"{cause}; to colour its columns, pass --matrix-columns", size.number)
    options.admit(rows, size.number)
    if not entries:
        cells = _nonzero_cells(source.text, size, rows, columns, banner)
        return Parsed.of(range(1, rows + 1), cells, ["values"]).as_simple()

    edges = read_edges(source.text, size, rows)
    _check_entries(len(edges.ends), entries[0], source.text.count("\n"))
    labels, pairs = numbering(edges.ends, rows, size.number)
    remarks = [STORED_ZEROS] * edges.have_zeros
    parsed = Parsed.of(labels, pairs, ["values"] * edges.have_values, remarks=remarks)
    return parsed.as_simple().with_numbers(pairs, edges.values, edges.lines)


def read_entries(source: Source, options: Options) -> tuple[tuple[int, int], Array, bool]:
    """The shape, each entry's row and column from 0, and whether any entry is zero."""
    banner, size, (rows, columns, *entries) = _read_header(source, options)
    options.admit(rows + columns, size.number)
    is_half = not _HALVES.isdisjoint(banner)
    if rows != columns and is_half:
        raise ParseError(f"a symmetric matrix cannot be {rows} by {columns}", size.number)
    if "general" not in banner and not is_half and rows == columns:
        raise ParseError("the banner must say 'general' or 'symmetric', for both halves count")
    if entries:
        cells, _, has_zeros, *_ = read_edges(source.text, size, max(rows, columns))
        _check_entries(len(cells), entries[0], source.text.count("\n"))
        cells -= cells.min(initial=1)
        if (cells >= (rows, columns)).any():
            raise ParseError(f"an entry lies outside the {rows} by {columns} matrix", size.number)
    else:
        cells, has_zeros = _nonzero_cells(source.text, size, rows, columns, banner), False
    return (rows, columns), np.concatenate([cells, cells[:, ::-1]][: 1 + is_half]), has_zeros


def _read_header(source: Source, options: Options) -> tuple[list[str], Line, list[int]]:
    """The banner's words, the line of sizes, and those. A dense matrix counts no entries."""
    needs_banner = options.format is None or is_signed(source)
    banner, size = _find_header(source.text, needs_banner)
    expected = "ROWS COLUMNS" if "array" in banner else "ROWS COLUMNS ENTRIES"
    if len(size.fields) != len(expected.split()):
        cause = f"expected '{expected}', not {excerpt(' '.join(size.fields))}"
        raise ParseError(cause, size.number)
    return banner, size, [whole_number(token, "a size", size.number) for token in size.fields]


def _find_header(text: str, needs_banner: bool) -> tuple[list[str], Line]:
    """The banner's words, and the line of sizes."""
    banner = [] if needs_banner else ["coordinate"]
    for number, line, end in lines(text):
        row = fields(line)
        if not banner:
            banner = row if _BANNER.match(line) else []
        elif row and is_data(row):
            return banner, Line(number, row, end)
    missing = "line with the matrix's size" if banner else "'%%MatrixMarket' line"
    raise ParseError(f"there is no {missing}", text.count("\n"))


def _nonzero_cells(text: str, header: Line, size: int, columns: int, banner: list[str]) -> Array:
    """A dense matrix lists its cells column by column; a symmetric one, the lower triangle."""
    nonzero: list[bool] = []
    for number, line in enumerate(text[header.end :].split("\n"), header.number + 1):
        row = fields(line)
        if row and is_data(row):
            try:
                # Fortran writes its exponents with a D.
                values = [float(value.replace("d", "e")) != 0 for value in row]
            except ValueError:
                raise ParseError(f"expected a number, not {excerpt(line)}", number) from None
            nonzero += [any(values)] if "complex" in banner else values
    last_line = text.count("\n")
    if "general" in banner or size != columns:
        _check_entries(len(nonzero), size * columns, last_line)
        return np.argwhere(np.array(nonzero, bool).reshape(columns, size).T)
    skipped = int("skew-symmetric" in banner)
    _check_entries(len(nonzero), size * (size + 1) // 2 - skipped * size, last_line)
    return np.column_stack(np.triu_indices(size, skipped))[np.array(nonzero, bool)]


def _check_entries(found: int, declared: int, last_line: int) -> None:
    if found != declared:
        fault = "is cut short" if found < declared else "is too long"
        cause = f"the file {fault}: its size line declares {declared} entries, and {found} follow"
        raise ParseError(cause, last_line)


FORMAT = Format("mtx", "Matrix Market", _read, (".mtx",), is_signed)
