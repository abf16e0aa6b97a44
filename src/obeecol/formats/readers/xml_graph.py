"""GraphML and GEXF, which both list nodes and edges as XML. Directions are ignored."""

import re
from array import array
from collections.abc import Hashable, Sequence
from xml.parsers import expat

import numpy as np

from obeecol.formats.labels import declared_labels
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.source import ParseError, Source, excerpt

_XML_START = re.compile(r"^[ \t]*<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)", re.MULTILINE)
_DEEPEST = 200


class _Reader:
    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.undeclared: dict[str, int] = {}  # With the line of first use.
        self.names: dict[str, str] = {}
        self.root = ""
        self.ends = array("q")
        self.has_edge_data = False
        self.graphs = 0
        self.open_elements: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda _name: self.open_elements.pop()
        # Entities can expand without bound, or name other files.
        self.parser.EntityDeclHandler = lambda *_: self._refuse("XML entities are not supported")

    def _refuse(self, cause: str) -> None:
        raise ParseError(cause, self.parser.CurrentLineNumber)

    def _start(self, qualified_name: str, attributes: dict[str, str]) -> None:
        name = qualified_name.rpartition(":")[2].lower()
        parent = self.open_elements[-1] if self.open_elements else None
        self.open_elements.append(name)
        if len(self.open_elements) > _DEEPEST:
            self._refuse("its elements are nested too deeply")
        elif parent is None:
            self.root = name
            if name not in ("graphml", "gexf"):
                self._refuse(f"this XML is not GraphML or GEXF: its root is {excerpt(name)}")
        elif parent == self.root and name == "graph":
            self.graphs += 1
            if self.graphs > 1:
                self._refuse("the file holds more than one graph")
        elif parent == "edge" and name in ("data", "attvalues"):
            self.has_edge_data = True
        elif parent in ("graph", "nodes") and name == "node":
            label = self._attribute(attributes, "id")
            self.numbers.setdefault(label, len(self.numbers))
            self.undeclared.pop(label, None)
            self.names[label] = attributes.get("label", label)
        elif parent in ("graph", "edges") and name == "edge":
            self.has_edge_data |= self.root == "gexf" and "weight" in attributes
            for end in ("source", "target"):
                label = self._attribute(attributes, end)
                if label not in self.numbers:
                    self.undeclared[label] = self.parser.CurrentLineNumber
                self.ends.append(self.numbers.setdefault(label, len(self.numbers)))
        elif name == "hyperedge":
            self._refuse("hyperedges are not supported")

    def _attribute(self, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            attributes = {key.lower(): value for key, value in attributes.items()}
            if name not in attributes:
                self._refuse(f"this {self.open_elements[-1]} has no '{name}'")
        return attributes[name]


def _is_signed(source: Source) -> bool:
    return _XML_START.search(source.opening[:2000].lower()) is not None


def _read(source: Source, options: Options) -> Parsed:
    reader, text = _Reader(), source.text
    start = max(0, text.find("<"))
    # XML allows nothing before its declaration, so blank lines and titles move behind it.
    declaration_end = text.find("?>", start) + 2 if text.startswith("<?", start) else start
    document = "\n" * text.count("\n", 0, declaration_end) + text[declaration_end:]
    try:
        reader.parser.Parse(document.encode(errors="replace"), True)
    except expat.ExpatError as error:
        raise ParseError(f"bad XML: {expat.ErrorString(error.code)}", error.lineno) from None
    if reader.graphs == 0:
        raise ParseError("there is no <graph> element", text.count("\n"))
    for label, line in reader.undeclared.items():
        raise ParseError(f"an edge ends at {excerpt(label)}, which is no node's id", line)
    options.admit(len(reader.numbers))
    pairs = np.array(reader.ends, np.int64).reshape(-1, 2)
    labels: Sequence[Hashable] = list(reader.numbers)
    if reader.root == "gexf":
        names = [reader.names[one] for one in reader.numbers]
        labels = declared_labels(names if len(set(names)) == len(names) else list(reader.numbers))
    dropped = ["edge data"] * reader.has_edge_data
    return Parsed.of(labels, pairs, dropped, reading={"format": reader.root})


GRAPHML = Format("graphml", "GraphML", _read, (".graphml",), _is_signed)
GEXF = Format("gexf", "GEXF", _read, (".gexf",), _is_signed)
