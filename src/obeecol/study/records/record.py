"""The stored run: one JSON file, whose fields docs/pipeline.md lists."""

import hashlib
import json
import platform
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.core.run import Improvement

FORMAT_VERSION = 3
ALTERED = "changed since it was written; delete it to run it again"


@dataclass(frozen=True)
class _Heading:
    graph: dict[str, Any]
    """`name`, `file` (relative to the results folder), `vertices`, `edges` and `edges_sha256`."""
    settings: dict[str, Any]
    """The arguments of `solve`, all but the seed; or the solver and its limits."""
    seed: int
    code: dict[str, str]
    cpu: str


@dataclass(frozen=True)
class Record(_Heading):
    """A run that gave a legal colouring."""

    colors: int
    lower_bound: int
    stopped: str
    evaluations: int
    generations: int
    cpu_seconds: float
    trace: list[Improvement]
    coloring: list[int]
    """The colours in the order of the stored graph's vertices."""
    certificate: dict[str, Any] | None = None
    """If one was asked for: the `seconds` that its check took, or else the `fault`."""

    @property
    def is_certified(self) -> bool:
        return "seconds" in (self.certificate or {})


@dataclass(frozen=True)
class Failure(_Heading):
    """A run of someone else's solver that gave no legal colouring in time."""

    cpu_seconds: float
    outcome: str
    """One of "illegal", "crashed" and "timeout"."""
    cause: str


class ShortenedRecord(Record):
    """The start of a longer run. Its colours and trace are exact, its `generations` and
    `cpu_seconds` are interpolated, and its `coloring` is the longer run's."""


def lasts_for(run: Record | Failure, budget: int) -> bool:
    """Whether it went on that long, or ended by itself."""
    return isinstance(run, Record) and (
        run.evaluations >= budget or run.stopped in ("target", "optimal")
    )


def cut_short(run: Record, budget: int) -> Record:
    """The run as it would have been with a smaller budget."""
    if run.evaluations <= budget:
        return run
    steps = [*run.trace, Improvement(run.colors, run.evaluations, run.generations, run.cpu_seconds)]
    trace = [step for step in steps if step.evaluation <= budget]
    last, following = trace[-1], steps[len(trace)]
    share = (budget - last.evaluation) / (following.evaluation - last.evaluation)
    return replace(
        ShortenedRecord(**vars(run)),
        colors=last.colors,
        stopped="evaluations",
        evaluations=budget,
        generations=int(last.generation + share * (following.generation - last.generation)),
        cpu_seconds=last.cpu_seconds + share * (following.cpu_seconds - last.cpu_seconds),
        trace=trace,
    )


def write_record(path: Path, run: Record | Failure) -> None:
    """In the lowest format version that can hold it, so that older releases read what they can."""
    content = as_content(run)
    write_atomically(path, json.dumps(content | {"sha256": _checksum(content)}) + "\n")


def as_content(run: Record | Failure) -> dict[str, Any]:
    content = {"format_version": 1 if isinstance(run, Record) else 2, **vars(run)}
    if isinstance(run, Record):
        content["trace"] = [step._asdict() for step in run.trace]
        if content.pop("certificate"):
            content |= {"format_version": 3, "certificate": run.certificate}
    return content


def from_content(content: dict[str, Any]) -> Record | Failure:
    fields = {key: value for key, value in content.items() if key != "format_version"}
    if "outcome" in fields:
        return Failure(**fields)
    fields["trace"] = [Improvement(**step) for step in fields["trace"]]
    return Record(**fields)


def read_run(path: Path, data: bytes | None = None) -> Record | Failure:
    """`data` is the file's content, if it lies in a batch."""
    run, is_intact = parse_run(path, data)
    if not is_intact:
        raise InputError(f"{path}: {ALTERED}")
    return run


def parse_run(path: Path, data: bytes | None = None) -> tuple[Record | Failure, bool]:
    """The run, and whether it is as it was written."""
    try:
        content = json.loads(path.read_bytes() if data is None else data)
        stored_sum, version = content.pop("sha256"), content["format_version"]
        if version not in range(1, FORMAT_VERSION + 1):
            raise InputError(f"{path}: format version {version!r} needs a newer obeecol")
        return from_content(content), stored_sum == _checksum(content)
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
