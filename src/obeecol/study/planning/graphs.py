"""The graphs that a config names. Each is looked for only when an experiment uses it."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError, suggestion
from obeecol.study.instances.catalog import catalog
from obeecol.study.instances.resolve import DOWNLOAD_FOLDER, Instance, as_entry, name_of, resolve
from obeecol.study.planning.plan import PLAN_FILE, Plan


@contextmanager
def in_config_key(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        is_placed = str(error).startswith("config key")
        raise InputError(error if is_placed else f"config key {key}: {error}") from None


class Graphs:
    def __init__(self, config: dict[str, Any]) -> None:
        self._allowed = config["download"], config["stand_ins"]
        self._folders = instance_folders(config)
        self._entries: dict[str, dict[str, Any]] = {}
        self._found: dict[str, Instance] = {}
        self._earlier: list[Instance] = []
        with suppress(OSError, ValueError, KeyError, TypeError):  # It only spares reading files.
            self._earlier = list(Plan.read(PLAN_FILE).graphs.values())
        for number, wanted in enumerate(config["instances"], 1):
            with in_config_key(f"instances (entry {number})"):
                if (name := name_of(entry := as_entry(wanted))) in self._entries:
                    raise InputError(f"duplicate name '{name}'")
                self._entries[name] = entry
        self._shared = dict(self._entries)

    def listed(self, key: str, entries: list[Any]) -> Iterator[Instance]:
        """A name that the config's `instances` defines stands for that entry."""
        for number, wanted in enumerate(entries, 1):
            with in_config_key(f"{key} (entry {number})"):
                is_known = isinstance(wanted, str) and wanted in self._entries
                entry = {"name": wanted} if is_known else as_entry(wanted)
                known = self._entries.setdefault(name := name_of(entry), entry)
                if entry.keys() - {"name", "target"} and _source(entry) != _source(known):
                    raise InputError(f"duplicate name '{name}'")
                if name not in self._found:
                    source = _source(known) | {"name": name}
                    self._found[name] = resolve(
                        source, self._folders, *self._allowed, self._earlier
                    )
            found = self._found[name]
            # A stand-in has other colourings, so only a target that an experiment sets holds on it.
            stated = {} if key == "instances" else entry
            stated = stated if found.source == "stand-in" else self._shared.get(name, {}) | stated
            yield replace(found, target=stated.get("target", found.target))

    def check_names(self, key: str, names: Iterable[str]) -> None:
        known = [*self._entries, *catalog()]
        for name in (name for name in names if name not in known):
            raise InputError(f"config key {key}: no graph '{name}'; {suggestion(name, known)}")


def _source(entry: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if key not in ("name", "target")}


def instance_folders(config: dict[str, Any]) -> list[Path]:
    from_environment = os.environ.get("OBEECOL_INSTANCES", "").split(os.pathsep)
    listed = {"instance_folders": config["instance_folders"], "OBEECOL_INSTANCES": from_environment}
    folders = [DOWNLOAD_FOLDER]
    for origin, names in listed.items():
        for name in filter(None, names):
            folders.append(Path(name).expanduser())
            if not folders[-1].is_dir():
                raise InputError(f"{origin}: there is no folder '{name}'")
    return folders
