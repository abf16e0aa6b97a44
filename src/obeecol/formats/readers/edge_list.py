"""Tables as text: edge lists, CSV and the like."""

import re
from functools import cache

import numpy as np

from obeecol.core.graph import Graph
from obeecol.formats.parsed import Doubt, Format, Options, Parsed
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.tables.cells import TextTable
from obeecol.formats.tables.first_row import has_header
from obeecol.formats.tables.headings import surely_ends
from obeecol.formats.tables.layout import NUMBER, Layout, find_layout, split_row
from obeecol.formats.tables.ragged import has_colons
from obeecol.formats.tables.reading import read_table

_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")
_TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.IGNORECASE)


def _read(source: Source, options: Options) -> Parsed:
    layout = find_layout(source.text, options)
    if options.shape not in (None, "edges") and has_colons(source.text):
        raise ParseError("for rows of 'NAME: ITEMS', pass --format adjlist or --format groups")

    @cache
    def table_with(header: bool) -> TextTable:
        table = TextTable(source.text, layout, header)
        table.name_says_edges = source.suffix in _SUFFIXES
        return table

    header = has_header(layout, options, table_with)
    top = layout.rows[0].cells
    may_be_edge = header is None and "".join(top).isdigit() and len(top) == table_with(False).width
    table = table_with(header is not False and not may_be_edge)
    parsed = read_table(table, options)  # A doubt about the rows comes before one about the header.
    row = excerpt(layout.delimiter.join(top))
    if may_be_edge and not _stands_apart(parsed.graph):
        parsed.remarks.append(f"{row} is read as an edge; if it is pandas' header, pass --header")
    elif header is None:
        cause = f"cannot tell whether {row} is a header or data; pass --header or --no-header"
        raise Doubt(cause, table.line)
    if table.may_lack_a_heading and not options.is_for_table and not options.says_edges:
        cause = "the header is a cell short; if the first column numbers the rows"
        parsed.remarks.append(f"{cause}, pass --columns 2 3")
    if options.where is None:
        _check_total(source.text, layout)
    _check_skipped_rows(layout, parsed, options)
    parsed.reading = {"format": "edgelist" if table.is_spaced else "csv"} | parsed.reading
    return parsed


def _stands_apart(graph: Graph) -> bool:
    """Whether 0 and 1 touch no other vertex, though others have several edges."""
    degrees = np.bincount(graph.edges.ravel(), minlength=graph.vertices)
    own = [place for place, label in enumerate(graph.labels) if str(label) in ("0", "1")]
    return bool(degrees[own].max(initial=0) <= 1 < degrees.max(initial=0))


def _check_total(text: str, layout: Layout) -> None:
    """A spreadsheet's row of sums would pass for an edge."""
    end = text[-2000:].rstrip(" \n" + layout.delimiter)
    cells = [cell for cell in split_row(end.rpartition("\n")[2], layout.delimiter) if cell]
    is_sum = cells[1:] and _TOTAL.fullmatch(cells[0]) and all(map(NUMBER.fullmatch, cells[1:]))
    if is_sum and text.find(cells[0]) == text.rfind(cells[0]):
        line = text.count("\n", 0, text.rfind(cells[0])) + 1
        raise Doubt("the last row looks like a total, not an edge; remove it", line)


def _check_skipped_rows(layout: Layout, parsed: Parsed, options: Options) -> None:
    """What was taken for a title or a header must not look like part of the graph."""
    labels, is_trusted = parsed.graph.labels, options.says_edges or bool(options.named_columns)
    names = () if not labels or isinstance(labels[0], int) else labels
    ends = list(map(str, parsed.reading.get("columns", ())))[:2]
    is_header_repeated = (
        bool(ends) and parsed.reading["header"] and all(one in names for one in ends)
    )
    if is_header_repeated and parsed.reading.get("shape") != "ticks":
        if len(ends) == 2 and surely_ends(*ends) and not is_trusted:
            raise Doubt("the header is repeated further down; remove it, or pass --format edgelist")
        parsed.remarks.append("the header's words are vertices too; is the header repeated?")
    if layout.titles and "shape" in parsed.reading and not parsed.reading["header"]:
        last = excerpt(layout.delimiter.join(layout.titles[-1].cells))
        parsed.remarks.append(f"{last} is read as a title; if it is data, move it further down")
    if is_trusted or not layout.titles:
        return
    if len(layout.titles) >= len(layout.rows):
        cause = "most lines are no edges; if those at the top are titles, pass --format edgelist"
        raise ParseError(cause, layout.titles[0].line)
    for title in layout.titles:
        if sum(cell in names for cell in title.cells[:20]) >= min(2, len(title.cells)):
            cause = f"{excerpt(layout.delimiter.join(title.cells))} is neither an edge nor a title"
            raise ParseError(f"{cause}; for lists, pass --format adjlist or groups", title.line)


FORMAT = Format("edgelist", "an edge list", _read, _SUFFIXES, has_columns=True)
