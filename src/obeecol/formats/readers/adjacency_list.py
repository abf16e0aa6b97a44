"""Rows of a vertex and its neighbours: "a b c" as networkx writes them, or "a: b, c"."""

import re
from collections.abc import Iterator

from obeecol.formats.labels import number_names, number_objects
from obeecol.formats.parsed import Doubt, Evidence, Format, Options, Parsed, is_whole
from obeecol.formats.source import ParseError, Source, excerpt
from obeecol.formats.spelling import settled
from obeecol.formats.tables.layout import SAMPLE_ROWS, all_rows
from obeecol.formats.tables.ragged import has_colons, list_rows
from obeecol.formats.tables.rules import SYNTAX

_NETWORKX_HEADER = re.compile(r"^\s*# GMT ", re.IGNORECASE | re.MULTILINE)
_COLON_ROW = re.compile(r"\s*+([^:]+?)\s*(?::|->)\s*+[\[{(]?+([^:]*?)[\]})]?+[\s,;]*+")
Lists = dict[str, list[str]]


def _read(source: Source, options: Options) -> Parsed:
    is_asked = options.format == FORMAT.name
    is_from_networkx = _NETWORKX_HEADER.search(source.opening[:2000]) is not None
    with_colons = has_colons(source.text)
    if with_colons:
        rows = _colon_rows(source.text)
    else:
        rows = ((row.line, row.cells) for row in list_rows(source.text, options, is_asked))
    if is_from_networkx and (long_form := _multiline(source.text)):
        rows = iter(long_form)
    is_marked = is_asked or with_colons or is_from_networkx or source.suffix in FORMAT.suffixes
    lists: Lists = {}
    widths: set[int] = set()
    for position, (line, (head, *others)) in enumerate(rows):
        if position == 0 and options.header:
            continue
        widths.add(len(others))
        if head in lists and not is_asked:
            raise ParseError(f"{excerpt(head)} has a second row", line)
        if len(lists) == SAMPLE_ROWS and widths in ({1}, {2}) and not is_marked:
            raise ParseError("the rows are those of an edge list", line)
        lists.setdefault(head, []).extend(others)
    if lists and is_from_networkx and _has_title(source):
        del lists[next(iter(lists))]
    if not lists:
        raise ParseError("the file holds no vertices")
    ends = (end for head, others in lists.items() for other in others for end in (head, other))
    labels, pairs = number_names(*number_objects(ends, lists))
    remarks: list[str] = []
    labels, pairs = settled(labels, pairs, options.ignore_case, remarks)
    options.admit(len(labels))
    parsed = Parsed.of(labels, pairs.reshape(-1, 2), remarks=remarks).from_both_ends()
    if not is_asked:
        parsed.evidence = _evidence(lists, parsed, widths, with_colons, is_from_networkx)
    return parsed


def _evidence(
    lists: Lists, parsed: Parsed, widths: set[int], with_colons: bool, is_from_networkx: bool
) -> Evidence:
    neighbors = {other for others in lists.values() for other in others}
    with_rows = len(neighbors & lists.keys())
    is_closed = with_rows == len(neighbors)
    listed = sum(map(len, lists.values()))
    arcs = {(head, other) for head, others in lists.items() for other in others}
    is_mirrored = listed == len(arcs) == 2 * len(parsed.graph.edges) and not parsed.self_loops
    if is_from_networkx:
        if not is_closed:
            raise Doubt("a neighbour has no row of its own; is the file cut short?", None)
        return Evidence.CHECKED
    if not neighbors or (not with_colons and widths == {1}):
        raise ParseError("no row lists more than one neighbour")
    if is_closed and (with_colons or is_mirrored):
        return Evidence.CHECKED
    is_once = listed == len(parsed.graph.edges)
    are_alike = len({head.isdigit() for head in lists}) == 1
    are_alike &= not any(map(SYNTAX.search, lists))
    if is_closed and len(widths) > 1 and is_once and are_alike:
        return Evidence.REGULAR
    are_numbers = isinstance(parsed.graph.labels[0], int)
    if with_colons and are_numbers and is_once and 2 * with_rows >= len(neighbors):
        return Evidence.CHECKED
    if not with_rows or not are_alike:
        raise ParseError("no neighbour has a row of its own")
    if not is_once and not is_mirrored:
        raise ParseError("some edges are listed from both ends, and some from one")
    return Evidence.POSSIBLE


def _colon_rows(text: str) -> Iterator[tuple[int, list[str]]]:
    has_commas = "," in text
    for position, row in enumerate(all_rows(text, " ")):
        line = text[row.start : row.end]
        if match := _COLON_ROW.fullmatch(line):
            others = match[2].split("," if has_commas else None)
            yield row.line, [name.strip("\"' \t") for name in (match[1], *others) if name.strip()]
        elif position or len(row.cells) < 2:
            raise ParseError(f"expected 'VERTEX: NEIGHBOURS', not {excerpt(line)}", row.line)


def _multiline(text: str) -> list[tuple[int, list[str]]] | None:
    """networkx's long form: a vertex and a count, and then that many lines, each with its data."""
    rows, found = all_rows(text, " "), []
    for row in rows:
        if len(row.cells) != 2 or not is_whole(row.cells[1]):
            return None
        below = [one.cells for _, one in zip(range(int(row.cells[1])), rows, strict=False)]
        if len(below) < int(row.cells[1]) or not all("".join(one[1:2])[:1] == "{" for one in below):
            return None
        found.append((row.line, [row.cells[0], *(cells[0] for cells in below)]))
    return found


def _has_title(source: Source) -> bool:
    """A line above networkx's header is none of its rows."""
    header = _NETWORKX_HEADER.search(source.opening)
    return header is not None and any(all_rows(source.opening[: header.start()] + "\n", " "))


FORMAT = Format("adjlist", "a list of each vertex's neighbours", _read, (".adjlist", ".adj"))
