"""YAML as people save it: in any common encoding, with tabs, and with keys in any letter case."""

import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from obeecol.core.errors import InputError, InputWarning
from obeecol.formats.source import ParseError, decode
from obeecol.formats.streams import read_bytes


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        """Refuse a repeated key, which YAML readers would let replace the first."""
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise ParseError(f"the key '{key.value}' is repeated", key.start_mark.line + 1)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


# YAML 1.1 reads 2e6 as text.
_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[0-9]+(\.[0-9]*)?[eE][-+]?[0-9]+$"), list("0123456789")
)


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        source = decode(read_bytes(path))
        try:
            content = yaml.load("\n".join(_without_tabs(source.text)), _Loader)
        except (yaml.YAMLError, RecursionError, ValueError) as error:
            if isinstance(error, InputError):
                raise
            mark = getattr(error, "problem_mark", None)
            cause = getattr(error, "problem", None) or str(error).partition("\n")[0]
            raise ParseError(f"bad YAML: {cause}", mark and mark.line + 1) from None
        if not isinstance(content, dict | None):
            raise ParseError("expected lines of 'key: value'", 1)
    except ParseError as error:
        raise error.within(path) from None
    if source.is_encoding_guessed and not str(content).isascii():
        message = f"{path}: not UTF-8, so read as cp1252; save it as UTF-8"
        warnings.warn(message, InputWarning, stacklevel=2)
    return content or {}


def _without_tabs(text: str) -> Iterator[str]:
    for line in text.replace("\xa0", " ").split("\n"):
        body = line.lstrip(" \t")
        indent = line[: len(line) - len(body)].replace("\t", "  ")
        yield indent + body.replace("\t", " ")
