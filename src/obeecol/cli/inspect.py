"""`obeecol inspect`."""

import argparse
import shlex
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice
from typing import Any

import numpy as np

from obeecol.cli.parser import add_reading_flags, reading_options
from obeecol.core.errors import InputError, InputWarning
from obeecol.core.graph import Graph
from obeecol.core.guard import BAD_INPUT
from obeecol.core.result import describe_reading
from obeecol.formats import read_data
from obeecol.formats.containers.streams import read_bytes
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.registry import FORMATS
from obeecol.formats.source import ParseError

_SHOWN_CLASHES = 5
_MOST_READINGS = 8
_LARGEST_FOR_OTHERS = 2_000_000  # Bytes. Each other reading reads the file again.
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
    options, name = reading_options(arguments), arguments.file
    try:
        data = read_bytes(name)
    except ParseError as error:
        raise error.within(name) from None
    try:
        with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
            graph: Graph | None = read_data(data, options, name)
    except InputError as error:
        graph = None
        print(f"refused: {error}")
    if graph is not None:
        print(*_description(graph), *(f"warning: {one.message}" for one in caught), sep="\n")
    if len(data) > _LARGEST_FOR_OTHERS:
        print("other readings: not tried, since the file is large")
    else:
        others = list(islice(_other_readings(data, options, name, graph), _MOST_READINGS))
        print("other readings:" + " none" * (not others), *others, sep="\n  ")
    return BAD_INPUT if graph is None else 0


def _description(graph: Graph) -> Iterator[str]:
    reading = graph.reading or {}
    yield describe_reading(reading)
    if "columns" in reading:
        yield f"shape: {reading.get('shape', 'edges')}"
        columns = [reading.get("group_by"), *reading["columns"]]
        yield f"columns: {_some([repr(one) for one in columns if one is not None], 12)}"
    degrees = np.bincount(graph.edges.ravel(), minlength=graph.vertices)
    yield f"{_size(graph)}; {np.count_nonzero(degrees == 0):,} of the vertices clash with none"
    yield f"vertices: {_some([repr(one) for one in graph.labels[:9]], 8)}"
    if len(graph.edges):
        yield "some clashes:"
        for edge in np.unique(np.linspace(0, len(graph.edges) - 1, _SHOWN_CLASHES).astype(int)):
            yield f"  {_clash(graph, edge)}"


def _other_readings(data: bytes, options: Options, name: str, graph: Graph | None) -> Iterator[str]:
    """Each set of flags that gives a graph which no earlier one gave."""
    seen = [] if graph is None else [Parsed(graph, 0)]
    plain = replace(options, format=None, shape=None, columns=None, group_by=None, where=None)
    for changes in _changes(options, graph):
        for header in dict.fromkeys([options.header, True] if graph is None else [options.header]):
            base = options if changes.keys() <= {"header", "ignore_case", "corners"} else plain
            fields: dict[str, Any] = {"header": header} | changes
            wanted = replace(base, **fields)
            try:
                with warnings.catch_warnings(action="ignore"):
                    other = Parsed(read_data(data, wanted, name), 0)
            except InputError:
                continue
            if len(other.graph.edges) and not any(map(other.is_same_graph, seen)):
                seen.append(other)
                flags = shlex.join(_flags(wanted, other.graph.reading or {})) or "no flags"
                yield f"{flags}: {_size(other.graph)}, such as {_clash(other.graph, 0)}"
            break


def _changes(options: Options, graph: Graph | None) -> Iterator[dict[str, Any]]:
    reading = (graph and graph.reading) or {}
    if graph is not None and graph.regions:
        yield {"corners": not options.corners}
        return
    if options.is_for_table or options.format:
        yield {}
    yield {"ignore_case": True}
    yield from ({"group_by": column} for column in (1, 2, 3))
    yield from ({"shape": shape} for shape in ("edges", "neighbors", "ticks-by-column", "matrix"))
    if reading.get("shape", "edges") == "edges":
        yield {"shape": "wide"}
        if "header" in reading:
            yield {"header": not reading["header"]}
        yield from ({"columns": ends} for ends in combinations((1, 2, 3), 2))
    if graph is None or reading.get("format") in ("edgelist", "csv"):
        yield from ({"format": name} for name, one in FORMATS.items() if not one.is_signed)


def _flags(options: Options, reading: dict[str, Any]) -> Iterator[str]:
    """With the headings that the columns turned out to have."""
    for name in ("format", "sheet", "encoding", "delimiter", "shape", "where", "name_by", "gap"):
        if (value := getattr(options, name)) is not None:
            yield from (f"--{name.replace('_', '-')}", str(value))
    if options.group_by is not None:
        yield from ("--group-by", str(reading["group_by"]))
    if options.columns is not None:
        yield from (
            "--columns",
            *map(str, options.columns if options.group_by else reading["columns"]),
        )
    yield from {None: [], True: ["--header"], False: ["--no-header"]}[options.header]
    yield from ["--ignore-case"] * options.ignore_case + ["--corners"] * options.corners


def _size(graph: Graph) -> str:
    return f"{graph.vertices:,} vertices, {len(graph.edges):,} edges"


def _clash(graph: Graph, edge: int) -> str:
    return " with ".join(f"{graph.labels[end]!r:.60}" for end in graph.edges[edge].tolist())


def _some(names: list[str], most: int) -> str:
    return ", ".join([*(name[:60] for name in names[:most]), *["..."] * (len(names) > most)])
