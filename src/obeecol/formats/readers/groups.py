"""Rows whose items all clash with each other, such as each student's exams.

Such rows can look just like edges or adjacency lists, so this is read only when asked for.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from obeecol.formats.advice import Message
from obeecol.formats.cliques import graph_of_groups
from obeecol.formats.labels import number_names, number_objects
from obeecol.formats.objects.rows import read_groups
from obeecol.formats.parsed import Doubt, Evidence, Format, Options, Parsed
from obeecol.formats.readers import edge_list, json_graph
from obeecol.formats.source import ParseError, Source
from obeecol.formats.tables.cells import AS_LISTS
from obeecol.formats.tables.headings import end_columns, is_person
from obeecol.formats.tables.layout import SAMPLE_ROWS
from obeecol.formats.tables.ragged import list_rows
from obeecol.formats.tables.table import pattern_of


def _read(source: Source, options: Options) -> Parsed:
    if options.format != FORMAT.name:
        rows = islice(list_rows(source.text, options), SAMPLE_ROWS)
        if source.suffix in FORMAT.suffixes and any(len(row.cells) != 2 for row in rows):
            raise Doubt(
                Message("its name suggests a timetable", AS_LISTS[0]), None, Evidence.POSSIBLE
            )
        raise ParseError("groups are read only when asked for")
    if options.is_for_table:
        return _as_table(source, options)
    if json_graph.is_json(source):
        return read_groups(json_graph.load(source), options)
    groups = [_items(row.cells) for row in list_rows(source.text, options)]
    if not groups:
        raise ParseError("the file holds no groups")
    has_header = _has_header(groups) if options.header is None else options.header
    if has_header and options.header is None and is_person(groups[0][0]):
        return _as_table(source, options)
    groups = groups[has_header:]
    labels, members = number_names(*number_objects(item for group in groups for item in group))
    owners = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    parsed = graph_of_groups(labels, owners, members, options, [])
    parsed.reading["header"] = has_header
    return parsed


def _as_table(source: Source, options: Options) -> Parsed:
    reader = json_graph if json_graph.is_json(source) else edge_list
    return reader.FORMAT.read(source, replace(options, shape=options.shape or "memberships"))


def _items(cells: list[str]) -> list[str]:
    """Without the group's own name, as in "Ada: art law"."""
    name, colon, rest = cells[0].partition(": " if ": " in cells[0] else ":")
    is_named = name and colon and (colon == ": " or not rest)
    return [*filter(None, [rest.strip()]), *cells[1:]] if is_named else cells


def _has_header(groups: Sequence[list[Any]]) -> bool:
    top, others = groups[0], {item for group in groups[1:] for item in group}
    if not top or not others or not others.isdisjoint(top):
        return False
    is_alike = set(map(pattern_of, top)) <= set(map(pattern_of, others)) - {""}
    return not is_alike and (end_columns(top) is not None or is_person(top[0]))


FORMAT = Format("groups", "a list of groups", _read, (".stu",), has_columns=True)
