"""Lists inside cells: whether a column has them, and their entries."""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import INTEGER, number_objects
from obeecol.formats.tables.answers import is_nothing

MARKS = "\n;|,"
WEAK_MARKS = "/ "
"""Names hold these so often that they part a list only if its parts are known names."""
_MOST_WEIGHED = 20_000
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
    if cell.isalnum():
        return [cell]
    text = cell
    if bracketed := _BRACKETED.fullmatch(cell):
        text = "".join(filter(None, bracketed.groups()))
        if not _QUOTED.sub("", text).strip(", "):
            return [single or double for single, double in _QUOTED.findall(text)]
    parts = re.findall(rf'(?>"[^"]*+"|\([^()]*+\)|[^{re.escape(marks)}])++', text)
    return [name for part in parts if (name := part.strip().strip('"'))]


def parts_of(cells: Iterable[Hashable], marks: str) -> set[str]:
    return {str(part) for cell in cells for part in split(cell, marks)}


def evident_marks(labels: Sequence[Hashable], needed: float = 0.5, marks: str = MARKS) -> str:
    """The marks that plainly part lists in these cells: of the parts, over the `needed` share
    also stand alone or at another place in a list. Those of "Smith, J" and "Lee, J" do not."""
    cells = dict.fromkeys(() if isinstance(labels, range) else labels[:_MOST_WEIGHED])
    found = ""
    for mark in marks:
        places = defaultdict(set)
        for parts in (
            split(cell, mark) for cell in cells if isinstance(cell, str) and mark in cell
        ):
            for place, part in enumerate(parts if parts[1:] else ()):
                places[part].add(place)
        if sum(len(at) > 1 or part in cells for part, at in places.items()) > needed * len(places):
            found, needed = found + mark, 0.5
            cells = dict.fromkeys(part for cell in cells for part in split(cell, mark))
    return found


def first_mark(labels: Sequence[Hashable], marks: str = MARKS) -> str:
    """The first of the marks that a cell holds, or a comma for Python's and JSON's lists."""
    if any(isinstance(cell, tuple) for cell in labels[:_MOST_WEIGHED]):
        return ","
    cells = [cell for cell in labels if isinstance(cell, str)]
    if cells and all(cell[0] in "[{" and _BRACKETED.fullmatch(cell) for cell in cells):
        return ","
    text = "".join(cells)
    return next((mark for mark in marks if mark in text), "")


def entries(
    labels: Sequence[Hashable], cells: Array, marks: str, known: Collection[str]
) -> Entries:
    """What the cells name, with each list split. New labels follow the old. A short list is often
    filled up with "-" or "N/A", so those are blanks, unless they are `known` names."""
    rows, columns = np.nonzero(cells >= 0)
    places = cells[rows, columns]
    if marks:
        are_numbered = any(isinstance(label, int) for label in labels)
        used, inverse = np.unique(places, return_inverse=True)
        lists = [_rejoined(split(labels[place], marks), marks, known) for place in used.tolist()]
        parts = (part for parts in lists for part in parts)
        parts = (
            int(str(x)) if are_numbered and re.fullmatch(INTEGER, str(x)) else x for x in parts
        )
        (labels, pieces), sizes = number_objects(parts, labels), np.array([*map(len, lists)], int)
        rows = rows.repeat(sizes[inverse])
        places = pieces[spans((sizes.cumsum() - sizes)[inverse], sizes[inverse])]
    fillers = [at for at, label in enumerate(labels) if is_nothing(label) and label not in known]
    is_kept = ~np.isin(places, fillers)
    return Entries(labels, rows[is_kept], places[is_kept])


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
