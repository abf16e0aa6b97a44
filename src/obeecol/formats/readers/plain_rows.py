"""The formats that are plain rows of cells: tables, matrices, and groups."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from obeecol.formats.labels import NUMBER
from obeecol.formats.objects.rows import read_groups
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.shapes import square
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.tables.delimited import DELIMITERS, find_delimiter, keyed_rows, rows_of
from obeecol.formats.tables.reading import read_table
from obeecol.formats.tables.table import SAMPLE_ROWS
from obeecol.formats.tables.text_table import text_table

_EDGE_DATA = re.compile(r"(?m)[ ,;\t]\{(?:'.*)?\}$")  # Only networkx's edge lists have it.
_PACKED_MATRIX = re.compile(r"(?>[01]{3,}+\n++){3,}+")  # Rows such as 0110.


def _read_table(source: Source, options: Options) -> Parsed:
    text, dropped = source.text, []
    if _EDGE_DATA.search(source.opening):
        text, dropped = _EDGE_DATA.sub("", text), ["weights"]
        options = replace(
            options, shape=options.stated_shape or "edges", header=bool(options.header)
        )
    keyed = None if options.delimiter else keyed_rows(text)
    delimiter = "\t" if keyed else find_delimiter(text, options.delimiter)
    table = text_table(
        keyed or text, delimiter, replace(options, header=False) if keyed else options
    )
    if keyed and not options.shape and table.width > 2:
        raise table.refusal("the rows hold lists; if of neighbours, pass --shape neighbours")
    for count in (max(title) for title in table.titles if not options.stated_shape):
        if NUMBER.fullmatch(count) and count != str(table.height):
            raise table.refusal(f"the count {excerpt(count)} above the rows fits nothing")
    parsed = read_table(table, options)
    parsed.dropped += dropped
    if parsed.reading["format"] == "table":
        parsed.reading["format"] = "edgelist" if delimiter == " " else "csv"
    names = {mark: name for name, mark in DELIMITERS.items()}
    parsed.stated["delimiter"] = None if keyed else names.get(delimiter, delimiter)
    return parsed


def _read_matrix(source: Source, options: Options) -> Parsed:
    """Unasked, a symmetric square of numbers, perhaps with names on one side."""
    if _PACKED_MATRIX.fullmatch(source.text):
        source = source._replace(text=" ".join(source.text))
    if options.format:
        return _read_table(source, options)
    delimiter = find_delimiter(source.text, options.delimiter)
    widths = [len(cells) for _, cells in islice(rows_of(source.text, delimiter), SAMPLE_ROWS)]
    if not widths or len(widths) > widths[-1] + 9:
        raise ParseError("this is no square")
    table = text_table(source.text, delimiter, options)
    if square.has_names(table) or table.header_doubt or table.height < 2:
        raise ParseError("if this is a matrix, the table shows it")
    cells = table.numbers(table.filled[-table.height :])
    cells = cells if (cells % 1).any() else cells.astype(int)
    has_side = len(table.filled) == table.height + 1 and not table.headings
    is_square = len(table.filled) == table.height or (has_side and table.height > 2)
    if not is_square or (cells != cells.T).any() or not square.is_matrix(cells, options):
        raise ParseError("this is no symmetric square of numbers")
    return square.read(table, square.choose(table, options), None, options)


def list_rows(text: str, options: Options, format: str) -> Iterator[list[str]] | None:
    """The items in each row of a text whose rows are lists. None if it is a table with a header.

    It is no `Table` itself, since a few long lists would make that too large.
    """
    keyed = None if options.delimiter else keyed_rows(text)
    delimiter = "\t" if keyed else find_delimiter(text, options.delimiter)
    rows = (cells for _, cells in rows_of(keyed or text, delimiter))
    if keyed:
        return (list(filter(None, cells[format == "groups" :])) for cells in rows)
    opening = "".join(f"{line}\n" for line in text[: 1 << 20].split("\n")[:-1][:SAMPLE_ROWS])
    top = text_table(opening or text, delimiter, replace(options, format=format))
    has_header = bool(top.headings and not top.header_doubt)
    is_title = delimiter != " " and not any(top.headings[1:])
    if (has_header and (delimiter != " " or not options.format)) or (top.header_doubt and is_title):
        return None
    if top.width < 3 and not options.format:
        return None
    return (list(filter(None, cells)) for cells in islice(rows, len(top.titles) + has_header, None))


def _read_groups(source: Source, options: Options) -> Parsed:
    """Rows whose items all clash. They can look just like edges, so only the flag tells."""
    if not options.format:
        raise ParseError("rows whose items all clash are read only when asked for")
    rows = None if options.is_for_table else list_rows(source.text, options, "groups")
    return read_groups(rows, options, is_text=True) if rows else _read_table(source, options)


EDGE_LIST = Format("edgelist", _read_table, (".edges", ".edgelist", ".el", ".ncol"), None, True)
MATRIX = Format("matrix", _read_matrix, has_columns=True)
GROUPS = Format("groups", _read_groups, (".stu",), has_columns=True)
