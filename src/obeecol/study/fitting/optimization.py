"""A job that chooses the colony's parameters: the fit, or the tuning for one graph."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from obeecol.colony.parameters import ColonyParameters
from obeecol.study.instances.resolve import Instance
from obeecol.study.records.record import Record

RunMaker = Callable[[str, ColonyParameters, int | None, int, range], list[Record]]
"""From a graph's name in the config, parameters, a target, a budget and seeds, to runs."""
MODULES = {"fit": "obeecol.study.fitting.fit", "tuning": "obeecol.study.fitting.tuning"}


class Findings(NamedTuple):
    chosen: list[dict[str, Any]]
    """The best parameters, then any that do about as well."""
    trials: list[dict[str, Any]]


@dataclass(frozen=True)
class Optimization:
    kind: str
    instances: list[Instance]
    spec: dict[str, Any]
    code: str

    @cached_property
    def question(self) -> str:
        """A hash of what is asked, whichever code answers it."""
        return _digest([self.kind, [one.digest for one in self.instances], self.spec])

    @property
    def name(self) -> str:
        return optimization_name(self.kind, self.question, self.code)

    def to_json(self) -> str:
        bare = [one.without_origin() for one in self.instances]
        return json.dumps(asdict(replace(self, instances=bare)))

    @classmethod
    def from_dict(cls, content: dict[str, Any]) -> "Optimization":
        return replace(cls(**content), instances=[Instance(**one) for one in content["instances"]])


def optimization_name(kind: str, question: str, code: str) -> str:
    return f"{kind}-{question}-{code}"


def findings_path(results: Path, name: str) -> Path:
    return results / "optimized" / f"{name}.json"


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]
