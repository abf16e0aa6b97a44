"""The model: which items get a colour, which of them clash, what else must hold, and the costs."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from obeecol.core.amounts import Amounts
from obeecol.core.arrays import Array
from obeecol.core.constraint import Constraint
from obeecol.core.errors import InputError
from obeecol.core.graph import Adjacency, Graph

Kind = Literal["vertices", "edges", "columns"]
SINGULAR = {"vertices": "vertex", "edges": "edge", "columns": "column"}
OBJECTIVES = ("clashes", "uncolored", "proximity")
COSTS = frozenset({*OBJECTIVES, "previous"})
"""The parts that rank colourings by other than their number of colours."""
KEPT = -1
"""The weight of an item that may not be left out."""
UNLIMITED = 1 << 60
MAX_ENTRIES = 50_000_000


def check_entry_count(entries: int) -> None:
    if entries > MAX_ENTRIES:
        raise InputError(f"the lists of colours expand to more than the limit of {MAX_ENTRIES:,}")


class Lists(NamedTuple):
    """Item i may take `colors[starts[i]:starts[i + 1]]`, or any colour if it is not listed.

    Colours are places in the palette. Higher numbers stand for colours that the user did not name.
    """

    palette: Sequence[Hashable]
    starts: Array
    colors: Array
    is_listed: Array

    @classmethod
    def none(cls, items: int) -> "Lists":
        return cls((), np.zeros(items + 1, np.int64), np.zeros(0, np.int32), np.zeros(items, bool))

    @property
    def owners(self) -> Array:
        """The item of each entry in `colors`."""
        return np.repeat(np.arange(len(self.is_listed)), np.diff(self.starts))

    @property
    def fixed(self) -> Array:
        """Each item's colour if it has a choice of one; else -1."""
        fixed, is_fixed = np.full(len(self.is_listed), -1, np.int32), np.diff(self.starts) == 1
        fixed[is_fixed] = self.colors[self.starts[:-1][is_fixed]]
        return fixed

    @property
    def unlisted(self) -> int:
        return int(np.count_nonzero(~self.is_listed))

    @property
    def adjacency(self) -> Adjacency:
        """For kernels. An item that is not listed has no entry."""
        return Adjacency(self.starts, self.colors)

    def lengths(self, if_unlisted: int) -> Array:
        return np.where(self.is_listed, np.diff(self.starts), if_unlisted)

    def allow(self, colors: Array) -> Array:
        """For each item, whether it may have its colour."""
        hits = self.owners[colors.repeat(np.diff(self.starts)) == self.colors]
        return ~self.is_listed | (np.bincount(hits, minlength=len(colors)) > 0)

    def with_entries(self, owners: Array, colors: Array, is_listed: Array) -> "Lists":
        """Lists from the same palette. The `owners` are in order."""
        starts = np.searchsorted(owners, np.arange(len(is_listed) + 1))
        return Lists(self.palette, starts, colors.astype(np.int32), is_listed)


class Network(NamedTuple):
    """Items are its first nodes, and two of them clash if they are within `steps` links."""

    nodes: int
    links: Array
    steps: int


class Balance(NamedTuple):
    """The total loads of any two classes that have members differ by at most the tolerance."""

    name: str
    loads: Amounts
    tolerance: int


