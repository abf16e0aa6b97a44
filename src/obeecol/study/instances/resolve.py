"""From a name in the config to a graph: a file, a recipe, a download or a stand-in."""

import hashlib
import json
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError, InputWarning, suggestion
from obeecol.core.graph import Graph, Size, size_of
from obeecol.formats import read_graph
from obeecol.formats.choice import FORMATS
from obeecol.formats.maps.files import SIDE_FILES
from obeecol.formats.parsed import READING_OPTIONS
from obeecol.study.hashes import file_sha256, module_fingerprint
from obeecol.study.instances.catalog import Entry, catalog
from obeecol.study.instances.generators import can_generate, generate
from obeecol.study.instances.stand_ins import planted_colors, stand_in, stand_in_name

DOWNLOAD_FOLDER = Path("instances")
# A name's file is the first of these that exists.
_UNPACKED = (
    *(".col", ".clq", ".dimacs", ".b", ".mtx", ".graphml", ".col.b", ".csv", ".tsv", ".txt"),
    *(suffix for format in FORMATS.values() for suffix in format.suffixes),
    *(".xlsx", ".xls", ".ods", ".shp", ".kml", ".topojson", ".gpkg"),
)
_PACKINGS = ("", ".gz", ".bz2", ".xz", ".zip")
_SUFFIXES = (*(suffix + packing for packing in _PACKINGS for suffix in _UNPACKED), ".zip")


@dataclass(frozen=True)
class Instance:
    name: str
    """As tables and figures show it."""
    asked: str
    """As the config names it."""
    source: str
    """One of "file", "generated", "download" or "stand-in"."""
    digest: str
    """Changes whenever the graph does."""
    vertices: int
    largest_degree: int
    is_benchmark: bool = False
    """Whether this is, edge for edge, the catalog's graph of that name."""
    target: int | None = None
    path: str | None = None
    reading: dict[str, Any] = field(default_factory=dict)
    origin: str = ""
    """For a file: changes whenever it does, or the way in which it is read."""

    @property
    def size(self) -> Size:
        return Size(self.vertices, self.largest_degree)

    @property
    def key(self) -> str:
        """A name that is safe in paths and commands, whatever the user's name holds."""
        # Two names may look alike here and hold the same graph.
        digest = self.digest if self.is_benchmark else _sha256((self.name + self.digest).encode())
        return f"{safe_name(self.name)}-{digest[:10]}"


def safe_name(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9_.-]", "_", name)[:40].lstrip(".-")


def name_of(wanted: Mapping[str, Any]) -> str:
    """The name of an entry under `instances`, which for a file is by default its stem."""
    if "name" not in wanted and "file" not in wanted:
        raise InputError("needs a 'name' or a 'file'")
    name = str(wanted.get("name") or wanted["file"])
    suffixes = [suffix for suffix in _SUFFIXES if name.lower().endswith(suffix)]
    if "name" not in wanted:
        name = Path(name).name[: -max(map(len, suffixes))] if suffixes else Path(name).name
    if not name.strip() or not name.isprintable():
        raise InputError(f"the name {name!r} is blank or has control characters")
    return name


def as_entry(wanted: str | Mapping[str, Any]) -> dict[str, Any]:
    if isinstance(wanted, Mapping):
        return dict(wanted)
    is_path = "/" in wanted or wanted.lower().endswith(_SUFFIXES)
    return {"file" if is_path else "name": wanted}


def resolve(
    wanted: Mapping[str, Any],
    folders: Sequence[Path],
    download: bool,
    stand_ins: bool,
    earlier: Sequence[Instance] = (),
) -> Instance:
    """A file that is unchanged since one of the `earlier` instances is not read again."""
    name = name_of(wanted)
    entry = catalog().get(name)
    reading = {key: wanted[key] for key in READING_OPTIONS if key in wanted}
    if path := _find_file(wanted, name, folders):
        instance = _from_file(name, path, reading, earlier)
    elif entry and can_generate(name):
        instance = _benchmark(entry, "generated")
    elif can_generate(name):
        instance = _described(name, "generated", generate(name))
    elif entry and download:
        instance = replace(_benchmark(entry, "download"), path=f"{DOWNLOAD_FOLDER / name}.col")
    elif entry and stand_ins and (alias := stand_in_name(entry)):
        digest = _sha256(f"{entry} {module_fingerprint(stand_in.__module__)}".encode())
        size = entry.vertices, entry.largest_degree
        return Instance(alias, name, "stand-in", digest, *size, target=planted_colors(entry))
    else:
        raise InputError(f"no file for '{name}' in {_listed(folders)}; {_remedy(name, folders)}")
    return replace(instance, target=entry.best_known if entry and instance.is_benchmark else None)


