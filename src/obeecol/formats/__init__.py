"""From a file or a Python object to a `Graph`. docs/formats.md says what is accepted."""

import os
import warnings
from collections.abc import Sequence
from typing import Any

from obeecol.core.errors import InputError, InputWarning
from obeecol.core.graph import Graph
from obeecol.core.ranges import check_choice
from obeecol.formats.choice import read_source
from obeecol.formats.containers import parse
from obeecol.formats.containers.streams import read_bytes
from obeecol.formats.matrices import read_matrix_object, read_matrix_source
from obeecol.formats.objects import read_object
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.registry import FORMAT_NAMES
from obeecol.formats.source import ParseError
from obeecol.formats.spelling import has_twins


def read_graph(
    path: str | os.PathLike[str] | Any,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    group_by: str | int | None = None,
    sheet: str | None = None,
    shape: str | None = None,
    where: str | None = None,
    ignore_case: bool = False,
    name_by: str | None = None,
    corners: bool = False,
    gap: float | None = None,
) -> Graph:
    """Read a graph from a file, which may be compressed, or from a table in memory.

    What a plain colouring cannot use, such as self-loops and weights, is named in one
    `InputWarning`. Input that is bad, or that could be two different graphs, raises `InputError`.

    Parameters
    ----------
    path
        The file, "-" for standard input, or any object that `solve` takes.
    format
        Such as "dimacs", "edgelist", "matrix" or "groups". This and the rest are detected by
        default, except that nothing is read as groups unasked.
    encoding
        The name of the text's encoding.
    delimiter, header
        For tables: what separates the cells, and whether the first row names them.
    columns
        The two columns that hold an edge's ends, by heading or by position from 1.
    group_by
        A column, such as the student's. Items that share a value in it clash with each other.
    sheet
        The name of a workbook's sheet.
    shape
        What a table's rows mean, such as "edges", "neighbours", "wide" or "ticks".
    where
        "COLUMN" or "COLUMN=VALUE": only the rows that say yes, or have that value, count.
    ignore_case
        Whether a table's names that differ only in case or padding are one.
    name_by
        For maps: the property that names a region.
    corners, gap
        For maps: whether regions that meet at a point clash, and how wide a sliver between two
        borders may be, in the map's units.
    """
    for_tables = (delimiter, header, columns, group_by, sheet, shape, where, ignore_case)
    return read_with(path, Options(format, encoding, *for_tables, name_by, corners, gap))


def read_with(source: Any, options: Options, stacklevel: int = 3, is_matrix: bool = False) -> Graph:
    """If `is_matrix`, the graph joins the columns to the rows in which they have entries."""
    if options.format is not None:
        check_choice("format", options.format, FORMAT_NAMES)
    if not isinstance(source, str | os.PathLike):
        parsed = read_matrix_object(source) if is_matrix else read_object(source, options)
        return _finished(parsed, options, "", stacklevel + 1)
    name = "standard input" if source == "-" else os.fspath(source)
    read = read_matrix_source if is_matrix else read_source
    try:
        parsed = parse(read, read_bytes(source), options, name)
    except ParseError as error:
        raise error.within(name) from None
    return _finished(parsed, options, f"{name}: ", stacklevel + 1)


def read_data(data: bytes, options: Options, name: str) -> Graph:
    """For a file's content that is to be read in more than one way."""
    try:
        return _finished(parse(read_source, data, options, name), options, "", 3)
    except ParseError as error:
        raise error.within(name) from None


def _finished(parsed: Parsed, options: Options, prefix: str, stacklevel: int) -> Graph:
    if options.is_for_map and parsed.graph.regions is None:
        raise InputError(f"{prefix}--name-by, --corners and --gap are for maps, and this is none")
    if options.ignore_case and has_twins(parsed.graph.labels):
        raise InputError(f"{prefix}--ignore-case is for tables and lists, and this is none")
    loops = 0 if options.is_pattern else parsed.self_loops
    if options.is_pattern or (options.numbers and parsed.graph.notes):
        parsed.dropped = []
    dropped = [f"{loops} self-loop{'s' * (loops > 1)}"] * (loops > 0) + parsed.dropped
    if remarks := ["dropped " + ", ".join(dropped)] * bool(dropped) + parsed.remarks:
        warnings.warn(prefix + "; ".join(remarks), InputWarning, stacklevel=stacklevel)
    parsed.graph.reading = parsed.reading or None
    return parsed.graph
