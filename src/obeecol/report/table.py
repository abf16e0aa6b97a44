"""A table, and its CSV, Markdown and LaTeX forms. The CSV holds every value, unformatted."""

import csv
import io
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd

from obeecol.formats.coloring import as_cell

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


class Column(NamedTuple):
    header: str
    text: Callable[[Row], str]
    is_best: Callable[[Row], bool] = lambda _row: False
    is_number: bool = True


class Cell(NamedTuple):
    text: str
    is_best: bool
    is_number: bool


@dataclass(frozen=True)
class Table:
    title: str
    caption: str
    frame: pd.DataFrame
    columns: Sequence[Column]

    def cells(self) -> list[list[Cell]]:
        return [
            [Cell(one.text(row), one.is_best(row), one.is_number) for one in self.columns]
            for row in self.frame.to_dict("records")
        ]

    def to_csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(self.frame.columns)
        writer.writerows(map(_csv_value, row) for row in self.frame.itertuples(index=False))
        return text.getvalue()

    def to_markdown(self) -> str:
        rows = [
            [column.header for column in self.columns],
            ["--:" if column.is_number else ":--" for column in self.columns],
            *([_styled(cell, markdown, "**%s**") for cell in row] for row in self.cells()),
        ]
        body = "".join(f"| {' | '.join(row)} |\n" for row in rows)
        return f"**{markdown(self.title)}.** {markdown(self.caption)}\n\n{body}"

    def to_latex(self) -> str:
        alignment = "".join("r" if column.is_number else "l" for column in self.columns)
        body = ([_styled(cell, latex, r"\textbf{%s}") for cell in row] for row in self.cells())
        lines = [
            "% Needs \\usepackage{booktabs} and \\usepackage{adjustbox}.",
            r"\begin{table}",
            r"\centering",
            rf"\caption{{{latex(self.caption)}}}",
            r"\begin{adjustbox}{max width=\linewidth}",
            rf"\begin{{tabular}}{{{alignment}}}",
            r"\toprule",
            " & ".join(latex(column.header) for column in self.columns) + r" \\",
            r"\midrule",
            *(" & ".join(row) + r" \\" for row in body),
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{adjustbox}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"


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


def word(header: str, key: str) -> Column:
    return Column(header, lambda row: formatted(row[key], ""), is_number=False)


def number(header: str, key: str, spec: str = ",.0f", best: Any = None) -> Column:
    """`best` is the value to mark, or a function that gives it for a row."""
    best_of = best if callable(best) else lambda _row: best
    return Column(header, lambda row: formatted(row[key], spec), lambda r: r[key] == best_of(r))


def with_interval(header: str, key: str, spec: str = ",.0f") -> Column:
    def text(row: Row) -> str:
        value, low, high = (formatted(row[key + end], spec) for end in ("", "_low", "_high"))
        return f"{value} [{low}, {high}]" if low else value

    return Column(header, text)
