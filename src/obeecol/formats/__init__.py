"""Graph files, one reader for each format. docs/formats.md says what each accepts."""

import os
import re
import warnings
from pathlib import Path

from obeecol.checks import check_choice
from obeecol.errors import InputWarning
from obeecol.formats.dimacs import (
    is_binary_dimacs,
    looks_like_dimacs,
    read_binary_dimacs,
    read_dimacs,
)
from obeecol.formats.graphml import read_graphml
from obeecol.formats.matrix_market import BANNER, read_matrix_market
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import FALLBACK_ENCODING, ParseError, decode, read_bytes
from obeecol.formats.table import read_table
from obeecol.graph import Graph

READERS = {
    "dimacs": read_dimacs,
    "edgelist": read_table,
    "csv": read_table,
    "mtx": read_matrix_market,
    "graphml": read_graphml,
}
FORMAT_OF_SUFFIX = {
    ".col": "dimacs",
    ".clq": "dimacs",
    ".dimacs": "dimacs",
    ".b": "dimacs",
    ".mtx": "mtx",
    ".graphml": "graphml",
}
_XML_START = re.compile(r"^\s*<(\?xml|!--|!doctype|(\w+:)?graphml)", re.MULTILINE)


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
) -> Graph:
    """Read a DIMACS, edge list, CSV, Matrix Market or GraphML file, gzipped or not.

    What a colouring cannot use, such as self-loops and weights, is dropped with one
    `InputWarning`. A bad or ambiguous file raises `InputError`.

    Parameters
    ----------
    path
        The file, or "-" for standard input.
    format
        "dimacs", "edgelist", "csv", "mtx" or "graphml". This and the rest are detected by default.
    encoding
        The name of the text's encoding.
    delimiter, header
        For edge lists and CSV: what separates the cells, and whether the first row names them.
    """
    return read_with(path, Options(format, encoding, delimiter, header))


def read_with(path: str | os.PathLike[str], options: Options) -> Graph:
    if options.format is not None:
        check_choice("format", options.format, READERS)
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        parsed = parse(read_bytes(path), options, name)
    except ParseError as error:
        raise error.within(name) from None
    loops = parsed.self_loops
    dropped = [f"{loops} self-loop{'s' * (loops > 1)}"] * (loops > 0) + parsed.dropped
    remarks = ["dropped " + ", ".join(dropped)] * bool(dropped) + parsed.remarks
    if remarks:
        warnings.warn(f"{name}: {'; '.join(remarks)}", InputWarning, stacklevel=3)
    return parsed.graph


def parse(data: bytes, options: Options, name: str = "") -> Parsed:
    if options.format in (None, "dimacs") and is_binary_dimacs(data):
        return read_binary_dimacs(data, options)
    text = decode(data, options.encoding)
    del data
    parsed = READERS[options.format or _detect(text.content, name)](text.content, options)
    labels = parsed.graph.labels
    if text.encoding_is_a_guess and not isinstance(labels, range):
        for example in (label for label in labels if not str(label).isascii()):
            remedy = f"if {example!r} is wrong, pass --encoding"
            parsed.remarks.append(f"not UTF-8, so read as {FALLBACK_ENCODING}; {remedy}")
            break
    return parsed


def _detect(text: str, name: str) -> str:
    """By content; failing that by name, so that a broken file gets its own format's message."""
    opening = text[:2000].lower()
    if BANNER in opening:
        return "mtx"
    if _XML_START.search(opening):
        return "graphml"
    if looks_like_dimacs(text):
        return "dimacs"
    return FORMAT_OF_SUFFIX.get(Path(name.lower().removesuffix(".gz")).suffix, "edgelist")
