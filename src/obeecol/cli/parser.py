"""An argument parser that answers a mistake with one line, and a typo with a suggestion."""

import argparse
import importlib.util
import os
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NoReturn

from obeecol.api.algorithms import FOREIGN_OPTIONS
from obeecol.api.model_building import build_model
from obeecol.api.options import MODEL_OPTIONS
from obeecol.core.errors import InputError, suggestion
from obeecol.core.model import Model
from obeecol.formats.choice import FORMAT_NAMES
from obeecol.formats.labels import NUMBER
from obeecol.formats.parsed import READING_OPTIONS, SHAPES, Options
from obeecol.solver.constraints import CONSTRAINTS

MODEL_FLAGS = (*MODEL_OPTIONS, *CONSTRAINTS, "slot_columns")
_ON_OR_OFF = argparse.BooleanOptionalAction
_NUMBERS = {
    "weights": "of the edges that may clash, or the vertices that may be left out",
    "sizes": "of the vertices, for --capacity and --balance-sizes",
    "demands": "how many colours each vertex needs",
    "gaps": "by which the colours at an edge's ends differ",
}


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # Abbreviations would become flags that a later release could not add to.
        formatter = argparse.RawDescriptionHelpFormatter
        super().__init__(formatter_class=formatter, allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")

    def _check_value(self, action: argparse.Action, value: Any) -> None:
        if action.choices is not None and value not in action.choices:
            what = action.option_strings[-1] if action.option_strings else "command"
            raise InputError(f"unknown {what} '{value}'; {suggestion(value, action.choices)}")

    def parse_known_args(  # type: ignore[override]
        self, args: Sequence[str] | None = None, namespace: Any = None
    ) -> tuple[argparse.Namespace, list[str]]:
        options, unknown = super().parse_known_args(args and _columns_last(args), namespace)
        for flag in (word.partition("=")[0] for word in unknown if word.startswith(("--", "-k"))):
            known = self._option_string_actions
            ours = "--" + FOREIGN_OPTIONS.get(flag.lstrip("-").replace("-", "_"), "").replace(
                "_", "-"
            )
            advice = f"use {ours}" if ours in known else suggestion(flag, known)
            raise InputError(f"unknown flag {flag}; {advice}")
        return options, unknown


def _columns_last(words: Sequence[str]) -> list[str]:
    """A file that follows the columns is none of them."""
    if "--columns" not in words or "--" in words:
        return list(words)
    start = len(words) - 1 - words[::-1].index("--columns")
    for end, word in enumerate(words[start + 1 :], start + 1):
        if end > start + 2 and (word == "-" or os.path.exists(word)):  # noqa: PTH110
            return [*words[:start], *words[end:], *words[start:end]]
        if word.startswith("-"):
            break
    return list(words)


class _StoreOnce(argparse.Action):
    """Refuses a second value, which would silently take the place of the first."""

    def __call__(self, _parser: Any, options: Any, value: Any, flag: str | None = None) -> None:
        if getattr(options, self.dest) not in (self.default, value):
            raise InputError(f"{flag} is given twice, and takes only one value")
        setattr(options, self.dest, value)


def _group(command: argparse.ArgumentParser, title: str) -> Callable[..., argparse.Action]:
    return partial(command.add_argument_group(title).add_argument, action=_StoreOnce)


def add_reading_flags(command: argparse.ArgumentParser) -> None:
    add = _group(command, "reading the graph")
    add("--format", type=str.lower, choices=FORMAT_NAMES)
    add("--encoding", metavar="NAME", help="such as utf-8, cp1252 or cp1251")
    add("--delimiter", metavar="CHAR", help="a character, or 'tab' or 'space'")
    add("--skip-rows", type=int, metavar="N", help="leave out the first N lines")
    add("--key", metavar="NAME", help="in JSON, the key under which the graph is")
    add("--header", action=_ON_OR_OFF, help="whether the first row of a table names its columns")
    add("--columns", nargs="+", metavar="COLUMN", help="by heading, or by position from 1")
    add(
        "--group-by",
        action="append",
        metavar="COLUMN",
        help="items that agree in this column clash; may be repeated",
    )
    add(
        "--sheet",
        action="append",
        metavar="NAME",
        help="a map's layer, or a sheet; may be repeated",
    )
    add("--shape", metavar="NAME", help=f"what a table's rows mean: {', '.join(SHAPES)}")
    add(
        "--where", metavar="TEST", help="the rows that count: COLUMN, COLUMN=VALUE or COLUMN<NUMBER"
    )
    add("--list-separator", metavar="CHARS", help="what parts a list inside a cell")
    add("--ignore-case", action=_ON_OR_OFF, help="whether names that differ only in case are one")
    add = _group(command, "reading a map")
    add("--name-by", metavar="PROPERTY", help="what names a region")
    add("--corners", action="store_true", help="regions that meet at a point clash too")
    add("--gap", type=float, metavar="WIDTH", help="borders this close, in map units, are shared")


def add_model_flags(command: argparse.ArgumentParser) -> None:
    add = _group(command, "the problem (these combine)")
    add("--fixed", metavar="FILE", help="rows of a vertex and the colour that it must have")
    add("--allowed", metavar="FILE", help="rows of a vertex and the colours that it may take")
    add("--forbidden", metavar="FILE", help="rows of a vertex and the colours that it may not take")
    add("--vertices", metavar="FILE", help="a vertex in each row, to add those that are in no edge")
    add("--slot-columns", nargs="+", metavar="COLUMN", help="those that make one colour together")
    add("--together", metavar="FILE", help="in each row, vertices that must share a colour")
    add("--previous", metavar="FILE", help="an earlier colouring, to change as little as can be")
    add("--balanced", action="store_true", help="classes differ in size by one at most")
    add(
        "--balance-sizes",
        action="store_true",
        help="total sizes differ by the largest size at most",
    )
    add(
        "--capacity",
        type=_number_or_name,
        metavar="C",
        help="the most that a class can hold, or a file of colours and theirs",
    )
    add("--star", action="store_true", help="no path on 4 vertices has only 2 colours")
    for name, constraint in CONSTRAINTS.items():
        add(f"--{name.replace('_', '-')}", **constraint.flag)
    add("--distance", type=int, default=1, metavar="D", help="vertices within D steps differ")
    add("--edges", action="store_true", help="colour the edges; those that meet differ")
    add("--matrix-columns", action="store_true", help="colour columns; those sharing a row differ")
    add("--max-colors", type=int, metavar="K", help="K colours must suffice")
    add("--parallel", action="store_true", help="with --edges: each repeat gets its own colour")
    add("--minimize", metavar="WHAT", help="within K colours: clashes, uncolored or proximity")
    add(
        "--proximity",
        type=_numbers,
        metavar="A,B,...",
        help="the costs of colours 1, 2, ... apart; default: 16,8,4,2,1",
    )
    for name, meaning in _NUMBERS.items():
        wanted = "a file, a column, one number for all, or alone: the numbers on the edges"
        add(
            f"--{name}",
            nargs="?",
            const=True,
            type=_number_or_name,
            metavar="FROM",
            help=f"{meaning}; {wanted}",
        )


def _number_or_name(text: str) -> float | str:
    return float(text) if NUMBER.fullmatch(text) and "," not in text else text


def _numbers(text: str) -> list[str]:
    return text.replace(",", " ").split()


def model_from(source: str, reading: Options, options: argparse.Namespace) -> Model:
    if [source, *(getattr(options, name) for name in MODEL_FLAGS)].count("-") > 1:
        raise InputError("only one file can come from standard input")
    if options.minimize is not None and options.max_colors is None:
        raise InputError("--minimize needs --max-colors, the number of colours that there are")
    if options.previous is not None and getattr(options, "target", None) is not None:
        raise InputError("--previous ranks colourings by their changes, so use --max-colors")
    return build_model(source, reading, **{name: getattr(options, name) for name in MODEL_FLAGS})


def reading_options(options: argparse.Namespace) -> Options:
    return Options(**{name: getattr(options, name) for name in READING_OPTIONS})


def require(module: str, extra: str, purpose: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise InputError(f"{purpose} needs {module}; install obeecol with its '{extra}' extra")
