"""Clauses for counts and sums, and by those for a model's capacity, balances and star paths."""

from collections import deque
from collections.abc import Iterator
from itertools import combinations, product

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph
from obeecol.core.model import Balance

Clauses = Iterator[list[int]]
_FEW = 12  # Up to here "at most one" is stated pair by pair.


class Encoder:
    def __init__(self, options: Array) -> None:
        self.variables = np.cumsum(options).reshape(options.shape) * options
        """[vertex, colour]: the variable that says it has the colour, or 0 if it cannot."""
        self.last = int(options.sum())
        self._alike: dict[tuple[int, int], int] = {}

    def new_variable(self) -> int:
        self.last += 1
        return self.last

    def new_variables(self, count: int) -> list[int]:
        self.last += count
        return list(range(self.last - count + 1, self.last + 1))

    def at_most(self, bound: int, literals: list[int]) -> list[list[int]]:
        import pycard
        from pysat.card import EncType

        if bound < 0 or bound >= len(literals):
            return [[]] * (bound < 0)
        if bound == 0 or (bound == 1 and len(literals) <= _FEW):
            return [[-one for one in some] for some in combinations(literals, bound + 1)]
        # `CardEnc` would take over Ctrl-C, and raise an error of its own.
        clauses, last = pycard.encode_atmost(literals, bound, self.last, EncType.seqcounter, False)
        self.last = max(self.last, last)
        return clauses

    def weighing_at_most(self, bound: int, literals: list[int], weights: list[int]) -> Clauses:
        """By adding them up in binary, unless it is a matter of counting."""
        weighed = [pair for pair in zip(literals, weights, strict=True) if pair[1]]
        if sum(weights) <= bound or len(set(weights) - {0}) < 2:
            most = len(weighed) if sum(weights) <= bound else bound // max([1, *weights])
            yield from self.at_most(most, [one for one, _ in weighed])
            return
        places = range(sum(weights).bit_length())
        digits = [deque(one for one, weight in weighed if weight >> at & 1) for at in places]
        for bits, carries in zip(digits, [*digits[1:], deque()], strict=True):
            while len(bits) > 1:
                added = [bits.popleft() for _ in range(min(3, len(bits)))]
                bits.append(odd := self.new_variable())
                carries.append(carry := self.new_variable())
                for signs in product((1, -1), repeat=len(added)):
                    unless = [-sign * one for sign, one in zip(signs, added, strict=True)]
                    yield [*unless, odd if signs.count(1) % 2 else -odd]
                yield from ([-one, -other, carry] for one, other in combinations(added, 2))
                yield from ([*some, -carry] for some in combinations(added, len(added) - 1))
        level: list[int] = []  # One is true if the sum is below the bound in a higher digit.
        for at in reversed(places):
            if bound >> at & 1 and not digits[at]:
                return
            if bound >> at & 1:
                level.append(-digits[at][0])
            elif digits[at]:
                yield [*level, -digits[at][0]]

    def capacity(self, color: int, sizes: Array, capacity: int) -> Clauses:
        column = self.variables[:, color]
        return self.weighing_at_most(
            capacity, column[column > 0].tolist(), sizes[column > 0].tolist()
        )

    def equal_counts(self, k: int, used: list[int]) -> Clauses:
        """Each class that is used has the size of one of k balanced classes."""
        small, large = len(self.variables) // k, -(-len(self.variables) // k)
        for is_used, column in zip(used, self.variables.T, strict=True):
            takers = column[column > 0]
            yield from self.at_most(large, takers.tolist())
            for clause in self.at_most(len(takers) - small, (-takers).tolist()):
                yield [-is_used, *clause]

    def balance(self, balance: Balance, used: list[int]) -> Clauses:
        """For any number of classes. New variables are the binary digits of the least total."""
        loads = balance.loads.units
        values = [1 << at for at in range(int(loads.sum()).bit_length())]
        digits = self.new_variables(len(values))
        for is_used, column in zip(used, self.variables.T, strict=True):
            takers, own = column[column > 0].tolist(), loads[column > 0].tolist()
            weights, most = own + values, balance.tolerance + sum(values)
            yield from self.weighing_at_most(most, takers + [-one for one in digits], weights)
            for clause in self.weighing_at_most(
                sum(own), [-one for one in takers] + digits, weights
            ):
                yield [-is_used, *clause]

    def star(self, graph: Graph, takes: Array) -> Clauses:
        """For a colouring without clashes, in which a path on two colours has a middle edge with
        the other end's colour twice around each of its ends."""
        (starts, neighbors), rows = graph.adjacency, takes.tolist()
        has_alike: dict[tuple[int, int], int] = {}
        for vertex in range(len(rows)):
            around = neighbors[starts[vertex] : starts[vertex + 1]].tolist()
            has_alike |= {(vertex, other): self.new_variable() for other in around}
            for other in (one for one in around if one < vertex):
                yield [-has_alike[vertex, other], -has_alike[other, vertex]]
            for pair in combinations(around, 2):
                yield from self._define_alike(pair, rows)
                yield from ([-self._alike[pair], has_alike[vertex, one]] for one in pair)

    def paths(self, paths: Array) -> Clauses:
        """For any colouring: a path has two colours at most if it falls into two alike sets."""
        rows = self.variables.tolist()
        for a, b, c, d in np.unique(np.sort(paths, axis=1), axis=0).tolist():
            for pair in combinations((a, b, c, d), 2):
                yield from self._define_alike(pair, rows)
            splits = [((a, b), (c, d)), ((a, c), (b, d)), ((a, d), (b, c))]
            splits += [((x, y), (y, z)) for x, y, z in combinations((a, b, c, d), 3)]
            yield from ([-self._alike[one], -self._alike[other]] for one, other in splits)

    def _define_alike(self, pair: tuple[int, int], rows: list[list[int]]) -> Clauses:
        if pair not in self._alike:
            self._alike[pair] = alike = self.new_variable()
            for own, theirs in zip(rows[pair[0]], rows[pair[1]], strict=True):
                yield from [[-own, -theirs, alike]] * bool(own and theirs)
