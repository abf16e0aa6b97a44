"""The objects that Python users hold. Their libraries are told by name, and never imported."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.formats.maps.regions import read_map
from obeecol.formats.objects.arrays import read_array, read_sparse
from obeecol.formats.objects.frames import is_frame, read_frame
from obeecol.formats.objects.libraries import read_library_graph
from obeecol.formats.objects.mappings import read_mapping
from obeecol.formats.objects.rows import read_groups, read_rows
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError

ACCEPTED = (
    "pass a networkx, igraph or rustworkx graph, a list or array of edges, a mapping from vertices"
    " to neighbours, an adjacency matrix, a data frame, a map or a path"
)


def read_object(source: Any, options: Options) -> Parsed:
    try:
        parsed = _read(source, options)
    except RecursionError:
        raise InputError("the object's parts are nested too deeply") from None
    if parsed is None:
        raise InputError(f"cannot colour an object of type {type(source).__name__}; {ACCEPTED}")
    return parsed


def _read(source: Any, options: Options) -> Parsed | None:
    if isinstance(source, Graph):
        parsed: Parsed | None = Parsed(source, 0, reading=source.reading or {})
    else:
        parsed = read_sparse(source) if hasattr(source, "tocoo") else read_library_graph(source)
    if parsed is not None:
        if options.is_for_table or options.format == "groups":
            raise ParseError(f"a {type(source).__name__} has no columns or groups")
        return parsed
    if (parsed := read_map(source, options)) is not None:
        return parsed
    if is_frame(source):
        return read_frame(source, options)
    if isinstance(source, bytes | bytearray | memoryview) or hasattr(source, "read"):
        return None
    if getattr(source, "ndim", None) == 0:
        return None
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(source, pandas.Series):
        is_keyed = not isinstance(source.index, pandas.RangeIndex)
        has_lists = all(isinstance(item, list | set | np.ndarray) for item in source)
        is_mapping = (is_keyed and has_lists) or isinstance(source.index, pandas.MultiIndex)
        source = source.to_dict() if is_mapping else source.tolist()
    if options.format == "groups" and not options.is_for_table and isinstance(source, Iterable):
        return read_groups(source, options)
    if isinstance(source, Mapping):
        return read_mapping(source, options, is_trusted=True)
    if hasattr(source, "__array__") and hasattr(source, "ndim"):
        return read_array(source, options)
    return (
        read_rows(list(source), options, is_trusted=True) if isinstance(source, Iterable) else None
    )
