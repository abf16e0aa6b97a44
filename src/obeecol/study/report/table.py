"""A table, and its CSV, Markdown and LaTeX forms. The CSV holds every value, unformatted."""

import csv
import io
import json
import math
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from obeecol.formats.color_names import as_cell

Row = Mapping[str, Any]
_LATEX = {
    **{character: "\\" + character for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "[": "{[}",
    "*": "{*}",
    "∞": r"$\infty$",
}
_ROWS_ON_A_PAGE = 40
_LONGEST_LINE = 45


class Column(NamedTuple):
    header: str
    text: Callable[[Row], str]
    is_best: Callable[[Row], bool] = lambda _row: False
    is_number: bool = True
    is_prose: bool = False
    """Whether its lines may break."""


class Cell(NamedTuple):
    text: str
    is_best: bool
    is_number: bool
    is_prose: bool


@dataclass(frozen=True)
class Table:
    title: str
    caption: str
    header: list[Cell]
    rows: list[list[Cell]]
    terms: str = ""
    """What a reader of this table alone must be told. A page says it once."""

    @classmethod
    def of(
        cls,
        title: str,
        caption: str,
        rows: Sequence[Row],
        columns: Sequence[Column],
        terms: str = "",
    ) -> "Table":
        """A column with no value in any row is left out."""
        kept = [column for column in columns if not rows or any(map(column.text, rows))]
        header = [Cell(column.header, False, column.is_number, False) for column in kept]
        cells = [
            [Cell(x.text(row), bool(x.is_best(row)), x.is_number, x.is_prose) for x in kept]
            for row in rows
        ]
        return cls(title, caption, header, cells, terms)

    @classmethod
    def read(cls, path: Path) -> "Table":
        """From the JSON that a table's job writes for the report."""
        table = cls(**json.loads(path.read_bytes()))
        header, *rows = ([Cell(*cell) for cell in row] for row in (table.header, *table.rows))
        return replace(table, header=header, rows=rows)

    @property
    def full_caption(self) -> str:
        return f"{self.caption} {self.terms}".strip()

    def only(self, *headers: str) -> "Table":
        """For a page: with those of these columns that it has, or with all, and no intervals."""
        kept = [at for at, cell in enumerate(self.header) if cell.text in headers or not headers]
        header, *rows = (
            [
                row[at]._replace(text=re.sub(r" \[[\d,%]+ [\d,%]+\]$", "", row[at].text))
                for at in kept
            ]
            for row in (self.header, *self.rows)
        )
        return replace(self, header=header, rows=rows, terms="")

    def to_markdown(self) -> str:
        rows = [
            [markdown(cell.text) for cell in self.header],
            ["--:" if cell.is_number else ":--" for cell in self.header],
            *([_styled(cell, markdown, "**%s**") for cell in row] for row in self.rows),
        ]
        body = "".join(f"| {' | '.join(row)} |\n" for row in rows)
        return f"**{markdown(self.title)}.** {markdown(self.full_caption)}\n\n{body}"

    def to_latex(self, name: str) -> str:
        """One float for each page's worth of rows, each scaled to fit."""
        pages: list[list[str]] = [[]]
        height = 0
        for row in self.rows:
            lines = max(len(_lines(cell)) for cell in row)
            if pages[-1] and height + lines > _ROWS_ON_A_PAGE:
                pages, height = [*pages, []], 0
            pages[-1].append(" & ".join(map(_latex_cell, row)) + r" \\")
            height += lines
        captions = [rf"\caption{{{latex(self.full_caption)}}}" + "\n" + rf"\label{{tab:{name}}}"]
        captions += ["Continued."] * (len(pages) - 1)
        floats = map(self._latex_float, captions, pages)
        # LaTeX can hold only so many floats back.
        body = "\\clearpage\n".join(floats)
        return "% Needs \\usepackage{booktabs} and \\usepackage{adjustbox}.\n" + body

    def _latex_float(self, caption: str, rows: list[str]) -> str:
        alignment = "".join("r" if cell.is_number else "l" for cell in self.header)
        lines = [
            r"\begin{table}",
            r"\centering",
            caption,
            r"\par\smallskip",
            r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.8\textheight}",
            rf"\begin{{tabular}}{{{alignment}}}",
            r"\toprule",
            " & ".join(latex(cell.text) for cell in self.header) + r" \\",
            r"\midrule",
            *rows,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{adjustbox}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"


def to_csv(frame: pd.DataFrame) -> str:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerow(map(as_cell, frame.columns))
    writer.writerows(map(_csv_value, row) for row in frame.itertuples(index=False))
    return text.getvalue()


def _lines(cell: Cell) -> list[str]:
    return (cell.is_prose and textwrap.wrap(cell.text, _LONGEST_LINE)) or [cell.text]


def _latex_cell(cell: Cell) -> str:
    if len(lines := _lines(cell)) == 1:
        return _styled(cell, latex, r"\textbf{%s}")
    return r"\begin{tabular}[t]{@{}l@{}}" + r" \\ ".join(map(latex, lines)) + r"\end{tabular}"


def latex(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in text).replace("--", "-{}-")


def markdown(text: str) -> str:
    # An underscore inside a word, and a bracket that opens no link, need no escape.
    text = re.sub(r"[\\`*|$~]|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])", r"\\\g<0>", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _styled(cell: Cell, escape: Callable[[str], str], bold: str) -> str:
    return bold % escape(cell.text) if cell.is_best and cell.text else escape(cell.text)


def _csv_value(value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        return f"{value:.0f}" if value.is_integer() else f"{value:.10g}"
    return as_cell(str(value))


def formatted(value: Any, spec: str) -> str:
    if pd.isna(value):
        return ""
    return "∞" if value == math.inf else format(value, spec)


def word(header: str, key: str, is_prose: bool = False) -> Column:
    return Column(header, lambda row: formatted(row[key], ""), is_number=False, is_prose=is_prose)


def number(header: str, key: str, spec: str = ",.0f", best: Any = None) -> Column:
    """`best` is the value to mark, or a function that gives it for a row."""
    best_of = best if callable(best) else lambda _row: best
    return Column(header, lambda row: formatted(row[key], spec), lambda r: r[key] == best_of(r))


def with_interval(header: str, key: str, spec: str = ",.0f") -> Column:
    def text(row: Row) -> str:
        value, low, high = (formatted(row[key + end], spec) for end in ("", "_low", "_high"))
        return f"{value} [{low}, {high}]" if low else value

    return Column(header, text)
