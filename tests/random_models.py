"""Small problems with any options together, and their answers by trying every colouring.

Nothing here uses the package.
"""

import random
from fractions import Fraction
from itertools import combinations, permutations, product
from typing import NamedTuple

import networkx as nx
import numpy as np

OBJECTIVES = ("clashes", "uncolored", "proximity")
OPTIONS = (
    *("fixed", "allowed", "forbidden", "together", "previous", "max_colors", "demands"),
    *("balanced", "balance_sizes", "capacity", "capacities", "star", "gaps"),
    *("distance", "edges", "parallel", "matrix_columns", *OBJECTIVES),
)
LEFT_OUT = -1


class Question(NamedTuple):
    source: object
    arguments: dict
    near: nx.Graph
    """On the items: those that are next to each other."""
    clashes: nx.Graph
    """Each edge has its gap and its weight, and each item its size and its weight."""
    lists: dict
    """`fixed`, `allowed`, `forbidden` and `previous`, by item."""


def any_options(seed):
    rng = random.Random(seed)
    share = rng.choice([0.1, 0.2, 0.3, 0.5])
    return tuple(one for one in rng.sample(OPTIONS, len(OPTIONS)) if rng.random() < share)


def exact(number):
    return Fraction(str(number))


def question(options, seed, scale=1):
    """Only the smallest scale can be judged by trying every colouring."""
    rng = random.Random(f"{options}{seed}")
    objective = next((one for one in options if one in OBJECTIVES), None)
    most_items = scale**2 * (4 if "gaps" in options else 5)
    source, near, arguments = _input(options, rng, rng.randint(1, most_items), scale)
    clashes = nx.power(near, 2) if "distance" in options else near.copy()
    arguments |= {"distance": 2} if "distance" in options else {}
    arguments |= {one: True for one in ("balanced", "balance_sizes", "star") if one in options}
    stride = rng.choice([1, 1, 2]) if "gaps" in options and "max_colors" in options else 1
    pairs = [*near.edges, *((one, one) for one in near if "demands" in options)]
    amounts = rng.choice([[1], [0, 1, 2, 5], [0.1, 0.2, 0.7], [3, 10**7 // scale**4]])
    if "gaps" in options:
        may_vanish = source is near and "distance" not in options and "demands" not in options
        gaps = rng.choice([[1], [2], [1, 2], [0, 1, 2] if may_vanish else [1, 1, 2]])
        arguments["gaps"] = {pair: stride * rng.choice(gaps) for pair in pairs}
    if objective:
        weighed = list(near) if objective == "uncolored" else pairs
        arguments["minimize"] = objective
        arguments |= (
            {"weights": {one: rng.choice(amounts) for one in weighed}} if rng.random() < 0.8 else {}
        )
    if objective == "proximity" and rng.random() < 0.5:
        arguments["proximity"] = rng.choice([[1], [0, 3], [0.5, 0.25], [1, 2, 3]])
    if objective or "max_colors" in options:
        arguments["max_colors"] = rng.randint(
            scale, scale * (7 if {"gaps", "proximity"} & {*options, objective} else 4)
        )
    sizes = rng.choice([[1], [0, 1, 2, 3], [0.1, 0.2, 0.3], [2, 3, 4, 7]])
    if {"capacity", "capacities", "balance_sizes"} & {*options}:
        arguments["sizes"] = {item: rng.choice(sizes) for item in near}
    demands = dict.fromkeys(near, 1)
    if "demands" in options:
        for item in rng.choices(list(near), k=most_items - len(near)):
            demands[item] += rng.randint(0, 1)
        arguments["demands"] = demands
    near, clashes = _items(near, clashes, arguments)
    is_numbered = "gaps" in options or objective == "proximity"
    words = ["a", "b", "c", 0, *range(5, 5 * scale + 1)]
    names = [one * stride for one in range(5 * scale)] if is_numbered else words
    palette, items = rng.sample(names, scale * rng.randint(2, 4)), list(clashes)
    if "capacity" in options or "capacities" in options:
        loads = [round(scale * sizes[-1] * rng.choice([0.9, 1, 1, 1.5, 2, 3]), 6) for _ in palette]
        arguments["capacity"] = (
            dict(zip(palette, loads, strict=True)) if "capacities" in options else loads[0]
        )
    lists = {}
    for name, share in (
        ("allowed", rng.choice([0.5, 1])),
        ("forbidden", 0.4),
        ("fixed", 0.25 / scale),
        ("previous", 0.8),
    ):
        some = [item for item in items if name in options and rng.random() < share]
        # Once the lists hold all the colours that there are, a rule may name no other.
        listed = [
            one for one in palette if any(one in own for own in lists.get("allowed", {}).values())
        ]
        known = listed if listed and name in ("fixed", "forbidden") else palette
        most = max(1, len(known) - (name != "allowed"))
        lists[name] = {one: rng.sample(known, rng.randint(1, most)) for one in some}
        if name in ("fixed", "previous"):
            lists[name] = {one: own[0] for one, own in lists[name].items()}
        arguments |= {name: dict(lists[name])} if name in options else {}
    if lists["previous"] and rng.random() < 0.3:
        arguments["previous"]["gone"] = palette[0]
    if "together" in options:
        arguments["together"] = [
            rng.sample(items, min(2, len(items))) for _ in range(rng.randint(1, 2))
        ]
    return Question(source, arguments, near, clashes, lists)


def _input(options, rng, size, scale):
    if "edges" in options or "parallel" in options:
        pairs = [rng.sample(range(5 * scale), 2) for _ in range(size)]
        source = (nx.MultiGraph if "parallel" in options else nx.Graph)(pairs)
        near = nx.empty_graph(source.edges)
        near.add_edges_from((a, b) for a, b in combinations(near, 2) if {*a[:2]} & {*b[:2]})
        return source, near, {"edges": True, "parallel": "parallel" in options}
    if "matrix_columns" in options:
        matrix = np.array(
            [[rng.random() < 0.4 / scale**2 for _ in range(size)] for _ in range(4 * scale**2)], int
        )
        near = nx.empty_graph(size)
        near.add_edges_from((a, b) for a, b in combinations(near, 2) if matrix[:, a] @ matrix[:, b])
        return matrix, near, {"matrix_columns": True}
    graph = nx.gnp_random_graph(size, rng.uniform(0.2, 1) / scale**2, rng)
    return graph, graph, {}


def _items(near, clashes, arguments):
    """Both graphs with a node for each colour that is demanded, and without the gaps of 0."""
    demands, weights = arguments.get("demands"), arguments.get("weights", {})
    owners = (
        {(one, at): one for one in near for at in range(demands[one])}
        if demands
        else {one: one for one in near}
    )

    def of_pair(numbers, a, b):
        return numbers.get((owners[a], owners[b]), numbers.get((owners[b], owners[a]), 1))

    graphs = nx.empty_graph(owners), nx.empty_graph(owners)
    for item, owner in owners.items():
        graphs[1].add_node(
            item, size=arguments.get("sizes", {}).get(owner, 1), weight=weights.get(owner, 1)
        )
    for (old, new), (a, b) in product(
        zip((near, clashes), graphs, strict=True), combinations(owners, 2)
    ):
        gap = of_pair(arguments.get("gaps", {}), a, b)
        if gap and (owners[a] == owners[b] or old.has_edge(owners[a], owners[b])):
            new.add_edge(a, b, gap=gap, weight=of_pair(weights, a, b))
    return graphs


def _whole(number):
    return int(exact(number) * 100)


class Judge:
    """Colours are places in `self.colors`, and a table has a colouring in each row."""

    def __init__(self, asked, items=None):
        self.asked, self.arguments = asked, (arguments := asked.arguments)
        self.items = list(asked.clashes if items is None else items)
        self.objective, self.most = arguments.get("minimize"), arguments.get("max_colors")
        self.is_ordered = "gaps" in arguments or self.objective == "proximity"
        self.capacities = (
            arguments["capacity"] if isinstance(arguments.get("capacity"), dict) else None
        )
        named = [*(self.capacities or ()), *arguments.get("previous", {}).values()]
        for item in asked.clashes:
            own = asked.lists["allowed"].get(item)
            if item in asked.lists["fixed"]:
                own = [one for one in [asked.lists["fixed"][item]] if own is None or one in own]
            named += own or []
        self.named = list(dict.fromkeys(named))
        if self.is_ordered:
            self.colors = list(range(self.most or 5 + 2 * len(self.items)))
        elif self.capacities:
            self.colors = self.named
        else:
            ruled_out = [one for own in asked.lists["forbidden"].values() for one in own]
            self.colors = [
                *dict.fromkeys(self.named + ruled_out),
                *range(100, 100 + len(self.items)),
            ]

    def best(self):
        """The least value of any colouring, or None if there is none."""
        lowest = LEFT_OUT if self.objective == "uncolored" else 0
        table = np.zeros((1, 0), np.int8)
        for item in self.items:
            own = [at for at in range(lowest, len(self.colors)) if self._may_take(item, at)]
            table = np.column_stack([table.repeat(len(own), 0), np.tile(np.int8(own), len(table))])
        values = self._values(table)
        return tuple(values[np.lexsort(values.T[::-1])[0]].tolist()) if len(values) else None

    def value_of(self, coloring):
        """Changes, and then the cost in ten-thousandths or the colours; None if it is illegal."""
        new = [one for one in dict.fromkeys(coloring.values()) if one not in self.colors]
        if new and self.capacities and not self.is_ordered:
            return None
        self.colors = (
            list(range(max([0, *coloring.values()]) + 1)) if self.is_ordered else self.colors + new
        )
        row = [
            self.colors.index(coloring[one]) if one in coloring else LEFT_OUT for one in self.items
        ]
        if not all(map(self._may_take, self.items, row)):
            return None
        return next(map(tuple, self._values(np.array([row]), is_limited=False).tolist()), None)

    def _may_take(self, item, place):
        lists, color = self.asked.lists, self.colors[place]
        if place == LEFT_OUT:
            return self.objective == "uncolored" and item not in lists["fixed"]
        if self.capacities and not self.capacities.get(color):
            return False
        is_allowed = color in lists["allowed"].get(item, [color]) and color == lists["fixed"].get(
            item, color
        )
        return is_allowed and color not in lists["forbidden"].get(item, ())

    def _values(self, table, is_limited=True):
        table = table[self._keeps_pairs(table)]
        table = table[self.keeps_classes(table)]
        of, asked = dict(zip(self.items, table.T, strict=True)), self.asked
        used = sum((table == color).any(axis=1) for color in range(len(self.colors))) + np.zeros(
            len(table), int
        )
        span = table.max(axis=1, initial=-1) + 1
        changes, cost = np.zeros((2, len(table)), int)
        for item, color in asked.lists["previous"].items():
            if item in of:
                changes += of[item] != (self.colors.index(color) if color in self.colors else -2)
        for a, b, edge in asked.clashes.subgraph(self.items).edges(data=True):
            apart = np.abs(of[a] - of[b])
            if self.objective == "clashes":
                cost += 100 * _whole(edge["weight"]) * (apart < edge["gap"])
            for distance, factor in enumerate(self.arguments.get("proximity", (16, 8, 4, 2, 1)), 1):
                cost += (
                    (self.objective == "proximity")
                    * _whole(edge["weight"])
                    * _whole(factor)
                    * (apart == distance)
                )
        for item in self.items * (self.objective == "uncolored"):
            cost += 100 * _whole(asked.clashes.nodes[item]["weight"]) * (of[item] == LEFT_OUT)
        if not self.objective:
            cost = span if "gaps" in self.arguments else used
        is_within = (span if self.is_ordered else used) <= (self.most or 99)
        return np.column_stack([changes, cost])[is_within | (not is_limited and not self.objective)]

    def _keeps_pairs(self, table):
        of, is_legal = dict(zip(self.items, table.T, strict=True)), np.ones(len(table), bool)
        for a, b, gap in self.asked.clashes.subgraph(self.items).edges(data="gap"):
            if self.objective != "clashes":
                is_legal &= (np.abs(of[a] - of[b]) >= gap) | (of[a] < 0) | (of[b] < 0)
        tied = nx.Graph(group for group in self.arguments.get("together", ()) if group[1:])
        for group in nx.connected_components(tied):
            for a, b in combinations(group & {*self.items}, 2):
                is_legal &= of[a] == of[b]
        for path in permutations(self.items, 4) if "star" in self.arguments else ():
            if nx.is_path(self.asked.near, path):
                colors = np.sort([of[one] for one in path], axis=0)
                is_legal &= (colors[0] < 0) | ((np.diff(colors, axis=0) > 0).sum(axis=0) > 1)
        return is_legal

    def keeps_classes(self, table):
        sizes = np.array([_whole(self.asked.clashes.nodes[one]["size"]) for one in self.items])
        members = np.array([(table == color).sum(axis=1) for color in range(len(self.colors))])
        loads = np.array([(table == color) @ sizes for color in range(len(self.colors))])
        is_legal = np.ones(len(table), bool)
        for load, color in zip(loads, self.colors, strict=True):
            capacity = (
                self.capacities.get(color) if self.capacities else self.arguments.get("capacity")
            )
            is_legal &= capacity is None or load <= _whole(capacity)
        for name, totals, tolerance in (
            ("balanced", members, 1),
            ("balance_sizes", loads, sizes.max()),
        ):
            if name in self.arguments:
                is_legal &= (
                    totals.max(axis=0) - np.where(members, totals, 1 << 40).min(axis=0) <= tolerance
                )
        return is_legal
