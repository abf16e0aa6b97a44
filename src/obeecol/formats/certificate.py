"""A certificate as a file: JSON, perhaps compressed. docs/certificates.md describes it."""

import gzip
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError
from obeecol.core.evidence import Certificate, Evidence, Level
from obeecol.core.files import write_atomically
from obeecol.core.graph import label_texts
from obeecol.core.model import Model
from obeecol.formats.items import ItemFinder
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.streams import read_bytes

FORMAT, FORMAT_VERSION = "obeecol certificate", 1
MAX_BYTES = 500_000_000  # Unpacked.


class OtherGraphError(Exception):
    """A sound file, which names something that this graph lacks."""


def uncovered_by_certificates(model: Model) -> str | None:
    is_by_color = model.has_own_capacities
    present = {
        "gaps": model.gaps is not None,
        "minimize": model.minimize,
        "previous": model.previous is not None,
        "together": model.together is not None,
        "a capacity for each colour": is_by_color,
    }
    rules = filter(present.get, present)
    return next((f"certificates do not cover {one}" for one in rules), None)


def write_certificate(path: Path, model: Model, certificate: Certificate) -> None:
    names: list[Any] = label_texts(model.graph.labels if model.kind == "edges" else model.labels)
    if model.kind == "edges":
        names = [[names[first], names[second]] for first, second in model.edges.tolist()]
    content = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "lower_bound": certificate.lower_bound,
        "evidence": [_as_content(one, names) for one in certificate.evidence],
    }
    data = (json.dumps(content) + "\n").encode()
    write_atomically(path, gzip.compress(data, 3, mtime=0) if path.suffix == ".gz" else data)


def _as_content(evidence: Evidence, names: list[Any]) -> dict[str, Any]:
    content = evidence._asdict() | {"items": [names[item] for item in evidence.items]}
    content["levels"] = [
        {"apex": apex, "layers": [list(copies.items()) for copies in layers]}
        for apex, layers in evidence.levels
    ]
    return {key: one for key, one in content.items() if one or key not in Evidence._field_defaults}


def read_certificate(path: str | Path, model: Model, kinds: tuple[str, ...]) -> Certificate:
    """Raises `InputError` if the file is no certificate."""
    if uncovered := uncovered_by_certificates(model):
        raise InputError(uncovered)
    try:
        if len(data := read_bytes(path)) > MAX_BYTES:
            raise ParseError(f"it holds more than the limit of {MAX_BYTES // 10**6} MB")
        content = json.loads(data)
        if not isinstance(content, dict) or content.get("format") != FORMAT:
            raise ParseError(f'it lacks "format": "{FORMAT}"')
        if (version := _number(content.get("format_version"), "format_version")) != FORMAT_VERSION:
            raise ParseError(f"format version {version} needs another obeecol")
        bound = _number(content.get("lower_bound"), "lower_bound")
        named = _each(content.get("evidence"), "evidence", lambda one, _: _evidence(one, kinds))
    except (ValueError, RecursionError) as error:
        cause = error if isinstance(error, ParseError) else f"it is not JSON ({error})"
        raise InputError(f"{path}: not a certificate: {cause}") from None
    finder = ItemFinder(model)
    try:
        found = [one._replace(items=_find(finder, names)) for one, names in named]
    except ParseError as error:
        raise OtherGraphError(str(error)) from None
    return Certificate(bound, found)


def _find(finder: ItemFinder, names: list[list[str]]) -> list[int]:
    for cells in (one for one in names if len(one) != finder.width):
        raise ParseError(f"it is {'not ' * (len(cells) == 1)}for a colouring of edges")
    in_turn = finder.in_turn()
    return [in_turn(cells, None) for cells in names]


def _evidence(content: Any, kinds: tuple[str, ...]) -> tuple[Evidence, list[list[str]]]:
    """Without its items, and their names."""
    if not isinstance(content, dict) or content.get("kind") not in kinds:
        raise ParseError(f"each piece of evidence needs a kind out of: {', '.join(kinds)}")
    if not isinstance(proof := content.get("proof", ""), str):
        raise ParseError("proof must be text")
    evidence = Evidence(
        content["kind"],
        _number(content.get("too_few"), "too_few"),
        items=(),
        levels=_each(content.get("levels", []), "levels", _level),
        weights=_each(content.get("weights", []), "weights", _number),
        heaviest=_number(content.get("heaviest", 0), "heaviest"),
        proof=proof,
    )
    return evidence, _each(content.get("items"), "items", _name)


def _level(content: Any, key: str) -> Level:
    if not isinstance(content, dict):
        raise ParseError(f"each of the {key} needs an apex and layers")
    layers = _each(content.get("layers"), "layers", lambda one, key: dict(_each(one, key, _pair)))
    return Level(_number(content.get("apex"), "apex"), layers)


def _pair(content: Any, key: str) -> list[int]:
    if len(pair := _each(content, key, _number)) != 2:
        raise ParseError(f"{key} must hold pairs of a vertex and its copy")
    return pair


def _name(content: Any, key: str) -> list[str]:
    cells = content if isinstance(content, list) and len(content) == 2 else [content]
    if any(type(cell) not in (str, int) for cell in cells):
        raise ParseError(f"{key} must hold names, or pairs of names for edges")
    return list(map(str, cells))


def _number(content: Any, key: str) -> int:
    if type(content) is not int or not 0 <= content < 1 << 62:
        raise ParseError(f"{key} must be a whole number from 0, not {excerpt(json.dumps(content))}")
    return content


def _each(content: Any, key: str, read: Callable[[Any, str], Any]) -> list[Any]:
    if not isinstance(content, list):
        raise ParseError(f"{key} must be a list")
    return [read(one, key) for one in content]
