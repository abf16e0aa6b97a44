"""`obeecol inspect`."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from obeecol.cli.parser import add_reading_flags, reading_options
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.core.guard import BAD_INPUT
from obeecol.core.result import describe_reading
from obeecol.formats import name_of, reader_of, refusal, warning_text
from obeecol.formats.advice import as_flags
from obeecol.formats.alternatives import Alternatives, size_of, usual_alternatives
from obeecol.formats.parsed import READING_OPTIONS, Options, Parsed
from obeecol.formats.registry import FORMAT_NAMES
from obeecol.formats.source import ParseError

_UNSTATED: dict[str, Any] = dict.fromkeys(
    ("format", "shape", "columns", "group_by", "where", "list_separator")
)
_SHOWN_CLASHES = 5
_MOST_READINGS = 8
_EXAMPLES = """\
The exit status is 2 if the file is refused. Its other readings are listed all the same.

examples:
  obeecol inspect enrolments.xlsx
  obeecol inspect enrolments.xlsx --group-by Student
"""


def add_commands(commands: Any) -> None:
    command = commands.add_parser(
        "inspect",
        help="show how a file is read, without solving",
        description="Show how a file is read, and how else it could be.",
        epilog=_EXAMPLES,
    )
    command.set_defaults(command=run)
    command.add_argument("file", metavar="FILE", help="a graph, a table or a map; - for stdin")
    add_reading_flags(command)


def run(arguments: argparse.Namespace) -> int:
    options, parsed = reading_options(arguments), None
    read, is_large = reader_of(arguments.file)
    alternatives = Alternatives(read, options, is_large)
    try:
        parsed = read(options)
    except ParseError as error:
        print(f"refused: {refusal(error, name_of(arguments.file), alternatives)}")
    except InputError as error:
        print(f"refused: {error}")
    if parsed:
        print(*_description(parsed, options), sep="\n")
        if text := warning_text(parsed, options, alternatives):
            print(f"warning: {text}")
    if is_large:
        print("other readings: not tried, since the file is large")
    else:
        plain = replace(options, **_UNSTATED)
        found = Alternatives(read, plain, False).distinct(
            usual_alternatives(parsed, options), Parsed.is_same_graph, *filter(None, [parsed])
        )
        others = [
            f"{_flags(other, replace(plain, **changes)) or 'no flags'}: {size_of(other.graph)},"
            f" such as {_clash(other.graph, 0)}"
            for _, changes, other in islice(found, _MOST_READINGS)
        ]
        print("other readings:" + " none" * (not others), *others, sep="\n  ")
    return BAD_INPUT if parsed is None else 0


def _description(parsed: Parsed, options: Options) -> Iterator[str]:
    graph, reading = parsed.graph, parsed.reading
    yield describe_reading(reading)
    yield f"to repeat this reading: {_flags(parsed, options, is_whole=True) or 'no flags'}"
    if "columns" in reading:
        yield f"shape: {reading.get('shape', 'edges')}"
        columns = [reading.get("group_by"), *reading["columns"]]
        yield f"columns: {_some([repr(one) for one in columns if one is not None], 12)}"
    degrees = np.bincount(graph.edges.ravel(), minlength=graph.vertices)
    yield f"{size_of(graph)}; {np.count_nonzero(degrees == 0):,} of the vertices clash with none"
    yield f"vertices: {_some([repr(one) for one in graph.labels[:9]], 8)}"
    if len(graph.edges):
        yield "some clashes:"
        for edge in np.unique(np.linspace(0, len(graph.edges) - 1, _SHOWN_CLASHES).astype(int)):
            yield f"  {_clash(graph, edge)}"


def _flags(parsed: Parsed, options: Options, is_whole: bool = False) -> str:
    """Those that were passed, with columns by their headings; or all that the reading chose."""
    passed = {name: getattr(options, name) for name in READING_OPTIONS}
    passed = {name: one for name, one in passed.items() if one is not None}
    found = {key: one for key, one in parsed.reading.items() if key in ("name_by", "sheet")}
    if not parsed.stated and parsed.reading.get("format") in FORMAT_NAMES:
        found["format"] = parsed.reading["format"]
    if is_whole:
        return as_flags(found | passed | parsed.stated)
    named = {"group_by", "columns"} & passed.keys() & parsed.stated.keys()
    return as_flags(passed | {name: parsed.stated[name] for name in sorted(named)})


def _clash(graph: Graph, edge: int) -> str:
    return " with ".join(f"{graph.labels[end]!r:.60}" for end in graph.edges[edge].tolist())


def _some(names: list[str], most: int) -> str:
    return ", ".join([*(name[:60] for name in names[:most]), *["..."] * (len(names) > most)])
