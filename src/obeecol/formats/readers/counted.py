"""Edges between numbered vertices, below the counts of vertices and edges.

The counts are "N M" on one line or two, "M N", a bannerless matrix's "N N M", or "N" alone.
"""

from itertools import islice

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.advice import Message, advise
from obeecol.formats.parsed import Doubt, Evidence, Format, Options, Parsed, is_whole
from obeecol.formats.readers.numbered import Line, data_lines, numbering, read_edges
from obeecol.formats.source import ParseError, Source

_IF_AN_EDGE = advise("if that line is an edge", format="edgelist")


def _read(source: Source, options: Options) -> Parsed:
    is_asked = options.format == FORMAT.name
    if options.header is not None and not is_asked:
        raise ParseError("the first row is a header or an edge")
    counts, header = _find_counts(source.text)
    edges = read_edges(source.text, header, max(counts))
    ends, listed = edges.ends, len(edges.ends)
    top = int(ends.max(initial=0))
    span = top + int(ends.min(initial=1) == 0)
    if len(counts) == 2 and counts[0] == listed != counts[1] and listed > counts[1] == span:
        counts.reverse()
    vertices, declared = counts[0], counts[1] if counts[1:] else listed
    remarks = []
    if vertices < span and _is_rounded(vertices, span) and (len(counts) == 1 or declared == listed):
        remarks.append(f"the count of {vertices} is read as rounded, and {span} are numbered")
        vertices = span
    if span > vertices:
        raise ParseError(f"vertex {top} is beyond the count of {vertices}", header.number)

    is_spanned = span == vertices or _is_rounded(vertices, span)
    is_full = is_spanned and 10 * np.count_nonzero(_used(ends, top)) >= 9 * vertices
    # As an edge, the line would hang a vertex with a stray number on the last one.
    is_no_edge = len(header.fields) != 2 + edges.have_values or declared > vertices + 1
    cause = f"the counts declare {declared} edges, and {listed} follow"
    if declared != listed and is_no_edge and is_full and _is_rounded(declared, listed):
        remarks.append(f"{cause}, so the count is rounded or the file is cut short")
    elif declared != listed and not _counts_arcs(ends, declared):
        if is_no_edge and listed and (is_full or listed > vertices):
            raise Doubt(Message(cause, _IF_AN_EDGE), header.number, Evidence.CHECKED)
        raise ParseError(cause, header.number)
    if not is_asked and not is_full and (len(counts) == 1 or not listed):
        raise ParseError("the count does not match the vertices", header.number)
    if not is_asked and edges.have_values and _has_long_row(source.text):
        raise ParseError("an edge has one weight at most", header.number)

    options.admit(vertices, header.number)
    parsed = Parsed.of(*numbering(ends, vertices, header.number), ["weights"] * edges.have_values)
    if len(counts) == 1 and span < vertices:
        remarks.append(f"the count of {vertices} may be rounded, as no edge goes beyond {top}")
    parsed.remarks += remarks
    if not is_no_edge and not is_asked:
        line = source.text[source.text.rfind("\n", 0, header.end - 1) + 1 : header.end]
        # This is how courses set their graphs: from 0, with spaces, and no vertex left out.
        if (
            is_full
            and span == vertices > top
            and declared == listed
            and line.split() == header.fields
        ):
            parsed.remarks.append(Message(f"line {header.number} was read as counts", _IF_AN_EDGE))
        else:
            parsed.evidence = Evidence.REGULAR if declared == listed else Evidence.POSSIBLE
    return parsed


def _find_counts(text: str) -> tuple[list[int], Line]:
    top = list(islice(data_lines(text), 2))
    header = top[-1] if all(len(line.fields) == 1 for line in top) and top else None
    tokens = [line.fields[0] for line in top] if header else top[0].fields if top else []
    if not 1 <= len(tokens) <= 3 or not all(map(is_whole, tokens)) or max(map(len, tokens)) > 12:
        raise ParseError("expected the counts of vertices and edges", top[0].number if top else 1)
    counts = list(map(int, tokens))
    # A third number, unless this is a matrix's size, is such as the colours wanted.
    return counts[1:] if counts[2:] and counts[0] == counts[1] else counts[:2], header or top[0]


def _is_rounded(count: int, actual: int) -> bool:
    """Whether it is within 5%, and ends in a zero."""
    return count % 10 == 0 and 20 * abs(count - actual) <= actual


def _used(ends: Array, top: int) -> Array:
    return np.bincount(ends.ravel()) if top < 4 * ends.size else np.unique(ends) + 1


def _counts_arcs(ends: Array, declared: int) -> bool:
    """Whether the count is of edges that are each listed in both directions."""
    if len(ends) != 2 * declared or not declared:
        return False
    return np.array_equal(np.unique(ends, axis=0), np.unique(ends[:, ::-1], axis=0))


def _has_long_row(text: str) -> bool:
    return any(len(line.fields) > 3 for line in data_lines(text))


FORMAT = Format("counted", "an edge list below its counts", _read)
