"""From the search's colours to the user's."""

from collections.abc import Hashable
from itertools import count

import numpy as np

from obeecol.core.arrays import Colors
from obeecol.core.model import Lists, Model


def traits_of(model: Model, colors: int) -> list[object]:
    """For each of the first colours: what sets it apart from others, besides the lists."""
    is_distinct = np.full(colors, model.is_ordered)
    if model.previous is not None:
        is_distinct[model.previous[model.previous[:, 1] < colors, 1]] = True
    capacities = model.capacity_of(np.arange(colors))
    return list(
        zip((is_distinct * np.arange(1, colors + 1)).tolist(), capacities.tolist(), strict=True)
    )


def earliest_colors(colors: Colors, model: Model) -> Colors:
    """The same classes, with the first of any colours that are interchangeable. Those outside the
    palette take its unused colours, and then follow it without a gap."""
    lists = model.domains
    palette, used = len(lists.palette), np.unique(colors[colors >= 0]).tolist()
    takers = np.split(
        lists.owners[np.argsort(lists.colors, kind="stable")],
        np.bincount(lists.colors, minlength=palette).cumsum()[:-1],
    )
    kinds = list(zip(traits_of(model, palette), (one.tobytes() for one in takers), strict=False))
    alike: dict[object, list[int]] = {}
    for color in reversed(range(palette)):
        alike.setdefault(kinds[color], []).append(color)
    renamed = [alike[kinds[color]].pop() for color in used if color < palette]
    renamed += np.setdiff1d(np.arange(len(used)), renamed)[: len(used) - len(renamed)].tolist()
    return np.array([-1, *renamed], np.int32)[np.searchsorted(used, colors, "right")]


def closed_up(colors: Colors, model: Model) -> Colors:
    """Under gaps: beyond the palette, no class lies further above the last than the widest gap."""
    assert model.gaps is not None
    used, classes = np.unique(colors, return_inverse=True)
    steps, widest = np.diff(used, prepend=0), model.gaps.max(initial=1) * (used > used[0])
    steps = np.where(used < len(model.palette), steps, np.minimum(steps, widest))
    return steps.cumsum().astype(np.int32)[classes]


def color_names(lists: Lists, colors: int, from_one: bool) -> list[Hashable]:
    """The palette, and then whole numbers that cannot be taken for any of it."""
    numbers = [color for color in lists.palette if isinstance(color, int)]
    first = bool(numbers) and min(numbers) > 0 and (from_one or max(numbers) >= colors)
    taken = set(map(_as_number, lists.palette))
    spare = (number for number in count(int(first)) if number not in taken)
    return [*lists.palette, *(next(spare) for _ in range(colors - len(lists.palette)))]


def _as_number(color: Hashable) -> Hashable:
    try:
        return float(color) if isinstance(color, str) else color
    except ValueError:
        return color