def load(instance: Instance, mirror: str | None = None) -> Graph:
    entry = catalog().get(instance.asked)
    if instance.source == "download":
        from obeecol.study.instances.download import download

        assert entry and instance.path
        download(entry, Path(instance.path), mirror)
    if entry and instance.source == "stand-in":
        return stand_in(entry)
    graph = _read(instance.path, instance.reading) if instance.path else generate(instance.asked)
    if instance.is_benchmark and not (entry and entry.is_graph(graph)):
        raise InputError(f"{instance.path or instance.name} is not the published {instance.name}")
    if not instance.is_benchmark and _digest_of(graph) != instance.digest:
        raise InputError(f"{instance.path} changed while the pipeline ran; run the pipeline again")
    return graph


def _read(path: str | Path, reading: dict[str, Any]) -> Graph:
    graph = read_graph(path, **reading)
    if graph.allowed:
        cause = "its 'f' lines restrict the colours, and the pipeline compares plain colouring only"
        raise InputError(f"{path}: {cause}; use 'obeecol solve'")
    return graph


def _benchmark(entry: Entry, source: str) -> Instance:
    size = entry.vertices, entry.largest_degree
    return Instance(entry.name, entry.name, source, entry.edges_sha256, *size, is_benchmark=True)


def _described(name: str, source: str, graph: Graph) -> Instance:
    return Instance(name, name, source, _digest_of(graph), *size_of(graph.adjacency))


def _digest_of(graph: Graph) -> str:
    return _sha256(json.dumps([graph.edges_sha256, list(map(str, graph.labels))]).encode())


def _from_file(
    name: str, path: Path, reading: dict[str, Any], earlier: Sequence[Instance]
) -> Instance:
    entry, file_hash = catalog().get(name), file_sha256(path)
    readers = module_fingerprint(read_graph.__module__)
    beside = (path.with_suffix(case) for end in SIDE_FILES for case in (end, end.upper()))
    hashes = [file_hash, *(file_sha256(side) for side in beside if side.is_file())]
    origin = _sha256(json.dumps([name, path.name, hashes, reading, readers, entry]).encode())
    instance = next((one for one in earlier if one.origin == origin), None)
    if entry and file_hash == entry.file_sha256 and not reading:
        instance = _benchmark(entry, "file")
    elif instance is None:
        graph = _read(path, reading)
        is_benchmark = entry and entry.is_graph(graph)
        instance = (
            _benchmark(entry, "file") if entry and is_benchmark else _described(name, "file", graph)
        )
    if entry and not instance.is_benchmark:
        instance = replace(instance, name=f"{name} (own file)")
        message = f"{path} is not the published {name}, so it is reported as '{instance.name}'"
        warnings.warn(message, InputWarning, stacklevel=2)
    return replace(instance, path=str(path), reading=reading, origin=origin)


def _find_file(wanted: Mapping[str, Any], name: str, folders: Sequence[Path]) -> Path | None:
    if "file" in wanted:
        file = Path(wanted["file"]).expanduser()
        for path in (file, *(folder / file for folder in folders)):
            if path.is_file():
                return path
        raise InputError(f"there is no file '{file}' here or in {_listed(folders)}")
    candidates = (folder / f"{name}{suffix}" for folder in folders for suffix in _SUFFIXES)
    return next((path for path in candidates if path.is_file()), None)


def _remedy(name: str, folders: Sequence[Path]) -> str:
    if name in catalog():
        return f"get it with 'obeecol fetch {name}' or '--config download=true'"
    files = (path for folder in folders if folder.is_dir() for path in sorted(folder.iterdir()))
    stems = [name_of({"file": path}) for path in files if path.name.lower().endswith(_SUFFIXES)]
    advice = suggestion(name, [*stems, *catalog()])
    return advice if advice.endswith("?") else "put it there, or give its path"


def _listed(folders: Sequence[Path]) -> str:
    return ", ".join(f"{folder}/" for folder in folders)


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
