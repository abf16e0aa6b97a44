"""The formats that list each vertex's neighbours. Unasked, the lists must agree."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from obeecol.formats.labels import NUMBER, are_mutual, declared_labels, number_objects
from obeecol.formats.parsed import Format, Options, Parsed, is_whole, whole_number
from obeecol.formats.readers.numbered import Line, data_lines, fields, is_data
from obeecol.formats.readers.plain_rows import EDGE_LIST, list_rows
from obeecol.formats.source import DoubtError, ParseError, Source, excerpt, lines
from obeecol.formats.spelling import settled

_NETWORKX_HEADER = re.compile(r"(?im)^\s*# GMT ")
_GAL_HEADER = re.compile(r"0 \d+ [^\W\d][\w.\- ]* [^\W\d]\w*")  # 0 COUNT LAYER ID
_TGF_DIVIDER = re.compile(r"\n[ \t]*#[ \t]*\n")


def _graph(
    lists: Mapping[str, Sequence[str]], options: Options, is_sure: object, are_closed: bool = False
) -> Parsed:
    """If the lists `are_closed`, each neighbour must have one of its own."""
    ends = (end for head, others in lists.items() for other in others for end in (head, other))
    names, pairs = number_objects(ends, lists)
    if not (is_sure or options.format or are_mutual(pairs)):
        raise ParseError("a vertex lists a neighbour that does not list it in turn")
    for name in names[len(lists) :] if are_closed else ():
        raise DoubtError(f"{excerpt(str(name))} has no list of its own; is the file cut short?")
    options.admit(len(names))
    labels: Sequence[Hashable] = declared_labels(list(map(str, names)))
    return Parsed.of(*settled(labels, pairs, bool(options.ignore_case))).from_both_ends()


def _words(text: str) -> Iterator[tuple[int, list[str]]]:
    parted = ((number, re.findall(r'[^\s,;"]+', line)) for number, line, _ in lines(text))
    return (row for row in parted if row[1] and row[1][0][0] not in "#%")


def _counted_lists(
    rows: Iterator[tuple[int, list[str]]], has_line_each: bool
) -> dict[str, list[str]]:
    """A vertex and a count, and below them its neighbours: in one line, or with a line each."""
    lists: dict[str, list[str]] = {}
    for line, (head, *count) in rows:
        size = whole_number(" ".join(count), f"the count of neighbours of {excerpt(head)}", line)
        below = [cells for _, cells in islice(rows, min(size, 2**31 if has_line_each else 1))]
        names = [cells[0] for cells in below] if has_line_each else [*below, []][0]
        if len(names) != size or lists.setdefault(head, names) is not names:
            raise ParseError(f"expected {excerpt(head)} once, and {size} neighbours below it", line)
    return lists


def _read_adjlist(source: Source, options: Options) -> Parsed:
    """Rows of "a b c", or of "a: b, c", or networkx's multiline form."""
    signature = _NETWORKX_HEADER.search(source.opening[:2000])
    text = source.text[signature.start() :] if signature else source.text
    if signature and re.search(r"(?m)^\S+ \{.*\}$", text):
        return _graph(_counted_lists(_words(text), True), options, True, True)
    if signature:
        options = replace(options, format="adjlist", header=False)
    if not (rows := list_rows(text, options, "adjlist")) and options.format:
        return EDGE_LIST.read(source, options)
    lists: dict[str, list[str]] = {}
    for head, *others in rows or ():
        if head in lists and not options.format:
            raise ParseError(f"{excerpt(head)} has a second row")
        lists.setdefault(head, []).extend(others)
    return _graph(lists, options, False, bool(signature))


def _read_gal(source: Source, options: Options) -> Parsed:
    """GeoDa's neighbour files."""
    rows = _words(source.text)
    header = next((cells for _, cells in islice(rows, 2) if is_whole(cells[0])), [""])
    is_long = bool(_GAL_HEADER.fullmatch(" ".join(header)))
    count = whole_number(header[1] if is_long else " ".join(header), "the count of regions", 1)
    if len(lists := _counted_lists(rows, False)) != count:
        raise ParseError(f"{count} regions are declared, and {len(lists)} follow")
    return _graph(lists, options, is_long or source.suffix == ".gal", True)


