"""How an edge list or CSV file is laid out: its delimiter, and what stands above the edges."""

import csv
import re
from collections import Counter
from itertools import islice
from typing import NamedTuple

from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, lines

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}
NUMBER = re.compile(r"[-+]?[0-9]+(?:[.,][0-9]*)?(?:[eE][-+]?[0-9]+)?")
_SAMPLE = 200
_SEPARATOR_HINT = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_END_NAMES = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("from", "to"),
    ("origin", "destination"),
    ("start", "end"),
    ("tail", "head"),
    ("head", "tail"),
    ("left", "right"),
    ("first", "second"),
    ("u", "v"),
    ("i", "j"),
    ("1", "2"),
]


class Row(NamedTuple):
    line: int
    cells: list[str]
    start: int
    end: int


class Layout(NamedTuple):
    delimiter: str
    first: Row
    """The first row that is no title: a header or an edge."""
    is_header: bool | None
    """None if only the rest of the file can tell."""
    columns: tuple[int, int]


def is_comment(line: str, delimiter: str) -> bool:
    """In CSV, "#red,#blue" is an edge."""
    line = line.lstrip()
    if not line.startswith(("#", "%", "//")):
        return False
    return delimiter in " \t" or delimiter not in line or line.lstrip("#%/")[:1].isspace()


def split_row(line: str, delimiter: str) -> list[str]:
    """A line's cells, without the empty ones at its end."""
    if delimiter == " " and '"' not in line:
        return line.split()
    if delimiter == " ":
        line = line.replace("\t", " ").strip()
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = [line]
    return trim(cells)


def trim(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def find_layout(text: str, options: Options) -> Layout:
    delimiter = _delimiter(text, options.delimiter)
    rows = _sample(text, delimiter)
    if not rows:
        raise ParseError("the file holds no edges", text.count("\n"))
    rows = rows[_titles(rows, delimiter) :]
    first, body = rows[0], [row.cells for row in rows[1:]]
    # A spreadsheet may have empty columns on the left.
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    named = _named_columns(first.cells)
    is_header = options.header
    above_numbers = (_names_a_number_column(first.cells, body, i) for i in range(len(first.cells)))
    if is_header is None and body and any(above_numbers):
        is_header = True
    columns = named if named and is_header is not False else (margin, margin + 1)
    if is_header is None and columns != (margin, margin + 1):
        is_header = True
    return Layout(delimiter, first, is_header, columns)


def names_the_ends(cells: list[str]) -> bool:
    return _named_columns(cells) is not None


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    """The columns that a header calls source and target, or the like."""
    if any(NUMBER.fullmatch(cell) for cell in cells):
        return None
    filler = r"node|vertex|name|id|[\W_]"
    words = [re.sub(filler, "", cell.casefold()) for cell in cells]
    for first, second in _END_NAMES:
        # Single letters are also the names of vertices, unless they stand first.
        if first in words and second in words and (len(first) > 1 or words[:2] == [first, second]):
            return words.index(first), words.index(second)
    if len(cells) > 1 and words[:2] == ["a", "b"] and len(cells[0]) > 1:
        return 0, 1
    return None


def _names_a_number_column(cells: list[str], body: list[list[str]], column: int) -> bool:
    """Whether this cell is a word above numbers. For the ends of an edge, both must be."""
    return all(
        index < len(cells)
        and not NUMBER.fullmatch(cells[index])
        and all(index < len(row) and NUMBER.fullmatch(row[index]) for row in body)
        for index in ((0, 1) if column < 2 else (column,))
    )


def _sample(text: str, delimiter: str) -> list[Row]:
    rows = (
        Row(number, split_row(line, delimiter), end - len(line) - 1, end)
        for number, line, end in lines(text)
        if not is_comment(line, delimiter) and not _SEPARATOR_HINT.fullmatch(line.strip())
    )
    return list(islice((row for row in rows if row.cells), _SAMPLE))


def _delimiter(text: str, chosen: str | None) -> str:
    if chosen is not None:
        delimiter = DELIMITERS.get(chosen, chosen.replace("\\t", "\t"))
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise ParseError(
                f"the delimiter must be one character or one of {', '.join(DELIMITERS)}"
            )
        return delimiter
    if hint := _SEPARATOR_HINT.fullmatch(text[: text.index("\n")].strip(" ")):
        return hint[1] if hint[1] != '"' else ","
    splits = {}
    for delimiter in DELIMITERS.values():
        rows = _sample(text, delimiter)
        splits[delimiter] = sum(len(row.cells) > 1 for row in rows) / max(1, len(rows))
    # Names hold spaces and numbers hold commas more often than the other way round.
    marks = [mark for mark in "\t;,|" if splits[mark] >= 0.5]
    if not marks:
        return " "
    rows = _sample(text, " ")
    if not rows:
        return marks[0]
    if all(row.cells[1:] and (row.cells[0] + row.cells[1]).isdigit() for row in rows[-5:]):
        return " "  # Two numbers come first, so any mark belongs to what follows them.
    if all(row.cells[2:] and row.cells[2].startswith("{") for row in rows):
        return " "  # networkx writes each edge's data as a dictionary.
    return max(marks, key=lambda mark: splits[mark])


def _titles(rows: list[Row], delimiter: str) -> int:
    """How many rows at the top are titles."""
    widths = Counter(len(row.cells) for row in rows[len(rows) // 2 :])
    usual_width = widths.most_common(1)[0][0]

    def starts_with_numbers(row: Row) -> bool:
        return all(NUMBER.fullmatch(cell) for cell in row.cells[:2])

    for count, row in enumerate(rows[:-1]):
        filled = sum(map(bool, row.cells))
        if NUMBER.fullmatch(row.cells[-1]) if filled == 1 else starts_with_numbers(row):
            return count
        is_prose = delimiter == " " and filled > max(2, usual_width) and row.cells[2][:1] != "{"
        above_header = not names_the_ends(row.cells) and _is_plain_header(rows[count + 1].cells)
        if not (filled == 1 or is_prose or (above_header and count == 0)):
            return count
    return len(rows) - 1


def _is_plain_header(cells: list[str]) -> bool:
    return [cell.casefold() for cell in cells[:2]] in (["source", "target"], ["from", "to"])
