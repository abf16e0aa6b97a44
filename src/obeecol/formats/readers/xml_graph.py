"""GraphML and GEXF, which both list nodes and edges as XML. Directions are ignored.

networkx's reader silently drops the nodes and edges of a nested graph.
"""

import re
from xml.etree import ElementTree

from obeecol.formats.labels import declared_labels, number_objects
from obeecol.formats.maps.files import guarded, kml_features
from obeecol.formats.maps.regions import read_layers
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.source import ParseError, Source, excerpt

_XML_START = re.compile(
    r"(?i)\A(?:.*\n){0,5}?\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|kml)|gexf|html)"
)


def _root(text: str) -> ElementTree.Element:
    """The document, with its tags in lower case and without their namespaces."""
    if "<!ENTITY" in text:  # Entities can expand without bound, or name other files.
        raise ParseError("XML entities are not supported")
    # XML allows nothing before its declaration, so that goes, with any title.
    start = max(0, text.find("<"))
    start = text.find("?>", start) + 2 if text.startswith("<?", start) else start
    try:
        root = ElementTree.fromstring("\n" * text.count("\n", 0, start) + text[start:])
    except ElementTree.ParseError as error:
        raise ParseError(f"bad XML: {str(error).partition(':')[0]}", error.position[0]) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
    return root


def _read(source: Source, options: Options) -> Parsed:
    root = _root(source.text)
    if root.tag == "kml":
        return read_layers(
            {"": {"features": guarded("map", lambda: kml_features(root))}}, "kml", options
        )
    if root.tag not in ("graphml", "gexf"):
        raise ParseError(f"this XML is not GraphML, GEXF or KML: its root is {excerpt(root.tag)}")
    if len(root.findall("graph")) != 1 or root.find(".//hyperedge") is not None:
        raise ParseError("the file must hold one <graph>, without hyperedges")
    nodes, edges = (
        [*root.iterfind(f".//graph/{tag}"), *root.iterfind(f".//{tag}s/{tag}")]
        for tag in ("node", "edge")
    )
    names = {node.get("id"): node.get("label", node.get("id")) for node in nodes}
    ids, pairs = number_objects(
        (edge.get(end) for edge in edges for end in ("source", "target")), names
    )
    if None in ids:
        raise ParseError("each node needs an id, and each edge a source and a target")
    for stranger in ids[len(names) :]:
        raise ParseError(f"an edge ends at {excerpt(str(stranger))}, which is no node's id")
    options.admit(len(ids))
    if root.tag == "gexf":
        are_named = len(set(names.values())) == len(names)
        ids = declared_labels(list(map(str, names.values() if are_named else names)))
    has_data = any(len(edge) or "weight" in edge.attrib for edge in edges)
    return Parsed.of(ids, pairs, ["edge data"] if has_data else [], reading={"format": root.tag})


GRAPHML = Format("graphml", _read, (".graphml",), _XML_START)
GEXF = Format("gexf", _read, (".gexf",), _XML_START)
