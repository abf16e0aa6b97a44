"""Edges between numbered vertices, below their counts, or below KONECT's header.

The counts are "N M" on one line or two, "M N", a bannerless matrix's "N N M", or "N" alone.
"""

import re
from itertools import islice

import numpy as np

from obeecol.core.graph import MAX_VERTICES
from obeecol.formats.labels import are_mutual, number_vertices
from obeecol.formats.parsed import Format, Options, Parsed, is_whole
from obeecol.formats.readers.numbered import Line, data_lines, fields, read_edges
from obeecol.formats.source import DoubtError, ParseError, Source

_KONECT = re.compile(r'(?im)^[ "]*%[ \t,;"]*(sym|asym|bip)\b[\w \t,;"]*\n(?:%([\d \t]+)\n)?')
_REMEDY = "to leave that line out, pass --skip-rows {}, and if it is an edge, --format edgelist"


def _read(source: Source, options: Options) -> Parsed:
    is_asked = options.format == FORMAT.name
    counts, header = _find_counts(source.text)
    ends, values, _ = edges = read_edges(source.text, header, max(counts))
    listed, is_from_zero = len(ends), ends.min(initial=1) == 0
    span = int(ends.max(initial=0)) + is_from_zero
    if len(counts) == 2 and counts[0] == listed > counts[1] == span:
        counts.reverse()
    vertices, declared = counts[0], counts[1] if counts[1:] else listed
    # As an edge, the line would have another width, or join a vertex with a stray number.
    is_no_edge = len(header.fields) != 2 + (values is not None) or declared > vertices + 1
    is_full = 0 < span == vertices <= ends.size
    is_full = is_full and np.count_nonzero(np.bincount(ends.ravel())) >= 0.9 * vertices
    remedy = _REMEDY.format(header.number)
    if span > vertices or not (declared == listed or (2 * declared == listed and are_mutual(ends))):
        cause = f"the counts declare {vertices} vertices and {declared} edges"
        cause += f", and {listed} edges on {span} follow; {remedy}"
        is_meant = is_no_edge and (declared == listed or is_full or listed > vertices >= span)
        raise (DoubtError if is_meant else ParseError)(cause, header.number)
    if not is_asked and (not listed or (len(counts) == 1 and span < vertices)):
        raise ParseError("the count does not match the vertices", header.number)
    if not is_asked and values is not None and not (values > 0).all():
        raise DoubtError("not every weight is a positive number; pass --format counted to go on")
    if not (is_asked or is_no_edge or (is_full and (is_from_zero or vertices == declared))):
        cause = (
            f"this line may hold counts, or an edge; for counts, pass --format counted, {remedy}"
        )
        raise DoubtError(cause, header.number)
    options.admit(vertices, header.number)
    return edges.graph(vertices, header.number)


def _find_counts(text: str) -> tuple[list[int], Line]:
    top = list(islice(data_lines(text), 2))
    header = top[-1] if all(len(line.fields) == 1 for line in top) and top else None
    tokens = [line.fields[0] for line in top] if header else top[0].fields if top else []
    if not 1 <= len(tokens) <= 3 or not all(map(is_whole, tokens)) or max(map(len, tokens)) > 12:
        raise ParseError("expected the counts of vertices and edges", top[0].number if top else 1)
    counts = list(map(int, tokens))
    # A third number, unless this is a matrix's size, is such as the colours wanted.
    return counts[1:] if counts[2:] and counts[0] == counts[1] else counts[:2], header or top[0]


def _read_konect(source: Source, options: Options) -> Parsed:
    """In a bipartite network, each side is numbered from 1."""
    if not (start := _KONECT.search(source.opening)):
        raise ParseError("there is no line '% sym', '% asym' or '% bip'")
    header = Line(source.text.count("\n", 0, start.end()), [], start.end())
    ends, values, lines = read_edges(source.text, header, MAX_VERTICES)
    declared, *sizes = [*map(int, fields(start[2] or "")[:3])] or [len(ends)]
    if declared > len(ends):
        raise ParseError(f"the file is cut short: of {declared} edges, {len(ends)} follow")
    labels, pairs = number_vertices(ends)
    if start[1].lower() == "bip" and np.isin(*ends.T).any():
        if ends.min() < 1:
            raise ParseError("each side must be numbered from 1")
        lefts, rights = map(max, [*sizes, 0, 0], ends.max(axis=0).tolist())
        options.admit(lefts + rights)
        sides = {"left": lefts, "right": rights}
        labels = [f"{side} {at + 1}" for side, count in sides.items() for at in range(count)]
        pairs = ends + np.array([-1, lefts - 1])
    dropped = [] if values is None else ["weights"]
    return Parsed.of(labels, pairs, dropped).with_numbers(pairs, values, lines)


FORMAT = Format("counted", _read)
KONECT = Format("konect", _read_konect, (), _KONECT)
