"""Numbers for the names in a large file. A dict of a million names is several times too slow."""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.prefetch import prefetch

_LINE_FEED = 10
_MIXER = 0x2545F4914F6CDD1D


class _Table(NamedTuple):
    slots: Array  # Open addressing: (number + 1) << 32 | where the name starts in `text`.
    text: Array  # The names so far, each ending in a line feed.
    used: Array  # How many names, and how many bytes of `text`.


class NameTable:
    """Gives each distinct name the next number. No name may hold a line feed."""

    def __init__(self) -> None:
        self._table = _empty_table(0, 0)

    def __len__(self) -> int:
        return int(self._table.used[0])

    def names(self) -> list[str]:
        return self._table.text[: self._table.used[1]].tobytes().decode().split("\n")[:-1]

    def numbers(self, names: list[str]) -> Array:
        text = np.frombuffer(bytearray("\n".join([*names, ""]).encode()), np.uint8)
        old, (count, size) = self._table, self._table.used + np.array([len(names), len(text)])
        if 2 * count >= len(old.slots) or size > len(old.text):
            self._table = _empty_table(2 * int(count), 2 * int(size))
            _look_up(self._table, old.text[: old.used[1]], np.empty(old.used[0], np.int64))
        numbers = np.empty(len(names), np.int64)
        _look_up(self._table, text, numbers)
        return numbers


def _empty_table(names: int, size: int) -> _Table:
    slots = np.zeros(2 << names.bit_length(), np.int64)
    return _Table(slots, np.zeros(size, np.uint8), np.zeros(2, np.int64))


@kernel
def _look_up(table: _Table, text: Array, numbers: Array) -> None:
    slots, mask = table.slots, len(table.slots) - 1
    # Hashing comes first, so that the table's cache misses can overlap.
    digest = index = 0
    for byte in text:
        digest = (digest ^ byte) * _MIXER
        digest ^= digest >> 32
        if byte == _LINE_FEED:
            numbers[index] = digest & mask
            prefetch(slots, digest & mask)
            digest, index = 0, index + 1
    for slot in numbers:
        prefetch(table.text, slots[slot] & 0xFFFFFFFF)
    start = 0
    for index in range(len(numbers)):
        slot = numbers[index]
        while slots[slot] and not _same_name(table.text, slots[slot] & 0xFFFFFFFF, text, start):
            slot = (slot + 1) & mask
        end = start + 1
        while text[end - 1] != _LINE_FEED:
            end += 1
        if slots[slot] == 0:
            table.used[0] += 1
            slots[slot] = table.used[0] << 32 | table.used[1]
            for place in range(start, end):
                table.text[table.used[1]] = text[place]
                table.used[1] += 1
        numbers[index] = (slots[slot] >> 32) - 1
        start = end


@inline
def _same_name(first: Array, first_start: int, second: Array, second_start: int) -> bool:
    offset = 0
    while first[first_start + offset] == second[second_start + offset]:
        if first[first_start + offset] == _LINE_FEED:
            return True
        offset += 1
    return False
