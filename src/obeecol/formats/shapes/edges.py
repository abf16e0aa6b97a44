"""Each row is an edge."""

import re

import numpy as np

from obeecol.formats.labels import BLANK
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import excerpt
from obeecol.formats.spelling import settled
from obeecol.formats.tables.cell_lists import evident_marks
from obeecol.formats.tables.header import counts_up
from obeecol.formats.tables.headings import are_alike, end_columns
from obeecol.formats.tables.table import Choice, Table
from obeecol.formats.tables.where import Rows

_MEASUREMENT = re.compile(r"-?\d*[.,]\d+(e.*)?|\d\d?:\d\d.*|\d{4}-\d\d-\d\d.*")
_OTHER_END = re.compile(r"(with|neighbou?r)$")  # As in "Exam" and "Clashes with".
_FEW_WORDS = 8  # A column with no more than these may sort the rows into kinds.


def choose(table: Table, options: Options) -> Choice:
    """The columns that the flags or the headings name, or the first two if the rest are numbers."""
    ends = table.stated(options) or end_columns(table.headings)[0]
    first, second, *others = ends * 2 if ends else table.open_columns(options)
    if len(ends) not in (0, 2) or (not ends and np.isnan(table.numbers(others, 0)).any()):
        raise table.refusal("--columns must name two different columns, those of an edge's ends")
    if not options.shape and evident_marks(table.read([first, second])[0]):
        raise table.refusal("the cells hold lists; if each is one name, pass --shape edges")
    return Choice("edges", [first], [second])


def shown_choice(table: Table, options: Options) -> Choice:
    """Without flags: two columns that the headings name, or that share values and have at most
    weights beside them."""
    (named, is_worded), columns = end_columns(table.headings), table.open_columns(options)
    unclear = f"the table has {len(columns)} columns, and does not say what clashes"
    if not (ends := named or _beside_weights(table, columns, options)):
        raise table.refusal(unclear)
    for column in (column for column in columns if named and column not in ends):
        _check_further_column(table, ends, column, options)
    labels, cells = table.read(ends)
    are_numbers = set(map(type, labels)) == {int}
    words = [] if are_numbers else [label for label in labels if not str(label).isdigit()]
    if cells.min() == BLANK:
        raise table.refusal("an edge needs two vertices", cells.min(axis=1).argmin())
    if 2 * sum(bool(_MEASUREMENT.fullmatch(str(word))) for word in words[:99]) > len(words[:99]):
        raise table.refusal("the cells look like coordinates or measurements, not vertices")
    if words and 2 * len(words) < len(labels) and table.is_text and not named:
        row = (cells == labels.index(words[0])).any(axis=1).argmax()
        raise table.refusal(f"most vertices are numbers, but not {excerpt(str(words[0]))}", row)
    if evident_marks(words):
        raise table.refusal("the cells hold lists; if each is one name, pass --shape edges")
    is_in = np.zeros((2, len(labels)), bool)
    is_in[0, cells[:, 0]] = is_in[1, cells[:, 1]] = True
    if 2 * np.count_nonzero(cells[:, 0] == cells[:, 1]) > table.height and not is_worded:
        raise table.refusal(f"{unclear}: most rows have one name twice")
    are_apart = 10 * np.count_nonzero(is_in.all(axis=0)) < is_in.sum(axis=1).min()
    if are_apart and not (is_worded or (named and len(columns) == 2)):
        raise table.refusal(f"{unclear}: its columns share few values or none")
    # Numbers of two kinds of thing overlap by chance, as do a row's number and its value.
    headings = "".join(map(table.heading, ends)).casefold()
    is_indexed = table.height > 7 and counts_up([row[ends[0] :] for row in table.sample])
    are_kinds = (len(headings) > 2 or headings == "xy") and not _OTHER_END.search(headings)
    if are_numbers and not named and (are_kinds or is_indexed):
        raise table.refusal(f"{unclear}: its columns may number two kinds of thing")
    return Choice("edges", ends[:1], ends[1:])


def read(table: Table, choice: Choice, rows: Rows, options: Options) -> Parsed:
    labels, cells = table.read(choice.columns)
    for row in (
        np.flatnonzero((cells.min(axis=1) < 0) & rows.are_clashes) if cells.min() < 0 else ()
    ):
        raise table.refusal("an edge needs two vertices", row)
    if not rows.are_clashes.all():
        labels, cells = table.narrowed(labels, np.where(rows.are_read[:, None], cells, BLANK))
        cells = cells[rows.are_clashes]
    labels, cells = settled(labels, cells, options.ignore_case)
    options.admit(len(labels))
    return Parsed.of(labels, cells, reading={"columns": list(map(table.name, choice.columns))})


def _beside_weights(table: Table, columns: list[int], options: Options) -> list[int]:
    """The two columns that are left beside at most one of positive numbers, or else none."""
    if len(columns) != 3 or (table.heading(columns[2]) and are_alike(table.headings)):
        return columns if len(columns) == 2 else []
    values, is_asked = table.numbers(columns), True in options.numbers
    is_positive = [(cells >= 0 if is_asked else cells > 0).all() for cells in values.T]
    if is_positive[0] and ((values[:, 0] % 1).any() or np.isnan(values[:, 1:]).any(axis=0).all()):
        return columns[1:]
    # The corners of a triangle are three different vertices, whereas a weight may equal an end.
    if (values[:, :2] != values[:, 2:]).all() and not is_asked:
        thirds, vertices = np.unique(values[:, 2]), np.unique(values[:, :2])
        known = np.count_nonzero(np.isin(thirds, vertices))
        if known > 1 and 2 * known > len(thirds) and 3 * known >= len(vertices):
            return []
    return (
        columns[:2] if is_positive[2] and not (table.height > 3 and counts_up(table.sample)) else []
    )


def _check_further_column(table: Table, ends: list[int], column: int, options: Options) -> None:
    """Refuse it if it could hold more vertices, or say which rows are no clash."""
    name, numbers = table.name(column), table.numbers([column])
    are_numbers = not np.isnan(numbers).all()
    cells = {row[column] for row in table.sample} - {""}
    known = cells & {row[end] for row in table.sample for end in ends}
    is_series = isinstance(name, str) and are_alike([name, table.heading(ends[0])])
    if is_series or (not are_numbers and 2 * len(known) >= len(cells) > 0):
        raise table.refusal(f"column {name!r} seems to hold vertices too")
    kinds = len(np.unique(table.cells[:, column]))
    if are_numbers:  # An index has a 0 too.
        steps = np.diff(numbers[:, 0])  # One at the left may have lost some rows.
        is_index = numbers[0] == 0 and (steps > 0 if column < min(ends) else steps == 1).all()
        is_verdict = (numbers <= 0).any() and not is_index and True not in options.numbers
    else:
        are_few = kinds <= min(_FEW_WORDS, table.height - 1) and not re.search(
            r"\d", "".join(cells)
        )
        is_verdict = are_few or table.is_ticks(column)
    if is_verdict and kinds > 1 and options.where is None:
        raise table.refusal(f"column {name!r} may say which rows are a clash")
