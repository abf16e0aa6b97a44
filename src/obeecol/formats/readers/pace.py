"""The PACE challenges' graphs: DIMACS's problem line, and then edges without a tag."""

from itertools import islice

from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.readers.dimacs import check_count, read_header
from obeecol.formats.readers.numbered import fields, is_data, numbering, read_edges
from obeecol.formats.source import ParseError, Source, lines

_KINDS = ("tw", "td", "tdp", "tww", "cep", "vc", "ds", "edge", "col")


def _is_signed(source: Source) -> bool:
    rows = (row for _, line, _ in lines(source.text) if (row := fields(line)) and is_data(row))
    opening = list(islice(rows, 10))
    for row, below in zip(opening, [*opening[1:], [""]], strict=False):
        if len(row) == 4 and row[0] == "p" and row[1] in _KINDS and row[2].isdigit():
            return row[1] not in ("edge", "col") or below[0].isdigit()
    return False


def _read(source: Source, options: Options) -> Parsed:
    header = read_header(source.text, options, _KINDS)
    edges = read_edges(source.text, header.line, header.vertices)
    if edges.have_values:
        raise ParseError("each line below the problem line must hold just two vertices")
    parsed = Parsed.of(*numbering(edges.ends, header.vertices, header.line.number))
    check_count(parsed, len(edges.ends), header, source.text.count("\n"))
    return parsed


FORMAT = Format("pace", "a PACE graph", _read, (".gr",), _is_signed)
