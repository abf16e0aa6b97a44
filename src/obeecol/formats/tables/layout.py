"""How a table is laid out as text: its delimiter, its comments, and the titles above it."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, lines
from obeecol.formats.tables.headings import end_columns, surely_ends

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}
NUMBER = re.compile(r"[-+]?(?:[0-9]++(?>[.,][0-9]*+)?+|\.[0-9]++)(?>[eE][-+]?[0-9]++)?+")
LINE_BREAK = "\N{LINE SEPARATOR}"
"""Stands for a line feed inside a cell."""
SPREADSHEET_ERROR = re.compile(r"#N/A|#[A-Z/0]+[!?]")
SAMPLE_ROWS = 200
_LONGEST_CELL = 1 << 16
_MOST_TITLES = 20
_SAMPLE_SIZE = 1 << 20
_SEPARATOR_HINT = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_RULE = re.compile(r"(?=.*---)[-+|:\s]++")
_TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.IGNORECASE)
IsName = Callable[[str], bool]


class Row(NamedTuple):
    line: int
    cells: list[str]
    start: int
    end: int


class Layout(NamedTuple):
    delimiter: str
    titles: list[Row]
    rows: list[Row]
    """The first rows below the titles, of which the first may be a header."""


def is_comment(line: str, delimiter: str) -> bool:
    """In CSV, "#red,#blue" is an edge. Markdown's fences, and its rule below a header, are none."""
    line = line.lstrip()
    if line.startswith("#") and SPREADSHEET_ERROR.match(line):
        return False
    if not line.startswith(("#", "%", "//")):
        return line.startswith("```") or ("---" in line and _RULE.fullmatch(line) is not None)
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


def is_total(cells: list[str]) -> bool:
    """Whether this is a spreadsheet's row of sums."""
    label, *sums = [cell for cell in cells if cell] or [""]
    return bool(sums and _TOTAL.fullmatch(label) and all(map(NUMBER.fullmatch, sums)))


