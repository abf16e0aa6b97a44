"""The rows of a text, through the `csv` module: its delimiter, and its comments."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import Any

from obeecol.formats.source import ParseError, blocks
from obeecol.formats.tables.table import SAMPLE_ROWS

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}
SPREADSHEET_ERROR = re.compile(r"#N/A|#[A-Z/0]+[!?]")
_KEYED_ROW = re.compile(r"(?m)^[ \t]*+([^:,;\t\n#%]+?)[ \t]*(?::|->)(?=[\s\[])(.*)")
IsName = Callable[[str], bool] | None


def plain_blocks(text: str, delimiter: str, is_name: IsName = None) -> Iterator[str]:
    """The text with its comments made blank, unless one starts with a cell that `is_name`.

    Markdown's rules count as comments. In CSV, "#red,#blue" does not.
    """
    mark = re.escape(delimiter)
    has_no_cells = "" if delimiter in " \t" else rf"(?=[#%/]*+\s|[^{mark}\n]*+$)"
    pattern = re.compile(
        rf'(?m)(?<![^{mark}\n])( *+"(?>[^"]++|"")*+")(?: ++(?={mark}|$))?'  # A quoted cell.
        rf"|^[ \t]*+(?!{SPREADSHEET_ERROR.pattern})(?:#|%|//){has_no_cells}.*"
        rf'|^(?=.*---)[-+|: \t]++$|^"?sep=."?$' + (r"| [#%] .*" if delimiter == " " else "")
    )

    def kept(match: re.Match[str]) -> str:
        is_row = is_name and is_name(match[0].partition(delimiter)[0].strip())
        return match[1] or (match[0] if is_row else "")

    for block in blocks(text):
        block = block.replace("\t", " ") if delimiter == " " else block
        has_any = any(sign in block for sign in ("#", "%", "//", "---", "sep=", '" '))
        yield pattern.sub(kept, block) if has_any else block


def csv_reader(texts: Iterator[str], delimiter: str) -> Any:
    lines = chain.from_iterable(map(io.StringIO, texts))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)


def rows_of(text: str, delimiter: str, is_name: IsName = None) -> Iterator[tuple[int, list[str]]]:
    """The line and the trimmed cells of each row that is not empty."""
    reader, line = csv_reader(plain_blocks(text, delimiter, is_name), delimiter), 1
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise ParseError(f"a quotation mark is out of place in this row ({error})", line) from None


def find_delimiter(text: str, stated: str | None, is_name: IsName = None) -> str:
    """The one that is stated; else that which sets most names apart; else that which parts most
    rows. Names hold spaces and numbers hold commas more often than the other way round."""
    if hint := stated is None and re.match(r'"?sep=([^"\n])"?\n', text):
        return hint[1]
    if stated is not None:
        delimiter = DELIMITERS.get(stated, stated.replace("\\t", "\t"))
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise ParseError(f"the delimiter must be a character or one of {', '.join(DELIMITERS)}")
        return delimiter

    def merit(mark: str) -> tuple[float, bool, float, bool]:
        rows: list[list[str]] = []
        with suppress(ParseError):
            rows += (cells for _, cells in islice(rows_of(opening, mark, is_name), SAMPLE_ROWS))
        named = sum(any(map(is_name, row[: 1 if mark == " " else 8])) for row in rows if is_name)
        parted, count = sum(len(row) > 1 for row in rows), max(1, len(rows))
        # Numbers hold no spaces, so tabs beside those are only white space.
        is_mixed = mark == "\t" and any(re.fullmatch(r"\d+ [\d ]+", row[0]) for row in rows)
        is_used = mark != " " and not is_mixed and (parted > 1 or 2 * parted >= count)
        return named / count, is_used, parted / count, len({*map(len, rows)}) == 1

    opening = text[: text.find("\n", 1 << 20) + 1 or None]
    return max((mark for mark in DELIMITERS.values() if mark in ", " or mark in opening), key=merit)


def keyed_rows(text: str, is_name: IsName = None) -> str | None:
    """If the rows are like "a: b, c", perhaps below a title, the same rows with tabs."""
    top = [line for line in text[:4096].split("\n")[:-1] if line.strip()[:1] not in "#%"]
    has_title = bool(top[2:]) and not re.search(r"[,;\t]", top[0]) and not _KEYED_ROW.match(top[0])
    found = [match for line in top if (match := _KEYED_ROW.match(line + " "))]
    if (
        not found
        or len(found) + has_title < len(top)
        or any(": " in row[2].strip() for row in found)
    ):
        return None
    # In CSV, a name such as "CS101: Logic" may hold a colon.
    are_cells = all(re.search(r"[,;]\S", line) for line in top) and not found[0][1].isdigit()
    if not any(is_name(row[1]) for row in found) if is_name else are_cells:
        return None
    separator = "," if "," in text else None

    def with_tabs(row: re.Match[str]) -> str:
        names = [row[1], *row[2].strip("[]{}();, \t").split(separator)]
        return "\t".join(name.strip("\"' \t") for name in names)

    return _KEYED_ROW.sub(with_tabs, text.replace(top[0], "", 1) if has_title else text)
