"""How large the colony's dense tables get, known before any of them is made."""

from obeecol.colony.parameters import ColonyParameters
from obeecol.core.errors import InputError
from obeecol.core.graph import Size

MAX_VERTICES = 10_000
MAX_BYTES = 4 << 30


def class_capacity(size: Size) -> int:
    """Room for a bee's classes, in blocks of eight.

    First-fit needs one more than the largest degree at most, and a child may inherit as many.
    """
    return 2 * 8 * (size.largest_degree // 8 + 1)


def check_fits(size: Size, parameters: ColonyParameters) -> None:
    class_bytes = 8 * ((size.vertices + 1) // 64 + 2)
    needed = parameters.pop_size * class_capacity(size) * class_bytes
    if needed > MAX_BYTES:
        raise InputError(
            f"{parameters.pop_size} bees on this graph need {needed >> 20:,} MB, over the colony's"
            f" limit of {MAX_BYTES >> 20:,} MB; lower pop_size"
        )