@dataclass(frozen=True)
class Model:
    graph: Graph
    """For a matrix: its columns and then its rows, with an edge for each entry."""
    kind: Kind = "vertices"
    distance: int = 1
    rows: int = 0
    is_parallel: bool = False
    """Whether each repeat of an edge is an item of its own."""
    demanding: Sequence[Hashable] | None = None
    """Under demands, the input's labels. An item's is then one of them and a number."""

    lists: Lists | None = None
    forbidden: Lists | None = None
    """The colours that items may not take. Its palette begins with that of `lists`."""
    together: Array | None = None
    """For each item, the first item that must have the same colour."""
    pairs: Array = field(default_factory=lambda: np.empty((0, 2), np.int32))
    """The clashing items that `gaps` and `weights` are for. Any others have 1 for both."""
    gaps: Array | None = None
    """The least difference between each pair's colours."""
    sizes: Amounts | None = None
    capacities: Array | None = None
    """In the sizes' units: for the first colours, and last for every further one."""
    balances: tuple[Balance, ...] = ()
    star: Graph | None = None
    """The graph on the items in which each path on four vertices needs three colours."""
    constraints: tuple[Constraint, ...] = ()

    minimize: str | None = None
    weights: Amounts | None = None
    """Under "uncolored" each item's, or `KEPT`. Under the other objectives, each pair's."""
    proximity: Amounts | None = None
    """The factor on a pair's weight if its colours are 1, 2, ... apart."""
    previous: Array | None = None
    """Rows of an item and a colour. It counts as a change if the item does not have that."""
    counts_colors: bool = False
    """Whether the number of colours decides between equally few changes."""

    base_cost: int = 0
    """The weight of the clashes within merged items."""
    vertex_of_item: Array | None = None
    """After merging: the vertex of each item that `star` and `constraints` speak of."""
    description: dict[str, Any] | None = None
    """What `Result.problem` reports."""

    @cached_property
    def parts(self) -> frozenset[str]:
        """What a search or a bound must handle, besides clashes and lists."""
        has_own_paths = self.star is not self.graph or self.minimize == "clashes"
        are_counts = [one.tolerance == 1 and (one.loads.units == 1).all() for one in self.balances]
        present = {
            "gaps": self.gaps is not None,
            "capacity": self.capacities is not None,
            "balanced": any(are_counts),
            "balanced loads": not all(are_counts),
            "star": self.star is not None and not has_own_paths,
            "star paths": self.star is not None and has_own_paths,
            "constraints": bool(self.constraints),
            "previous": self.previous is not None,
            **{one: one == self.minimize for one in OBJECTIVES},
        }
        return frozenset(name for name, is_present in present.items() if is_present)

    @cached_property
    def domains(self) -> Lists:
        """The lists, even where no item has one."""
        return self.lists or Lists.none(self.items)

    @property
    def previous_colors(self) -> Array:
        """One for each item, or -1."""
        colors = np.full(self.items, -1, np.int32)
        if self.previous is not None:
            colors[self.previous[:, 0]] = self.previous[:, 1]
        return colors

    @property
    def is_restricted(self) -> bool:
        return bool(self.parts) or self.lists is not None

    @property
    def is_ordered(self) -> bool:
        """Whether the difference between two colours counts."""
        return self.gaps is not None or self.proximity is not None

    @property
    def has_numbered_colors(self) -> bool:
        """Whether each colour is its own place in the palette."""
        return self.is_ordered and (not self.palette or isinstance(self.palette, range))

    @property
    def has_own_capacities(self) -> bool:
        """Whether each colour has one. Every item then has a list."""
        return self.capacities is not None and len(self.capacities) > 1

    @property
    def is_derived(self) -> bool:
        """Whether the clashes are other than the graph's own edges."""
        return self.kind != "vertices" or self.distance > 1

    @property
    def balanced(self) -> bool:
        return any(one.name == "balanced" for one in self.balances)

    @property
    def palette(self) -> Sequence[Hashable]:
        named = self.forbidden or self.lists
        return named.palette if named else ()

    @property
    def items(self) -> int:
        return len(self.edges) if self.kind == "edges" else self.graph.vertices - self.rows

    @cached_property
    def edges(self) -> Array:
        """Those that are coloured, if any are."""
        return (
            self.graph.edges[self.graph.with_repeats()[0]] if self.is_parallel else self.graph.edges
        )

    @property
    def ends(self) -> Array:
        """`edges`, each the way round that the input has it."""
        is_reversed = self.graph.with_repeats()[1] if self.is_parallel else self.graph.is_reversed
        return np.where(is_reversed[:, None], self.edges[:, ::-1], self.edges)

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        names = self.graph.labels
        if self.kind != "edges":
            return names[: self.items] if self.rows else names
        ends = self.ends.T.tolist()
        pairs = [(names[first], names[second]) for first, second in zip(*ends, strict=True)]
        if not self.is_parallel:
            return pairs
        places = self.graph.with_repeats()[0]
        keys = (
            self.graph.edge_keys or (np.arange(self.items) - places.searchsorted(places)).tolist()
        )
        return [(*pair, key) for pair, key in zip(pairs, keys, strict=True)]

    @property
    def network(self) -> Network:
        graph, distance = self.graph, min(self.distance, max(1, self.items))
        if self.kind != "edges":
            return Network(graph.vertices, graph.edges, distance * (1 + (self.kind == "columns")))
        links = np.column_stack([np.arange(self.items).repeat(2), self.edges.ravel() + self.items])
        return Network(self.items + graph.vertices, links, 2 * distance)

    def capacity_of(self, colors: Array) -> Array:
        if self.capacities is None:
            return np.full(len(colors), UNLIMITED)
        return self.capacities[np.minimum(colors, len(self.capacities) - 1)]

    def shown_capacity(self, units: int) -> int | float:
        """As the user gave it, if there is one for all."""
        given = (self.description or {}).get("capacity", "")
        return (self.sizes.shown(units) if self.sizes else 0) if isinstance(given, str) else given

    def shown(self, cost: int) -> int | float:
        """A cost in the units that the user gave the weights in."""
        scale = self.weights.scale if self.weights else 1
        scale *= self.proximity.scale if self.proximity else 1
        return cost if scale == 1 else cost / scale
