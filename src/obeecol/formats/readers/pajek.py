"""Pajek networks. networkx's reader takes one section of edges and silently skips the others."""

import re

import numpy as np

from obeecol.formats.labels import declared_labels
from obeecol.formats.parsed import Format, Options, Parsed, is_whole, whole_number
from obeecol.formats.readers.numbered import fields
from obeecol.formats.source import ParseError, Source, excerpt, lines

_START = re.compile(r'^[ \t"]*\*vertices[ \t,;"]+[0-9]', re.IGNORECASE | re.MULTILINE)
_VERTEX = re.compile(r'\s*+\S++\s*+(?:"(.*?)"(?!\S)|(\S*+))')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def _is_signed(source: Source) -> bool:
    return _START.search(source.opening) is not None


def _read(source: Source, options: Options) -> Parsed:
    section, vertices, matrix_rows, has_weights = "", 0, 0, False
    height, has_ended = 1, False
    names: dict[int, str] = {}
    pairs: list[tuple[int, int]] = []

    def vertex(token: str) -> int:
        if not 1 <= (value := whole_number(token, "a vertex", number)) <= vertices:
            raise ParseError(f"vertex {value} is outside the header's 1 to {vertices}", number)
        return value - 1

    for number, line, _ in lines(source.text):
        row = fields(line)
        if not row or row[0][0] in "%#" or not (section or row[0] == "*vertices"):
            continue
        if not section:
            section, vertices = row[0], whole_number("".join(row[1:2]), "the count", number)
            options.admit(vertices, number)
            # A two-mode network's matrix has a row for each vertex of its first kind only.
            skipped = int(row[2]) if is_whole("".join(row[2:3])) and int(row[2]) < vertices else 0
            height, width = skipped or vertices, vertices - skipped
        elif row[0] in _OTHER_DATA or (section in _OTHER_DATA and row[0] != "*network"):
            has_ended, section = has_ended or section in _EDGE_SECTIONS, _OTHER_DATA[0]
        elif row[0][0] == "*":
            if row[0] not in _EDGE_SECTIONS:
                raise ParseError(f"expected one network, not also {excerpt(line)}", number)
            section = row[0]
        elif section == "*vertices":
            match = _VERTEX.match(line)
            names[vertex(row[0])] = (match and (match[1] or match[2])) or row[0]
        elif section == "*matrix":
            if len(row) != width or not all(re.fullmatch(r"[-+.\de]+", cell) for cell in row):
                raise ParseError(f"a row of the matrix must have {width} numbers", number)
            others = (place for place, cell in enumerate(row) if re.match(r"[-+.0]*[1-9]", cell))
            pairs += [(matrix_rows % height, skipped + other) for other in others]
            matrix_rows += 1
        elif section.endswith("list"):
            pairs += [(vertex(row[0]), vertex(other.lstrip("-"))) for other in row[1:]]
        elif len(row) < 2:
            raise ParseError(f"an edge needs two vertices: {excerpt(line)}", number)
        else:
            pairs.append((vertex(row[0]), vertex(row[1])))
            has_weights |= row[2:] not in ([], ["1"], ["1.0"])
    has_edges = has_ended or section in _EDGE_SECTIONS
    if (
        not section
        or matrix_rows % max(1, height)
        or not (has_edges or len(names) in (0, vertices))
    ):
        missing = (
            "the file is cut short before its edges end" if section else "there is no *Vertices"
        )
        raise ParseError(missing, source.text.count("\n"))

    parsed = Parsed.of(range(1, vertices + 1), np.array(pairs, np.int64).reshape(-1, 2))
    parsed.dropped += ["weights"] * has_weights
    parsed.remarks += ["there is no section of edges; is the file cut short?"] * (not has_edges)
    if names and len(set(names.values())) == vertices:
        parsed.graph.labels = declared_labels([names[place] for place in range(vertices)])
    elif names:
        parsed.remarks.append("not every vertex has a name of its own, so they go by number")
    return parsed.from_both_ends() if matrix_rows else parsed


FORMAT = Format("pajek", "a Pajek network", _read, (".net", ".pajek"), _is_signed)