def _read_lgl(source: Source, options: Options) -> Parsed:
    """ "# VERTEX", and below it a line for each neighbour. These heads look like comments."""
    lists: dict[str, list[str]] = {}
    head = ""
    for number, line, _ in lines(source.text):
        if len(row := line.split()) == 2 and row[0] == "#":
            lists.setdefault(head := row[1], [])
        elif head and 1 <= len(row) <= 2 and all(map(NUMBER.fullmatch, row[1:])):
            if row[1:] and row[0].isdigit() and not head.isdigit() and not options.format:
                raise ParseError("this is a comment above an edge list", number)
            lists[head].append(row[0])
        elif row:
            raise ParseError(f"expected '# VERTEX' or a neighbour, not {excerpt(line)}", number)
    is_linked = len(lists) > 1 and any(name in lists for names in lists.values() for name in names)
    if not (is_linked or options.format or source.suffix == ".lgl"):
        raise DoubtError("the lines with '#' may head lists; pass --format lgl or edgelist")
    return _graph(lists, options, True)


def _read_tgf(source: Source, options: Options) -> Parsed:
    """Each vertex's id and name, a line "#", and then the edges."""
    above, *below = _TGF_DIVIDER.split(source.text, 1) if "#" in source.text else [""]
    vertices, edges = (
        [cells for _, cells in _words(part)] for part in (above + "\n", "".join(below))
    )
    names = {cells[0]: " ".join(cells[1:]) for cells in vertices}
    ids, pairs = number_objects((end for cells in edges for end in [*cells, ""][:2]), names)
    if not edges or not len(vertices) == len(names) == len(ids):
        raise ParseError("expected distinct ids, a line '#', and edges that each end at two ids")
    options.admit(len(names))
    are_named = len(set(names.values()) - {""}) == len(names)
    return Parsed.of(declared_labels(list(names.values() if are_named else names)), pairs)


def _read_metis(source: Source, options: Options) -> Parsed:
    """The counts of vertices and edges, and then a line of neighbours for each vertex."""
    header = next(data_lines(source.text), Line(1, [], 0))
    if not re.fullmatch(r"\d{1,9} \d{1,12}( [01]{1,3}( \d{1,4})?)?", " ".join(header.fields)):
        raise ParseError("expected METIS's 'VERTICES EDGES [FORMAT]'", header.number)
    vertices, declared, code, weights_each = map(
        int, [*header.fields, *"01"[len(header.fields) - 2 :]]
    )
    skipped, step, filled = code // 100 + code // 10 % 10 * weights_each, 1 + code % 10, 0
    cause = f"{declared} edges make {2 * declared} neighbours in {vertices} lines; this has others"
    rows, left = [], 2 * declared
    for number, line, _ in lines(source.text):
        if number > header.number and (not (row := fields(line)) or is_data(row)):
            rows.append(row)
            filled, left = filled + bool(row), left - len(row[skipped::step])
            are_vertices = all(is_whole(x) and 0 < int(x) <= vertices for x in row[skipped::step])
            is_uneven = row and (len(row) - skipped) % step
            if filled > vertices or left < 0 or is_uneven or not are_vertices:
                raise ParseError(cause, number)
    # A blank line is a vertex without neighbours, unless all have a line.
    rows = list(filter(None, rows)) if filled == vertices else rows
    if left or any(rows[vertices:]):
        raise ParseError(cause, header.number)
    lists = {str(at + 1): row[skipped::step] for at, row in enumerate(rows[:vertices])}
    parsed = _graph(lists, options, False, True)
    if len(lists) < vertices:
        cause = f"the file is cut short: of {vertices} vertices, {len(lists)} have a line"
        raise DoubtError(f"{cause}; one without neighbours needs a blank line")
    parsed.dropped += ["weights"] if code else []
    return parsed


ADJLIST = Format("adjlist", _read_adjlist, (".adjlist", ".adj"))
GAL = Format("gal", _read_gal, (".gal",))
LGL = Format("lgl", _read_lgl, (".lgl",))
TGF = Format("tgf", _read_tgf, (".tgf",))
METIS = Format("metis", _read_metis, (".graph", ".metis"))
