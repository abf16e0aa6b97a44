"""JSON and JSON Lines. What the values mean is decided as for Python's lists and mappings."""

import json
import re
from collections import Counter
from typing import Any

from obeecol.formats.objects import read_content
from obeecol.formats.parsed import Format, Options, Parsed
from obeecol.formats.source import ParseError, Source, excerpt

_START = re.compile(
    r"\A(?!(?:\[[?-~]{63}|\{[?-~]{295})\s)"  # That would be graph6, of 28 or of 60 vertices.
    r'(?>\s*+(?:#|//).*+)*+\s*+(?=\{\s*+["}]|\[\s*+[\[\]{"\dn-])'
)
_SPACE = re.compile(r"\s*+")


def is_json(source: Source) -> bool:
    return _START.match(source.opening) is not None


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
        repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise ParseError(f"an object has the key {excerpt(repeated)} twice")
    return content


def _read(source: Source, options: Options) -> Parsed:
    if not (content := load(source)) or not isinstance(content, dict | list):
        raise ParseError("this JSON holds no graph")
    parsed = read_content(content, options, is_trusted=False)
    options.admit(parsed.graph.vertices)
    if parsed.graph.regions is None:
        parsed.reading["format"] = FORMAT.name
    return parsed


FORMAT = Format("json", _read, (".json", ".jsonl", ".geojson"), _START, has_columns=True)
