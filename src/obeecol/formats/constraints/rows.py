"""A table of constraints as text: its delimiter, its header, and each row's colours."""

from obeecol.formats.constraints import columns, slots
from obeecol.formats.constraints.asked import Asked, Row
from obeecol.formats.items import ItemFinder
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, excerpt, lines
from obeecol.formats.tables.layout import NUMBER, is_comment, split_row, stated_delimiter
from obeecol.formats.tables.table import pattern_of

_MOST_TITLES = 5


def table_rows(text: str, options: Options, asked: Asked) -> list[Row]:
    finder, are_lists = asked.finder, asked.kind != "fixed"
    stated = stated_delimiter(text, options)
    splits = {mark: _split(text, mark, finder) for mark in stated or "\t;,| "}
    fits = {mark: sum(_fits(row, finder) for _, row in splits[mark]) for mark in splits}
    delimiter = max(splits, key=lambda mark: (fits[mark], are_lists and mark in text))
    line, top, rows = _header(splits[delimiter], asked, delimiter == " ")
    if top and not asked.slot_columns and columns.is_grid(top, rows, finder.width):
        return columns.from_grid(top, rows, asked)
    if delimiter == " " and are_lists:
        rows = [(at, [cell.rstrip(",;") for cell in cells]) for at, cells in rows]
    # Where a list takes several cells or rows, a comma belongs to a name such as "Mon, 9:00".
    is_packed = len({tuple(cells[: finder.width]) for _, cells in rows}) == len(rows)
    is_packed &= all(len(cells) <= max(len(top), finder.width + 1) for _, cells in rows)

    def unpack(cell: str, asked: Asked) -> list[str]:
        return slots.unpacked(cell, asked, is_packed)

    if top or asked.slot_columns:
        found = columns.below_header(top or [""] * finder.width, rows, line, asked, unpack)
    else:
        found = [
            (
                at,
                row[: finder.width]
                + [x for cell in row[finder.width :] for x in unpack(cell, asked)],
            )
            for at, row in rows
        ]
    if are_lists and not asked.slot_columns:
        _check_parts(found, asked, delimiter == " ")
    return found


def _check_parts(rows: list[Row], asked: Asked, is_spaced: bool) -> None:
    """The parts of one colour must not pass for a list, nor a list for one colour."""
    lists = [(line, [one for one in cells[asked.finder.width :] if one]) for line, cells in rows]
    for line, colors in lists if is_spaced else ():
        if len({color[:1].isdigit() for color in colors}) > 1:
            raise ParseError("if a colour has a space, quote it or part them by commas", line)
    patterns = {tuple(map(pattern_of, colors)) for _, colors in lists}
    if len(patterns) == 1 and len(set(pattern := patterns.pop())) == len(pattern) == 2:
        first, second = map(excerpt, lists[0][1])
        cause = f"{first} and {second} are read as two colours"
        asked.remark("parts", f"{cause}; if they make one slot, pass --slot-columns 2 3")
    has_row_each = len({cells[0] for _, cells in rows}) == len(rows)
    if has_row_each and all(len(colors) < 2 for _, colors in lists):
        words = [(line, colors[0].split()) for line, colors in lists if colors]
        last_words = {own[-1] for _, own in words if own}
        # While "Mon 9:00" is one colour, "red blue" beside "red" may be two.
        for line, own in words:
            if not last_words.isdisjoint(own[:-1]):
                cause = f"{excerpt(' '.join(own))} could be one colour or several"
                raise ParseError(f"{cause}; part colours by semicolons, or use JSON", line)


def _split(text: str, delimiter: str, finder: ItemFinder) -> list[Row]:
    rows: list[Row] = []
    for number, line, _ in lines(text):
        if line.count('"') % 2 and not is_comment(line, " "):
            raise ParseError("a quotation mark is not closed on this line", number)
        cells = split_row(line, delimiter)
        if cells and not finder.knows(cells[0]):
            if is_comment(line, delimiter) or line.lower().strip('" ').startswith("sep="):
                continue
            name, colon, rest = cells[0].partition(":")
            if colon and finder.knows(name.strip()):  # As in "Ada: red, blue".
                cells = [name.strip(), *filter(None, [rest.strip()]), *cells[1:]]
        if cells:
            rows.append((number, cells))
    tagged = [row for row in rows if row[1][0] in ("f", "l") and row[1][2:]]
    if tagged and not finder.knows(tagged[0][1][0]):  # DIMACS.
        stray = (row for row in rows if row[1][0] not in ("f", "l", "c", "p", "e", "s"))
        return [*((line, cells[1:]) for line, cells in tagged), *stray]
    margin = min((next(at for at, cell in enumerate(row) if cell) for _, row in rows), default=0)
    return [(line, cells[margin:]) for line, cells in rows]


def _fits(cells: list[str], finder: ItemFinder) -> int:
    return (len(cells) > finder.width) * (1 + 2 * (finder.knows(cells[0]) or cells[0] == "*"))


def _header(
    rows: list[Row], asked: Asked, is_spaced: bool
) -> tuple[int | None, list[str], list[Row]]:
    """Its line and cells, and the rows below. A first row with an unknown item may be a slip, so
    a header must look like one."""
    finder, width = asked.finder, asked.finder.width
    for place, (line, cells) in enumerate(rows[:_MOST_TITLES]):
        below = rows[place + 1 :]
        if finder.knows(cells[0]) or cells[0] == "*":
            return None, [], rows[place:]
        has_word = any(map(columns.is_slot_heading, cells)) and not any(
            pattern_of(cell) == pattern_of(cells[-1]) != "" or cell == cells[-1]
            for _, row in below[:100]
            for cell in row[width:]
        )
        names_items = all(map(columns.ITEM_HEADING.fullmatch, cells[:width]))
        is_prose = is_spaced and below and all(len(row) + 1 < len(cells) for _, row in below)
        if len(cells) <= width or (is_prose and not names_items):
            if columns.polarity(" ".join(cells)) is False and asked.kind != "forbidden":
                cause = "its title suggests colours that are ruled out; if so, pass --forbidden"
                asked.remark("title", cause)
        elif (
            has_word
            or names_items
            or _tops_numbers(cells, below)
            or columns.is_grid(cells, below, width)
        ):
            return line, cells, below
        else:
            hint = "; if this is a header, call the columns vertex and colour"
            finder.find(cells[:width], line, hint * bool(below))
    return None, [], rows


def _tops_numbers(cells: list[str], below: list[Row]) -> bool:
    """Whether these are words, and the cells below the first or the last of them are numbers."""
    columns = ([row[at] for _, row in below if at < len(row)] for at in (0, len(cells) - 1))
    is_worded = not any(map(NUMBER.fullmatch, cells))
    return is_worded and any(under and all(map(NUMBER.fullmatch, under)) for under in columns)
