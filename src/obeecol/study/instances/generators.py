"""The benchmark graphs that can be made edge for edge: queens, quasigroups and le450."""

import re
from itertools import combinations

import numpy as np

from obeecol.core.graph import Graph

_LARGEST_BOARD = 2500
_QUASIGROUP_ORDERS = {f"qg.order{order}": order for order in (30, 40, 60, 100)}
_FEW_15 = {15: 40, 10: 67, 5: 108, 2: 1336}
_MANY_15 = {15: 94, 10: 157, 5: 252, 2: 3118}
_FEW_25 = {25: 13, 16: 27, 7: 40, 2: 1336}
_MANY_25 = {25: 31, 16: 63, 7: 94, 2: 3118}
_FEW_5 = {5: 175, 4: 540, 3: 877, 2: 1890}
_MANY_5 = {5: 409, 4: 1260, 3: 2047, 2: 4410}
# The generator's modulus and seed, and how many cliques there are of each size.
_LEIGHTON = {
    "le450_5a": (84035, 0, _FEW_5),
    "le450_5b": (84035, 41794, _FEW_5),
    "le450_5c": (84035, 35428, _MANY_5),
    "le450_5d": (84035, 47927, _MANY_5),
    "le450_15a": (252105, 36276, _FEW_15),
    "le450_15b": (252105, 213549, _FEW_15),
    "le450_15c": (252105, 161712, _MANY_15),
    "le450_15d": (252105, 160056, _MANY_15),
    "le450_25a": (420175, 192625, _FEW_25),
    "le450_25b": (420175, 358531, _FEW_25),
    "le450_25c": (420175, 247337, _MANY_25),
    "le450_25d": (420175, 274955, _MANY_25),
}


def can_generate(name: str) -> bool:
    return name in _LEIGHTON or name in _QUASIGROUP_ORDERS or _board(name) is not None


def generate(name: str) -> Graph:
    if name in _QUASIGROUP_ORDERS:
        return _quasigroup(_QUASIGROUP_ORDERS[name])
    board = _board(name)
    return _queen(*board) if board else _leighton(*_LEIGHTON[name])


def _board(name: str) -> tuple[int, int] | None:
    match = re.fullmatch(r"queen([1-9][0-9]{0,3})_([1-9][0-9]{0,3})", name)
    if match and int(match[1]) * int(match[2]) <= _LARGEST_BOARD:
        return int(match[1]), int(match[2])
    return None


def _queen(rows: int, columns: int) -> Graph:
    row, column = np.divmod(np.arange(rows * columns), columns)
    down, across = abs(row[:, None] - row), abs(column[:, None] - column)
    attacks = (down == 0) | (across == 0) | (down == across)
    return Graph(rows * columns, np.argwhere(attacks), range(1, rows * columns + 1))


def _quasigroup(order: int) -> Graph:
    """The cells of a Latin square, joined along its rows and columns."""
    cells = np.arange(order * order).reshape(order, order)
    pairs = np.transpose(np.triu_indices(order, 1))
    edges = np.concatenate([cells, cells.T])[:, pairs].reshape(-1, 2)
    return Graph(order * order, edges, range(1, order * order + 1))


def _leighton(modulus: int, state: int, cliques: dict[int, int]) -> Graph:
    edges: list[tuple[int, int]] = []
    for size, count in cliques.items():
        for _ in range(count):
            members = []
            for _ in range(size):
                state = (8401 * state + 6859) % modulus
                members.append(state % 450)
            edges += combinations(members, 2)
    return Graph(450, edges, range(1, 451))
