"""From the vertices as the input spells them to labels and numbers."""

import re
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.source import ParseError

# "007" is a name, so that it stays "007" in the result.
INTEGER = r"(?:0|-?[1-9][0-9]{0,17}+)"
NUMBER = re.compile(r"[-+]?(?:[0-9]++(?>[.,][0-9]*+)?+|\.[0-9]++)(?>[eE][-+]?[0-9]++)?+")
_SCIENTIFIC = re.compile(rf"{INTEGER}(?>\.[0-9]++)?+(?>[eE][-+][0-9]++)?+")
BLANK = -1
"""The place of an empty cell."""

Labelled = tuple[Sequence[Hashable], Array]
"""Labels, and an array of places in that list."""


def join_pairs(pieces: Sequence[Array]) -> Array:
    return np.concatenate([np.empty(0, np.int64), *pieces]).reshape(-1, 2)


def distinct(keys: Array) -> Array:
    """The different keys in order. Plain `np.unique` hashes them, which is many times slower."""
    return np.unique(keys, return_counts=True)[0]


def number_vertices(ends: Array) -> Labelled:
    """The distinct whole numbers in `ends`, in order."""
    low, high = (int(ends.min()), int(ends.max())) if ends.size else (0, 0)
    if low >= BLANK and high < min(4 * ends.size, 1 << 30):
        present, offsets = np.zeros(high - low + 1, bool), ends.astype(np.int32)
        offsets -= low
        present[offsets] = True
        if present.all():
            return range(low, high + 1), offsets
        ranks = np.cumsum(present, dtype=np.int32) - 1
        return (np.flatnonzero(present) + low).tolist(), ranks[offsets]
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
        is_plain = name.lstrip("-").isdigit()
        if not _SCIENTIFIC.fullmatch(name) or not (is_plain or _is_small_whole(float(name))):
            return list(map(str, names)), places
        values.append(int(name) if is_plain else int(float(name)))
    labels, renumbered = number_vertices(np.array(values, np.int64))
    return labels, np.append(renumbered, BLANK)[places]


def _is_small_whole(value: float) -> bool:
    return value.is_integer() and abs(value) < 2**53


def as_float(cell: Hashable) -> float:
    """NaN if the cell is no number. It may have a decimal comma."""
    return float(text.replace(",", ".")) if NUMBER.fullmatch(text := str(cell)) else np.nan


def declared_labels(names: Sequence[str]) -> Sequence[Hashable]:
    """For vertices that a file lists: in its order, and as whole numbers if all are."""
    return list(map(int, names)) if all(re.fullmatch(INTEGER, name) for name in names) else names


def without_unused(labels: Sequence[Hashable], places: Array) -> Labelled:
    """Leave out the labels that are at none of the places. `BLANK` stays as it is."""
    is_used = np.zeros(len(labels) + 1, bool)
    is_used[places] = True
    if is_used[:-1].all():
        return labels, places
    renumbered = np.append(is_used[:-1].cumsum() - 1, BLANK).astype(np.int32)
    return [labels[place] for place in np.flatnonzero(is_used[:-1]).tolist()], renumbered[places]


def number_vertex_objects(ends: Sequence[Any], vertices: Sequence[Any] = ()) -> Labelled:
    """Like `number_objects`, but a list counts as a tuple, since JSON has none of those."""
    with suppress(TypeError):
        return number_objects(ends, vertices)
    with suppress(TypeError):
        return number_objects(map(_frozen, ends), map(_frozen, vertices))
    raise ParseError("a vertex must be a number, a name or a tuple, not a mapping or set")


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def is_missing(cell: Any) -> bool:
    return cell is None or (isinstance(cell, float) and cell != cell)


def are_mutual(pairs: Array) -> bool:
    """Whether some pair joins two vertices, and each pair is also listed the other way round."""
    first, second = pairs.reshape(-1, 2).T.astype(np.int64)
    there, back = distinct(first << 32 | second), distinct(second << 32 | first)
    return bool((first != second).any()) and np.array_equal(there, back)
