"""From a text to a `Table`, without its titles, its repeated header and its row of totals."""

import csv
import re
from functools import cache, reduce
from itertools import chain, islice
from typing import Any

import numpy as np

from obeecol.core.arrays import Array
from obeecol.formats.labels import BLANK, NUMBER, number_objects
from obeecol.formats.parsed import Options
from obeecol.formats.source import AbsentError, blocks, excerpt
from obeecol.formats.tables.delimited import IsName, csv_reader, plain_blocks, rows_of
from obeecol.formats.tables.header import counts_up, find_header, names_the_rows
from obeecol.formats.tables.table import Table, check_cell_count

_LARGE_TEXT = 1 << 23
_BATCH = 500  # Rows. Many more at once would set off the garbage collector.
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,8}")
_LEADING_ZERO = re.compile(r"0(?<!\d0)\d")  # "007" is a name.
_TOTAL = re.compile(r"(?i)(grand )?(totals?|sum):?")


def text_table(text: str, delimiter: str, options: Options, is_name: IsName = None) -> Table:
    """For a table about a graph, `is_name` knows the graph's labels, which settle most doubts."""
    names, cells = _cells(text, delimiter, is_name)
    whole = Table(names, cells)
    if not whole.height:
        raise AbsentError("the file holds no rows")

    def recurs(row: int, column: int) -> bool:
        """Whether the cell is also in a row that is no copy of its own."""
        rows = np.flatnonzero(cells == cells[row, column]) // whole.width
        return bool((cells[rows] != cells[row]).any())

    titles, verdict = find_header(whole.sample, recurs, delimiter, options, is_name)
    has_header = bool(verdict or (verdict is None and not is_name))
    header = whole.row(titles) if has_header else []
    is_kept = np.ones(whole.height, bool)
    is_kept[: titles + has_header] = False
    word = max(header, default="0")
    if not NUMBER.fullmatch(word) and not recurs(titles, header.index(word)):
        is_kept &= (
            cells[:, header.index(word)] != cells[titles, header.index(word)]
        )  # Joined files.
    label, *sums = filter(None, last := whole.row(-1))
    if sums and _TOTAL.fullmatch(label) and all(map(NUMBER.fullmatch, sums)):
        is_kept[-1] = recurs(-1, last.index(label)) or bool(is_name and is_name(label))
    below = whole.sample[titles + 1 :]
    is_short = header[-1:] == [""] and below and all(row[-1] for row in below)
    if is_short and (counts_up(below) or names_the_rows(header, below)):
        header = ["", *header[:-1]]  # R and pandas leave out the heading of the rows' names.
    kept = cells if is_kept.all() else cells.compress(is_kept, axis=0)
    table = Table(names, kept, header, is_text=True, titles=whole.sample[:titles])
    table.lines = cache(
        lambda: np.array([at for at, _ in rows_of(text, delimiter, is_name)])[is_kept]
    )
    if verdict is None:
        cause = f"cannot tell whether {excerpt(' '.join(header))} is a header or data"
        table.header_doubt = whole.refusal(cause)
    return table


def _cells(text: str, delimiter: str, is_name: IsName) -> tuple[list[str], Array]:
    """The names and the cells, as `Table` has them."""
    numbers = _whole_numbers(text, delimiter)
    texts = islice(plain_blocks(text, delimiter, is_name), 1 if numbers else None)
    reader, joined, lengths = csv_reader(texts, delimiter), bytearray(1), [np.empty(0, np.int32)]
    try:
        while rows := list(islice(reader, _BATCH)):
            joined += "\0".join([*chain.from_iterable(rows), ""]).encode()
            lengths.append(np.fromiter(map(len, rows), np.int32, len(rows)))
    except csv.Error:
        list(rows_of(text, delimiter, is_name))  # This fails too, and names the line.
    found: Any
    if len(joined) > _LARGE_TEXT:
        from obeecol.formats.tables.name_table import number_cells  # It imports numba.

        found, places = number_cells(joined)
    else:
        found, places = number_objects(joined.decode().split("\0")[:-1])
    del joined
    names: Any
    names, codes = number_objects(found := list(map(str.strip, found)))
    count, widths = len(names) - 1, np.hstack(lengths)  # The empty name came first.
    for place, name in enumerate(found if numbers else ()):
        codes[place] = count + 1 + int(name) if _PLAIN_NUMBER.fullmatch(name) else codes[place]
    width = max(int(widths.max(initial=1)), *(block.shape[1] for block in numbers), 1)
    check_cell_count(len(widths) * width if width > 4 else 0)
    cells = np.full((len(widths) + sum(map(len, numbers)), width), BLANK, np.int32)
    top = cells[: len(widths)]
    top[np.arange(width) < widths[:, None]] = (codes - 1).astype(np.int32)[places[1:]]
    start, is_filled = len(top), reduce(np.maximum, top.T) != BLANK
    for block in numbers:
        cells[start : (start := start + len(block)), : block.shape[1]] = block + count
    return names[1:], cells if is_filled.all() else np.delete(cells, np.flatnonzero(~is_filled), 0)


def _whole_numbers(text: str, delimiter: str) -> list[Array]:
    """The blocks after the first, if each is a full table of such numbers. That is far quicker."""
    found = []
    for block in islice(blocks(text), 1, None):
        marks = block.rstrip("\n").encode().translate(None, b"0123456789") + b"\n"
        rows, width = marks.count(b"\n"), marks.index(b"\n") + 1
        if marks != f"{delimiter * (width - 1)}\n".encode() * rows:
            return []
        if ("\n0" in f"\n{block}" or f"{delimiter}0" in block) and _LEADING_ZERO.search(block):
            return []
        numbers = np.fromstring(block.replace(delimiter, " "), np.int64, sep=" ")
        if block.isspace() or len(numbers) != rows * width or numbers.max() >= 10**9:
            return []
        found.append(numbers.astype(np.int32).reshape(rows, width))
    return found
