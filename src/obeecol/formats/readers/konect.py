"""KONECT's bipartite networks, in which each side is numbered from 1. Its others are edge lists."""

import re

import numpy as np

from obeecol.core.graph import MAX_VERTICES
from obeecol.formats.labels import number_vertices
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.readers import edge_list
from obeecol.formats.readers.numbered import Line, read_edges
from obeecol.formats.source import ParseError, Source

_GAP = r'[ \t,;"]'
_START = re.compile(
    rf"(?im)^{_GAP}*%{_GAP}*bip(?:{_GAP}+\w+)?{_GAP}*\n"
    rf"(?:\s*{_GAP}*%{_GAP}*(\d{{1,18}}){_GAP}+(\d{{1,18}}){_GAP}+(\d{{1,18}}){_GAP}*\n)?"
)


def _is_signed(source: Source) -> bool:
    return _START.search(source.opening[:500]) is not None


def _read(source: Source, options: Options) -> Parsed:
    if options.is_for_table and (options.shape or options.group_by or not options.columns):
        return edge_list.FORMAT.read(source, options)
    start = _START.search(source.opening)
    end = start.end() if start else 0
    header = Line(source.text.count("\n", 0, end), [], end)
    edges = read_edges(source.text, header, MAX_VERTICES)
    left, right = edges.ends.T
    dropped, remarks = ["weights"] * edges.have_values, []
    declared, *sizes = map(int, start.groups()) if start and start[1] else (len(left), 0, 0)
    if declared != len(left):
        remarks.append(f"{declared} edges are declared, and {len(left)} follow; is it cut short?")
    if not np.isin(left, right).any():  # The numbers tell the sides apart.
        return Parsed.of(*number_vertices(edges.ends), dropped, remarks=remarks)
    if edges.ends.min() < 1:
        raise ParseError("each side must be numbered from 1")
    lefts, rights = np.maximum(sizes, edges.ends.max(axis=0)).tolist()
    options.admit(lefts + rights)
    labels = [f"left {one + 1}" for one in range(lefts)] + [
        f"right {one + 1}" for one in range(rights)
    ]
    return Parsed.of(labels, edges.ends + np.array([-1, lefts - 1]), dropped, remarks=remarks)


FORMAT = Format("konect", "a KONECT network", _read, (), _is_signed, has_columns=True)
