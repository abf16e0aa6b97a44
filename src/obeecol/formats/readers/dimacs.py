"""DIMACS graphs, as text and in the binary form, and PACE's, whose edges have no tag."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from obeecol.core.graph import Graph
from obeecol.formats.labels import join_pairs
from obeecol.formats.notes import Listed
from obeecol.formats.parsed import Format, Options, Parsed, whole_number
from obeecol.formats.readers.numbered import Line, fields, is_data, read_edges
from obeecol.formats.source import ParseError, Source, excerpt, lines

_TAG_OF_KIND = {"edge": "e", "edges": "e", "col": "e", "band": "e", "sp": "a", "max": "a"}
_PACE_KINDS = ("tw", "td", "tdp", "tww", "cep", "vc", "ds")
_GAP = r'[ \t,;"]'
_PROBLEM = rf"(?im:^{_GAP}*p{_GAP}+(?:%s){_GAP}+\d+{_GAP}+\d+.*\n)"
_DIMACS = re.compile(_PROBLEM % "[a-z]+" + r"|\A(?:c\b.*\n)*e \d+ \d+\n")
_PACE = re.compile(_PROBLEM % "|".join(_PACE_KINDS) + "|" + _PROBLEM % "edge|col" + r"(?:c.*\n)*\d")
_BINARY_START = re.compile(rb" *([0-9]{1,9}) *\r?\n")


def _read(source: Source, options: Options) -> Parsed:
    vertices, declared, header = _read_header(source.text, options)
    is_pace = options.format == PACE.name or _PACE.search(source.opening)
    tag = "" if is_pace else _TAG_OF_KIND.get(header.fields[1], "e")
    others: list[tuple[int, list[str]]] = []

    def is_edge(row: list[str], line: int) -> bool:
        if row[0] in ("n", "f"):
            others.append((line, row))
        elif row[0] == "p":
            raise ParseError(f"a second 'p' line; the first is line {header.number}", line)
        elif row[0] not in (tag, "d", "v", "x") and row[0][0] not in "c#%":
            raise ParseError(f"a DIMACS line cannot start with {excerpt(row[0])}", line)
        return row[0] == tag

    edges = read_edges(source.text, header, vertices, tag, is_edge if tag else is_data)
    parsed = edges.graph(vertices, header.number, "edge weights or distances")
    _check_count(parsed, len(edges.ends), declared, source.text.count("\n"))
    graph = parsed.graph
    graph.allowed, graph.repeats_are = (
        _allowed(others, graph.labels),
        "echoes" if tag else "doubtful",
    )
    if weighed := [(line, [*row, ""]) for line, row in others if row[0] == "n"]:
        places = {str(label): at for at, label in enumerate(graph.labels)}
        rows = [
            (at, places[row[1]], " ".join(row[2:-1])) for at, row in weighed if row[1] in places
        ]
        graph.notes = Listed(*edges, rows)
        parsed.dropped.append("vertex weights")
    return parsed


def _allowed(
    rows: list[tuple[int, list[str]]], labels: Sequence[Any]
) -> dict[Any, list[int]] | None:
    """From those of the numbered lines that are 'f VERTEX COLOUR ...'."""
    allowed: dict[Any, list[int]] = {}
    for line, row in (numbered for numbered in rows if numbered[1][:1] == ["f"]):
        if len(row) < 3:
            raise ParseError("an 'f' line needs a vertex and its colours", line)
        vertex, *colors = (whole_number(token, "a vertex or a colour", line) for token in row[1:])
        if vertex not in labels:
            raise ParseError(f"the graph has no vertex {vertex}", line)
        if set(allowed.setdefault(vertex, colors)) != set(colors):
            raise ParseError(f"vertex {vertex} has a second 'f' line, with other colours", line)
    return allowed or None


def read_binary_dimacs(data: bytes, options: Options) -> Parsed | None:
    """A line with the preamble's length, the preamble, then the lower triangle as bits."""
    start = _BINARY_START.match(data)
    offset = start.end() + int(start[1]) if start else 0
    if not _DIMACS.search(preamble := data[:offset].decode("latin-1") + "\n"):
        return None
    vertices, declared, header = _read_header(preamble, options)
    size = (4 * (vertices // 8) + vertices % 8) * (vertices // 8 + 1)
    if len(data) - offset < size or data[offset + size :].strip():
        raise ParseError(
            f"the file is cut short or too long: its matrix takes {size} bytes", header.number
        )
    pieces = []
    for vertex in range(vertices):
        row = np.frombuffer(data, np.uint8, vertex // 8 + 1, offset)
        others = np.flatnonzero(np.unpackbits(row)[: vertex + 1])
        pieces.append(np.column_stack([others, np.full_like(others, vertex)]).ravel())
        offset += len(row)
    labels, pairs = range(1, vertices + 1), join_pairs(pieces)
    parsed = Parsed.of(labels, pairs, reading={"format": "dimacs"})
    _check_count(parsed, len(pairs), declared, header.number)
    parsed.graph.allowed = _allowed([(at, fields(line)) for at, line, _ in lines(preamble)], labels)
    return parsed


def format_dimacs(graph: Graph) -> bytes:
    ends = tuple((graph.edges + 1).ravel().tolist())
    body = b"e %d %d\n" * len(graph.edges) % ends
    return b"p edge %d %d\n" % (graph.vertices, len(graph.edges)) + body


def _read_header(text: str, options: Options) -> tuple[int, int, Line]:
    """The counts of vertices and edges, and their line. Above it, anything but data is a title."""
    for number, line, end in lines(text):
        if re.match(r"[ef] \d", " ".join(row := fields(line))):
            raise ParseError("an edge comes before the line 'p edge VERTICES EDGES'", number)
        if row[:1] == ["p"]:
            if len(row) < 4 or row[1] not in (*_TAG_OF_KIND, *_PACE_KINDS):
                raise ParseError(f"expected 'p edge VERTICES EDGES', not {excerpt(line)}", number)
            vertices, edges = (whole_number(token, "a count", number) for token in row[2:4])
            options.admit(vertices, number)
            return vertices, edges, Line(number, row, end)
    raise ParseError("there is no line 'p edge VERTICES EDGES'", text.count("\n"))


def _check_count(parsed: Parsed, listed: int, declared: int, last_line: int) -> None:
    """Headers count lines, or distinct edges, or each edge from both of its ends."""
    distinct, loops = len(parsed.graph.edges), parsed.self_loops
    explained = {listed, distinct, distinct + loops}
    if listed == distinct + loops:
        explained |= {2 * distinct, 2 * distinct + loops, 2 * listed}
    counts = f"{declared} edges are declared, and {distinct} distinct ones follow"
    if declared not in explained and declared > distinct + loops:
        raise ParseError(f"the file is cut short: {counts}", last_line)
    parsed.remarks += [] if declared in explained else [counts]


PACE = Format("pace", _read, (".gr",), _PACE)
FORMAT = Format("dimacs", _read, (".col", ".clq", ".dimacs", ".b"), _DIMACS)
