"""Lists of edges, of records or of groups, matrices as lists of rows, and tables as columns."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import zip_longest
from numbers import Real
from typing import Any

import numpy as np

from obeecol.formats import labels as vertex_labels
from obeecol.formats.cliques import graph_of_groups
from obeecol.formats.labels import Labelled, is_missing, number_vertex_objects
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.shapes.square import is_matrix, read_square
from obeecol.formats.source import ParseError
from obeecol.formats.spelling import settled
from obeecol.formats.tables.headings import end_columns, is_surely_header
from obeecol.formats.tables.reading import read_table
from obeecol.formats.tables.table import check_cell_count, table_of

_IF_GROUPS = "if a row's items all clash, pass --format groups"


def read_columns(columns: Sequence[Any], names: Any, index: Any, options: Options) -> Parsed:
    """A table, with any headings. `index` names the rows, unless it only counts them."""
    is_square = all(len(column) == len(columns) for column in columns)
    has_index = index is not None and list(index) != list(range(len(index)))
    if has_index and (options.shape or set(index) == set(names)):
        columns, names = [list(index), *columns], ["", *names]
    elif is_square and names and not end_columns(list(map(str, names)))[1]:
        rows = list(zip(*columns, strict=True))
        if matrix := as_matrix(rows, list(names), options, is_array=False):
            return matrix
    is_numbered = list(map(str, names)) == list(map(str, range(len(names))))
    return read_table(
        table_of(columns, [] if is_numbered and not options.named_columns else names), options
    )


def read_rows(items: list[Any], options: Options, is_trusted: bool) -> Parsed:
    if items and all(isinstance(item, Mapping) for item in items):
        keys = list(dict.fromkeys(key for item in items for key in item))
        check_cell_count(len(keys) * len(items))
        return read_columns(
            [[item.get(key) for item in items] for key in keys], keys, None, options
        )
    if options.format == "groups" and not options.is_for_table:
        return read_groups(items, options)
    rows = [_as_row(item, position) for position, item in enumerate(items)]
    top = rows[0] if rows and all(isinstance(cell, str) for cell in rows[0]) else ()
    is_worded = is_surely_header(top) and not any(top[0] in row for row in rows[1:])  # From `csv`.
    has_header = (
        bool(is_worded or (top and options.wanted_headings))
        if options.header is None
        else options.header
    )
    if not (has_header or options.is_for_table or options.ignore_case):
        are_edges = (
            len(rows) in (2, 3)
            and isinstance(rows[0], tuple)
            and not (options.stated_shape or options.is_pattern)
        )
        found = None if are_edges else as_matrix(rows, range(len(rows)), options, is_trusted)
        if found := found or (None if options.stated_shape else _as_lists(items, rows)):
            return found
        has_data = all(isinstance(row[-1], Mapping) for row in rows if row)
        if (is_trusted or has_data) and options.stated_shape != "matrix":
            labels, pairs = edge_ends(rows, are_lists=any(isinstance(item, list) for item in items))
            if options.format or not any(isinstance(end, Real) and end % 1 for end in labels):
                data = [row[-1] if row[2:] else None for row in rows]
                return Parsed.of(labels, pairs).with_numbers(pairs, data)
    check_cell_count(len(rows) * max(map(len, rows), default=0))
    columns = list(zip_longest(*rows))
    header = [column[0] for column in columns] if has_header else []
    return read_table(table_of([column[has_header:] for column in columns], header), options)


def as_matrix(
    rows: Any, labels: Sequence[Hashable], options: Options, is_array: bool
) -> Parsed | None:
    """None unless the rows are a square of numbers that is meant as a matrix."""
    is_square = len(rows) and all(len(row) == len(rows) for row in rows)
    if not is_square or options.stated_shape not in (None, "matrix"):
        return None
    if isinstance(rows, np.ndarray) or all(isinstance(x, Real) for row in rows for x in row):
        cells = np.asarray(rows)
        if cells.dtype.kind in "biuf" and (options.stated_shape or is_matrix(cells, options)):
            return read_square(cells, labels, options, is_array)
    return None


def edge_ends(
    rows: Sequence[Sequence[Any]], are_lists: bool, vertices: Sequence[Any] = ()
) -> Labelled:
    """The ends of edges that may each have a key, a weight or a mapping of data after them."""
    narrowest = min(map(len, rows), default=2)
    for position, row in enumerate(rows):
        is_long = len(row) > 3 + (len(row) > 2 and isinstance(row[-1], Mapping))
        is_uneven = are_lists and len(row) > narrowest and type(row[-1]) is type(row[0])
        if len(row) < 2 or is_long or is_uneven:
            raise ParseError(
                f"edge {position} is not a pair of vertices: {row!r:.60}; {_IF_GROUPS}"
            )
        if is_missing(row[0]) or is_missing(row[1]):
            raise ParseError(f"edge {position} lacks a vertex: {row!r:.60}")
        if isinstance(row[1], list) != isinstance(row[0], list):
            raise ParseError(
                "edges must be pairs of vertices; pass lists of neighbours as a mapping"
            )
    labels, places = number_vertex_objects([end for row in rows for end in row[:2]], vertices)
    thirds = {row[2] for row in rows if row[2:] and isinstance(row[2], str)}
    if thirds and not thirds.isdisjoint(labels):
        raise ParseError(f"a row has three vertices; {_IF_GROUPS}")
    return labels, places.reshape(-1, 2)


def read_groups(groups: Iterable[Any], options: Options, is_text: bool = False) -> Parsed:
    """Lists whose items all clash, or a mapping from names to such lists."""
    items = groups.values() if isinstance(groups, Mapping) else groups
    rows = [_as_row(item, position, "group") for position, item in enumerate(items)]
    rows = [[item for item in row if not is_missing(item)] for row in rows]
    labels, members = number_vertex_objects([item for row in rows for item in row])
    labels, members = vertex_labels.number_names(labels, members) if is_text else (labels, members)
    labels, members = settled(
        labels, members, options.ignore_case if is_text else bool(options.ignore_case)
    )
    owners = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    names = list(groups) if isinstance(groups, Mapping) else None
    return graph_of_groups(labels, owners, members, options, names)


def _as_row(item: Any, position: int, what: str = "edge") -> Sequence[Any]:
    if isinstance(item, tuple | list):
        return item
    if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
        kind = "pair" if what == "edge" else "list"
        raise ParseError(f"{what} {position} is not a {kind} of vertices: {item!r:.60}")
    row = item.tolist() if isinstance(item, np.ndarray) else list(item)
    if isinstance(item, set | frozenset) and len(row) > 2 and what == "edge":
        raise ParseError(f"edge {position} is a set of {len(row)}; {_IF_GROUPS}")
    return row


def _as_lists(items: list[Any], rows: list[Sequence[Any]]) -> Parsed | None:
    """Row i may list the neighbours of vertex i, if each of them lists i in turn."""
    if not rows or isinstance(items[0], tuple):
        return None
    if not all(type(other) is int and 0 <= other < len(rows) for row in rows for other in row):
        return None
    arcs = np.array([(at, other) for at, row in enumerate(rows) for other in row], int).reshape(
        -1, 2
    )
    if (arcs[:, 0] == arcs[:, 1]).any() or (len(arcs) and not vertex_labels.are_mutual(arcs)):
        return None
    if all(len(row) == 2 for row in rows) and {*map(frozenset, rows)} != {*map(frozenset, arcs)}:
        cause = "the rows could be each vertex's neighbours, which need a mapping"
        raise ParseError(f"{cause}; if they are edges, pass --shape edges")
    return Parsed.of(range(len(rows)), arcs, reading={"format": "adjlist"}).from_both_ends()
