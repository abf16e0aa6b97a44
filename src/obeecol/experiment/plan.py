"""The runs that a config asks for."""

import hashlib
import json
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from obeecol.instances.resolve import Instance


@dataclass(frozen=True)
class Series:
    """Runs that differ only in their seed, which goes from 1 to `seeds`."""

    study: str
    label: dict[str, Any]
    """What sets the series apart within its study."""
    instance: Instance
    settings: dict[str, Any]
    code: str
    seeds: int

    @cached_property
    def folder(self) -> str:
        """Named after all that decides a run, so studies share runs and none is ever stale."""
        identity = json.dumps([self.settings, self.code], sort_keys=True)
        digest = hashlib.sha256(identity.encode()).hexdigest()[:12]
        return f"{self.instance.key}/{self.settings['algorithm']}-{digest}"

    def record_path(self, results: Path, seed: int) -> Path:
        return results / "runs" / self.folder / f"seed-{seed}.json"

    @classmethod
    def from_dict(cls, content: dict[str, Any]) -> "Series":
        return replace(cls(**content), instance=Instance(**content["instance"]))


@dataclass(frozen=True)
class Plan:
    config: dict[str, Any]
    series: list[Series]

    def select(self, study: str, *more: str, **label: Any) -> list[Series]:
        return [
            series
            for series in self.series
            if series.study in (study, *more) and label.items() <= series.label.items()
        ]

    @property
    def instances(self) -> list[Instance]:
        """Those listed under `instances`."""
        return [series.instance for series in self.select("benchmark")]

    @property
    def all_instances(self) -> list[Instance]:
        return list({series.instance.key: series.instance for series in self.series}.values())

    @property
    def stand_in_notice(self) -> str:
        names = [one.asked for one in self.all_instances if one.source == "stand-in"]
        if not names:
            return ""
        return (
            f"Generated stand-ins took the place of {', '.join(names)}; they are not compared with"
            " the paper. For the real graphs, run 'obeecol fetch' (or pass --config download=true,"
            " or point OBEECOL_INSTANCES at a folder of them) and run the pipeline again."
        )

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Plan":
        content = json.loads(text)
        return cls(content["config"], [Series.from_dict(one) for one in content["series"]])
