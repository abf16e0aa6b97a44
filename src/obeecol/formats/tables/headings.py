"""What the headings of a table say about its columns."""

import re
from collections.abc import Hashable, Sequence
from itertools import permutations

_PAIRS = """source/target source/destination source/dest src/dst src/dest src/tgt from/to u/v i/j
    origin/destination tail/head left/right first/second home/away"""
_NAMED_ENDS = {tuple(pair.split("/")) for pair in _PAIRS.split()}
_NUMBERED_ENDS = {("1", "2"), ("a", "b")}
_FILLERS = re.compile(r"(?i)nodes?|vertex")
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\W\d_]+")
_ORDINAL = re.compile(r"\d+|[a-z]|st|nd|rd|th|first|second|third|fourth|fifth|sixth|i{2,3}|iv")
_HEADING = re.compile(
    r"(?:vertex|vertices|node|name|label|id|item|column|variable|source|target|from|to|home|away"
    r"|student|pupil|candidate|teacher|person|guest|team|exam|course|class|module|event|colou?r"
    r"|slot|period|day|date|time|round|shift|channel|seat|size|capacity|weight|gap|demand"
    r"|allowed|available|unavailable|forbidden|neighbou?r|adjacent|border|clashe?|conflict)s?"
    r"(?:[ _]?(?:id|name|code|list|with))?"
)


def is_heading(cell: str) -> bool:
    """Whether it is a word that heads a column, such as "Student" or "exam_id"."""
    return _HEADING.fullmatch(cell.casefold()) is not None


def is_surely_header(cells: Sequence[str]) -> bool:
    """Whether the row names an edge's ends in words, or has two words of a heading."""
    ends, is_worded = end_columns(cells)
    return (is_worded and len(cells[ends[0]]) > 1) or sum(map(is_heading, cells[:100])) > 1


def end_columns(headings: Sequence[str]) -> tuple[list[int], bool]:
    """The two columns that are headed as an edge's ends, or none; and whether their headings say
    so in words, as "source" and "target" do and "exam1" and "exam2" do not."""
    words = [
        [word for word in _words(_FILLERS.sub(" ", heading)) if word not in ("id", "name")]
        for heading in headings[:100]
    ]
    named = [at for at, heading in enumerate(headings[:100]) if re.search(r"[^\W\d_]", heading)]
    found = []
    for first, second in permutations(named, 2):
        pairs = zip(words[first], words[second], strict=False)
        differences = [pair for pair in pairs if pair[0] != pair[1]]
        is_pair = len(words[first]) == len(words[second]) and len(differences) == 1
        if is_pair and differences[0] in _NAMED_ENDS | _NUMBERED_ENDS:
            found.append(((differences[0] in _NUMBERED_ENDS, len(words[first])), [first, second]))
    found.sort()
    if not found or (found[1:] and found[0][0] == found[1][0]):
        return [], False
    (is_numbered, _), ends = found[0]
    return ends, not is_numbered


def are_alike(headings: Sequence[str]) -> bool:
    """Whether they differ only by a number, as "Exam 1" and "2nd exam" do, or are blank."""
    stems = set()
    for words in map(_words, filter(None, headings)):
        stems.add(" ".join([word for word in words if not _ORDINAL.fullmatch(word)] or words[:-1]))
    return len(stems) < 2 and (stems != {""} or "".join(headings).isdigit())


def pattern_of(label: Hashable) -> str:
    """What "room12" and "room7" share, or two single letters; empty for an ordinary word."""
    name = str(label)
    if len(name) == 1 and not name.isdigit():
        return "letter"
    return re.sub(r"-?\d+", "0", name) if re.search(r"\d", name) else ""


def _words(heading: str) -> list[str]:
    return [word.casefold() for word in _WORD.findall(heading)]
