"""Matrix Market files. Each entry stored off the diagonal is an edge.

scipy's reader fills up a symmetric array that is cut short, and writes outside its memory if one
is not square. It also refuses the many public files that lack their values or count from 0.
"""

import re

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import as_float
from obeecol.formats.parsed import Format, Options, Parsed, whole_number
from obeecol.formats.readers.numbered import Line, NumberedEdges, fields, is_data, read_edges
from obeecol.formats.shapes.square import STORED_ZEROS
from obeecol.formats.source import ParseError, Source, excerpt, lines

_BANNER = re.compile(r'(?im)^[ \t"]*%+ ?matrix ?market[\s,;"]+(?:matrix|vector)\b.*')
_HALVES = {"symmetric", "skew-symmetric", "hermitian"}


def _read(source: Source, options: Options) -> Parsed:
    _, (rows, columns), entries = _read_entries(source, options, is_graph=True)
    if rows != columns:
        cause = f"an adjacency matrix must be square, not {rows} by {columns}"
        raise ParseError(f"{cause}; to colour its columns, pass --matrix-columns")
    parsed = entries.graph(rows, None, "values").as_simple()
    parsed.remarks += [STORED_ZEROS] if _has_zeros(entries) else []
    return parsed


def read_cells(source: Source, options: Options) -> tuple[tuple[int, int], Array, bool]:
    """The shape, each entry's row and column from 0, and whether any entry is zero."""
    banner, shape, entries = _read_entries(source, options, is_graph=False)
    is_half, cells = not _HALVES.isdisjoint(banner), entries.ends - entries.ends.min(initial=1)
    if "general" not in banner and not is_half and shape[0] == shape[1]:
        raise ParseError("the banner must say 'general' or 'symmetric', for both halves count")
    if (cells >= shape).any():
        raise ParseError(f"an entry lies outside the {shape[0]} by {shape[1]} matrix")
    cells = np.concatenate([cells, cells[:, ::-1]]) if is_half else cells
    return shape, cells, _has_zeros(entries)


def _has_zeros(entries: NumberedEdges) -> bool:
    return entries.values is not None and not entries.values.all()


def _read_entries(
    source: Source, options: Options, is_graph: bool
) -> tuple[list[str], tuple[int, int], NumberedEdges]:
    """The banner's words, the shape, and the entries. Those of a dense matrix are not 0."""
    found = _BANNER.search(source.opening)
    banner, start = (fields(found[0]), found.end()) if found else (["coordinate"], 0)
    rows = (Line(at, fields(line), end) for at, line, end in lines(source.text) if end > start + 1)
    size = next((row for row in rows if row.fields and is_data(row.fields)), Line(1, [], 0))
    expected = "ROWS COLUMNS" if "array" in banner else "ROWS COLUMNS ENTRIES"
    if len(size.fields) != len(expected.split()):
        cause = f"expected '{expected}', not {excerpt(' '.join(size.fields))}"
        raise ParseError(cause, size.number)
    height, width, *count = (whole_number(token, "a size", size.number) for token in size.fields)
    options.admit(max(height, width) if is_graph else height + width, size.number)
    if height != width and not _HALVES.isdisjoint(banner):
        raise ParseError(f"a symmetric matrix must be square, not {height} by {width}", size.number)
    if count:
        entries = read_edges(source.text, size, max(height, width))
        _check_count(len(entries.ends), count[0], source)
        return banner, (height, width), entries
    # A dense matrix lists its cells column by column; a symmetric one, the lower triangle.
    tokens = [token for row in rows if row.fields and is_data(row.fields) for token in row.fields]
    values = np.array([as_float(token.replace("d", "e")) for token in tokens])
    if np.isnan(values).any():
        raise ParseError(f"expected a number, not {excerpt(tokens[np.isnan(values).argmax()])}")
    values = np.hypot(values[:-1:2], values[1::2]) if "complex" in banner else values
    is_whole, skipped = "general" in banner or height != width, int("skew-symmetric" in banner)
    cells = height * width if is_whole else height * (height + 1) // 2 - skipped * height
    _check_count(len(values), cells, source)
    places = (
        np.divmod(np.arange(cells), max(1, height))
        if is_whole
        else np.triu_indices(height, skipped)
    )
    ends = np.column_stack(places[::-1])[values != 0] + 1
    return banner, (height, width), NumberedEdges(ends, values[values != 0], None)


def _check_count(found: int, declared: int, source: Source) -> None:
    if found != declared:
        fault = "is cut short" if found < declared else "is too long"
        cause = f"the file {fault}: its size line declares {declared} entries, and {found} follow"
        raise ParseError(cause, source.text.count("\n"))


FORMAT = Format("mtx", _read, (".mtx",), _BANNER)
