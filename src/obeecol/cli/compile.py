"""`obeecol compile`. Kernels compile at their first call, so this solves one of everything."""

import argparse
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np

from obeecol.api.solve import solve
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.study.instances.generators import generate


def add_commands(commands: Any) -> None:
    command = commands.add_parser(
        "compile",
        help="compile the search now, for an image or a cluster",
        description="Fill the cache of machine code for this CPU, so that no solve waits for it.",
        epilog="example:\n  OBEECOL_CACHE=/opt/obeecol obeecol compile",
    )
    command.set_defaults(command=run)


def run(_options: argparse.Namespace) -> int:
    from obeecol.core.kernels.cache import cache_folder
    from obeecol.formats.tables.name_table import number_cells

    if not (folder := cache_folder()):
        raise InputError("there is nowhere to keep compiled code; name a folder in OBEECOL_CACHE")
    for graph, options in _exercises():
        options.setdefault("max_evaluations", 300_000)
        solve(graph, **options)
    number_cells(bytearray(b"a\0"))  # For large tables.
    print(f"The compiled code is in {folder}")
    return 0


def _exercises() -> Iterator[tuple[Any, dict[str, Any]]]:
    rng = np.random.default_rng(0)
    dense, sparse = (
        Graph(size, rng.integers(size, size=(edges, 2)))
        for size, edges in ((150, 8000), (8000, 80_000))
    )
    lists = {
        vertex: [color for color in range(30) if (vertex + color) % 4] for vertex in range(150)
    }
    for graph in (dense, sparse):
        yield from ((graph, {"algorithm": one}) for one in ("hybrid", "tabucol", "partialcol"))
    yield dense, {"threads": 2}
    yield Graph(1500, rng.integers(1500, size=(2_000_000, 2))), {}  # For the cliques of bulky ones.
    yield generate("queen10_10"), {"max_evaluations": 10**8}  # For the bounds, which settle it.
    yield dense, {"allowed": lists}
    yield dense, {"balanced": True}
    yield dense, {"star": True}
    yield dense, {"gaps": dict.fromkeys(map(tuple, dense.edges[::2].tolist()), 2)}
    yield dense, {"max_colors": 5, "minimize": "uncolored"}
    yield dense, {"capacity": 5, "max_colors": 40, "minimize": "proximity"}
    yield dense, {"capacity": 5}
    yield sparse, {"distance": 2, "max_evaluations": 100}
    yield list(combinations(range(21), 2)), {"edges": True, "balanced": True}
    yield list(combinations(range(30), 2)), {"edges": True}
    yield dense, {"algorithm": "obeecol", "max_evaluations": 3000}
    yield dense, {"algorithm": "rlf"}
