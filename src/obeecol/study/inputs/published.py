"""The paper's tables, from config/published/. Verdicts rest on them, so nothing is guessed."""

import csv
import math
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from obeecol.formats.source import ParseError, decode, excerpt
from obeecol.formats.streams import read_bytes

# The column that names the rows, then those that need a number in every row. Others may have gaps.
_COLUMNS = {
    "starts": ("start", "first_k", "final_k"),
    "table1": ("variant", "mean_k", "best_k", "sr", "aes"),
    "table2": ("instance", "k", "sr", "aes"),
    "table3": ("instance", "O-BEE-COL"),
    "table4": ("instance", "O-BEE-COL"),
}
_ERRATUM = "Erratum: "


class Published(NamedTuple):
    values: pd.DataFrame
    errata: list[str]


def read_published(folder: Path, table: str) -> Published:
    path = folder / f"{table}.csv"
    try:
        lines = decode(read_bytes(path)).text.splitlines()
        data = {
            number: line
            for number, line in enumerate(lines, 1)
            if line.strip(" \t,;") and not line.lstrip('" ').startswith("#")
        }
        values = _parse(data, *_COLUMNS[table])
    except ParseError as error:
        raise error.within(path) from None
    comments = (line.strip('" \t,;').removeprefix("# ") for line in lines)
    return Published(
        values, [line[len(_ERRATUM) :] for line in comments if line.startswith(_ERRATUM)]
    )


def _parse(lines: dict[int, str], key: str, *needed: str) -> pd.DataFrame:
    if len(lines) < 2:
        raise ParseError("expected a header and rows of values")
    (first, heading), *rest = lines.items()
    delimiter = max(",;\t", key=heading.count)

    def cells(line: str) -> list[str]:
        (row,) = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        return [cell.strip() for cell in row]

    known = {name.casefold(): name for name in (key, *needed)}
    header = [known.get(name.casefold(), name) for name in cells(heading)]
    for name in known.values():
        if header.count(name) != 1:
            raise ParseError(f"the header needs one column '{name}'", first)
    rows: dict[object, dict[str, float]] = {}
    for number, line in rest:
        if len(cells(line)) != len(header):
            raise ParseError(f"expected {len(header)} cells, not {len(cells(line))}", number)
        row = dict(zip(header, cells(line), strict=True))
        label = int(_number(key, row[key], number)) if key == "variant" else row[key]
        if label in rows:
            raise ParseError(f"{excerpt(row[key])} has a row already", number)
        rows[label] = {
            name: _number(name, cell, number) if cell or name in needed else math.nan
            for name, cell in row.items()
            if name not in ("", key)
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis(key)


def _number(column: str, cell: str, line: int) -> float:
    try:
        value = float(cell)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf or (column == "sr" and value > 1):
        wanted = "a share above 0 and up to 1" if column == "sr" else "a plain positive number"
        raise ParseError(f"{column} must be {wanted}, not {excerpt(cell)}", line)
    return value
