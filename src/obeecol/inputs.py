"""A `Graph` from the objects that Python users have."""

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from obeecol.arrays import Array
from obeecol.errors import InputError, InputWarning
from obeecol.formats import read_graph
from obeecol.formats.parsed import number_vertices
from obeecol.graph import Graph


def as_graph(source: Any) -> Graph:
    if isinstance(source, Graph):
        return source
    if isinstance(source, str | os.PathLike):
        return read_graph(source)
    labels, pairs = _labels_and_pairs(source)
    graph = Graph(len(labels), pairs, labels)
    if loops := int(np.count_nonzero(pairs[:, 0] == pairs[:, 1])):
        message = f"dropped {loops} self-loop{'s' * (loops > 1)}, which no colouring could satisfy"
        warnings.warn(message, InputWarning, stacklevel=3)
    return graph


def _labels_and_pairs(source: Any) -> tuple[Sequence[Hashable], Array]:
    # networkx and scipy are told by their methods, so that neither has to be installed.
    if hasattr(source, "nodes") and hasattr(source, "edges"):
        return _from_edges(source.edges(), source.nodes)
    if hasattr(source, "tocoo"):
        if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
            raise InputError(f"an adjacency matrix must be square, not of shape {source.shape}")
        entries = source.tocoo()
        return range(source.shape[0]), np.column_stack([entries.row, entries.col])
    if isinstance(source, np.ndarray):
        if source.size and (source.ndim != 2 or source.shape[1] != 2):
            raise InputError(
                f"an edge array must have shape (m, 2), not {source.shape}; pass an adjacency"
                " matrix as scipy.sparse.csr_array(matrix)"
            )
        if source.dtype.kind in "iu":
            return number_vertices(source.reshape(-1, 2))
        return _from_edges(source.tolist())
    if isinstance(source, Mapping):
        try:
            edges = [(vertex, other) for vertex, others in source.items() for other in others]
        except TypeError:
            raise InputError("a mapping must give each vertex a list of its neighbours") from None
        return _from_edges(edges, source)
    if hasattr(source, "itertuples"):
        return _from_edges(source.itertuples(index=False))
    if isinstance(source, Iterable):
        return _from_edges(source)
    raise InputError(
        f"cannot colour an object of type {type(source).__name__}; pass a networkx graph, a scipy"
        " sparse matrix, a list of edges or a path"
    )


def _from_edges(
    edges: Iterable[Any], vertices: Iterable[Hashable] = ()
) -> tuple[Sequence[Hashable], Array]:
    numbers = {label: number for number, label in enumerate(vertices)}
    ends = []
    for position, edge in enumerate(edges):
        try:
            first, second, *data = edge
            if isinstance(edge, str | bytes) or len(data) > 1:
                raise TypeError
            ends.append(numbers.setdefault(first, len(numbers)))
            ends.append(numbers.setdefault(second, len(numbers)))
        except (TypeError, ValueError):
            raise InputError(f"edge {position} is not a pair of vertices: {edge!r}") from None
    return list(numbers), np.array(ends, np.int64).reshape(-1, 2)
