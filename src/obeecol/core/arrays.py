"""Names for the array types in annotations, and a kernel's smallest array."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Colors = NDArray[np.int32]
"""The colour of each vertex, from 0. In a partial colouring, -1 stands for none."""


def unshared_zero(dtype: Any) -> Array:
    """One element on cache lines of its own, for threads would fight over a shared one."""
    margin = 128 // np.dtype(dtype).itemsize + 1
    return np.zeros(2 * margin + 1, dtype)[margin : margin + 1]
