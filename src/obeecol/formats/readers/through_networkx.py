"""The formats that networkx reads for us: GML, graph6 and sparse6."""

import re

import numpy as np

from obeecol.formats.labels import declared_labels, number_objects
from obeecol.formats.parsed import Format, Options, Parsed, library
from obeecol.formats.source import DoubtError, ParseError, Source

MAX_SPARSE6_VERTICES = 2_000_000  # networkx takes some hundreds of bytes for each, edges or none.
_GML_START = re.compile(r"(?m)^[ \t]*(?:\w+[ \t]+(?:\"[^\"\n]*\"|[\d.]+)[ \t]+)*graph\s*\[")
_GRAPH6_LINE = re.compile(r"\s*+(>>(?:graph|sparse)6<<)?\s*+(:?)([?-~]++)\s*+")


def _read_gml(source: Source, options: Options) -> Parsed:
    """Vertices go by their labels or names if all have their own, and else by their ids."""
    networkx = library("networkx", "GML")
    if not (start := _GML_START.search(source.text)):
        raise ParseError("there is no 'graph [' to open a GML graph")
    # networkx refuses an edge that is listed twice, a string over several lines, and quotation
    # marks in a comment.
    opening = "\n" * source.text.count("\n", 0, start.end()) + "graph [ multigraph 1 "
    body = re.sub(
        r'("[^"]*+")|#.*', lambda x: " ".join((x[1] or "").split()), source.text[start.end() :]
    )
    try:
        network = networkx.parse_gml(opening + body, label=None)
    except (networkx.NetworkXError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise ParseError(f"bad GML: {' '.join(str(error).split())[:200]}") from None
    options.admit(len(network))
    labels, ends = number_objects((end for edge in network.edges() for end in edge), network)
    for key in ("name", "label"):
        names = [str(name) for _, name in network.nodes(data=key) if name is not None]
        labels = declared_labels(names) if len(set(names)) == len(network) else labels
    has_data = any(data for *_, data in network.edges(data=True))
    return Parsed.of(labels, ends, ["edge data"] if has_data else [])


def _read_graph6(source: Source, options: Options) -> Parsed:
    if not (line := _GRAPH6_LINE.match(source.text)):
        raise ParseError("this is not a line of graph6 or sparse6", 1)
    banner, colon, code = line.groups()
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    vertices = sum((ord(digit) - 63) << 6 * at for at, digit in enumerate(code[start:end][::-1]))
    if len(code) < end or not (
        colon or len(code) - end == (vertices * (vertices - 1) // 2 + 5) // 6
    ):
        raise ParseError(f"the line is not as long as graph6 for {vertices} vertices", 1)
    is_word = (code.isalpha() and len(code) <= 30) or len(code) < 3
    is_doubtful = is_word and not (banner or options.format or source.suffix in GRAPH6.suffixes)
    if rest := source.text[line.end() :]:
        is_graph = not is_doubtful and _GRAPH6_LINE.fullmatch(rest.partition("\n")[0])
        raise (DoubtError if is_graph else ParseError)(
            "the file holds more than one graph's line", 2
        )
    if is_doubtful:
        raise DoubtError("this may be a word; if it is a graph, pass --format graph6", 1)
    options.admit(vertices, 1)
    if vertices > MAX_SPARSE6_VERTICES:
        raise DoubtError(f"sparse6 is read up to {MAX_SPARSE6_VERTICES:,} vertices", 1)
    networkx = library("networkx", "graph6 and sparse6")
    decode = networkx.from_sparse6_bytes if colon else networkx.from_graph6_bytes
    pairs = np.array(list(decode((colon + code).encode()).edges()), np.int64)
    return Parsed.of(range(vertices), pairs, reading={"format": "sparse6"} if colon else {})


GML = Format("gml", _read_gml, (".gml",), _GML_START)
GRAPH6 = Format("graph6", _read_graph6, (".g6", ".s6", ".graph6", ".sparse6"))
