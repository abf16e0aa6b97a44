"""Decides what a text is: a format that announces itself, one that checks itself, or a table."""

from obeecol.formats.parsed import TABLE_FLAGS, Format, Options, Parsed
from obeecol.formats.readers import counted, dimacs, dot, lists, matrix_market, pajek, plain_rows
from obeecol.formats.readers.json_graph import FORMAT as JSON
from obeecol.formats.readers.json_graph import is_json
from obeecol.formats.readers.through_networkx import GML, GRAPH6
from obeecol.formats.readers.xml_graph import GEXF, GRAPHML
from obeecol.formats.source import DoubtError, ParseError, Source
from obeecol.formats.spelling import remarks_on_encoding

_ANNOUNCED = [JSON, GRAPHML, GEXF, matrix_market.FORMAT, dimacs.PACE, dimacs.FORMAT, dot.FORMAT]
_ANNOUNCED += [GML, pajek.FORMAT, counted.KONECT]
# Of two that both pass, the earlier has checked more.
_SELF_CHECKING = [GRAPH6, lists.GAL, lists.TGF, lists.METIS, plain_rows.MATRIX, counted.FORMAT]
_SELF_CHECKING += [lists.ADJLIST, lists.LGL, plain_rows.GROUPS]
_TABLE = plain_rows.EDGE_LIST
FORMATS = {format.name: format for format in (*_ANNOUNCED, *_SELF_CHECKING, _TABLE)}
FORMAT_NAMES = sorted([*FORMATS, "csv"])  # As a format, "csv" leaves open what the rows mean.


def announced_format(source: Source) -> Format | None:
    opening = source.opening
    return next((x for x in _ANNOUNCED if x.signature and x.signature.search(opening)), None)


def read_source(source: Source, options: Options) -> Parsed:
    if source.text.isspace():
        raise ParseError("the file is empty, so it holds no edges")
    if source.text.startswith("version https://git-lfs"):
        raise ParseError("this is a Git LFS pointer, not the file; fetch it with 'git lfs pull'")
    format = FORMATS.get(options.format) if options.format else announced_format(source)
    if format and options.stated_shape and is_json(source):  # The format then says what it means.
        format = JSON
    if format is counted.KONECT and options.stated_shape not in (None, "edges"):
        format = None  # Such as a bipartite network's sides, as groups and their items.
    if format and options.is_for_table and not format.has_columns:
        raise ParseError(f"{TABLE_FLAGS} are for tables, not for {format.name}")
    if options.is_for_table or options.shape or options.header is not None:
        format = format or _TABLE
    try:
        parsed = _read(format, source, options) if format else _read_checked(source, options)
    except RecursionError:
        raise ParseError("its parts are nested too deeply") from None
    parsed.remarks += remarks_on_encoding(source, parsed.graph.labels)
    return parsed


def _read(format: Format, source: Source, options: Options) -> Parsed:
    parsed = format.read(source, options)
    parsed.reading = {"format": format.name} | parsed.reading
    return parsed


def _read_checked(source: Source, options: Options) -> Parsed:
    """What nearly passes a format's checks, or has its extension, is not tried as a table."""
    objections: list[ParseError] = []
    for format in _SELF_CHECKING:
        try:
            return _read(format, source, options)
        except DoubtError as doubt:
            objections.append(doubt)
        except ParseError as fault:
            if source.suffix in format.suffixes:
                remedy = f"to read it as it is, pass --format {format.name} or --format edgelist"
                objections.insert(0, ParseError(f"{fault}; {remedy}", fault.line))
    if objections:
        raise objections[0]
    return _read(_TABLE, source, options)
