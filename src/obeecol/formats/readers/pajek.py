"""Pajek networks. networkx's reader silently loses edges of `*Edgeslist` and `*Arcslist`."""

import re

import numpy as np

from obeecol.formats.labels import as_float, declared_labels
from obeecol.formats.parsed import Format, Options, Parsed, whole_number
from obeecol.formats.readers.numbered import fields
from obeecol.formats.source import ParseError, Source, excerpt, lines

_START = re.compile(r'(?im)^[ \t"]*\*vertices[ \t,;"]+(\d{1,18})(?:[ \t,;"]+(\d{1,18}))?.*\n')
_NAME = re.compile(r'\s*+\S++\s*+(?:"(.*?)"(?!\S)|(\S*+))')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def _read(source: Source, options: Options) -> Parsed:
    if not (start := _START.search(source.text)):
        raise ParseError("there is no line '*Vertices COUNT'")
    options.admit(vertices := int(start[1]))
    # A two-mode network's matrix has a row for each vertex of its first kind only.
    first_column = int(start[2] or 0) % max(1, vertices)
    sections, names, pairs, rows, has_weights = ["*vertices"], {}, [], 0, False

    def vertex(token: str) -> int:
        if not 1 <= (value := whole_number(token.lstrip("-"), "a vertex", number)) <= vertices:
            raise ParseError(f"vertex {value} is outside the header's 1 to {vertices}", number)
        return value - 1

    for number, line, end in lines(source.text):
        if end <= start.end() or not (row := fields(line)) or row[0][0] in "%#":
            continue
        if row[0] in _OTHER_DATA or (sections[-1] in _OTHER_DATA and row[0] != "*network"):
            sections.append(_OTHER_DATA[0])
        elif row[0][0] == "*":
            if row[0] not in _EDGE_SECTIONS:
                raise ParseError(f"expected one network, not also {excerpt(line)}", number)
            sections.append(row[0])
        elif sections[-1] == "*vertices" and (name := _NAME.match(line)):
            names[vertex(row[0])] = name[1] or name[2] or row[0]
        elif sections[-1] == "*matrix":
            if (
                len(row) != vertices - first_column
                or np.isnan(cells := [*map(as_float, row)]).any()
            ):
                raise ParseError(f"expected {vertices - first_column} numbers in each row", number)
            pairs += [
                (rows % (first_column or vertices), first_column + at)
                for at in np.flatnonzero(cells).tolist()
            ]
            rows += 1
        else:
            others = row[1:] if sections[-1].endswith("list") else [*row, ""][1:2]
            pairs += [(vertex(row[0]), vertex(other)) for other in others]
            has_weights |= row[1 + len(others) :] not in ([], ["1"], ["1.0"])
    if rows % max(1, first_column or vertices) or set(sections).isdisjoint(_EDGE_SECTIONS):
        raise ParseError("the file is cut short before its edges end", source.text.count("\n"))
    are_named = names and len(set(names.values())) == vertices
    labels = (
        declared_labels([names[at] for at in sorted(names)])
        if are_named
        else range(1, vertices + 1)
    )
    parsed = Parsed.of(labels, np.array(pairs, np.int64), ["weights"] if has_weights else [])
    return parsed.from_both_ends() if rows else parsed


FORMAT = Format("pajek", _read, (".net", ".pajek"), _START)
