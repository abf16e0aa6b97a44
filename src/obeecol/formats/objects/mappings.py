"""What a mapping is: node-link data, a table, edges, or each vertex's neighbours."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from obeecol.formats.labels import are_mutual, declared_labels, is_missing, number_vertex_objects
from obeecol.formats.objects.node_link import read_node_link
from obeecol.formats.objects.rows import read_columns, read_groups, read_rows
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError
from obeecol.formats.spelling import settled
from obeecol.formats.tables.headings import is_surely_header

Content = Mapping[Any, Any]


def read_mapping(content: Content, options: Options, is_trusted: bool) -> Parsed:
    """Unless `is_trusted`, the mapping is from JSON, and must show that it holds a graph."""
    if options.format == "groups" and not options.is_for_table:
        return read_groups(content, options)
    return (
        (read_node_link(content, options) if options.group_by is None else None)
        or _as_table(content, options, is_trusted)
        or _as_pairs(content, options)
        or _as_grid(content, options, is_trusted)
        or _as_lists(content, options, is_trusted)
    )


def _as_table(content: Content, options: Options, is_trusted: bool) -> Parsed | None:
    """pandas' split form, records under the only key with a list, or columns by their headings."""
    rows, names, values = content.get("data"), content.get("columns"), list(content.values())
    lists = [value for value in values if isinstance(value, list | tuple | set)]
    if isinstance(rows, list) and isinstance(names, list):
        if not _are_rows(rows, len(names)) or not all(isinstance(x, Hashable) for x in names):
            raise ParseError("'columns' must hold headings, and 'data' a row of cells for them")
        columns, index = (
            [[row[at] for row in rows] for at in range(len(names))],
            content.get("index"),
        )
        is_index = _are_rows([index], len(rows)) and all(
            isinstance(x, str | int) for x in index or ()
        )
        return read_columns(columns, names, index if is_index else None, options)
    if len(lists) == 1 and lists[0] and all(isinstance(record, Mapping) for record in lists[0]):
        return read_rows(list(lists[0]), options, is_trusted)
    if not values or not isinstance(values[0], list) or not _are_rows(values, len(values[0])):
        return None
    is_named = options.named_columns or _are_headings(content)
    if is_named and not any(_is_key(cell, content) for column in values for cell in column):
        return read_columns(values, list(content), None, options)
    if values[1:] and any(len(set(map(repr, column))) < len(column) for column in values):
        raise ParseError("the lists repeat values, as columns do; pass a data frame or edges")
    return None


def _as_pairs(content: Content, options: Options) -> Parsed | None:
    """Keys that are pairs are edges, unless the values are lists of such pairs."""
    are_pairs = all(isinstance(key, tuple | frozenset) and len(key) in (2, 3) for key in content)
    if not content or not are_pairs or options.shape not in (None, "edges"):
        return None
    for value in content.values():
        is_list = isinstance(value, Iterable) and not isinstance(value, str)
        is_empty_list = is_list and not isinstance(value, Mapping) and not list(value)
        if is_empty_list or (is_list and any(isinstance(x, tuple | frozenset) for x in value)):
            return None
    first, second = zip(*(tuple(key)[:2] for key in content), strict=True)
    values = [None if isinstance(value, Mapping) else value for value in content.values()]
    return read_columns([first, second, values], ["source", "target", "value"], None, options)


def _as_grid(content: Content, options: Options, is_trusted: bool) -> Parsed | None:
    """Values that map the same keys to plain cells are a table, by its rows or by its columns."""
    keys, values = list(content), list(content.values())
    if not values or not all(isinstance(value, Mapping) and value for value in values):
        return None
    inner = list(values[0])
    if any(row.keys() != values[0].keys() or isinstance(row[inner[0]], Mapping) for row in values):
        return None
    is_named = options.named_columns or _are_headings(keys)
    if is_trusted and not (
        is_named or _are_headings(inner) or any(key in content for key in inner)
    ):
        return None
    cells = [[value[key] for key in inner] for value in values]
    if not is_trusted:
        keys, inner = list(declared_labels(keys)), list(declared_labels(inner))
    if set(keys) == set(inner) and len(keys) < 4 and not isinstance(keys[0], str):
        raise ParseError("cannot tell the rows from the columns; save the table as records")
    # Rows go by numbers, or else outnumber the columns.
    if (isinstance(keys[0], int), len(keys)) > (isinstance(inner[0], int), len(inner)):
        return read_columns(list(zip(*cells, strict=True)), inner, keys, options)
    return read_columns(cells, keys, inner, options)


def _as_lists(content: Content, options: Options, is_trusted: bool) -> Parsed:
    if options.named_columns:
        raise ParseError("--columns, --group-by and --where are for tables, and this is none")
    if options.stated_shape not in (None, "neighbors", "edges"):
        return read_groups(content, options)
    lists = {vertex: _neighbors(others, content) for vertex, others in content.items()}
    if not is_trusted:  # JSON turns keys into text, but leaves the numbers in the lists.
        if any(isinstance(x, list | dict | bool) for others in lists.values() for x in others):
            raise _no_lists(content)
        names = list(dict.fromkeys(map(str, [*lists, *(x for own in lists.values() for x in own)])))
        label = dict(zip(names, declared_labels(names), strict=True))
        lists = {label[key]: [label[str(x)] for x in others] for key, others in lists.items()}
    ends = [end for vertex, others in lists.items() for other in others for end in (vertex, other)]
    labels, pairs = number_vertex_objects(ends, list(lists))
    are_two_kinds = len(np.unique(pairs[::2])) > 1 and pairs[1::2].min() >= len(lists)
    if not options.stated_shape and (
        are_two_kinds if is_trusted else ends and not are_mutual(pairs)
    ):
        cause = "no listed value is a key" if are_two_kinds else "the lists do not name each other"
        remedy = "pass --shape neighbours, or if each list's items clash, --shape memberships"
        raise ParseError(
            f"{cause}; {remedy}" + ("" if is_trusted else "; for one value, --key NAME")
        )
    return Parsed.of(*settled(labels, pairs, bool(options.ignore_case))).from_both_ends()


def _neighbors(others: Any, content: Content) -> list[Any]:
    if isinstance(others, str) and (len(others) < 2 or all(name in content for name in others)):
        return list(others)
    if isinstance(others, str | bytes) or not isinstance(others, Iterable):
        raise _no_lists(content)
    neighbors = others.tolist() if isinstance(others, np.ndarray) else list(others)
    for other in neighbors:
        is_weighted = isinstance(other, tuple | list) and other and not _is_key(other, content)
        if is_missing(other) or (is_weighted and _is_key(other[0], content)):
            raise ParseError(f"neighbours must be listed without weights; {other!r} is no vertex")
    return neighbors


def _no_lists(content: Content) -> ParseError:
    keys = ", ".join(f"{key!r:.30}" for key in list(content)[:8])
    cause = "a mapping must give each vertex a list of its neighbours"
    return ParseError(f"{cause}; if the graph is under one of {keys}, pass --key NAME")


def _is_key(value: Any, content: Content) -> bool:
    try:
        return value in content
    except TypeError:
        return False


def _are_headings(keys: Iterable[Any]) -> bool:
    return is_surely_header([key if isinstance(key, str) else "" for key in keys])


def _are_rows(rows: list[Any], width: int) -> bool:
    return all(isinstance(row, list) and len(row) == width for row in rows)
