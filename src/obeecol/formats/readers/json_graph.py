"""JSON and JSON Lines. What the values mean is decided as for Python's lists and mappings."""

import json
import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from obeecol.formats.maps.regions import read_map
from obeecol.formats.objects.mappings import read_mapping
from obeecol.formats.objects.rows import read_rows
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.source import ParseError, Source, excerpt

_START = re.compile(r'(?>\s*+(?:#|//).*+)*+\s*+(?=\{\s*+["}]|\[\s*+[\[\]{"\d-])')
_SPACE = re.compile(r"\s*+")
_GRAPH6 = re.compile(r"(\[[?-~]{63}|\{[?-~]{295})\s")  # Of 28 and of 60 vertices.


def is_json(source: Source) -> bool:
    start = _START.match(source.opening)
    return start is not None and not _GRAPH6.match(source.opening, start.end())


def load(source: Source) -> Any:
    """The one value, or a list of the values that follow each other."""
    decoder, text, values = json.JSONDecoder(object_pairs_hook=_object), source.text, []
    place = start.end() if (start := _START.match(source.opening)) else 0
    try:
        while (place := _SPACE.match(text, place).end()) < len(text):  # type: ignore[union-attr]
            value, place = decoder.raw_decode(text, place)
            values.append(value)
    except ParseError:
        raise
    except ValueError as error:
        cause = getattr(error, "msg", "a number is too long")
        raise ParseError(f"bad JSON: {cause}", getattr(error, "lineno", None)) from None
    return values[0] if len(values) == 1 else values


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content = dict(pairs)
    if len(content) < len(pairs):
        keys = sorted(key for key, _ in pairs)
        repeated = next(key for key, other in pairwise(keys) if key == other)
        raise ParseError(f"an object has the key {excerpt(repeated)} twice")
    return content


def _read(source: Source, options: Options) -> Parsed:
    content = load(source)
    if not content or not isinstance(content, dict | list):
        raise ParseError("this JSON holds no graph")
    if (parsed := read_map(content, options)) is not None:
        return parsed
    read: Callable[..., Parsed] = read_mapping if isinstance(content, dict) else read_rows
    parsed = read(content, options, is_trusted=options.format == FORMAT.name)
    options.admit(parsed.graph.vertices)
    parsed.reading["format"] = FORMAT.name
    return parsed


FORMAT = Format("json", "JSON", _read, (".json", ".jsonl", ".geojson"), is_json, has_columns=True)
