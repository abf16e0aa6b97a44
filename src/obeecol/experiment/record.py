"""The stored run: one JSON file, whose fields docs/pipeline.md lists."""

import hashlib
import json
import platform
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any

from obeecol.errors import InputError
from obeecol.files import write_atomically
from obeecol.run import Improvement

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Record:
    graph: dict[str, Any]
    """`name`, `file` (relative to the results folder), `vertices`, `edges` and `edges_sha256`."""
    settings: dict[str, Any]
    """The arguments of `solve`, all but the seed."""
    seed: int
    code: dict[str, str]
    cpu: str
    colors: int
    lower_bound: int
    stopped: str
    evaluations: int
    generations: int
    cpu_seconds: float
    trace: list[Improvement]
    coloring: list[int]
    """The colours in the order of the stored graph's vertices."""

    def first_at(self, colors: int) -> Improvement | None:
        """When the run first had this many colours or fewer."""
        return next((step for step in self.trace if step.colors <= colors), None)


def write_record(path: Path, record: Record) -> None:
    content = {"format_version": FORMAT_VERSION, **asdict(record)}
    content["trace"] = [step._asdict() for step in record.trace]
    write_atomically(path, json.dumps(content | {"sha256": _checksum(content)}) + "\n")


def read_record(path: Path, check_sum: bool = True) -> Record:
    try:
        content = json.loads(path.read_bytes())
        stored_sum, version = content.pop("sha256"), content["format_version"]
        if version != FORMAT_VERSION:
            raise InputError(f"{path}: format version {version!r} needs a newer obeecol")
        if check_sum and stored_sum != _checksum(content):
            raise InputError(f"{path}: changed since it was written; delete it to run it again")
        del content["format_version"]
        content["trace"] = [Improvement(**step) for step in content["trace"]]
        return Record(**content)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"{path}: not a run record ({cause}); delete it to run it again") from None


def _checksum(content: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


@cache
def cpu_name() -> str:
    info = Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else []:
        if line.startswith("model name"):
            return f"{line.partition(':')[2].strip()} ({platform.machine()})"
    return platform.processor() or platform.machine()
