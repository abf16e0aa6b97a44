"""The graphs of networkx, igraph and rustworkx, and their views."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.graph import Graph
from obeecol.formats.labels import number_objects
from obeecol.formats.notes import Cells, attribute
from obeecol.formats.parsed import Parsed
from obeecol.formats.source import ParseError


def read_library_graph(source: Any) -> Parsed | None:
    classes = {f"{one.__module__.partition('.')[0]}.{one.__name__}" for one in type(source).__mro__}
    if "igraph.Graph" in classes:
        return _with_data(_read_igraph(source), source, "igraph", not source.is_directed())
    if classes & {"rustworkx.PyGraph", "rustworkx.PyDiGraph"}:
        parsed = _from_edges(source.edge_list(), source.node_indices())
        return _with_data(parsed, source, "rustworkx", "rustworkx.PyGraph" in classes)
    if "networkx.Graph" in classes:
        parsed = _with_data(
            _from_edges(source.edges(), source), source, "networkx", source.is_multigraph()
        )
        if source.is_multigraph():
            parsed.graph.edge_keys = _keys_in_order(source, parsed.graph.labels)
        return parsed
    if classes & {"networkx.OutEdgeView", "networkx.OutEdgeDataView"}:
        return _from_edges(source)
    if classes & {"networkx.AdjacencyView", "networkx.UnionAdjacency"}:
        parsed = _from_edges(_arcs(source, "networkx.MultiAdjacencyView" in classes), source)
        return parsed.from_both_ends()
    if any(name.startswith("networkx.") for name in classes):
        raise ParseError(f"a {type(source).__name__} holds no edges; pass the graph or its .edges")
    if hasattr(source, "nodes") and callable(getattr(source, "edges", None)):
        if hasattr(source, "columns"):  # A data frame's columns are attributes too.
            return None
        try:  # Another library's graph, after networkx's fashion.
            return _from_edges(source.edges(), source.nodes)
        except (TypeError, LookupError, ValueError):
            return None
    return None


class _Data(NamedTuple):
    """The attributes of a library's graph."""

    source: Any
    library: str

    def cells(self, graph: Graph, name: str | None, of_edges: bool) -> Cells:
        source = self.source
        if self.library == "igraph":
            data = [one.attributes() for one in (source.es if of_edges else source.vs)]
            places = source.get_edgelist() if of_edges else range(source.vcount())
        else:
            if self.library == "networkx":
                rows = list(source.edges(data=True) if of_edges else source.nodes(data=True))
            elif of_edges:
                rows = list(source.weighted_edge_list())
            else:
                rows = list(zip(source.node_indices(), source.nodes(), strict=True))
            data = [row[-1] for row in rows]
            places = number_objects((one for row in rows for one in row[:-1]), graph.labels)[1]
        return Cells(np.array(places, int).reshape(-1, 1 + of_edges), attribute(data, name))


def _with_data(parsed: Parsed, source: Any, library: str, is_multigraph: bool) -> Parsed:
    parsed.graph.notes = _Data(source, library)
    parsed.graph.repeats_are = "parallel" if is_multigraph else "doubtful"
    return parsed


def _keys_in_order(source: Any, labels: Sequence[Hashable]) -> list[Hashable]:
    places = {label: place for place, label in enumerate(labels)}
    edges = [(places[one], places[other], key) for one, other, key in source.edges(keys=True)]
    edges.sort(key=lambda edge: (min(edge[:2]), max(edge[:2]), edge[0] > edge[1]))
    return [key for one, other, key in edges if one != other]


def _arcs(adjacency: Any, has_keys: bool) -> Iterator[tuple[Hashable, Hashable]]:
    for one, others in adjacency.items():
        for other, data in others.items():
            yield from [(one, other)] * (len(data) if has_keys else 1)


def _read_igraph(graph: Any) -> Parsed:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else None
    pairs = np.array(graph.get_edgelist(), np.int64).reshape(-1, 2)
    if (
        names
        and all(isinstance(name, Hashable) for name in names)
        and len(set(names)) == len(names)
    ):
        return Parsed.of(names, pairs)
    remarks = ["not every vertex has a name of its own, so they go by index"] * bool(names)
    return Parsed.of(range(graph.vcount()), pairs, remarks=remarks)


def _from_edges(edges: Iterable[Any], vertices: Iterable[Hashable] = ()) -> Parsed:
    labels, ends = number_objects((edge[end] for edge in edges for end in (0, 1)), vertices)
    return Parsed.of(labels, ends.reshape(-1, 2))
