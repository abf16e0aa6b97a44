"""Which rows of a table count, or which cells of a matrix."""

import operator
import re
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import suggestion
from obeecol.formats.labels import NUMBER, as_float
from obeecol.formats.parsed import EVERY_ROW
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.spelling import folded
from obeecol.formats.tables.answers import are_yes
from obeecol.formats.tables.table import Table

_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_COMPARED = re.compile(rf"(.*?)\s*([<>]=?)\s*({NUMBER.pattern})")


class Rows(NamedTuple):
    are_clashes: Array
    are_read: Array
    """A row that says "no clash" still names its vertices. One of another term does not."""


def chosen_rows(table: Table, test: str | None) -> Rows:
    every = np.ones(table.height, bool)
    if test is None or test == EVERY_ROW:
        return Rows(every, every)
    if (column := table.tested(test)) is None:
        raise ParseError(f"--where {test!r} needs a column before its test")
    if test not in table.headings and _COMPARED.fullmatch(test):
        return Rows(passing(table.numbers([column])[:, 0], test), every)
    labels, cells = table.read([column])
    texts = [*map(str, labels), ""]  # A blank is at place -1.
    if test in table.headings or "=" not in test:
        return Rows(np.array(are_yes(texts))[cells[:, 0]], every)
    _, sign, value = re.split("(!?=)", test, maxsplit=1)
    matches = np.array([folded(text) == folded(value) for text in texts])[cells[:, 0]]
    if not matches.any():
        cause = f"no row has {excerpt(value)} in column {table.name(column)!r}"
        raise ParseError(f"{cause}; {suggestion(value, texts[:-1][:50])}")
    are_kept = matches == (sign == "=")
    return Rows(are_kept, every if table.is_ticks(column) else are_kept)


def passing(numbers: Array, test: str) -> Array:
    """Which of them pass a test such as "<0"."""
    if not (parts := _COMPARED.fullmatch(test)):
        raise ParseError(f"for a matrix, --where takes a test such as '<0', not {excerpt(test)}")
    return _COMPARISONS[parts[2]](numbers, as_float(parts[3]))
