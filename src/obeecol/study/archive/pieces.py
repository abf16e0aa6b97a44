"""Runs in a form small enough to commit: a folder of pieces, each a few runs as packed JSON lines.

A piece is named after its content and never rewritten, so folders from several machines merge by
copying. A run is known by its graph, settings and seed, whichever code made it.
"""

import hashlib
import json
import lzma
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.study.planning.plan import Series
from obeecol.study.records import record
from obeecol.study.records.record import Failure, Record
from obeecol.study.records.settings import COLONY_DEFAULTS, Settings, migrated

PIECE_SUFFIX = ".jsonl.xz"
PUBLISHED_SUFFIXES = (".csv", ".tex", ".png", ".pdf")
DEFAULT_PUBLISHING = {"page": "docs/results.md", "folder": "docs/reference"}
_ANY_BUDGET = {"max_evaluations": None}


def archive_folder(config: dict[str, Any]) -> Path:
    return Path(config.get("publish", DEFAULT_PUBLISHING)["folder"], "runs")


class Archive:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._under_any_budget: dict[tuple[str, str, int], list[Record | Failure]] = {}
        self.runs: dict[tuple[str, str, int], Record | Failure] = {}
        self.findings: list[dict[str, Any]] = []
        """What the fits and tunings of earlier releases chose, as they stored it."""
        for piece in sorted(folder.glob(f"*{PIECE_SUFFIX}")):
            try:
                for line in _unpack(piece).splitlines():
                    self._admit(json.loads(line))
            except InputError as error:
                raise InputError(f"{piece}: {error}") from None
            except (lzma.LZMAError, ValueError, KeyError, TypeError) as error:
                raise InputError(f"{piece}: not a piece of an archive ({error})") from None

    def run(self, series: Series, seed: int) -> Record | Failure | None:
        """That very run, or else one with another budget that serves for it."""
        graph, settings = series.instance.key, series.settings
        if (run := self.runs.get(_identity(graph, settings, seed))) or not series.budget:
            return run
        others = self._under_any_budget.get(_identity(graph, settings | _ANY_BUDGET, seed), [])
        serving = (one for one in others if record.lasts_for(one, series.budget))
        return min(serving, key=lambda one: one.settings["max_evaluations"], default=None)

    def add(self, all_series: Iterable[Series], results: Path) -> int:
        """Write a piece with those of their runs that only `results` has, and count them."""
        new = []
        for series in all_series:
            for seed in series.seed_range:
                if (path := series.record_path(results, seed)).exists():
                    series.check_record(run := record.read_run(path), path, seed)
                    new += [content] if self._admit(content := record.as_content(run)) else []
        if new:
            text = "".join(json.dumps(one, separators=(",", ":")) + "\n" for one in new).encode()
            write_atomically(self.folder / _name_of(text), lzma.compress(text, preset=9))
        return len(new)

    def _admit(self, content: dict[str, Any]) -> bool:
        """Whether it is new. Two runs of one seed must agree."""
        if content["format_version"] not in range(1, record.FORMAT_VERSION + 1):
            raise InputError(f"format version {content['format_version']!r} needs a newer obeecol")
        if "question" in content:
            self.findings.append(content)
            return True
        run = record.from_content(content)
        graph = Path(run.graph["file"]).name.removesuffix(".col.gz")
        first = self.runs.setdefault(_identity(graph, run.settings, run.seed), run)
        if is_repeatable(run) and trajectory(first) != trajectory(run):
            raise InputError(f"two runs of seed {run.seed} on {run.graph['name']} differ")
        if first is run:
            key = _identity(graph, run.settings | _ANY_BUDGET, run.seed)
            self._under_any_budget.setdefault(key, []).append(run)
        return first is run


def is_repeatable(run: Record | Failure) -> bool:
    return isinstance(run, Record) and "time_limit" not in run.settings


def trajectory(run: Any) -> object:
    """All of a run, or of a result, that its seed fixes."""
    coloring = run.coloring if isinstance(run.coloring, list) else list(run.coloring.values())
    return [step[:3] for step in run.trace], run.evaluations, run.generations, coloring


def _identity(graph: str, settings: Settings, seed: int) -> tuple[str, str, int]:
    """Without the colony's defaults, so that it outlasts a new parameter."""
    own = {key: at for key, at in migrated(settings).items() if at != COLONY_DEFAULTS.get(key, ...)}
    return graph, json.dumps(json.loads(json.dumps(own), parse_int=float), sort_keys=True), seed


def _name_of(text: bytes) -> str:
    return hashlib.sha256(text).hexdigest()[:16] + PIECE_SUFFIX


def _unpack(piece: Path) -> bytes:
    text = lzma.decompress(piece.read_bytes())
    if piece.name != _name_of(text):
        raise InputError("changed or renamed since it was written")
    return text
