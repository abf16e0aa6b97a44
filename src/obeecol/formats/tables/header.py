"""Where a table starts, and whether its first row is a header. The rule is the same for all."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from obeecol.formats.labels import NUMBER
from obeecol.formats.parsed import Options
from obeecol.formats.tables.answers import is_answer
from obeecol.formats.tables.cell_lists import MARKS, parts_of
from obeecol.formats.tables.delimited import IsName
from obeecol.formats.tables.headings import end_columns, is_heading, is_surely_header, pattern_of

Rows = Sequence[Sequence[str]]
_MOST_TITLES = 20
_DIGIT = re.compile(r"\d")


def find_header(
    rows: Rows,
    recurs: Callable[[int, int], bool],
    delimiter: str,
    options: Options,
    is_name: IsName,
) -> tuple[int, bool | None]:
    """How many of the first rows are titles, and whether the next is a header: None if nothing
    tells. `recurs` says whether the cell in a row and a column is elsewhere in the table too."""
    filled = [list(filter(None, row)) for row in rows]
    usual = Counter(map(len, filled[len(rows) // 2 :])).most_common(1)[0][0]
    wanted, are_lists = options.wanted_headings, options.stated_shape in ("neighbors", "wide")

    def is_data(at: int) -> bool:
        words = (place for place, cell in enumerate(rows[at][:5]) if cell and not _is_value(cell))
        return bool(is_name and is_name(rows[at][0])) or any(recurs(at, place) for place in words)

    def is_title(at: int) -> bool:
        """It has a single cell, or is prose, or a matrix's size."""
        if all(map(NUMBER.fullmatch, cells := filled[at])):
            return not are_lists and (
                len(cells) == 1 < usual or (usual > 2 and cells == [str(usual)] * 2)
            )
        is_prose = delimiter == " " and len(cells) > max(2, usual) and not cells[0].isdigit()
        return (len(cells) == 1 < usual or is_prose) and not is_data(at)

    top = range(min(_MOST_TITLES, len(rows) - 1))
    for at in top if options.header is not False else ():
        is_clear = is_surely_header(rows[at]) and not is_title(at) and not (at and is_data(at))
        if wanted <= set(map(str.casefold, rows[at])) if wanted else is_clear:
            return at, True
        if not wanted and (any(map(str.isdigit, rows[at][:1])) or is_data(at)):
            break
    titles = next((at for at in top if not is_title(at)), len(top))
    verdict = options.header
    if verdict is None and (wanted or "ticks" in str(options.shape)):
        verdict = True
    elif verdict is None:
        below = [row for row in rows[titles + 1 :] if row != rows[titles]]
        verdict = _is_header(
            rows[titles], below, lambda: is_data(titles), lambda at: recurs(titles, at)
        )
    if titles and are_lists and not verdict and not all(map(NUMBER.fullmatch, filled[titles])):
        return 0, False if options.header is False else None  # A list may look like a title.
    return titles, verdict


def _is_header(
    top: Sequence[str], below: Rows, is_data: Callable[[], bool], recurs: Callable[[int], bool]
) -> bool | None:
    columns = [(head, [row[at] for row in below if row[at]]) for at, head in enumerate(top)]
    columns = [(head, cells) for head, cells in columns if head or cells]
    has_blank_corner = not columns[0][0] and len(columns[0][1]) == len(below)
    if has_blank_corner or is_surely_header(top) or names_the_rows(top, below):
        return True
    if (
        list(top) == list(map(str, range(len(top)))) and top[1:] and below[2:]
    ):  # As pandas' default header is.
        is_square = len(below) == len(top)
        return (
            False
            if recurs(0) + recurs(1) and not is_square
            else not NUMBER.fullmatch(below[0][0]) or None
        )
    listed = parts_of({cell for row in below for cell in row if not _is_value(cell)}, MARKS)
    if is_data() or not listed.isdisjoint(parts_of(top, MARKS)):
        return False
    if any(map(NUMBER.fullmatch, top)) and not is_heading(top[0]):
        return False
    for head, cells in columns:  # A word above numbers or ticks, or above codes such as CS101.
        are_codes = cells[2:] and not _DIGIT.search(head) and all(map(_DIGIT.search, cells))
        if cells and not _is_value(head) and (are_codes or all(map(_is_value, cells))):
            return True
    if (
        not below
        or sum(pattern_of(head) in {*map(pattern_of, cells)} - {""} for head, cells in columns) > 1
    ):
        return False
    return bool(any(map(is_heading, top)) or end_columns(top)[0]) or None


def _is_value(cell: str) -> bool:
    """A number, or a tick that is no single letter other than x."""
    return bool(NUMBER.fullmatch(cell)) or (
        is_answer(cell) and cell.lower() not in ("y", "n", "t", "f")
    )


def names_the_rows(headings: Sequence[str], rows: Rows) -> bool:
    """Whether each row starts with another of the headings, and then has only numbers or ticks."""
    side = {row[0] for row in rows}
    is_named = 1 < len(side) == len(rows) and side <= set(headings)
    has_words = not all(map(NUMBER.fullmatch, [*side, *filter(None, headings)]))
    return is_named and has_words and all(map(_is_value, {x for row in rows for x in row[1:]}))


def counts_up(rows: Rows) -> bool:
    """Whether the first column numbers the rows, other than as the edges of a path do."""
    firsts = [row[0] for row in rows]
    is_path = len(rows) > 1 and [row[1:2] for row in rows[:-1]] == [row[:1] for row in rows[1:]]
    return not is_path and any(firsts == [*map(str, range(at, at + len(rows)))] for at in (0, 1))
