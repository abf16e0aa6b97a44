"""The graph that every algorithm takes."""

import hashlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from obeecol.core.arrays import Array
from obeecol.core.errors import InputError

MAX_VERTICES = 50_000_000
MAX_MATRIX_VERTICES = 32_768
"""The most vertices for which an n by n table of bits is ever made."""


class Adjacency(NamedTuple):
    """Adjacency lists: those of `v` are `neighbors[starts[v]:starts[v + 1]]`, in order."""

    starts: Array
    neighbors: Array


class Size(NamedTuple):
    """What decides whether an algorithm can take a graph."""

    vertices: int
    largest_degree: int


class Groups(NamedTuple):
    """What a graph that was read from groups, such as each student's exams, keeps of them."""

    held: Array
    """For each vertex, how many groups hold it."""
    shared: Array
    """For each edge, how many hold both its ends."""
    memberships: Array
    """Each group's number times 2**32 plus a member, in order."""
    names: Sequence[Hashable] | None = None
    """By number. Without names, the groups are the input's rows."""

    @property
    def number(self) -> int:
        """Of those that have members."""
        return len(np.unique(self.memberships >> 32))


class Regions(NamedTuple):
    """The map that a graph was read from."""

    collection: Mapping[str, Any]
    """As GeoJSON."""
    vertices: Array
    """Of its features."""
    polygons: Array
    owners: Array
    """The polygons' vertices."""


def size_of(adjacency: Adjacency) -> Size:
    return Size(len(adjacency.starts) - 1, int(np.diff(adjacency.starts).max(initial=0)))


class Graph:
    """A simple undirected graph on the vertices 0 to `vertices` - 1.

    Parameters
    ----------
    vertices
        The number of vertices.
    edges
        Pairs of vertex numbers. Repeats count once, and self-loops are dropped.
    labels
        What results call each vertex. By default, its number.
    """

    def __init__(
        self, vertices: int, edges: ArrayLike, labels: Sequence[Hashable] | None = None
    ) -> None:
        check_vertex_count(vertices)
        if labels is not None and len(labels) != vertices:
            raise InputError(f"{len(labels)} labels were given for {vertices} vertices")
        self.vertices = int(vertices)
        self.edges, self.is_reversed, self.repeats = _distinct(self.vertices, np.asarray(edges))
        self.repeats_are: Literal["parallel", "doubtful", "echoes"] = "doubtful"
        """Whether the input means an edge that it lists again as another edge."""
        self.edge_keys: Sequence[Hashable] | None = None
        """A networkx multigraph's, in the order of `with_repeats`."""
        self.groups: Groups | None = None
        self.notes: Any = None
        """The numbers that the input has for its vertices and edges, as `formats.notes.Notes`."""
        self.labels: Sequence[Hashable] = range(vertices) if labels is None else labels
        self.reading: dict[str, Any] | None = None
        self.regions: Regions | None = None
        self.allowed: dict[Hashable, list[int]] | None = None

    def __repr__(self) -> str:
        return f"<Graph with {self.vertices} vertices and {len(self.edges)} edges>"

    @cached_property
    def adjacency(self) -> Adjacency:
        low, high = self.edges.T.astype(np.int64)
        arcs = np.concatenate([low << 32 | high, high << 32 | low])
        arcs.sort()
        starts = np.searchsorted(arcs, np.arange(self.vertices + 1, dtype=np.int64) << 32)
        return Adjacency(starts.astype(np.int64), arcs.astype(np.uint32))

    def with_repeats(self) -> tuple[Array, Array]:
        """Each edge as often as it was given: its place in `edges`, and whether it was reversed."""
        codes = np.concatenate([2 * np.arange(len(self.edges)) + self.is_reversed, self.repeats])
        codes.sort()
        return codes >> 1, (codes & 1).astype(bool)

    def places_of(self, pairs: Array) -> Array:
        """Where these pairs are in `edges`, or -1."""
        keys = np.append(self.edges[:, 0].astype(np.int64) << 32 | self.edges[:, 1], 1 << 62)
        wanted = pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1)
        places = np.searchsorted(keys, wanted)
        return np.where(keys[places] == wanted, places, -1)

    def with_edges(self, edges: Array, is_reversed: Array) -> "Graph":
        """A copy with other edges, which must be in order."""
        other = copy(self)
        other.edges, other.is_reversed, other.repeats = edges, is_reversed, self.repeats[:0]
        for derived in ("adjacency", "edges_sha256"):
            vars(other).pop(derived, None)
        return other

    @cached_property
    def edges_sha256(self) -> str:
        """The SHA-256 of the distinct edges as sorted, 1-based "u v" lines with u < v."""
        digest = hashlib.sha256()
        for start in range(0, len(self.edges), 1 << 16):
            block = self.edges[start : start + (1 << 16)] + 1
            digest.update(b"%d %d\n" * len(block) % tuple(block.ravel().tolist()))
        return digest.hexdigest()


def label_texts(labels: Iterable[Hashable]) -> list[str]:
    """Each label as text, and no two alike: beside the number 1, the name "1" becomes "'1'"."""
    labels = list(labels)
    texts = list(map(str, labels))
    taken = set(texts)
    if len(taken) == len(texts):
        return texts
    seen = set()
    for place in sorted(range(len(texts)), key=lambda place: isinstance(labels[place], str)):
        if texts[place] in seen:
            while texts[place] in taken:
                texts[place] = repr(texts[place])
            taken.add(texts[place])
        seen.add(texts[place])
    return texts


def check_vertex_count(vertices: int) -> None:
    if not 0 <= vertices <= MAX_VERTICES:
        raise InputError(f"a graph can have 0 to {MAX_VERTICES:,} vertices, not {vertices:,}")


def _distinct(vertices: int, pairs: Array) -> tuple[Array, Array, Array]:
    """The edges in order with their lower ends first, which were given the other way round, and
    the repeats: each as twice its edge's place, plus 1 if it is the other way round."""
    if pairs.size == 0:
        return np.empty((0, 2), np.int32), np.empty(0, bool), np.empty(0, np.int64)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise InputError("edges must be pairs of whole numbers")
    if pairs.min() < 0 or pairs.max() >= vertices:
        stray = pairs.min() if pairs.min() < 0 else pairs.max()
        raise InputError(f"an edge ends at vertex {stray}, outside 0 to {vertices - 1}")
    first, second = pairs.astype(np.int32, copy=False).T
    # A key has the lower end in its high half, and the other end and the direction in its low half.
    halves = np.empty((len(pairs), 2), "<i4")
    halves[:, 1] = np.where(first == second, vertices, np.minimum(first, second))
    halves[:, 0] = np.maximum(first, second) << 1 | (first > second)
    keys = halves.view("<i8").ravel()
    keys.sort()
    keys = keys[: np.count_nonzero(first != second)]  # Loops have gone to the end.
    del first, second, halves
    repeated = np.flatnonzero(keys[1:] ^ keys[:-1] <= 1)
    # A repeat's edge is its place among the keys, less the repeats before it.
    repeats = 2 * (repeated - np.arange(len(repeated))) + (keys[repeated + 1] & 1)
    edges = np.delete(keys, repeated + 1).view("<i4").reshape(-1, 2)
    del keys
    low_half = edges[:, 0].copy()
    edges[:, 0], edges[:, 1] = edges[:, 1], low_half >> 1
    return edges.astype(np.int32, copy=False), (low_half & 1).astype(bool), repeats
