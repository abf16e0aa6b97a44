"""The objects that Python users hold. Their libraries are told by name, and never imported."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from obeecol.core.errors import InputError, suggestion
from obeecol.core.graph import Graph
from obeecol.formats.maps.regions import read_map
from obeecol.formats.objects.arrays import frame_columns, read_array, read_sparse
from obeecol.formats.objects.libraries import read_library_graph
from obeecol.formats.objects.mappings import read_mapping
from obeecol.formats.objects.rows import read_columns, read_rows
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError

_ACCEPTED = (
    "pass a networkx, igraph or rustworkx graph, a list or array of edges, a mapping from vertices"
    " to neighbours, an adjacency matrix, a data frame, a map or a path"
)


def read_object(source: Any, options: Options) -> Parsed:
    if isinstance(source, Graph):
        parsed: Parsed | None = Parsed(source, 0, reading=source.reading or {})
    else:
        parsed = read_sparse(source) if hasattr(source, "tocoo") else read_library_graph(source)
    if parsed is not None and (options.is_for_table or options.format == "groups"):
        raise ParseError(f"a {type(source).__name__} has no columns or groups")
    try:
        return parsed or read_content(source, options, is_trusted=True)
    except RecursionError:
        raise InputError("the object's parts are nested too deeply") from None


def read_content(source: Any, options: Options, is_trusted: bool) -> Parsed:
    """A program's own lists are trusted to be edges or neighbours. JSON has to show that it is."""
    if options.key is not None and isinstance(source, Mapping):
        if options.key not in source:
            advice = suggestion(options.key, map(str, source))
            raise ParseError(f"there is no key {options.key!r}; {advice}")
        parsed = read_content(source[options.key], replace(options, key=None), is_trusted)
        parsed.reading = {"format": "json"} | parsed.reading | {"key": options.key}
        return parsed
    if (regions := read_map(source, options)) is not None:
        return regions
    if frame := frame_columns(source):
        return read_columns(*frame, options)
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(source, pandas.Series):
        is_keyed = not isinstance(source.index, pandas.RangeIndex)
        has_lists = all(isinstance(item, list | set | np.ndarray) for item in source)
        is_mapping = (is_keyed and has_lists) or isinstance(source.index, pandas.MultiIndex)
        source = source.to_dict() if is_mapping else source.tolist()
    if isinstance(source, Mapping):
        return read_mapping(source, options, is_trusted)
    if hasattr(source, "__array__") and getattr(source, "ndim", None):
        return read_array(source, options)
    is_text = isinstance(source, str | bytes | bytearray | memoryview) or hasattr(source, "read")
    if is_text or not isinstance(source, Iterable) or hasattr(source, "ndim"):
        raise ParseError(f"cannot colour an object of type {type(source).__name__}; {_ACCEPTED}")
    return read_rows(list(source), options, is_trusted)
