"""Mappings with a list of edges and perhaps one of nodes, as networkx, D3 and Cytoscape write."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from obeecol.formats.labels import number_vertex_objects
from obeecol.formats.objects.rows import edge_ends
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError
from obeecol.formats.tables.headings import end_columns

_EDGE_KEYS = ("edges", "links", "adjacency")
_NODE_KEYS = ("nodes", "vertices", "n", "num_nodes", "num_vertices")
_ID_KEYS = ("id", "key", "value", "name", "label")


def read_node_link(content: Mapping[Any, Any], options: Options) -> Parsed | None:
    """None if the mapping is of another kind."""
    for inner in (content.get("elements"), content.get("graph")):
        content = inner if isinstance(inner, Mapping) and inner.keys() & _EDGE_KEYS else content
    keys = [key for key in _EDGE_KEYS if isinstance(content.get(key), list)]
    keys = [key for key in keys if all(isinstance(x, list | tuple | Mapping) for x in content[key])]
    nodes = next((content[key] for key in _NODE_KEYS if key in content), None)
    if not keys or (nodes is None and (not content[keys[0]] or keys == ["adjacency"])):
        return None
    if keys[1:] or content.get("hyperedges"):
        raise ParseError("there is more than one list of edges")
    try:
        rows = list(map(_record, content[keys[0]]))
        if keys == ["adjacency"]:  # For each node, its neighbours' records.
            lists = zip(nodes or (), rows, strict=True)
            rows = [[node["id"], other["id"]] for node, others in lists for other in others]
        elif rows and isinstance(rows[0], Mapping):
            fields = list(map(str, rows[0]))
            first, second = options.columns or [fields[at] for at in end_columns(fields)[0]]
            rows = [[row[first], row[second]] for row in rows]
        used, pairs = edge_ends(rows, are_lists=True)
    except (LookupError, TypeError, ValueError) as error:
        cause = "each edge needs two ends; if they are no source and target, pass --columns A B"
        raise error if isinstance(error, ParseError) else ParseError(cause) from None
    for ids, shown in _namings(used if nodes is None else nodes, options):
        labels, places = number_vertex_objects(used, ids)
        if len(labels) == len(ids):
            parsed = Parsed.of(shown or labels, places[pairs])
            return parsed.from_both_ends() if keys == ["adjacency"] else parsed
    raise ParseError("the nodes' ids must all differ, and each edge must end at two of them")


def _record(item: Any) -> Any:
    """Cytoscape keeps an element's fields under "data"."""
    is_wrapped = isinstance(item, Mapping) and isinstance(item.get("data"), Mapping)
    return item["data"] if is_wrapped and not {"id", "source"} & item.keys() else item


def _namings(nodes: Any, options: Options) -> Iterator[tuple[Sequence[Any], Sequence[Any] | None]]:
    """The ways in which edges may refer to the nodes, each with labels if those are others."""
    if type(nodes) is int:
        options.admit(nodes)
        yield from [(range(nodes), None), (range(1, nodes + 1), None)]
    records = list(map(_record, nodes)) if isinstance(nodes, list | tuple | Mapping) else []
    namings = [] if type(nodes) is int else [records]
    if records and all(isinstance(record, Mapping) for record in records):
        keys = [key for key in _ID_KEYS if all(key in record for record in records)]
        namings = [[record[key] for record in records] for key in keys]
    distinct = [ids for ids in namings if len(number_vertex_objects([], ids)[0]) == len(ids)]
    yield from ((ids, None) for ids in distinct)
    if records and not any(str(name).isdigit() for ids in namings[:1] for name in ids):  # As in D3.
        names = (ids for ids in distinct if all(isinstance(name, str) for name in ids))
        yield range(len(records)), next(names, None)
