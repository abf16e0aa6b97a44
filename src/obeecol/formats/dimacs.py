"""DIMACS graphs, as text and in the binary form."""

import re
from typing import NamedTuple

import numpy as np

from obeecol.formats.numbered import fields, read_edges
from obeecol.formats.parsed import Options, Parsed, join_pairs, whole_number
from obeecol.formats.source import ParseError, decode, excerpt, lines
from obeecol.graph import Graph

_KINDS = ("edge", "edges", "col", "band")
_BINARY_START = re.compile(rb" *([0-9]{1,9}) *\r?\n")
_PROBLEM_LINE = re.compile(rb"(?im)^p\s+\w+\s+\d")
_RESTRICTION = "'f' lines restrict a vertex's colours, which obeecol would not respect"


class _Header(NamedTuple):
    vertices: int
    edges: int
    line: int
    end: int


def looks_like_dimacs(text: str) -> bool:
    """Whether a problem line comes before any data, or the lines are all of DIMACS's kinds."""
    strangers = edges = 0
    for _, line, _ in lines(text):
        row = fields(line)
        if not row or _is_comment(row):
            continue
        if row[0] == "p" and len(row) > 2 and (row[1] in _KINDS or (row[1].isalpha() and row[3:])):
            return True
        if row[0] == "e" and len(row) > 2 and row[1].isdigit() and row[2].isdigit():
            edges += 1
        else:
            strangers += 1
        if strangers + edges > 10:
            break
    return edges > 0 and strangers == 0


def read_dimacs(text: str, options: Options) -> Parsed:
    header = _read_header(text, options)
    dropped = set()

    def is_edge(row: list[str], line: int) -> bool:
        if row[0] == "n":
            dropped.add("vertex weights")
        elif row[0] == "f":
            raise ParseError(_RESTRICTION, line)
        elif row[0] == "p":
            raise ParseError(f"a second 'p' line; the first is line {header.line}", line)
        elif row[0] not in ("e", "d", "v", "x") and not _is_comment(row):
            raise ParseError(f"a DIMACS line cannot start with {excerpt(row[0])}", line)
        return row[0] == "e"

    edges = read_edges(text, header.end, header.line + 1, header.vertices, "e", is_edge)
    if edges.have_values:
        dropped.add("edge weights or distances")
    parsed = Parsed.of(range(1, header.vertices + 1), edges.pairs, sorted(dropped))
    _check_count(parsed, len(edges.pairs), header, text.count("\n"))
    return parsed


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
    header = _read_header(preamble, options)
    for number, line, _ in lines(preamble):
        if fields(line)[:1] == ["f"]:
            raise ParseError(_RESTRICTION, number)
    eighths, rest = divmod(header.vertices, 8)
    expected = (4 * eighths + rest) * (eighths + 1)
    if len(data) - offset < expected or data[offset + expected :].strip():
        fault = "is cut short" if len(data) - offset < expected else "is too long"
        raise ParseError(
            f"the binary matrix {fault}: {header.vertices} vertices take {expected} bytes, and"
            f" {max(0, len(data) - offset)} follow",
            header.line,
        )
    pieces = []
    for vertex in range(header.vertices):
        row = np.frombuffer(data, np.uint8, vertex // 8 + 1, offset)
        others = np.flatnonzero(np.unpackbits(row)[: vertex + 1])
        pieces.append(np.column_stack([others, np.full_like(others, vertex)]).ravel())
        offset += len(row)
    pairs = join_pairs(pieces)
    parsed = Parsed.of(range(1, header.vertices + 1), pairs)
    _check_count(parsed, len(pairs), header, header.line)
    return parsed


def format_dimacs(graph: Graph) -> bytes:
    ends = tuple((graph.edges + 1).ravel().tolist())
    body = b"e %d %d\n" * len(graph.edges) % ends
    return b"p edge %d %d\n" % (graph.vertices, len(graph.edges)) + body


def _is_comment(row: list[str]) -> bool:
    return row[0][0] in "c#%"


def _read_header(text: str, options: Options) -> _Header:
    """Find the problem line. Before it, anything but data counts as a title."""
    for number, line, end in lines(text):
        row = fields(line)
        if row[:1] == ["f"] and row[1:2] and row[1].isdigit():
            raise ParseError(_RESTRICTION, number)
        if row[:1] == ["e"]:
            raise ParseError("an edge comes before the line 'p edge VERTICES EDGES'", number)
        if row[:1] == ["p"]:
            if len(row) < 4 or row[1] not in _KINDS:
                raise ParseError(f"expected 'p edge VERTICES EDGES', not {excerpt(line)}", number)
            vertices = whole_number(row[2], "the number of vertices", number)
            options.admit(vertices, number)
            return _Header(
                vertices, whole_number(row[3], "the number of edges", number), number, end
            )
    raise ParseError("there is no line 'p edge VERTICES EDGES'", text.count("\n"))


def _check_count(parsed: Parsed, listed: int, header: _Header, last_line: int) -> None:
    """Headers count lines, or distinct edges, or each edge from both of its ends."""
    distinct, loops = len(parsed.graph.edges), parsed.self_loops
    explained = {listed, distinct, distinct + loops}
    if listed == distinct + loops:
        explained |= {2 * distinct, 2 * distinct + loops, 2 * listed}
    if header.edges in explained:
        return
    if header.edges > distinct + loops:
        raise ParseError(
            f"the file is cut short: line {header.line} declares {header.edges} edges, and"
            f" {listed} follow" + (f" ({distinct} distinct)" if distinct != listed else ""),
            last_line,
        )
    parsed.remarks.append(f"read {distinct} edges, though the header declares {header.edges}")
