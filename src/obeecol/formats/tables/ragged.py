"""Text whose rows are lists of any length."""

import re
from collections.abc import Iterator
from itertools import islice

from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError
from obeecol.formats.tables.layout import SAMPLE_ROWS, Row, all_rows, find_delimiter

_ONLY_NUMBERS = re.compile(r'[0-9\s,;"]+')


def list_rows(text: str, options: Options, skip_title: bool = True) -> Iterator[Row]:
    """Each row's items. Words above rows of numbers are a title."""
    sample = [text[row.start : row.end] for row in islice(all_rows(text, " "), SAMPLE_ROWS)]
    delimiter = find_delimiter(text, options, is_ragged=True)
    # Numbers hold no spaces, so these part them even where commas or tabs do too.
    is_numeric = all(map(_ONLY_NUMBERS.fullmatch, sample[len(sample) // 2 :]))
    is_top = skip_title and is_numeric and len(sample) > 2 and options.header is None
    for row in all_rows(text, delimiter):
        line = text[row.start : row.end]
        if line.count('"') % 2:
            raise ParseError("a quotation mark is not closed on this line", row.line)
        if is_numeric and options.delimiter is None and _ONLY_NUMBERS.fullmatch(line):
            row, is_top = row._replace(cells=re.findall(r"[0-9]+", line)), False
        if not is_top or row.cells[0][:1].isdigit():
            is_top = False
            if cells := [cell for cell in row.cells if cell]:
                yield row._replace(cells=cells)


def has_colons(text: str) -> bool:
    """Whether the rows are like "a: b, c"."""
    top = [text[row.start : row.end] for row in islice(all_rows(text, " "), 3)]
    return bool(top) and all(re.search(r"(:|->)(\s|\[)", line) for line in top[len(top) > 2 :])
