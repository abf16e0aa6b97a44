"""Small constrained problems, with their clashes from networkx and answers from brute force."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np

NAMES = ["Mon 9:00", "Tue", 0, 2, 7, ("room", 1)]


def random_question(options, seed, size=7):
    """The input to `solve`, its arguments, and the graph of clashes among its items."""
    rng, arguments = random.Random(f"{options}{seed}"), {}
    if "matrix_columns" in options:
        shape = rng.randint(1, size), rng.randint(1, size)
        source = np.array([rng.random() < 0.3 for _ in range(shape[0] * shape[1])]).reshape(shape)
        clashes = nx.empty_graph(shape[1])
        clashes.add_edges_from(p for row in source for p in combinations(np.flatnonzero(row), 2))
    elif "edges" in options:
        source = nx.gnm_random_graph(rng.randint(2, size), rng.randint(1, size), rng)
        clashes = nx.relabel_nodes(nx.line_graph(source), lambda edge: tuple(sorted(edge)))
    else:
        density = rng.random() * (0.5 if "distance" in options else 1)
        source = clashes = nx.gnp_random_graph(rng.randint(1, size), density, rng)
        if rng.random() < 0.2:  # Where balance is at its least regular.
            source = clashes = nx.complete_bipartite_graph(rng.randint(1, 3), rng.randint(1, 4))
    if "distance" in options:
        arguments["distance"] = rng.randint(2, 4)
        clashes = nx.power(clashes, arguments["distance"])
    palette, items = rng.sample(NAMES, rng.randint(1, len(NAMES))), sorted(clashes)
    if "allowed" in options:
        share, most = rng.choice([0.5, 1, 1]), len(palette)
        listed = [item for item in items if rng.random() < share]
        lengths = {item: max(rng.randint(1, most), rng.randint(1, most)) for item in listed}
        arguments["allowed"] = {item: rng.sample(palette, lengths[item]) for item in listed}
    if "fixed" in options:
        lists = arguments.get("allowed", {}) if rng.random() < 0.9 else {}
        some = [item for item in items if rng.random() < 0.3]
        listed = {color for own in arguments.get("allowed", {}).values() for color in own}
        palette = [color for color in palette if color in listed] or palette
        arguments["fixed"] = {item: rng.choice(lists.get(item, palette)) for item in some}
    if "max_colors" in options:
        arguments["max_colors"] = rng.randint(1, 5)
    flags = {name: True for name in ("balanced", "edges", "matrix_columns") if name in options}
    return source, arguments | flags, clashes


def may_take(item, color, arguments):
    is_allowed = color in arguments.get("allowed", {}).get(item, [color])
    is_allowed &= color not in arguments.get("forbidden", {}).get(item, [])
    return is_allowed and arguments.get("fixed", {}).get(item, color) == color


def is_even(colors):
    sizes = Counter(colors).values()
    return max(sizes) - min(sizes) <= 1


def assert_meets(coloring, clashes, arguments):
    assert set(coloring) == set(clashes)
    assert all(coloring[first] != coloring[second] for first, second in clashes.edges)
    assert all(may_take(item, color, arguments) for item, color in coloring.items())
    assert not arguments.get("balanced") or is_even(coloring.values())


def fewest_colors(clashes, arguments):
    """None if there is no colouring. Tries every partition, and every naming of its classes."""
    partitions = sorted(_partitions(list(clashes), clashes), key=len)
    for classes in partitions:
        sizes = list(map(len, classes))
        is_fair = not arguments.get("balanced") or max(sizes) - min(sizes) <= 1
        if is_fair and _can_be_named(classes, set(), arguments):
            return len(classes)
    return None


def _partitions(items, clashes):
    if not items:
        yield []
        return
    for classes in _partitions(items[1:], clashes):
        yield [*classes, [items[0]]]
        for place, members in enumerate(classes):
            if not any(clashes.has_edge(items[0], other) for other in members):
                yield [*classes[:place], [items[0], *members], *classes[place + 1 :]]


def _can_be_named(classes, taken, arguments):
    return not classes or any(
        _can_be_named(classes[1:], taken | {color}, arguments)
        for color in [object(), *NAMES]
        if color not in taken and all(may_take(item, color, arguments) for item in classes[0])
    )