def trim(cells: list[str]) -> list[str]:
    cells = [cell.strip().replace("\n", LINE_BREAK) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def all_rows(text: str, delimiter: str, is_name: IsName | None = None) -> Iterator[Row]:
    """Without comments, unless one starts with what `is_name` knows."""
    opens_cell = re.compile(rf'(?:^|{re.escape(delimiter)}) *+"(?>[^"]|"")*+$')
    done = 0
    for number, line, end in lines(text):
        start = end - len(line) - 1
        if start < done:
            continue
        if delimiter != " " and line.count('"') % 2 and opens_cell.search(line):
            while line.count('"') % 2 and (at := text.find('"', end, start + _LONGEST_CELL)) >= 0:
                done = end = text.index("\n", at) + 1
                line = text[start : end - 1]
        cells = [] if _SEPARATOR_HINT.fullmatch(line.strip()) else split_row(line, delimiter)
        if cells and (not is_comment(line, delimiter) or (is_name and is_name(cells[0]))):
            yield Row(number, cells, start, end)


def find_layout(text: str, options: Options) -> Layout:
    delimiter = find_delimiter(text, options)
    rows = _sample(text, delimiter)
    if not rows:
        raise ParseError("the file holds no edges", text.count("\n"))
    titles = _titles(rows, delimiter)
    is_count = len(rows[titles].cells) == 1 and rows[titles].cells[0].isdigit()
    if is_count and options.columns and options.shape in (None, "edges"):  # It can be no edge.
        titles += len(rows) > titles + 1 and all(row.cells[1:] for row in rows[titles + 1 :])
    return Layout(delimiter, rows[:titles], rows[titles:])


def find_delimiter(
    text: str,
    options: Options,
    is_ragged: bool = False,
    fit: Callable[[list[str], str], int] | None = None,
    is_name: IsName | None = None,
) -> str:
    """The one that is stated; else that whose rows `fit` best; else that which parts most rows.

    In a text that `is_ragged`, most rows may have a single cell.
    """
    if stated := _stated_delimiter(text, options):
        return stated
    marks = [mark for mark in DELIMITERS.values() if fit or mark == " " or mark in text]
    samples = {mark: _sample(text, mark, is_name) for mark in marks}
    if fit is None:
        return _parting_most_rows(defaultdict(list, samples), is_ragged)
    fits = {mark: sum(fit(row.cells, mark) for row in rows) for mark, rows in samples.items()}
    return max(fits, key=lambda mark: (fits[mark], mark != " " and mark in text))


def _stated_delimiter(text: str, options: Options) -> str | None:
    if options.delimiter is not None:
        delimiter = DELIMITERS.get(options.delimiter, options.delimiter.replace("\\t", "\t"))
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise ParseError(
                f"the delimiter must be one character or one of {', '.join(DELIMITERS)}"
            )
        return delimiter
    if hint := _SEPARATOR_HINT.fullmatch(text[: text.index("\n")].strip(" ")):
        return hint[1] if hint[1] != '"' else ","
    return None


def _sample(text: str, delimiter: str, is_name: IsName | None = None) -> list[Row]:
    rows: list[Row] = []
    for row in islice(all_rows(text, delimiter, is_name), SAMPLE_ROWS):
        rows.append(row)
        if len(rows) > 4 and row.end - rows[0].start > _SAMPLE_SIZE:
            break
    return rows


def _parting_most_rows(samples: dict[str, list[Row]], is_ragged: bool) -> str:
    parted = {mark: sum(len(row.cells) > 1 for row in samples[mark]) for mark in "\t;,|"}
    splits = {mark: count / max(1, len(samples[mark])) for mark, count in parted.items()}
    # Names hold spaces and numbers hold commas more often than the other way round.
    marks = [one for one in splits if splits[one] >= 0.5 or (is_ragged and parted[one] > 1)]
    if not marks:
        return " "
    rows = samples[" "]
    if not rows:
        return marks[0]
    tabbed = samples["\t"]
    if len({len(row.cells) for row in tabbed}) == 1 and _end_with_edges(tabbed):
        return "\t"
    if not any("" in row.cells for row in tabbed) and _end_with_edges(rows):
        # Two numbers come first, so any mark belongs to what follows them.
        return "\t" if splits["\t"] == 1 and len(rows[0].cells) > len(rows[-1].cells) else " "
    if all(row.cells[2:] and row.cells[2].startswith("{") for row in rows):
        return " "  # networkx writes each edge's data as a dictionary.
    return max(marks, key=lambda mark: splits[mark])


def _end_with_edges(rows: list[Row]) -> bool:
    return all(row.cells[1:] and "".join(row.cells[:2]).isdigit() for row in rows[-5:])


def _titles(rows: list[Row], delimiter: str) -> int:
    """How many rows at the top are titles."""
    widths = Counter(len(row.cells) for row in rows[len(rows) // 2 :])
    usual_width = widths.most_common(1)[0][0]

    def starts_with_numbers(row: Row) -> bool:
        return all(NUMBER.fullmatch(cell) for cell in row.cells[:2])

    for count, row in enumerate(rows[:-1]):
        if count > _MOST_TITLES:
            return 0
        filled = sum(map(bool, row.cells))
        if NUMBER.fullmatch(row.cells[-1]) if filled == 1 else starts_with_numbers(row):
            return count
        is_prose = delimiter == " " and filled > max(2, usual_width) and row.cells[2][:1] != "{"
        if is_prose:  # Unless it is a long list of names that recur.
            later = {cell for one in rows[count + 1 :] for cell in one.cells}
            is_prose = 2 * len(later.intersection(row.cells)) < filled
        below = rows[count + 1].cells
        above_header = below[1:] and surely_ends(*below[:2]) and not end_columns(row.cells)
        if not (filled == 1 or is_prose or (above_header and count == 0)):
            return count
    return len(rows) - 1
