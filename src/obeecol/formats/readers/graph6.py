"""nauty's graph6 and sparse6, through networkx: one graph as one line of letters and signs."""

import re

import numpy as np

from obeecol.formats.parsed import Doubt, Evidence, Format, Options, Parsed, library
from obeecol.formats.source import ParseError, Source

MAX_VERTICES = 2_000_000  # networkx takes some hundreds of bytes for each, edges or none.
LINE = re.compile(r"\s*+(?>(>>(?:graph|sparse)6<<))?+\s*+(:?+)([?-~]++)\s*+")
_LONGEST_WORD = 30


def _read(source: Source, options: Options) -> Parsed:
    match = LINE.match(source.text)
    if not match:
        raise ParseError("this is not a line of graph6 or sparse6", 1)
    banner, colon, code = match.groups()
    vertices, rest = _split_size(code)
    if not colon and len(rest) != (vertices * (vertices - 1) // 2 + 5) // 6:
        raise ParseError(f"the line is not as long as graph6 for {vertices} vertices", 1)
    is_word = (code.isalpha() and len(code) <= _LONGEST_WORD) or len(code) < 3
    evidence = Evidence.POSSIBLE if is_word and not banner else Evidence.CHECKED
    if match.end() < len(source.text):
        if LINE.fullmatch(source.text[match.end() :].partition("\n")[0]):
            raise Doubt("the file holds more than one graph; keep one line", 2, evidence)
        raise ParseError("more text follows the graph's line", 1)
    options.admit(vertices, 1)
    if vertices > MAX_VERTICES:
        raise Doubt(f"sparse6 is read up to {MAX_VERTICES:,} vertices, not {vertices:,}", 1)
    networkx = library("networkx", "graph6 and sparse6")
    decode = networkx.from_sparse6_bytes if colon else networkx.from_graph6_bytes
    pairs = np.array(list(decode((colon + code).encode()).edges()), np.int64).reshape(-1, 2)
    reading = {"format": "sparse6"} if colon else {}
    return Parsed.of(range(vertices), pairs, evidence=evidence, reading=reading)


def _split_size(code: str) -> tuple[int, str]:
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    if len(code) < end:
        raise ParseError("the line is cut short", 1)
    digits = reversed(code[start:end])
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(digits)), code[end:]


FORMAT = Format("graph6", "graph6 or sparse6", _read, (".g6", ".s6", ".graph6", ".sparse6"))
