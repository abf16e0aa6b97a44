"""DIMACS graphs, as text and in the binary form."""

import re
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.graph import Graph
from obeecol.formats.labels import join_pairs
from obeecol.formats.notes import Listed
from obeecol.formats.parsed import Format, Options, Parsed, whole_number
from obeecol.formats.readers.numbered import Line, fields, numbering, read_edges
from obeecol.formats.source import ParseError, Source, decode, excerpt, lines

_TAG_OF_KIND = {"edge": "e", "edges": "e", "col": "e", "band": "e", "sp": "a", "max": "a"}
_BINARY_START = re.compile(rb" *([0-9]{1,9}) *\r?\n")
_PROBLEM_LINE = re.compile(rb"(?im)^p\s+\w+\s+\d")


class Header(NamedTuple):
    vertices: int
    edges: int
    line: Line


def _is_signed(source: Source) -> bool:
    """Whether a problem line comes before any data, or the lines are all of DIMACS's kinds."""
    strangers = edges = 0
    for _, line, _ in lines(source.text):
        row = fields(line)
        if not row or _is_comment(row):
            continue
        kind = row[1] if row[0] == "p" and len(row) > 2 else ""
        if kind in _TAG_OF_KIND or (kind.isalpha() and row[3:] and row[2].isdigit()):
            return True
        if row[0] == "e" and len(row) > 2 and row[1].isdigit() and row[2].isdigit():
            edges += 1
        else:
            strangers += 1
        if strangers + edges > 10:
            break
    return edges > 0 and strangers == 0


def _read(source: Source, options: Options) -> Parsed:
    header = read_header(source.text, options, _TAG_OF_KIND)
    tag, dropped = _TAG_OF_KIND[header.line.fields[1]], set()
    restrictions, weighed = [], []

    def is_edge(row: list[str], line: int) -> bool:
        if row[0] == "n":
            dropped.add("vertex weights")
            weighed.append((line, "".join(row[1:2]), " ".join(row[2:])))
        elif row[0] == "f":
            restrictions.append((line, row))
        elif row[0] == "p":
            raise ParseError(f"a second 'p' line; the first is line {header.line.number}", line)
        elif row[0] not in (tag, "d", "v", "x") and not _is_comment(row):
            raise ParseError(f"a DIMACS line cannot start with {excerpt(row[0])}", line)
        return row[0] == tag

    edges = read_edges(source.text, header.line, header.vertices, tag, is_edge)
    if edges.have_values:
        dropped.add("edge weights or distances")
    parsed = Parsed.of(*numbering(edges.ends, header.vertices, header.line.number), sorted(dropped))
    check_count(parsed, len(edges.ends), header, source.text.count("\n"))
    parsed.graph.allowed = _allowed(restrictions, parsed.graph.labels)
    parsed.graph.repeats_are = "echoes"
    if weighed or edges.have_values:
        places = {str(label): at for at, label in enumerate(parsed.graph.labels if weighed else ())}
        rows = [(row[0], places[row[1]], row[-1]) for row in weighed if row[1] in places]
        parsed.graph.notes = Listed(edges.ends, edges.values, edges.lines, rows)
    return parsed


def _allowed(
    restrictions: list[tuple[int, list[str]]], labels: Sequence[Any]
) -> dict[Any, list[int]] | None:
    """From lines 'f VERTEX COLOUR ...', each with its number."""
    allowed: dict[Any, list[int]] = {}
    for line, row in restrictions:
        if len(row) < 3:
            raise ParseError("an 'f' line needs a vertex and its colours", line)
        vertex = whole_number(row[1], "a vertex", line)
        if vertex not in labels:
            raise ParseError(f"the graph has no vertex {vertex}", line)
        colors = [whole_number(token, "a colour", line) for token in row[2:]]
        if set(allowed.setdefault(vertex, colors)) != set(colors):
            raise ParseError(f"vertex {vertex} has a second 'f' line, with other colours", line)
    return allowed or None


