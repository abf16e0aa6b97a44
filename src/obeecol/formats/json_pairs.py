"""JSON whose objects keep repeated keys, so that a second colour for one vertex is seen."""

import json
import re
from typing import Any

from obeecol.formats.source import ParseError

_OPENING = re.compile(r"(?>\s*+(?:#|//).*+)*+\s*+(?=[{[])")


class Pairs(list[tuple[str, Any]]):
    """An object's keys and values."""


def load_pairs(text: str) -> Any:
    """None unless a bracket comes first, after any comments."""
    if not (opening := _OPENING.match(text)):
        return None
    try:
        blanked = "\n" * opening[0].count("\n") + text[opening.end() :]
        return json.loads(blanked, object_pairs_hook=Pairs)
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "it cannot be parsed")
        raise ParseError(f"bad JSON: {cause}", getattr(error, "lineno", None)) from None
