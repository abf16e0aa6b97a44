"""A table, and its CSV, Markdown and LaTeX forms. The CSV holds every value, unformatted."""

import csv
import io
import math
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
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
    brief_text: Callable[[Row], str] | None = None


class Cell(NamedTuple):
    text: str
    is_best: bool
    is_number: bool
    is_prose: bool


@dataclass(frozen=True)
class Table:
    title: str
    caption: str
    frame: pd.DataFrame
    columns: Sequence[Column]
    shown: Sequence[Row] | None = None
    """The rows to show, where they are not the frame's."""
    terms: str = ""
    """What a reader of this table alone must be told. A page says it once."""

    @property
    def full_caption(self) -> str:
        return f"{self.caption} {self.terms}".strip()

    def only(self, *headers: str) -> "Table":
        """For a page: with those of these columns that it has, or with all, and no intervals."""
        chosen = [one for one in self.columns if one.header in headers or not headers]
        brief = [one._replace(text=one.brief_text or one.text) for one in chosen]
        return replace(self, columns=brief, terms="")

    def cells(self) -> list[list[Cell]]:
        return [
            [
                Cell(one.text(row), one.is_best(row), one.is_number, one.is_prose)
                for one in self.columns
            ]
            for row in self.shown or self.frame.to_dict("records")
        ]

    def to_csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(map(as_cell, self.frame.columns))
        writer.writerows(map(_csv_value, row) for row in self.frame.itertuples(index=False))
        return text.getvalue()

    def to_markdown(self) -> str:
        rows = [
            [markdown(column.header) for column in self.columns],
            ["--:" if column.is_number else ":--" for column in self.columns],
            *([_styled(cell, markdown, "**%s**") for cell in row] for row in self.cells()),
        ]
        body = "".join(f"| {' | '.join(row)} |\n" for row in rows)
        return f"**{markdown(self.title)}.** {markdown(self.full_caption)}\n\n{body}"

    def to_latex(self) -> str:
        """One float for each page's worth of rows, each scaled to fit."""
        pages: list[list[str]] = [[]]
        height = 0
        for row in self.cells():
            lines = max(len(_lines(cell)) for cell in row)
            if pages[-1] and height + lines > _ROWS_ON_A_PAGE:
                pages, height = [*pages, []], 0
            pages[-1].append(" & ".join(map(_latex_cell, row)) + r" \\")
            height += lines
        captions = [rf"\caption{{{latex(self.full_caption)}}}", *["Continued."] * (len(pages) - 1)]
        floats = map(self._latex_float, captions, pages)
        # LaTeX can hold only so many floats back.
        body = "\\clearpage\n".join(floats)
        return "% Needs \\usepackage{booktabs} and \\usepackage{adjustbox}.\n" + body

    def _latex_float(self, caption: str, rows: list[str]) -> str:
        alignment = "".join("r" if column.is_number else "l" for column in self.columns)
        lines = [
            r"\begin{table}",
            r"\centering",
            caption,
            r"\par\smallskip",
            r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.8\textheight}",
            rf"\begin{{tabular}}{{{alignment}}}",
            r"\toprule",
            " & ".join(latex(column.header) for column in self.columns) + r" \\",
            r"\midrule",
            *rows,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{adjustbox}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"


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

    return Column(header, text, brief_text=number(header, key, spec).text)
