"""A table of constraints as text: each row's colours."""

from obeecol.formats.constraints import columns, slots
from obeecol.formats.constraints.asked import Asked, Row
from obeecol.formats.constraints.item_table import item_table
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.tables.table import pattern_of


def table_rows(text: str, options: Options, asked: Asked) -> list[Row]:
    finder, are_lists = asked.finder, asked.kind != "fixed"
    delimiter, titles, (line, top), rows = item_table(
        text, options, finder, lambda cells, below: columns.is_grid(cells, below, finder.width)
    )
    if asked.kind != "forbidden" and any(
        columns.polarity(" ".join(one)) is False for _, one in titles
    ):
        asked.remark(
            "title", "its title suggests colours that are ruled out; if so, pass --forbidden"
        )
    for at, cells in rows[:1] if rows[1:] and not top and rows[0][1][0] != "*" else ():
        finder.find(
            cells[: finder.width], at, "; if this is a header, call the columns vertex and colour"
        )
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
