"""The numbers that an input has beside its graph, kept until a problem asks for them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph
from obeecol.formats.source import AbsentError

OWN = "weight"  # The attribute that counts as an edge's own number.


class Cells(NamedTuple):
    places: Array
    """Rows of a vertex, or of an edge's ends."""
    values: Sequence[Any] | Array
    line_of: Callable[[int], int | None] = lambda _: None


class Notes(Protocol):
    def cells(self, graph: Graph, name: str | None, of_edges: bool) -> Cells:
        """Those of a column or an attribute; without a name, the edges' own."""


class Listed(NamedTuple):
    """A number or a mapping of attributes for each edge, as the input lists them."""

    pairs: Array
    values: Sequence[Any] | Array | None
    lines: Array | None = None
    of_vertices: Sequence[tuple[int, int, str]] = ()
    """Rows of a line, a vertex and its number."""

    def cells(self, _graph: Graph, name: str | None, of_edges: bool) -> Cells:
        if self.of_vertices and name is None and not of_edges:
            at, vertices, values = zip(*self.of_vertices, strict=True)
            return Cells(np.array(vertices)[:, None], values, at.__getitem__)
        if self.values is None or not of_edges:
            raise AbsentError(
                f"it has no such numbers on its {'edges' if of_edges else 'vertices'}"
            )
        if not isinstance(self.values, np.ndarray):
            return Cells(self.pairs, attribute(self.values, name))
        if name is not None:
            raise AbsentError("its numbers have no name")
        lines = self.lines
        return Cells(
            self.pairs, self.values, lambda row: None if lines is None else int(lines[row])
        )


def attribute(data: Sequence[Any], name: str | None) -> list[Any]:
    """Each entry is a mapping of attributes, or else a number without a name."""
    if name is None:
        values = [one.get(OWN) if isinstance(one, Mapping) else one for one in data]
    else:
        values = [one.get(name) if isinstance(one, Mapping) else None for one in data]
    if values and all(one is None for one in values):
        raise AbsentError(f"there is no attribute {name or OWN!r}")
    return values
