"""METIS: the counts of vertices and edges, and then a line of neighbours for each vertex."""

import numpy as np

from obeecol.formats.parsed import Doubt, Evidence, Format, Options, Parsed, is_whole
from obeecol.formats.readers.numbered import Line, data_lines, fields, is_data
from obeecol.formats.source import ParseError, Source, excerpt


def _read(source: Source, options: Options) -> Parsed:
    header = next(data_lines(source.text), Line(1, [], 0))
    code = "".join(header.fields[2:3]).zfill(3)
    if not (2 <= len(header.fields) <= 4 and all(map(is_whole, header.fields))) or (
        code.strip("01") or len(code) > 3
    ):
        raise ParseError("expected METIS's 'VERTICES EDGES [FORMAT]'", header.number)
    if options.header is not None and options.format != FORMAT.name:
        raise ParseError("the first row is a header or an edge")
    vertices, declared = map(int, header.fields[:2])
    weights_each = int(header.fields[3]) if header.fields[3:] else 1
    skipped, step = int(code[0]) + int(code[1]) * weights_each, 1 + int(code[2])
    rows = _rows(source.text, header, vertices, skipped, step, 2 * declared)
    counts = [len(row) for row in rows]
    owners = np.repeat(np.arange(len(rows)), counts)
    others = np.concatenate([np.empty(0, np.int64), *rows]) - 1
    # Only lists that agree with each other tell METIS from any other rows of numbers.
    if len(others) != 2 * declared:
        fault = f"{declared} edges make {2 * declared} neighbours, and the lines hold {len(others)}"
    elif not np.array_equal(np.sort(owners << 32 | others), np.sort(others << 32 | owners)):
        fault = "a vertex lists a neighbour that does not list it in turn"
    else:
        options.admit(vertices, header.number)
        if len(rows) < vertices:
            cause = f"the file is cut short: of {vertices} vertices, {len(rows)} have a line"
            evidence = Evidence.CHECKED if declared else Evidence.POSSIBLE
            raise Doubt(f"{cause}; one without neighbours needs a blank line", None, evidence)
        parsed = Parsed.of(range(1, vertices + 1), np.column_stack([owners, others]))
        parsed.dropped += ["weights"] * (code != "000")
        parsed.evidence = Evidence.CHECKED if declared else Evidence.POSSIBLE
        return parsed.from_both_ends()
    raise Doubt(fault, header.number, Evidence.POSSIBLE)


def _rows(
    text: str, header: Line, vertices: int, skipped: int, step: int, most: int
) -> list[np.ndarray]:
    """Each vertex's neighbours. A blank line is a vertex with none, unless all have a line."""
    rows, filled, listed, start, number = [], 0, 0, header.end, header.number
    while start < len(text):
        end = text.index("\n", start) + 1
        line, start, number = text[start:end], end, number + 1
        row = fields(line)
        if row and not is_data(row):
            continue
        neighbors = row[skipped::step]
        filled, listed = filled + bool(row), listed + len(neighbors)
        if filled > vertices or listed > most + 2:
            raise ParseError(
                f"there are more lines or edges than line {header.number} counts", number
            )
        if row and (len(row) < skipped or (len(row) - skipped) % step):
            raise ParseError(f"a weight is missing in {excerpt(line)}", number)
        if not all(is_whole(one) and 1 <= int(one) <= min(vertices, 2**31) for one in neighbors):
            raise ParseError(f"expected vertices from 1 to {vertices}: {excerpt(line)}", number)
        rows.append(np.array(list(map(int, neighbors)), np.int64) if row else None)
    if filled == vertices:
        return [row for row in rows if row is not None]
    return [np.empty(0, np.int64) if row is None else row for row in rows]


FORMAT = Format("metis", "a METIS graph", _read, (".graph", ".metis"))
