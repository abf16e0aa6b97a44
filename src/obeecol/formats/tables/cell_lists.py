"""Lists inside cells: whether a column has them, and their entries."""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import INTEGER
from obeecol.formats.tables.layout import LINE_BREAK

MARKS = LINE_BREAK + ";|,"
WEAK_MARKS = "/ "
"""Names hold these so often that they part a list only if nothing else could."""
_MOST_WEIGHED = 5000
_BRACKETED = re.compile(r"\[([^\[\]]*)\]|\{([^{}]*)\}|c?\(([^()]*)\)")
_QUOTED = re.compile(r"""'([^']*)'|"([^"]*)\"""")


class Entries(NamedTuple):
    """What some cells name, row after row."""

    labels: Sequence[Hashable]
    rows: Array
    places: Array


def split(cell: Hashable, marks: str) -> Sequence[Hashable]:
    """A mark between quotes or parentheses belongs to a name."""
    if not marks or not isinstance(cell, str):
        return cell if marks and isinstance(cell, tuple) else [cell]
    text = cell
    if bracketed := _BRACKETED.fullmatch(cell):
        text = "".join(filter(None, bracketed.groups()))
        if not _QUOTED.sub("", text).strip(", "):
            return [single or double for single, double in _QUOTED.findall(text)]
    parts = re.findall(rf'(?>"[^"]*+"|\([^()]*+\)|[^{re.escape(marks)}])++', text)
    return [name for part in parts if (name := part.strip().strip('"'))]


def parts_of(cells: Iterable[Hashable], marks: str) -> set[str]:
    return {str(part) for cell in cells for part in split(cell, marks)}


def recurrence(cells: Collection[str], mark: str, known: Collection[str] = ()) -> float:
    """The share of the parts that also stand alone or at another place in a list.

    Those of "Smith, J" and "Lee, J" do not. Negative if no cell has the mark.
    """
    places = defaultdict(set)
    for cell in islice((one for one in cells if mark in one and one not in known), _MOST_WEIGHED):
        parts = split(cell, mark)
        for place, part in enumerate(parts if parts[1:] else ()):
            places[part].add(place)
    recurring = sum(len(at) > 1 or part in cells or part in known for part, at in places.items())
    return recurring / len(places) if places else -1


def find_marks(labels: Sequence[Hashable], hints: int, known: Collection[str] = ()) -> str:
    """What parts the lists among these cells. `known` are names that are whole.

    Each of the `hints` lowers the recurrence that is needed: the other column has a row for each
    value; the heading is a plural; the user says so.
    """
    if hints and any(isinstance(one, tuple) and str(one) not in known for one in labels):
        return ","
    cells = dict.fromkeys(one for one in labels if isinstance(one, str))
    if hints and cells and all(one[0] in "[{" and _BRACKETED.fullmatch(one) for one in cells):
        return ","
    marks, needed = "", (0.5, 0.2, -1, -1)[hints]
    for mark in MARKS:
        if recurrence(cells, mark, known) > (0.5 if marks else needed):
            marks += mark
            cells = dict.fromkeys(str(part) for one in cells for part in split(one, mark))
    for mark in WEAK_MARKS if hints and not marks else "":
        are_codes = all(re.search(r"\d", one) for one in parts_of(islice(cells, 100), mark))
        if recurrence(cells, mark, known) > (1, 1, 0.2, -1, -1)[hints + are_codes]:
            return mark
    return marks


def entries(
    labels: Sequence[Hashable], cells: Array, marks: str, known: Collection[str] = ()
) -> Entries:
    """The cells that are not blank, with each list split. New labels follow the old."""
    rows, columns = np.nonzero(cells >= 0)
    places = cells[rows, columns]
    if not marks:
        return Entries(labels, rows, places)
    labels, are_numbered = list(labels), any(isinstance(one, int) for one in labels)
    numbers = {label: place for place, label in enumerate(labels)}
    used, inverse = np.unique(places, return_inverse=True)
    counts, pieces = [], []
    for place in used.tolist():
        parts = _rejoined(split(labels[place], marks), marks, known)
        counts.append(len(parts))
        for part in parts:
            is_number = are_numbered and isinstance(part, str) and re.fullmatch(INTEGER, part)
            label = int(str(part)) if is_number else part
            pieces.append(numbers.setdefault(label, len(numbers)))
    sizes = np.array(counts, np.int64)
    spread = spans((sizes.cumsum() - sizes)[inverse], sizes[inverse])
    return Entries(list(numbers), rows.repeat(sizes[inverse]), np.array(pieces, np.int64)[spread])


def spans(starts: Array, lengths: Array) -> Array:
    """The numbers in each of these ranges, in turn."""
    return np.arange(lengths.sum()) + np.repeat(starts - lengths.cumsum() + lengths, lengths)


def _rejoined(parts: Sequence[Hashable], marks: str, known: Collection[str]) -> list[Hashable]:
    """A known name, such as "Korea, Republic of" or "New York", may hold the mark itself."""
    glues = [glue for mark in marks for glue in (mark, mark + " ")] if known else []
    names, start = [], 0
    while start < len(parts):
        runs = (
            (end, glue.join(map(str, parts[start:end])))
            for end in range(min(len(parts), start + 4), start + 1, -1)
            for glue in glues
        )
        start, name = next((run for run in runs if run[1] in known), (start + 1, parts[start]))
        names.append(name)
    return names
