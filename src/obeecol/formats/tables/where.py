"""Which rows of a table count."""

import re
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import suggestion
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.spelling import folded
from obeecol.formats.tables.answers import are_yes, is_answer
from obeecol.formats.tables.headings import marks_clashes
from obeecol.formats.tables.table import DECIMAL, WHOLE, Table


class Rows(NamedTuple):
    column: int
    """The one that decides."""
    are_kept: Array
    others_name_vertices: bool
    """A row that says "no clash" still names its vertices. One of another term does not."""


def chosen_rows(table: Table, options: Options, used: list[int]) -> Rows | None:
    """Those that `--where` asks for, or else those that a column of clashes says yes to."""
    if options.where is not None:
        name, *test = re.split(r"(!?=)", str(options.where), maxsplit=1)
        return _matching(table, table.find(name), *test) if test else _yes(table, table.find(name))
    for column in [] if options.says_edges else range(min(len(table.headings), 100)):
        if column not in used and marks_clashes(table.heading(column)):
            are_counts = table.kind(column) in (WHOLE, DECIMAL)
            if table.cells(column) and (are_counts or all(map(is_answer, table.cells(column)))):
                return _yes(table, column)
    return None


def _yes(table: Table, column: int) -> Rows:
    labels, cells = table.read([column])
    return Rows(column, np.array([*are_yes(labels), False])[cells[:, 0]], True)


def _matching(table: Table, column: int, sign: str, value: str) -> Rows:
    labels, cells = table.read([column])
    texts = [*map(str, labels), ""]  # A blank is at place -1.
    matches = np.array([folded(text) == folded(value) for text in texts])[cells[:, 0]]
    if not matches.any():
        cause = f"no row has {excerpt(value)} in column {table.name(column)!r}"
        raise ParseError(f"{cause}; {suggestion(value, texts[:-1][:50])}", table.line)
    return Rows(column, matches == (sign == "="), all(map(is_answer, labels)))
