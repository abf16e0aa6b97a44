"""Numbers for the names in a large file. A dict of a million names is several times too slow."""

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.kernels.jit import kernel
from obeecol.core.kernels.prefetch import prefetch

_MIXER, _AHEAD = 0x2545F4914F6CDD1D, 16


def number_cells(joined: bytearray) -> tuple[list[str], Array]:
    """The distinct cells, and each cell's place among them. A zero byte ends each cell."""
    places, distinct = np.empty(joined.count(0), np.int32), np.empty(len(joined), np.uint8)
    slots = np.zeros(1 << len(places).bit_length(), np.int64)
    size = _look_up(np.frombuffer(joined, np.uint8), slots, places, distinct)
    return distinct[:size].tobytes().decode().split("\0")[:-1], places


@kernel
def _look_up(text: Array, slots: Array, places: Array, distinct: Array) -> int:
    """Open addressing. A slot holds (a name's place + 1) << 32 | its start in `distinct`."""
    digest = cell = start = size = count = 0
    for byte in text:  # Hashing comes first, so that the table's cache misses can overlap.
        digest = (digest ^ byte) * _MIXER
        digest ^= digest >> 32
        if byte == 0:
            places[cell], digest, cell = digest & (len(slots) - 1), 0, cell + 1
    for cell in range(len(places)):
        prefetch(slots, places[min(cell + _AHEAD, len(places) - 1)])
        slot, offset = places[cell], 0
        while slots[slot]:
            if distinct[(slots[slot] & 0xFFFFFFFF) + offset] != text[start + offset]:
                slot, offset = (slot + 1) & (len(slots) - 1), 0
            elif text[start + offset]:
                offset += 1
            else:
                break
        if not slots[slot]:
            count += 1
            slots[slot] = count << 32 | size
            while text[start + offset]:
                distinct[size + offset], offset = text[start + offset], offset + 1
            distinct[size + offset], size = 0, size + offset + 1
        places[cell], start = (slots[slot] >> 32) - 1, start + offset + 1
    return size
