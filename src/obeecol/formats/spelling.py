"""Names that may be two spellings of one thing."""

import re
import unicodedata
from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.advice import Message, advise
from obeecol.formats.labels import Labelled
from obeecol.formats.source import excerpt
from obeecol.formats.tables.layout import LINE_BREAK

_PADDING = re.compile(r"(?m)^(?: +|0+(?=[0-9]+$))|(?<= ) +|(?<=.)[ .]+$")


def folded(text: str) -> str:
    """Line by line, without case, width, spare spaces, a last full stop or leading zeros."""
    text = unicodedata.normalize("NFKC", text).casefold()
    is_padded = any(mark in f"\n{text}\n" for mark in ("\n0", "\n ", "  ", " \n", ".\n"))
    return _PADDING.sub("", text) if is_padded else text


def has_twins(labels: Sequence[Hashable]) -> bool:
    names = {label for label in labels if isinstance(label, str)}
    return len(set(map(folded, names))) < len(names)


def settled(
    labels: Sequence[Hashable], places: Array, ignore_case: bool, remarks: list[str]
) -> Labelled:
    """Merge the spellings of a name if asked to, or else add to the `remarks` that they are not."""
    if isinstance(labels, range) or str not in set(map(type, labels)):
        return labels, places
    names = [str(label).replace("\n", " ") for label in labels]
    joined = "\n".join(names)
    if LINE_BREAK in joined:
        for name in [one for one in names if re.search(f"{LINE_BREAK}.*[,;\\t]", one)][:1]:
            remarks.append(f"{excerpt(name)} is one name over several lines; is a quote missing?")
        labels = [one.replace(LINE_BREAK, "\n") if isinstance(one, str) else one for one in labels]
    if 2 * sum(map(str.isdigit, names)) > len(names):
        for stray in [name for name in names if not (name.isdigit() and name.isascii())][:1]:
            remarks.append(f"most names are numbers, but {excerpt(stray)} is read as a name")
    plain = folded(joined)
    if plain == joined or len(set(keys := plain.split("\n"))) == len(set(names)):
        return labels, places
    first_of: dict[str, int] = {}
    firsts = [first_of.setdefault(key, place) for place, key in enumerate(keys)]
    if ignore_case:
        kept, renumbered = np.unique(firsts, return_inverse=True)
        return [labels[place] for place in kept.tolist()], renumbered[places]
    place = next(at for at, first in enumerate(firsts) if names[first] != names[at])
    both = f"{names[firsts[place]]!r:.42} and {names[place]!r:.42} are read as two names"
    advice = advise("to merge those that differ only in case or padding", ignore_case=True)
    remarks.append(Message(both, advice))
    return labels, places
