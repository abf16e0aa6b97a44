"""What a reader takes and returns."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field

import numpy as np

from obeecol.arrays import Array
from obeecol.errors import InputError
from obeecol.formats.source import ParseError, excerpt
from obeecol.graph import Graph, check_vertex_count


@dataclass(frozen=True)
class Options:
    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    check_vertices: Callable[[int], None] = check_vertex_count
    """Lets a caller refuse a graph by its header, before the edges are read."""

    def admit(self, vertices: int, line: int | None) -> None:
        try:
            check_vertex_count(vertices)
            self.check_vertices(vertices)
        except InputError as error:
            raise ParseError(str(error), line) from None


@dataclass
class Parsed:
    graph: Graph
    self_loops: int
    dropped: list[str] = field(default_factory=list)
    """Other things in the file that a colouring ignores."""
    remarks: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, labels: Sequence[Hashable], pairs: Array, dropped: Sequence[str] = ()) -> "Parsed":
        looped = np.unique(pairs[pairs[:, 0] == pairs[:, 1], 0])
        return cls(Graph(len(labels), pairs, labels), len(looped), list(dropped))


def join_pairs(pieces: Sequence[Array]) -> Array:
    return np.concatenate([np.empty(0, np.int64), *pieces]).reshape(-1, 2)


def number_vertices(pairs: Array) -> tuple[Sequence[Hashable], Array]:
    """The distinct whole numbers in `pairs`, in order, and the pairs as places in that list."""
    if pairs.size and pairs.min() >= 0 and pairs.max() < 4 * pairs.size:
        present = np.zeros(int(pairs.max()) + 1, bool)
        present[pairs] = True
        if present.all():
            return range(len(present)), pairs
        return np.flatnonzero(present).tolist(), (np.cumsum(present, dtype=np.int32) - 1)[pairs]
    labels, places = np.unique(pairs, return_inverse=True)
    return labels.tolist(), places.reshape(-1, 2)


def whole_number(token: str, what: str, line: int) -> int:
    if not (token.isascii() and token.isdigit() and len(token) <= 30):
        raise ParseError(f"{what} must be a whole number, not {excerpt(token)}", line)
    return int(token)
