"""The cases in which a table might not be what it seems."""

import re
from collections.abc import Hashable, Sequence

import numpy as np

from obeecol.arrays import Array
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.table_layout import NUMBER, Layout, names_the_ends, split_row


def refuse_matrix(text: str, layout: Layout) -> None:
    """An adjacency matrix would otherwise pass for edges between the vertices 0 and 1."""
    if len(layout.first.cells) < 3:
        return
    below = text[layout.first.end :].split("\n", 3)[:3]
    rows = [cells for line in below if (cells := split_row(line, layout.delimiter))]
    row_count = sum(1 for line in text[layout.first.start :].split("\n", 2000) if line.strip())
    is_square = min(len(layout.first.cells), 2001) in (row_count, row_count - 1)
    is_binary = rows and all(set(cells[1:]) <= {"0", "1"} for cells in rows)
    says_edges = layout.is_header is False or names_the_ends(layout.first.cells)
    if is_square and is_binary and not says_edges:
        cause = "this looks like an adjacency matrix; if each row is an edge, pass --no-header"
        raise ParseError(cause, layout.first.line)


def first_row_is_header(layout: Layout, labels: Sequence[Hashable], other_edges: Array) -> bool:
    """Judge the first row by whether it is like the edges below it."""
    cells = layout.first.cells
    if len(cells) <= max(layout.columns) or len(other_edges) == 0:
        return names_the_ends(cells) and len(cells[0]) > 1 and not re.search(r"\d", cells[0])
    first, second = (cells[column] for column in layout.columns)
    is_used = np.zeros(len(labels), bool)
    is_used[other_edges] = True
    others = [labels[vertex] for vertex in np.flatnonzero(is_used).tolist()]
    if NUMBER.fullmatch(first) or NUMBER.fullmatch(second):
        if not _could_be_counts(first, second, others, len(other_edges)):
            return False
    elif (
        first in others
        or second in others
        or (_shape(first) == _shape(second) != "" and _shape(first) in map(_shape, others[:100]))
    ):
        return False
    elif names_the_ends(cells):
        return True
    raise ParseError(
        f"cannot tell whether {excerpt(layout.delimiter.join(cells))} is a header or an edge;"
        " pass --header or --no-header",
        layout.first.line,
    )


def _could_be_counts(first: str, second: str, others: list[Hashable], edges: int) -> bool:
    """Some files open with their numbers of vertices and edges."""
    largest = others[-1]
    if not (isinstance(largest, int) and first.isdigit() and len(first) < 19):
        return False
    return second == str(edges) and edges > largest and int(first) in (largest, largest + 1)


def _shape(label: Hashable) -> str:
    """What "room12" and "room7" share, or two single letters; empty for an ordinary word."""
    name = str(label)
    if len(name) == 1:
        return "letter" if name not in "uvij" else "letter "
    return re.sub(r"\d+", "0", name) if re.search(r"\d", name) else ""


def remarks_on_names(names: list[str]) -> list[str]:
    """Signs that two spellings of one vertex, or a missing value, became vertices."""
    remarks = []
    joined = "\n".join(names)
    folded = joined.casefold()
    if folded != joined and len(set(folded.split("\n"))) < len(names):
        remarks.append("names that differ only in letter case are different vertices")
    if 2 * sum(map(str.isdigit, names)) > len(names):
        for stray in (name for name in names if not (name.isdigit() and name.isascii())):
            remarks.append(f"most vertices are numbers, but {excerpt(stray)} is read as a name")
            break
    return remarks
