"""What a mapping is. The first of `RULES` to answer settles it."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from obeecol.formats.advice import Message, advise
from obeecol.formats.labels import declared_labels
from obeecol.formats.objects.columns import is_missing, number_vertex_objects, read_columns
from obeecol.formats.objects.node_link import read_node_link
from obeecol.formats.objects.rows import read_groups, read_rows
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError
from obeecol.formats.spelling import settled
from obeecol.formats.tables.headings import end_columns

Content = Mapping[Any, Any]
_NO_NEIGHBORS = "a mapping must give each vertex a list of its neighbours"


def read_mapping(content: Content, options: Options, is_trusted: bool) -> Parsed:
    """Unless `is_trusted`, the mapping is from JSON, and must show that it holds a graph."""
    return next(filter(None, (rule(content, options, is_trusted) for rule in RULES)))


def _node_link(content: Content, options: Options, _is_trusted: bool) -> Parsed | None:
    """It has a list of `edges` or `links`: node-link data."""
    return read_node_link(content, options) if options.group_by is None else None


def _split(content: Content, options: Options, _is_trusted: bool) -> Parsed | None:
    """It has `data`, and `columns` or a `schema`: a table, as pandas saves one."""
    rows, names, index = map(content.get, ("data", "columns", "index"))
    if not isinstance(rows, list) or not {"columns", "schema"} & content.keys():
        return None
    if names is None:
        return read_rows(rows, options, is_trusted=False)
    if not _are_labels(names) or not _are_rows(rows, len(names)):
        raise ParseError("'columns' must hold headings, and 'data' a row of cells for them")
    columns = [[row[at] for row in rows] for at in range(len(names))]
    is_index = _are_labels(index) and len(content["index"]) == len(rows)
    return read_columns(columns, names, options, _unless_positions(index) if is_index else None)


def _wrapped(content: Content, options: Options, is_trusted: bool) -> Parsed | None:
    """One key holds a list of records, and no other a list: a table."""
    lists = [value for value in content.values() if isinstance(value, list | tuple | set)]
    if len(lists) != 1 or not lists[0] or not all(isinstance(one, Mapping) for one in lists[0]):
        return None
    return read_rows(list(lists[0]), options, is_trusted)


def _pairs(content: Content, options: Options, _is_trusted: bool) -> Parsed | None:
    """Its keys are pairs, and its values are no lists of pairs: edges."""
    are_pairs = all(isinstance(key, tuple | frozenset) and len(key) in (2, 3) for key in content)
    if not content or not are_pairs or options.shape not in (None, "edges"):
        return None
    for value in content.values():
        is_list = isinstance(value, Iterable) and not isinstance(value, str)
        is_empty_list = is_list and not isinstance(value, Mapping) and not list(value)
        if is_empty_list or (is_list and any(isinstance(one, tuple | frozenset) for one in value)):
            return None
    first, second = zip(*(tuple(key)[:2] for key in content), strict=True)
    values = [None if isinstance(one, Mapping) else str(one) for one in content.values()]
    return read_columns([first, second, values], ["source", "target", "value"], options)


def _columns(content: Content, options: Options, _is_trusted: bool) -> Parsed | None:
    """Its keys are headings, and its values are lists of one length: a table's columns."""
    values = list(content.values())
    if not values or not isinstance(values[0], list) or not _are_rows(values, len(values[0])):
        return None
    is_named = options.named_columns or _names_ends(list(content))
    if is_named and not any(_is_key(cell, content) for column in values for cell in column):
        return read_columns(values, list(content), options)
    if len(values) > 1 and any(len(set(map(repr, one))) < len(one) for one in values):
        raise ParseError("the lists repeat values, as columns do; pass a data frame or edges")
    return None


