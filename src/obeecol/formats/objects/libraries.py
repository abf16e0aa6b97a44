"""The graphs of networkx, igraph and rustworkx, and their views."""

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.graph import Graph
from obeecol.formats.labels import number_objects
from obeecol.formats.notes import Cells, attribute
from obeecol.formats.parsed import Parsed
from obeecol.formats.source import ParseError


def read_library_graph(source: Any) -> Parsed | None:
    classes = {f"{x.__module__.partition('.')[0]}.{x.__name__}" for x in type(source).__mro__}
    if "igraph.Graph" in classes:
        names = source.vs["name"] if "name" in source.vs.attributes() else []
        are_named = names and all(isinstance(name, Hashable) for name in names)
        labels = names if are_named and len(set(names)) == len(names) else range(source.vcount())
        parsed = Parsed.of(labels, np.array(source.get_edgelist(), np.int64))
        library, is_multigraph = "igraph", not source.is_directed()
    elif classes & {"rustworkx.PyGraph", "rustworkx.PyDiGraph"}:
        parsed = _from_edges(source.edge_list(), source.node_indices())
        library, is_multigraph = "rustworkx", "rustworkx.PyGraph" in classes
    elif "networkx.Graph" in classes:
        parsed = _from_edges(source.edges(), source)
        library, is_multigraph = "networkx", source.is_multigraph()
        if is_multigraph:
            places = {label: place for place, label in enumerate(source)}
            edges = [(places[u], places[v], key) for u, v, key in source.edges(keys=True) if u != v]
            edges.sort(key=lambda edge: (min(edge[:2]), max(edge[:2]), edge[0] > edge[1]))
            parsed.graph.edge_keys = [key for *_, key in edges]
    else:
        return _read_view(source, classes)
    parsed.graph.notes = _Attributes(source, library)
    parsed.graph.repeats_are = "parallel" if is_multigraph else "doubtful"
    return parsed


def _read_view(source: Any, classes: set[str]) -> Parsed | None:
    if classes & {"networkx.OutEdgeView", "networkx.OutEdgeDataView"}:
        return _from_edges(source)
    if classes & {"networkx.AdjacencyView", "networkx.UnionAdjacency"}:
        has_keys = "networkx.MultiAdjacencyView" in classes
        arcs = (
            (u, v) for u in source for v in source[u] for _ in (source[u][v] if has_keys else "1")
        )
        return _from_edges(arcs, source).from_both_ends()
    if any(name.startswith("networkx.") for name in classes):
        raise ParseError(f"a {type(source).__name__} holds no edges; pass the graph or its .edges")
    return None


class _Attributes(NamedTuple):
    source: Any
    library: str

    def cells(self, graph: Graph, name: str | None, of_edges: bool) -> Cells:
        source = self.source
        if self.library == "igraph":
            data = [item.attributes() for item in (source.es if of_edges else source.vs)]
            places = source.get_edgelist() if of_edges else range(source.vcount())
        else:
            if self.library == "networkx":
                rows = list(source.edges(data=True) if of_edges else source.nodes(data=True))
            else:
                nodes = zip(source.node_indices(), source.nodes(), strict=True)
                rows = list(source.weighted_edge_list() if of_edges else nodes)
            data = [row[-1] for row in rows]
            places = number_objects((end for row in rows for end in row[:-1]), graph.labels)[1]
        return Cells(np.array(places, int).reshape(-1, 1 + of_edges), attribute(data, name))


def _from_edges(edges: Iterable[Any], vertices: Iterable[Hashable] = ()) -> Parsed:
    return Parsed.of(*number_objects((edge[end] for edge in edges for end in (0, 1)), vertices))
