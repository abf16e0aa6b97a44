"""From a file or a Python object to a `Graph`. docs/formats.md says what is accepted."""

import os
from collections.abc import Iterator, Sequence
from typing import Any

from obeecol.core.errors import InputError, warn
from obeecol.core.graph import Graph
from obeecol.core.ranges import check_choice
from obeecol.core.result import counted
from obeecol.formats.choice import FORMAT_NAMES, read_source
from obeecol.formats.containers import parse
from obeecol.formats.matrices import read_matrix_object, read_matrix_source
from obeecol.formats.objects import read_object
from obeecol.formats.parsed import EVERY_ROW, Options, Parsed
from obeecol.formats.source import ParseError
from obeecol.formats.spelling import find_twins
from obeecol.formats.streams import read_bytes

_OWN_NUMBERS = {
    "vertex weights": ("vertices", "demands"),
    "edge weights or distances": ("edges", "gaps"),
}


def read_graph(
    path: str | os.PathLike[str] | Any,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    group_by: str | int | Sequence[str | int] | None = None,
    sheet: str | Sequence[str] | None = None,
    shape: str | None = None,
    where: str | None = None,
    ignore_case: bool | None = None,
    name_by: str | None = None,
    corners: bool = False,
    gap: float | None = None,
    list_separator: str | None = None,
    skip_rows: int | None = None,
    key: str | None = None,
) -> Graph:
    """Read a graph from a file, which may be compressed, or from a table in memory.

    What a plain colouring cannot use, such as self-loops and weights, is named in one
    `InputWarning`. Input that is bad, or that does not say what clashes, raises `InputError`.

    Parameters
    ----------
    path
        The file, "-" for standard input, or any object that `solve` takes.
    format
        Such as "dimacs", "edgelist", "matrix" or "groups".
    encoding
        The name of the text's encoding.
    delimiter, header
        For tables: what separates the cells, and whether the first row names them.
    columns
        The columns to use, such as an edge's two ends, by heading or by position from 1.
    group_by
        A column, such as the student's, or several. Items that agree in them clash.
    sheet
        The name of a workbook's sheet or a map's layer; or several sheets, as one table.
    shape
        What a table's rows mean, such as "edges", "neighbours", "wide" or "ticks".
    where
        "COLUMN", "COLUMN=VALUE" or "COLUMN<0": only the rows that say yes, or pass, count.
    ignore_case
        Whether a table's names that differ only in case or padding are one. By default,
        a table with such names is refused.
    name_by
        For maps: the property that names a region.
    corners, gap
        For maps: whether regions that meet at a point clash, and how wide a sliver between two
        borders may be, in the map's units.
    list_separator
        The characters that part a list inside a cell.
    skip_rows
        How many lines at the top of a file to leave out.
    key
        For JSON: the key under which the graph is.
    """
    for_tables = (delimiter, header, columns, group_by, sheet, shape, where, ignore_case)
    further = (name_by, corners, gap, list_separator, skip_rows, key)
    return read_with(path, Options(format, encoding, *for_tables, *further))


def read_with(source: Any, options: Options, is_matrix: bool = False) -> Graph:
    """If `is_matrix`, the graph joins the columns to the rows in which they have entries."""
    return read_parsed(source, options, is_matrix).graph


def read_parsed(source: Any, options: Options, is_matrix: bool = False) -> Parsed:
    """Read a path or an object, and warn of what was dropped."""
    if options.format is not None:
        check_choice("format", options.format, FORMAT_NAMES)
    name = ""
    try:
        if isinstance(source, str | os.PathLike):
            name = "standard input" if source == "-" else os.fspath(source)
            read = read_matrix_source if is_matrix else read_source
            parsed = parse(read, read_bytes(source), options, name)
        elif options.skip_rows:
            raise ParseError("skip_rows is for files")
        else:
            is_stream = isinstance(source, Iterator) and not hasattr(source, "read")
            source = list(source) if is_stream else source
            parsed = read_matrix_object(source) if is_matrix else read_object(source, options)
        _check_flags_were_used(parsed, options)
    except ParseError as error:
        if name:
            raise error.within(name) from None
        # The messages are shared with files, so they name flags.
        note = (
            "\nIn Python, these flags are arguments of read_graph." if " --" in str(error) else ""
        )
        raise InputError(f"{error}{note}") from None
    if remarks := "; ".join(_remarks(parsed, options)):
        warn(f"{name}: {remarks}" if name else remarks)
    parsed.graph.reading = parsed.reading or None
    return parsed


def _check_flags_were_used(parsed: Parsed, options: Options) -> None:
    is_for_map = options.name_by is not None or options.corners or options.gap is not None
    if is_for_map and parsed.graph.regions is None:
        raise ParseError("--name-by, --corners and --gap are for maps, and this is none")
    if options.ignore_case and find_twins(parsed.graph.labels):
        raise ParseError("--ignore-case is for tables and lists, and this is none")
    if options.where not in (None, EVERY_ROW) and "where" not in parsed.reading:
        raise ParseError("--where is for tables and matrices, and this is none")
    if options.sheet is not None and parsed.reading.keys().isdisjoint({"sheet", "layer"}):
        raise ParseError("--sheet is for workbooks and maps with layers, and this is none")
    if options.key is not None and "key" not in parsed.reading:
        raise ParseError("--key is for JSON and mappings, and this is none")


def _remarks(parsed: Parsed, options: Options) -> Iterator[str]:
    loops = 0 if options.uses_loops else parsed.self_loops
    dropped = [counted(loops, "self-loop", "self-loops")] if loops else []
    if not (options.is_pattern or (options.numbers and parsed.graph.notes)):
        dropped += parsed.dropped
    if dropped:
        yield "dropped " + ", ".join(dropped)
    yield from parsed.remarks
    for what, (place, flag) in _OWN_NUMBERS.items():
        if what in parsed.dropped and options.numbers_on and place not in options.numbers_on:
            yield f"the numbers on its {place} are not used; if they are {flag}, pass --{flag}"
