from itertools import islice

import numba
import numpy as np
import pytest

from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import append_members, bit_matrix, nth_member, pack, vertex_list
from obeecol.core.kernels.rng import draw, new_rng, shuffle

import twins
from helpers import neighbor_sets, random_graph


def test_the_generator_is_splitmix64():
    assert next(twins.splitmix64(0)) == 0xE220A8397B1DCDAF
    rng = new_rng(2**63 + 5)
    expected = [(word % 2**32) * 1000 >> 32 for word in islice(twins.splitmix64(2**63 + 5), 50)]
    assert [draw(rng, 1000) for _ in expected] == expected


def test_shuffling_gives_each_order_as_often():
    shuffle_tail = numba.njit(lambda rng, items: shuffle(rng, items, 1, 4))
    rng, orders = new_rng(1), []
    for _ in range(6000):
        orders.append(np.arange(4))
        shuffle_tail(rng, orders[-1])
    distinct, counts = np.unique(orders, axis=0, return_counts=True)
    assert len(distinct) == 6 and (distinct[:, 0] == 0).all()
    assert abs(counts - 1000).max() < 100


def test_byte_vectors_agree_with_numpy():
    @numba.njit
    def compute(first, second, out):
        a, b = vector.load(first, 0), vector.load(second, 0)
        same = vector.equal_mask(a, b)
        vector.store(out, 0, vector.select(same, a + b, a - b))
        vector.store(out, 64, vector.lane_min(a, b))
        vector.store(out, 128, vector.lane_signed_min(a, b))
        return same, vector.smallest_lane(a), vector.largest_lane(a)

    a, b = np.random.default_rng(0).choice([3, 127, 128, 250], (2, 64)).astype(np.uint8)
    out = np.zeros((3, 64), np.uint8)
    same, smallest, largest = compute(a, b, out)
    assert [same >> lane & 1 for lane in range(64)] == (a == b).tolist()
    assert (smallest, largest) == (3, 250)
    signed = np.minimum(a.view(np.int8), b.view(np.int8)).view(np.uint8)
    np.testing.assert_array_equal(out, [np.where(a == b, a + b, a - b), np.minimum(a, b), signed])


def test_the_nth_member_of_a_set():
    find = numba.njit(lambda words, rank: nth_member(words, len(words), rank))
    members = [0, 63, 130, 131, 191, 256]
    (words,) = pack(np.isin(np.arange(300), members)[None])
    assert [find(words, rank) for rank in range(6)] == members


def test_members_of_a_word_are_listed_in_order():
    list_members = numba.njit(lambda word, out: append_members(word, 2, out, 0))
    for word in [0, 1, -1, -(2**63), 0b1011_0110]:
        out = vertex_list(64)
        expected = [128 + place for place in range(64) if word >> place & 1]
        assert out[: list_members(word, out)].tolist() == expected


@pytest.mark.parametrize("vertices", [2, 63, 64, 65, 513])
def test_the_bit_matrix_holds_the_neighbors(vertices):
    graph = random_graph(vertices, 0.3, vertices)
    rows = np.unpackbits(bit_matrix(graph.adjacency).view(np.uint8), axis=1, bitorder="little")
    assert [set(np.flatnonzero(row)) for row in rows] == neighbor_sets(graph)
