"""`obeecol inspect`."""

import argparse
import shlex
from collections.abc import Iterator
from typing import Any

import numpy as np

from obeecol.cli.parser import add_reading_flags, reading_options
from obeecol.core.result import counted, describe_reading
from obeecol.formats import read_parsed
from obeecol.formats.choice import FORMAT_NAMES
from obeecol.formats.parsed import READING_OPTIONS, Options, Parsed, as_list

_SHOWN_CLASHES = 5
_EXAMPLES = """\
The exit status is 2 if the file is refused.

examples:
  obeecol inspect clashes.csv
  obeecol inspect enrolments.xlsx --group-by Student
"""


def add_commands(commands: Any) -> None:
    command = commands.add_parser(
        "inspect",
        help="show how a file is read, without solving",
        description="Show how a file is read.",
        epilog=_EXAMPLES,
    )
    command.set_defaults(command=run)
    command.add_argument("file", metavar="FILE", help="a graph, a table or a map; - for stdin")
    add_reading_flags(command)


def run(arguments: argparse.Namespace) -> int:
    options = reading_options(arguments)
    print(*_description(read_parsed(arguments.file, options), options), sep="\n")
    return 0


def _description(parsed: Parsed, options: Options) -> Iterator[str]:
    graph, reading = parsed.graph, parsed.reading
    yield describe_reading(reading)
    yield f"to repeat this reading: {shlex.join(_flags(parsed, options)) or 'no flags'}"
    if "columns" in reading:
        yield f"shape: {reading.get('shape', 'edges')}"
        columns = [*as_list(reading.get("group_by")), *reading["columns"]]
        yield f"columns: {_some(list(map(repr, columns)), 12)}"
    alone = np.count_nonzero(np.bincount(graph.edges.ravel(), minlength=graph.vertices) == 0)
    size = f"{graph.vertices:,} vertices, {counted(len(graph.edges), 'edge', 'edges')}"
    yield f"{size}; {alone:,} of the vertices clash with none"
    yield f"vertices: {_some(list(map(repr, graph.labels[:9])), 8)}"
    if len(graph.edges):
        yield "some clashes:"
        for edge in np.unique(np.linspace(0, len(graph.edges) - 1, _SHOWN_CLASHES).astype(int)):
            ends = graph.edges[edge].tolist()
            yield "  " + " with ".join(f"{graph.labels[end]!r:.60}" for end in ends)


def _flags(parsed: Parsed, options: Options) -> Iterator[str]:
    """The flags that were passed, and those for all that was detected, as words for a shell."""
    found: dict[str, Any] = {name: parsed.reading.get(name) for name in ("name_by", "sheet")}
    if not parsed.stated and parsed.reading.get("format") in FORMAT_NAMES:
        found["format"] = parsed.reading["format"]
    passed = {name: getattr(options, name) for name in READING_OPTIONS}
    stated = [*found.items(), *passed.items(), *parsed.stated.items()]
    for name, value in {name: value for name, value in stated if value is not None}.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            yield from [f"--{flag}"] if value else [] if name == "corners" else [f"--no-{flag}"]
        elif name == "columns":
            yield from ["--columns", *map(str, value)]
        else:
            for text in map(str, as_list(value)):
                yield from [f"--{flag}={text}"] if text.startswith("-") else [f"--{flag}", text]


def _some(names: list[str], most: int) -> str:
    return ", ".join([name[:60] for name in names[:most]] + (["..."] if names[most:] else []))
