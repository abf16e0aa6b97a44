"""The pipeline's config: read, merged, and checked before any job starts."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import reduce
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, ValidationError
from jsonschema.exceptions import best_match

from obeecol.core.errors import InputError, suggestion
from obeecol.study.inputs.yaml_file import read_yaml
from obeecol.study.scaffold import template_folder

Config = dict[str, Any]
GONE = "it is gone; obeecol's CHANGELOG.md says what takes its place"
_GONE_WORDS = """beside centre curves fit focus graph graphs grid longer_curves more_seeds per_graph
    no_close_fits_on readings runs shorter strengthened tune tuned tuned_seeds variants"""
_BOOLEANS = {"true": True, "yes": True, "false": False, "no": False}
_TYPE_NAMES = {"object": "a mapping", "array": "a list", "integer": "a whole number"}


def load_config(files: Iterable[Path], overrides: Config, origins: Iterable[Path] = ()) -> Config:
    """Merge the default config, `files`, the file that the key `include` names, and `overrides`.

    `origins` are files that the overrides came from, which a message may name.
    """
    schema = read_yaml(template_folder() / "workflow" / "schemas" / "config.schema.yaml")
    paths = [template_folder() / "config" / "config.yaml", *files]
    paths += [Path(str(overrides["include"]))] if overrides.get("include") else []
    layers = [(str(path), _tidy(read_yaml(path), schema, schema)) for path in (*paths, *origins)]
    stated = _tidy({key: at for key, at in overrides.items() if key != "include"}, schema, schema)
    config = reduce(_merge, [*(layer for _, layer in layers[: len(paths)]), stated])
    if error := best_match(Draft202012Validator(schema).iter_errors(config)):
        path, cause = _explain(error)
        places = (name for name, layer in layers[::-1] if _at(layer, path) == _at(config, path))
        raise InputError(f"{next(places, '--config')}: {_key_name(path)}: {cause}")
    return config


def _merge(base: Config, layer: Config) -> Config:
    """Mappings merge key by key, as Snakemake's own do. Lists replace."""
    merged = dict(base)
    for key, value in layer.items():
        both_map = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _merge(base[key], value) if both_map else value
    return merged


def _resolve(schema: Config, root: Config) -> Config:
    if "$ref" in schema:
        return {**root["$defs"][schema["$ref"].rpartition("/")[2]], **schema}
    return schema


def _tidy(value: Any, schema: Config, root: Config) -> Any:
    """Fold the letter case of keys and choices, and read numbers and flags given as text."""
    schema = _resolve(schema, root)
    kinds = schema.get("type", [])
    if isinstance(value, Mapping):
        known, others = schema.get("properties", {}), schema.get("additionalProperties") or {}
        tidied = {}
        for key, item in value.items():
            name = str(key).casefold() if str(key).casefold() in known else str(key)
            if name in tidied:
                raise InputError(f"the config gives the key '{name}' twice")
            tidied[name] = _tidy(item, known.get(name, others), root)
        return tidied
    if isinstance(value, list):
        return [_tidy(item, schema.get("items", {}), root) for item in value]
    if isinstance(value, str):
        if value.casefold() in [*schema.get("enum", []), *schema.get("examples", [])]:
            return value.casefold()
        if "boolean" in kinds:
            return _BOOLEANS.get(value.casefold(), value)
        if "string" not in kinds and ("integer" in kinds or "number" in kinds):
            try:
                value = float(value)
            except ValueError:
                return value
    if isinstance(value, float):
        if not math.isfinite(value):
            return str(value)  # NaN would pass every range check.
        if value.is_integer() and "integer" in kinds:
            return int(value)
    return float(value) if type(value) is int and kinds in ("number", ["number", "null"]) else value


def _explain(error: ValidationError) -> tuple[list[str | int], str]:
    path, rule = list(error.absolute_path), error.validator
    schema: Any = error.schema
    instance: Any = error.instance
    if rule == "additionalProperties":
        key = next(key for key in instance if key not in schema["properties"])
        is_gone = key in _GONE_WORDS.split()
        return [
            *path,
            key,
        ], GONE if is_gone else f"unknown key; {suggestion(key, schema['properties'])}"
    if rule == "required":
        return [*path, next(key for key in schema["required"] if key not in instance)], "missing"
    if rule == "enum" and instance in _GONE_WORDS.split():
        return path, f"{instance}: {GONE}"
    if rule == "enum":
        return path, f"unknown value {instance!r}; {suggestion(instance, map(str, schema['enum']))}"
    if rule == "type":
        kinds = [schema["type"]] if isinstance(schema["type"], str) else schema["type"]
        wanted = " or ".join(_TYPE_NAMES.get(kind, f"a {kind}") for kind in kinds if kind != "null")
        if isinstance(instance, dict) and list(instance.values()) == [None] and "string" in kinds:
            return path, f'put it in quotes: "{{{next(iter(instance))}}}"'
        return path, f"must be {wanted}, not {instance!r}"
    return path, error.message


def _at(content: Any, path: list[str | int]) -> str:
    """The value at this path as text, or else the deepest one on the way to it."""
    with suppress(KeyError, IndexError, TypeError):
        for key in path:
            content = content[key]
    return repr(content)


def _key_name(path: list[str | int]) -> str:
    parts = (f" (entry {key + 1})" if isinstance(key, int) else f".{key}" for key in path)
    return "".join(parts).removeprefix(".")
