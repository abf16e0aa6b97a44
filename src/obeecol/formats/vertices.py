"""Vertices that are in no edge, from a list or a file of their own."""

import os
import re
from collections.abc import Hashable, Iterable
from copy import copy
from functools import partial
from typing import Any

import numpy as np

from obeecol.core.errors import InputError, warn
from obeecol.core.graph import Graph, check_vertex_count
from obeecol.core.model import Model
from obeecol.formats.color_names import from_cell
from obeecol.formats.item_table import ItemFile, item_columns, item_table, read_item_file
from obeecol.formats.items import ItemFinder
from obeecol.formats.labels import INTEGER, is_missing
from obeecol.formats.source import Source, excerpt
from obeecol.formats.spelling import folded, remarks_on_encoding


def with_vertices(graph: Graph, given: Any, encoding: str | None) -> Graph:
    """A copy of the graph that has those of the `given` labels too which it lacked."""
    if isinstance(given, str | os.PathLike):
        labels = read_item_file(given, encoding, partial(_read, graph))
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
        warn(f"{both} are read as two vertices")
    check_vertex_count(graph.vertices + len(new))
    larger = copy(graph)
    vars(larger).pop("adjacency", None)
    larger.vertices, larger.labels = graph.vertices + len(new), [*graph.labels, *new]
    if graph.groups:
        larger.groups = graph.groups._replace(held=np.pad(graph.groups.held, (0, len(new))))
    return larger


def _read(graph: Graph, source: Source) -> ItemFile:
    """The labels in the file that the graph lacks."""
    finder = ItemFinder(Model(graph))
    if not (table := item_table(source, finder, may_have_spaces=True)).height:
        return ItemFile([])
    (column,) = item_columns(table, finder)
    names = [cells[column] for _, cells in table.rows() if cells[column]]
    remarks = remarks_on_encoding(source, names)
    if table.is_text and not table.headings and not finder.knows(names[0]):
        cause = f"{excerpt(names[0])} is read as a vertex"
        remarks.append(f"{cause}; if it is a heading, call the column vertex")
    are_numbers = graph.vertices > 0 and isinstance(graph.labels[0], int)
    new = (name for name in names if not finder.knows(name))
    labels = [
        int(one) if are_numbers and re.fullmatch(INTEGER, one) else from_cell(one) for one in new
    ]
    return ItemFile(labels, remarks)