def _grid(content: Content, options: Options, is_trusted: bool) -> Parsed | None:
    """Its values map the same keys to plain cells: a table, by its rows or by its columns."""
    keys, values = list(content), list(content.values())
    if not values or not all(isinstance(one, Mapping) and one for one in values):
        return None
    inner = list(values[0])
    if any(one.keys() != values[0].keys() or isinstance(one[inner[0]], Mapping) for one in values):
        return None
    is_named = options.named_columns or _names_ends(keys)
    if is_trusted and not (is_named or _names_ends(inner) or any(key in content for key in inner)):
        return None
    cells = [[value[key] for key in inner] for value in values]
    if not is_trusted:
        keys, inner = list(declared_labels(keys)), list(declared_labels(inner))
    if set(keys) == set(inner) and len(keys) < 4 and not isinstance(keys[0], str):
        raise ParseError("cannot tell the rows from the columns; save the table as records")
    # Rows go by numbers, or else outnumber the columns.
    score = [(isinstance(names[0], int), len(names)) for names in (keys, inner)]
    if not is_named and score[0] > score[1]:
        return read_columns(list(zip(*cells, strict=True)), inner, options, _unless_positions(keys))
    return read_columns(cells, keys, options, _unless_positions(inner))


def _lists(content: Content, options: Options, is_trusted: bool) -> Parsed:
    """Otherwise it gives each vertex's neighbours."""
    if options.named_columns:
        raise ParseError("--columns, --group-by and --where are for tables, and this is none")
    if options.shape not in (None, "neighbors", "edges"):
        return read_groups(content, options)
    lists = {vertex: _neighbors(others, content) for vertex, others in content.items()}
    if not is_trusted or options.format == "json":
        lists = _with_own_keys(lists)
    ends = [end for vertex, others in lists.items() for other in others for end in (vertex, other)]
    labels, places = number_vertex_objects(ends, list(lists))
    listed, remarks = np.unique(places[1::2]), list[str]()
    with_lists = np.count_nonzero(listed < len(lists))
    is_star = len(lists) == 1 and all(type(label) is int for label in labels)
    if 2 * with_lists < len(listed) and not is_star and not options.shape:
        cause = Message(
            "most listed values are no keys",
            advise("if each list's items clash", shape="memberships"),
            advise("if they are neighbours", shape="neighbors"),
        )
        if not is_trusted:
            raise ParseError(cause)
        remarks += [cause] * (not with_lists and len(lists) > 1)
    labels, places = settled(labels, places, options.ignore_case, remarks)
    return Parsed.of(labels, places.reshape(-1, 2), remarks=remarks).from_both_ends()


RULES = [_node_link, _split, _wrapped, _pairs, _columns, _grid, _lists]


def _neighbors(others: Any, content: Content) -> list[Any]:
    if isinstance(others, str) and (len(others) < 2 or all(one in content for one in others)):
        return list(others)
    if isinstance(others, str | bytes) or not isinstance(others, Iterable):
        raise ParseError(_NO_NEIGHBORS)
    neighbors = others.tolist() if isinstance(others, np.ndarray) else list(others)
    for other in neighbors:
        is_weighted = isinstance(other, tuple | list) and other and not _is_key(other, content)
        if is_missing(other) or (is_weighted and _is_key(other[0], content)):
            raise ParseError(f"{_NO_NEIGHBORS}, without weights; {other!r} is no vertex")
    return neighbors


def _is_key(value: Any, content: Content) -> bool:
    try:
        return value in content
    except TypeError:
        return False


def _with_own_keys(lists: dict[Any, list[Any]]) -> dict[Any, list[Any]]:
    """JSON turns keys into text, but leaves the same vertices as numbers in the lists."""
    listed = [one for others in lists.values() for one in others]
    if any(isinstance(one, list | dict | bool) for one in listed):
        raise ParseError(_NO_NEIGHBORS)
    names = list(dict.fromkeys(map(str, [*lists, *listed])))
    label = dict(zip(names, declared_labels(names), strict=True))
    return {label[str(key)]: [label[str(one)] for one in others] for key, others in lists.items()}


def _names_ends(keys: list[Any]) -> bool:
    """Vertices are often called a and b, or v1 and v2."""
    ends = end_columns([key if isinstance(key, str) else "" for key in keys])
    return ends is not None and keys[ends[0]].lower() != "a" and keys[ends[0]][-1] != "1"


def _unless_positions(index: Any) -> Any:
    return None if index == list(range(len(index))) else index


def _are_rows(rows: list[Any], width: int) -> bool:
    return all(isinstance(row, list) and len(row) == width for row in rows)


def _are_labels(values: Any) -> bool:
    return isinstance(values, list) and all(isinstance(one, str | int) for one in values)
