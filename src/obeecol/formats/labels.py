"""From the vertices as the input spells them to labels and numbers."""

import re
from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from obeecol.core.arrays import Array

# "007" is a name, so that it stays "007" in the result.
INTEGER = r"(?:0|-?[1-9][0-9]{0,17}+)"
_SCIENTIFIC = re.compile(rf"{INTEGER}(?>\.[0-9]++)?+(?>[eE][-+][0-9]++)?+")

Labelled = tuple[Sequence[Hashable], Array]
"""Labels, and an array of places in that list."""


def join_pairs(pieces: Sequence[Array], width: int = 2) -> Array:
    return np.concatenate([np.empty(0, np.int64), *pieces]).reshape(-1, width)


def number_vertices(ends: Array) -> Labelled:
    """The distinct whole numbers in `ends`, in order."""
    if ends.size and ends.min() >= 0 and ends.max() < 4 * ends.size:
        present = np.zeros(int(ends.max()) + 1, bool)
        present[ends] = True
        if present.all():
            return range(len(present)), ends
        return np.flatnonzero(present).tolist(), (np.cumsum(present, dtype=np.int32) - 1)[ends]
    labels, places = np.unique(ends, return_inverse=True)
    return labels.tolist(), places.reshape(ends.shape)


def number_objects(ends: Iterable[Hashable], vertices: Iterable[Hashable] = ()) -> Labelled:
    """The `vertices`, and then the other objects in `ends` as they come."""
    numbers = {label: number for number, label in enumerate(dict.fromkeys(vertices))}
    places = [numbers.setdefault(end, len(numbers)) for end in ends]
    return list(numbers), np.array(places, np.int64)


def number_names(names: Sequence[Hashable], places: Array) -> Labelled:
    """Distinct names from a text become whole numbers if they all spell one, even as 1.0e+00."""
    values = []
    for name in map(str, names):
        if not _SCIENTIFIC.fullmatch(name):
            return names, places
        if name.lstrip("-").isdigit():
            values.append(int(name))
        elif float(name).is_integer() and abs(float(name)) < 2**53:
            values.append(int(float(name)))
        else:
            return names, places
    labels, renumbered = number_vertices(np.array(values, np.int64))
    return labels, renumbered[places]


def declared_labels(names: Sequence[str]) -> Sequence[Hashable]:
    """For vertices that a file lists: in its order, and as whole numbers if all are."""
    if all(re.fullmatch(INTEGER, name) for name in names):
        return list(map(int, names))
    return names


def without_unused(labels: Sequence[Hashable], places: Array) -> Labelled:
    used, places = number_vertices(places)
    return labels if len(used) == len(labels) else [labels[one] for one in used], places  # type: ignore[call-overload]
