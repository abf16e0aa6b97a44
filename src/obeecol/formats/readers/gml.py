"""GML, through networkx. Vertices go by their labels or names if all have their own, else by id."""

import re

from obeecol.formats.labels import declared_labels, number_objects
from obeecol.formats.parsed import Format, Options, Parsed, library
from obeecol.formats.source import ParseError, Source

_START = re.compile(r"^[ \t]*(?:\w+[ \t]+(?:\"[^\"\n]*\"|[\d.]+)[ \t]+)*graph\s*\[", re.MULTILINE)
_STRING_OR_COMMENT = re.compile(r'"[^"]*+"|#.*')


def _on_one_line(match: re.Match[str]) -> str:
    """networkx fails on most strings over several lines, and on a quotation mark in a comment."""
    text = "" if match[0][0] == "#" else match[0]
    return re.sub(r"\s*\n\s*", " ", text) + "\n" * text.count("\n")


def _is_signed(source: Source) -> bool:
    return _START.search(source.opening) is not None


def _read(source: Source, options: Options) -> Parsed:
    networkx = library("networkx", "GML")
    start = _START.search(source.text)
    if start is None:
        raise ParseError("there is no 'graph [' to open a GML graph")
    # Without this networkx refuses an edge that is listed twice.
    opening = "\n" * source.text.count("\n", 0, start.end()) + "graph [ multigraph 1 "
    body = _STRING_OR_COMMENT.sub(_on_one_line, source.text[start.end() :])
    if body.count('"') % 2:
        raise ParseError("bad GML: a quotation mark is not closed")
    try:
        network = networkx.parse_gml(opening + body, label=None)
    except (networkx.NetworkXError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise ParseError(f"bad GML: {' '.join(str(error).split())[:200]}") from None
    options.admit(len(network))
    labels, ends = number_objects((end for edge in network.edges() for end in edge), network)
    for key in ("label", "name"):
        names = [str(name) for _, name in network.nodes(data=key) if name is not None]
        if len(set(names)) == len(network):
            labels = declared_labels(names)
            break
    has_data = any(data for *_, data in network.edges(data=True))
    return Parsed.of(labels, ends.reshape(-1, 2), ["edge data"] * has_data)


FORMAT = Format("gml", "GML", _read, (".gml",), _is_signed)
