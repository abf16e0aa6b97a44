"""Mappings with a list of edges and perhaps one of nodes, as networkx, D3 and Cytoscape write."""

from collections.abc import Mapping, Sequence
from typing import Any

from obeecol.formats.objects.columns import number_vertex_objects
from obeecol.formats.objects.rows import edge_ends
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError
from obeecol.formats.tables.headings import end_columns

_EDGE_KEYS = ("edges", "links", "adjacency")
_NODE_KEYS = ("nodes", "vertices", "n", "num_nodes", "num_vertices")
_ID_KEYS = ("id", "key", "value", "name", "label")


def read_node_link(content: Mapping[Any, Any], options: Options) -> Parsed | None:
    """None if the mapping is of another kind."""
    for wrapper in ("elements", "graph"):
        inner = content.get(wrapper)
        if isinstance(inner, Mapping) and any(key in inner for key in _EDGE_KEYS):
            content = inner
    keys = [key for key in _EDGE_KEYS if _holds_edges(content.get(key))]
    nodes = next((content[key] for key in _NODE_KEYS if key in content), None)
    if not keys or (nodes is None and (not content[keys[0]] or keys == ["adjacency"])):
        return None
    if len(keys) > 1 or content.get("hyperedges"):
        raise ParseError("there is more than one list of edges")
    if keys == ["adjacency"]:
        return _read_adjacency(nodes, content["adjacency"])
    rows = _rows(content[keys[0]], options)
    used, pairs = edge_ends(rows, are_lists=True)
    if nodes is None:
        return Parsed.of(used, pairs)
    for ids, shown in _namings(nodes, options):
        labels, places = number_vertex_objects(used, ids)
        if len(labels) == len(ids) and set(number_vertex_objects([], ids)[0]) == set(labels):
            return Parsed.of(shown or labels, places[pairs])
    raise ParseError("the nodes' ids must all differ, and each edge must end at two of them")


def _holds_edges(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(one, list | tuple | Mapping) for one in value)


def _record(item: Any) -> Any:
    """Cytoscape keeps an element's fields under "data"."""
    is_wrapped = isinstance(item, Mapping) and isinstance(item.get("data"), Mapping)
    return item["data"] if is_wrapped and not {"id", "source"} & item.keys() else item


def _rows(edges: list[Any], options: Options) -> list[Sequence[Any]]:
    records = [_record(edge) for edge in edges]
    if not any(isinstance(record, Mapping) for record in records):
        return records
    if not all(isinstance(record, Mapping) for record in records):
        raise ParseError("some edges are lists, and some are objects")
    keys = list(records[0])
    if options.columns and len(options.columns) != 2:
        raise ParseError("an edge has two ends, so --columns must name two")
    ends = options.columns or [keys[at] for at in end_columns(list(map(str, keys))) or ()]
    if not ends:
        raise ParseError(f"cannot tell which of {keys[:6]} are an edge's ends; pass --columns A B")
    return [[record.get(key) for key in ends] for record in records]


def _namings(nodes: Any, options: Options) -> list[tuple[Sequence[Any], Sequence[Any] | None]]:
    """The ways in which edges may refer to the nodes, each with labels if those are others."""
    if type(nodes) is int:
        options.admit(nodes)
        return [(range(nodes), None), (range(1, nodes + 1), None)]
    if not isinstance(nodes, list | tuple | Mapping):
        raise ParseError("the nodes must be a list or a count")
    records = [_record(node) for node in nodes]
    if records and all(isinstance(record, Mapping) for record in records):
        keys = [key for key in _ID_KEYS if all(key in record for record in records)]
        namings = [[record[key] for record in records] for key in keys]
    else:
        namings = [records]
    distinct = [ids for ids in namings if len(number_vertex_objects([], ids)[0]) == len(ids)]
    names = next((ids for ids in distinct if all(isinstance(one, str) for one in ids)), None)
    has_ids = any(str(one).isdigit() for ids in namings[:1] for one in ids)
    by_position = [(range(len(records)), names)] if not has_ids else []
    return [*((ids, None) for ids in distinct), *by_position]


def _read_adjacency(nodes: Any, lists: list[Any]) -> Parsed:
    """networkx's `adjacency_data`: for each node, its neighbours' records."""
    try:
        ids = [node["id"] for node in nodes]
        rows = [
            [one, other["id"]] for one, others in zip(ids, lists, strict=True) for other in others
        ]
    except (LookupError, TypeError, ValueError):
        raise ParseError("'adjacency' must list the neighbours of each node, by id") from None
    return Parsed.of(*edge_ends(rows, are_lists=True, vertices=ids)).from_both_ends()