def is_binary_dimacs(data: bytes) -> bool:
    start = _BINARY_START.match(data)
    if not start:
        return False
    end = start.end() + int(start[1])
    return _PROBLEM_LINE.search(data[start.end() : end]) is not None


def read_binary_dimacs(data: bytes, options: Options) -> Parsed:
    """A line with the preamble's length, the preamble, then the lower triangle as bits."""
    start = _BINARY_START.match(data)
    assert start
    offset = start.end() + int(start[1])
    preamble = "\n" + decode(data[start.end() : offset], "latin-1").content
    header = read_header(preamble, options, _TAG_OF_KIND)
    eighths, rest = divmod(header.vertices, 8)
    expected = (4 * eighths + rest) * (eighths + 1)
    if len(data) - offset < expected or data[offset + expected :].strip():
        fault = "is cut short" if len(data) - offset < expected else "is too long"
        raise ParseError(
            f"the binary matrix {fault}: {header.vertices} vertices take {expected} bytes, and"
            f" {max(0, len(data) - offset)} follow",
            header.line.number,
        )
    pieces = []
    for vertex in range(header.vertices):
        row = np.frombuffer(data, np.uint8, vertex // 8 + 1, offset)
        others = np.flatnonzero(np.unpackbits(row)[: vertex + 1])
        pieces.append(np.column_stack([others, np.full_like(others, vertex)]).ravel())
        offset += len(row)
    labels, pairs = range(1, header.vertices + 1), join_pairs(pieces)
    parsed = Parsed.of(labels, pairs, reading={"format": "dimacs"})
    check_count(parsed, len(pairs), header, header.line.number)
    rows = ((number, fields(line)) for number, line, _ in lines(preamble))
    parsed.graph.allowed = _allowed([one for one in rows if one[1][:1] == ["f"]], labels)
    return parsed


def format_dimacs(graph: Graph) -> bytes:
    ends = tuple((graph.edges + 1).ravel().tolist())
    body = b"e %d %d\n" * len(graph.edges) % ends
    return b"p edge %d %d\n" % (graph.vertices, len(graph.edges)) + body


def _is_comment(row: list[str]) -> bool:
    return row[0][0] in "c#%"


def read_header(text: str, options: Options, kinds: Collection[str]) -> Header:
    """Find the problem line. Before it, anything but data counts as a title."""
    for number, line, end in lines(text):
        row = fields(line)
        if row[:1] == ["f"] and row[1:2] and row[1].isdigit():
            raise ParseError("an 'f' line comes before the line 'p edge VERTICES EDGES'", number)
        if row[:1] == ["e"]:
            raise ParseError("an edge comes before the line 'p edge VERTICES EDGES'", number)
        if row[:1] == ["p"]:
            if len(row) < 4 or row[1] not in kinds:
                raise ParseError(f"expected 'p edge VERTICES EDGES', not {excerpt(line)}", number)
            vertices = whole_number(row[2], "the number of vertices", number)
            options.admit(vertices, number)
            edges = whole_number(row[3], "the number of edges", number)
            return Header(vertices, edges, Line(number, row, end))
    raise ParseError("there is no line 'p edge VERTICES EDGES'", text.count("\n"))


def check_count(parsed: Parsed, listed: int, header: Header, last_line: int) -> None:
    """Headers count lines, or distinct edges, or each edge from both of its ends."""
    distinct, loops = len(parsed.graph.edges), parsed.self_loops
    explained = {listed, distinct, distinct + loops}
    if listed == distinct + loops:
        explained |= {2 * distinct, 2 * distinct + loops, 2 * listed}
    if header.edges in explained:
        return
    if header.edges > distinct + loops:
        raise ParseError(
            f"the file is cut short: line {header.line.number} declares {header.edges} edges, and"
            f" {listed} follow" + (f" ({distinct} distinct)" if distinct != listed else ""),
            last_line,
        )
    parsed.remarks.append(f"read {distinct} edges, though the header declares {header.edges}")


FORMAT = Format("dimacs", "DIMACS", _read, (".col", ".clq", ".dimacs", ".b"), _is_signed)
