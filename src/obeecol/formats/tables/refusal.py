"""The one message that asks what a table means."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from obeecol.formats.source import DoubtError

GRAPH_FLAGS = {
    "Each row is a clash": "--columns A B",
    "Items clash if a group has both": "--group-by GROUP --columns ITEM",
    "A row lists one's neighbours": "--shape neighbours --columns NAME LIST",
    "All items in a row clash": "--format groups",
    "The cells are a matrix, or ticks": "--shape matrix, or --shape ticks",
    "Only some rows count": "--where COLUMN=VALUE",
    "The rows above are misread": "--header, --no-header, --skip-rows N, --delimiter",
}
_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_WIDTH = 3, 12, 24


def refusal(
    cause: str,
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    flags: Mapping[str, str],
    line: int | None,
) -> DoubtError:
    """The cause, the first rows under numbered headings, and the flags that can settle it."""
    shown = [headings, *rows[:_SHOWN_ROWS]]
    columns = [list(map(_short, column)) for column in zip_longest(*shown, fillvalue="")]
    for number, column in enumerate(columns, 1):
        column[0] = f"{number} {column[0]}"
    columns[_SHOWN_COLUMNS:] = [["..."] * len(shown)] if columns[_SHOWN_COLUMNS:] else []
    padded = ([cell.ljust(max(map(len, column))) for cell in column] for column in columns)
    table = ["     " + "  ".join(row).rstrip() for row in zip(*padded, strict=True)]
    width = max(map(len, flags), default=0) + 1
    offers = [f"  {meaning + ':':{width}} {flag}" for meaning, flag in flags.items()]
    return DoubtError("\n".join([f"{cause}.", *table, *offers]), line)


def _short(cell: str) -> str:
    cell = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell)  # A terminal would obey these.
    return cell if len(cell) <= _SHOWN_WIDTH else cell[: _SHOWN_WIDTH - 3] + "..."
