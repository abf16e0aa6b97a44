"""The heavy independent sets of a graph, found exactly."""

from collections.abc import Generator

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import pack, unpack
from obeecol.core.ranges import LARGEST_COUNT
from obeecol.solver.bounds.heavy_cliques import DONE, advance, new_tree, start
from obeecol.solver.task import SLICE

_ROOM = 256


class IndependentSets:
    """Sets are rows of truth values. Vertices of weight 0 are in none."""

    def __init__(self, are_adjacent: Array) -> None:
        self.vertices = len(are_adjacent)
        self.are_apart = ~are_adjacent
        np.fill_diagonal(self.are_apart, False)
        self._tree = new_tree(self.vertices, _ROOM)
        self._order = np.zeros(0, np.int64)

    def heaviest(
        self, weights: Array, floor: int, patience: int = LARGEST_COUNT
    ) -> Generator[int, None, tuple[list[Array], int | None]]:
        """Some sets that outweigh `floor`, and a weight that no set exceeds.

        With a set in hand and `patience` spent, the search stops, and that weight is None.
        """
        found: list[Array] = []
        yield self._start(weights, floor + 1)
        while self._tree.status["depth"][0] != DONE:
            if found and patience <= 0:
                return found, None
            work, sets = self._step(SLICE // 4)
            if len(sets):
                set_weights = sets @ weights
                found += list(sets[np.argsort(-set_weights, kind="stable")[:8]])
                floor = int(set_weights.max())
                self._tree.status["threshold"] = floor + 1
            patience -= work
            yield work
        return found, floor

    def all_from(
        self, weights: Array, least: int, most_sets: int
    ) -> Generator[int, None, Array | None]:
        """Every maximal set of weight `least` or more, packed; None if there are too many."""
        pieces, count = [], 0
        yield self._start(weights, max(1, least))
        while self._tree.status["depth"][0] != DONE:
            work, sets = self._step(SLICE)
            pieces.append(pack(sets))
            if (count := count + len(sets)) > most_sets:
                return None
            yield work
        return np.concatenate(pieces)

    def _start(self, weights: Array, threshold: int) -> int:
        # The search branches on the last vertices first, so those should be the heaviest.
        order = np.lexsort((-self.are_apart.sum(axis=1), weights))
        self._order = order = order[weights[order] > 0]
        rows = pack(self.are_apart[order][:, order])
        self._tree.matrix[: len(order), : rows.shape[1]] = rows
        self._tree.weights[: len(order)] = weights[order]
        start(self._tree, len(order), threshold)
        return 50_000 + 3 * self.vertices**2

    def _step(self, limit: int) -> tuple[int, Array]:
        work, status = advance(self._tree, limit), self._tree.status[0]
        sets = np.zeros((status["found"], self.vertices), bool)
        sets[:, self._order] = unpack(self._tree.found[: len(sets)], len(self._order))
        status["found"] = 0
        return 15_000 + work + 2 * sets.size, sets
