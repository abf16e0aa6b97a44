"""GeoDa's neighbour files. In GAL, a region's id and count stand above its neighbours."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from obeecol.formats.labels import declared_labels, number_objects
from obeecol.formats.parsed import Doubt, Evidence, Format, Options, Parsed, is_whole
from obeecol.formats.source import ParseError, Source, excerpt, lines

_FIELD = re.compile(r'[^\s,;"]+')
_NAMES = re.compile(r"[^\W\d][\w.\- ]* [^\W\d]\w*")  # Of the layer, and of its column of ids.
Row = tuple[int, list[str]]


def _read(source: Source, options: Options) -> Parsed:
    rows: Iterator[Row] = (
        (number, fields)
        for number, line, _ in lines(source.text)
        if (fields := _FIELD.findall(line)) and fields[0][0] != "#"
    )
    header = next((row for row in islice(rows, 2) if is_whole(row[1][0])), (1, [""]))[1]
    is_long = len(header) > 3 and header[0] == "0" and bool(_NAMES.fullmatch(" ".join(header[2:])))
    count = header[is_long] if is_long or len(header) == 1 else ""
    if not is_whole(count) or not int(count):
        raise ParseError("expected the count of regions, or '0 COUNT LAYER ID'", 1)
    evidence = Evidence.CHECKED if is_long else Evidence.POSSIBLE
    top = list(islice(rows, 1))
    if top and len(top[0][1]) > 3:  # An edge list, with words beside each edge.
        evidence = Evidence.POSSIBLE
    if is_long and top and len(top[0][1]) == 3:
        raise Doubt("GWT is not read; without its first line, it is an edge list", 1, evidence)
    try:
        lists = _lists(chain(top, rows), int(count))
    except ParseError as fault:
        if is_long or source.suffix == ".gal":
            raise Doubt(str(fault), fault.line, evidence) from None
        raise
    options.admit(len(lists))
    ends = (end for head, others in lists.items() for other in others for end in (head, other))
    pairs = number_objects(ends, lists)[1].reshape(-1, 2)
    parsed = Parsed.of(declared_labels(list(lists)), pairs).from_both_ends()
    is_mirrored = len(pairs) == 2 * len(parsed.graph.edges) > 0
    parsed.evidence = Evidence.CHECKED if is_mirrored or is_long else Evidence.REGULAR
    return parsed


def _lists(rows: Iterator[Row], count: int) -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {}
    for line, fields in rows:
        if len(fields) != 2 or not is_whole(fields[1]) or fields[0] in lists:
            cause = f"expected a new region and its count of neighbours, not {excerpt(fields[0])}"
            raise ParseError(cause, line)
        line, lists[fields[0]] = next(rows, (line, [])) if int(fields[1]) else (line, [])
        if len(lists[fields[0]]) != int(fields[1]):
            raise ParseError(f"expected {fields[1]} neighbours of {excerpt(fields[0])}", line)
    if len(lists) != count:
        raise ParseError(f"{count} regions are declared, and {len(lists)} follow")
    for stranger in (one for others in lists.values() for one in others if one not in lists):
        raise ParseError(f"the neighbour {excerpt(stranger)} is no region")
    return lists


FORMAT = Format("gal", "a GAL file", _read, (".gal",))
