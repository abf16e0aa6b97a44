"""The Trivial Graph Format: each vertex's id and name, a line "#", and then the edges."""

import re

from obeecol.formats.labels import declared_labels, number_objects
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.source import ParseError, Source

_DIVIDER = re.compile(r"\n[ \t]*#[ \t]*\n")


def _read(source: Source, options: Options) -> Parsed:
    parts = _DIVIDER.split(source.text, 1) if "#" in source.text else []
    if len(parts) != 2:
        raise ParseError("there is no line '#' between the vertices and the edges")
    vertices, edges = (
        [row for line in part.split("\n") if (row := line.split()) and row[0][0] not in "#%"]
        for part in parts
    )
    names = {row[0]: " ".join(row[1:]) for row in vertices}
    ends = [end for row in edges for end in row[:2]]
    if (
        not edges
        or len(ends) < 2 * len(edges)
        or len(names) < len(vertices)
        or set(ends) - {*names}
    ):
        raise ParseError("the vertices' ids must all differ, and each edge must end at two of them")
    options.admit(len(names))
    are_named = len(set(names.values()) - {""}) == len(names)
    labels = declared_labels(list(names.values() if are_named else names))
    return Parsed.of(labels, number_objects(ends, names)[1].reshape(-1, 2))


FORMAT = Format("tgf", "a TGF graph", _read, (".tgf",))
