"""Names that may be two spellings of one thing."""

import re
import unicodedata
from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import Labelled, number_objects
from obeecol.formats.source import DoubtError, Source

_PADDING = re.compile(r"(?m)^(?: +|0+(?=[0-9]+$))|(?<= ) +|(?<=.)[ .]+$")


def folded(text: str) -> str:
    """Each line without case, width, spare spaces, a last full stop or leading zeros."""
    text = unicodedata.normalize("NFKC", text).casefold()
    is_padded = any(mark in f"\n{text}\n" for mark in ("\n0", "\n ", "  ", " \n", ".\n"))
    return _PADDING.sub("", text) if is_padded else text


def find_twins(labels: Sequence[Hashable]) -> tuple[str, str] | None:
    """Two names that differ only in case or padding."""
    if isinstance(labels, range) or str not in set(map(type, labels)):
        return None
    names = [name for name in labels if type(name) is str]
    # Folding all at once is far quicker.
    keys = folded("\n".join(name.replace("\n", "\t") for name in names)).split("\n")
    first: dict[str, str] = {}
    for key, name in zip(keys, names, strict=True) if len(set(keys)) < len(names) else ():
        if first.setdefault(key, name) != name:
            return first[key], name
    return None


def settled(labels: Sequence[Hashable], places: Array, ignore_case: bool | None) -> Labelled:
    """Merge the spellings of a name or keep them apart, as asked. Unasked, refuse them."""
    if ignore_case is False or not (twins := find_twins(labels)):
        return labels, places
    if ignore_case is None:
        raise DoubtError(
            f"{twins[0]!r:.42} and {twins[1]!r:.42} differ only in case or padding; if they are"
            " one, pass --ignore-case, and if they are two, --no-ignore-case"
        )
    _, merged = number_objects(folded(name) if type(name) is str else name for name in labels)
    return [labels[first] for first in np.unique(merged, return_index=True)[1]], merged[places]


def remarks_on_encoding(source: Source, names: Sequence[Hashable]) -> list[str]:
    """A guessed encoding matters only where it touches a name."""
    suspects = map(str, names) if source.is_encoding_guessed else ()
    name = next((name for name in suspects if not name.isascii()), None)
    return [f"not UTF-8, so read as cp1252; if {name!r} is wrong, pass --encoding"] if name else []
