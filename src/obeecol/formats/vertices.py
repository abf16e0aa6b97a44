"""Vertices that are in no edge, from a list or a file of their own."""

import os
import re
import warnings
from collections.abc import Hashable, Iterable
from copy import copy
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from obeecol.core.errors import InputError, InputWarning
from obeecol.core.graph import Graph, check_vertex_count
from obeecol.core.problem import Problem
from obeecol.formats.constraints.item_table import column_of_items, item_table
from obeecol.formats.containers import parse
from obeecol.formats.containers.streams import read_bytes
from obeecol.formats.items import ItemFinder, from_cell
from obeecol.formats.json_pairs import Pairs, load_pairs
from obeecol.formats.labels import INTEGER
from obeecol.formats.objects.columns import is_missing
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.spelling import folded
from obeecol.formats.tables.headings import EVENTS, PEOPLE, says

_CALLER = 4


@dataclass
class _Names:
    names: list[str]
    remarks: list[str] = field(default_factory=list)
    reading: dict[str, Any] = field(default_factory=dict)


def with_vertices(graph: Graph, given: Any, encoding: str | None) -> Graph:
    """A copy of the graph that has those of the `given` labels too which it lacked."""
    if isinstance(given, str | os.PathLike):
        labels = _from_file(os.fspath(given), graph, encoding)
    elif isinstance(given, Iterable):
        labels = [one.item() if isinstance(one, np.generic) else one for one in given]
    else:
        raise InputError(f"vertices must be a list or a path, not {given!r:.40}")
    if any(is_missing(one) or not isinstance(one, Hashable) for one in labels):
        raise InputError("each of the vertices must be a number, a name or a tuple")
    known = set(graph.labels)
    new = [one for one in dict.fromkeys(labels) if one not in known]
    spellings = {folded(str(one)): one for one in graph.labels} if new else {}
    for one in [one for one in new if folded(str(one)) in spellings][:1]:
        both = f"{one!r} and the graph's {spellings[folded(str(one))]!r}"
        warnings.warn(f"{both} are read as two vertices", InputWarning, _CALLER)
    check_vertex_count(graph.vertices + len(new))
    larger = copy(graph)
    vars(larger).pop("adjacency", None)
    larger.vertices, larger.labels = graph.vertices + len(new), [*graph.labels, *new]
    if graph.groups:
        larger.groups = graph.groups._replace(held=np.pad(graph.groups.held, (0, len(new))))
    return larger


def _from_file(path: str, graph: Graph, encoding: str | None) -> list[Hashable]:
    finder, options = ItemFinder(Problem(graph)), Options(encoding=encoding, is_among_files=True)
    try:
        found = parse(partial(_read, finder), read_bytes(path), options, path)
    except ParseError as error:
        raise error.within(path) from None
    if found.remarks:
        warnings.warn(f"{path}: {'; '.join(found.remarks)}", InputWarning, _CALLER + 1)
    are_numbers = graph.vertices > 0 and isinstance(graph.labels[0], int)
    new = (name for name in found.names if not finder.knows(name))
    return [
        int(one) if are_numbers and re.fullmatch(INTEGER, one) else from_cell(one) for one in new
    ]


def _read(finder: ItemFinder, source: Source, options: Options) -> _Names:
    if (content := load_pairs(source.text)) is not None:
        names = [key for key, _ in content] if isinstance(content, Pairs) else content
        if not all(type(one) in (str, int) for one in names):
            raise ParseError("expected a list of names, or an object with them as its keys")
        return _Names(list(map(str, names)))

    def is_header(cells: list[str], _below: object) -> bool:
        return any(says(one, PEOPLE, EVENTS, "guest") and " " not in one for one in cells)

    table = item_table(source.text, options, finder, is_header, least_cells=1)
    column = column_of_items(table.rows, finder)
    found = _Names([cells[column] for _, cells in table.rows if cells[column:] and cells[column]])
    if not found.names:
        raise ParseError("the file holds no vertices")
    if not table.header[1] and not finder.knows(found.names[0]):
        cause = f"{excerpt(found.names[0])} is read as a vertex"
        found.remarks.append(f"{cause}; if it is a heading, call the column vertex")
    found.remarks += source.remarks_on_encoding(found.names)
    return found
