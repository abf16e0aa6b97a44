"""Graphviz's DOT. Vertices go by their ids, without ports, and attributes are ignored.

It is parsed here since pydot takes a millisecond for each edge, and Graphviz is no Python package.
"""

import re
from array import array
from itertools import chain, islice, product

import numpy as np

from obeecol.formats.cliques import check_expansion
from obeecol.formats.labels import declared_labels
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.source import ParseError, Source, excerpt

_DEEPEST = 100
_QUOTED = r'"(?>[^"\\]++|\\.)*+"'
_HTML = r"<(?>[^<>]++|<(?>[^<>]++|<(?>[^<>]++|<[^<>]*+>)*+>)*+>)*+>"
_COMMENT = r"(?:#|//)[^\n]*+|/\*.*?(?:\*/|\Z)"
_GAP = rf"(?>\s++|{_COMMENT})*+"
_ATTRIBUTES = rf'\[(?>[^\]\["</#]++|{_QUOTED}|{_HTML}|(?<==)#|{_COMMENT}|/)*+\]'
_NAME = r"-?(?>[\w.]|[^\s -~])++"
# What opens and is never closed takes the rest of the text, so that no text is scanned twice.
_TOKEN = re.compile(
    rf"{_GAP}(--|->|{_NAME}|{_QUOTED}|{_ATTRIBUTES}|{_HTML}|[\[<\"].*|.|\Z)", re.DOTALL
)
_ID = re.compile(rf"{_NAME}|{_QUOTED}|{_HTML}", re.DOTALL)
# networkx's edge from "graph" to "tree" would be "graph tree {}", with more rows below it.
# The graph may be below a title.
_START = re.compile(
    rf"\A(?:[^\n]*\n)??{_GAP}(?>(strict\s++))?+(?>di)?+graph\b{_GAP}(?>{_QUOTED}|{_NAME})?+{_GAP}"
    r"\{(?!'|\}\s*+\w)",
    re.IGNORECASE | re.DOTALL,
)
_KEYWORDS = {"graph", "digraph", "subgraph", "node", "edge", "strict"}


class _Parser:
    def __init__(self, text: str, start: int) -> None:
        self._text, self._start, self._at = text, start, 0
        self._tokens = [*_TOKEN.findall(text, start), ""]
        self.numbers: dict[str, int] = {}
        self.ends = array("q")
        self._subgraphs: dict[tuple[object, ...], dict[int, None]] = {}  # Members, by path.

    def parse(self) -> None:
        self._body(())
        self._takes(";")
        if self._tokens[self._at].lower() in _KEYWORDS:
            raise ParseError("the file holds more than one graph")
        if self._tokens[self._at]:
            raise self._fault()

    def _body(self, path: tuple[object, ...]) -> None:
        if len(path) > _DEEPEST:
            raise ParseError(f"its subgraphs are nested too deeply, over {_DEEPEST} levels")
        tokens = self._tokens
        while not self._takes("}"):
            if tokens[self._at].lower() in ("graph", "node", "edge"):  # These set defaults.
                self._at += 1
            elif tokens[self._at] and tokens[self._at + 1] == "=":
                self._at += 2
                self._id()
            elif tokens[self._at] != ";":
                self._statement(path)
            while tokens[self._at][:1] == "[" and tokens[self._at][-1] == "]":
                self._at += 1
            self._at += tokens[self._at] in (";", ",")

    def _statement(self, path: tuple[object, ...]) -> None:
        """An edge to a subgraph or a list is an edge to each of its members."""
        sides = [self._side(path)]
        while self._tokens[self._at] in ("--", "->"):
            self._at += 1
            sides.append(self._side(path))
        for place in range(1, len(sides)):
            check_expansion(len(self.ends) // 2 + len(sides[place - 1]) * len(sides[place]))
            self.ends.extend(chain.from_iterable(product(sides[place - 1], sides[place])))

    def _side(self, path: tuple[object, ...]) -> dict[int, None]:
        token = self._tokens[self._at]
        if token == "{" or token.lower() == "subgraph":
            self._at += token != "{"
            # As in Graphviz, a name stands for one subgraph within its parent.
            inner = (*path, self._at if self._tokens[self._at] == "{" else self._id())
            members = self._subgraphs.setdefault(inner, {})
            if self._takes("{"):
                self._body(inner)
        else:
            members = {self._vertex(): None}
            while self._tokens[self._at] == "," and self._tokens[self._at + 1] != "}":
                self._at += 1
                members[self._vertex()] = None
        if path:
            self._subgraphs[path] |= members
        return members

    def _vertex(self) -> int:
        number = self.numbers.setdefault(self._id(), len(self.numbers))
        while self._takes(":"):
            self._id()
        return number

    def _id(self) -> str:
        token = self._tokens[self._at]
        if not (token.isalnum() or _ID.fullmatch(token)) or token.lower() in _KEYWORDS:
            raise self._fault()
        self._at += 1
        if token[0] != '"':
            return token[1:-1] if token[0] == "<" else token
        pieces = [token]
        while self._tokens[self._at] == "+" and self._tokens[self._at + 1][:1] == '"':
            pieces.append(self._tokens[self._at + 1])
            self._at += 2
        return "".join(one[1:-1] for one in pieces).replace("\\\n", "").replace('\\"', '"')

    def _takes(self, token: str) -> bool:
        is_next = self._tokens[self._at] == token
        self._at += is_next
        return is_next

    def _fault(self) -> ParseError:
        if not self._tokens[self._at]:
            return ParseError("bad DOT: the file is cut short", self._text.count("\n"))
        match = next(islice(_TOKEN.finditer(self._text, self._start), self._at, None))
        line = self._text.count("\n", 0, match.start(1)) + 1
        return ParseError(f"bad DOT at {excerpt(match[1].partition(chr(10))[0])}", line)


def _read(source: Source, options: Options) -> Parsed:
    if not (opening := _START.match(source.opening)):
        raise ParseError("bad DOT: there is no 'graph {' or 'digraph {'")
    parser = _Parser(source.text, opening.end())
    parser.parse()
    options.admit(len(parser.numbers))
    pairs = np.array(parser.ends, np.int64)
    parsed = Parsed.of(declared_labels(list(parser.numbers)), pairs)
    is_strict_graph = opening[1] and "digraph" not in opening[0].lower()
    return parsed.as_simple() if is_strict_graph else parsed


FORMAT = Format("dot", _read, (".dot", ".gv"), _START)
