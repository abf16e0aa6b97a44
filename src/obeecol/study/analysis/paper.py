"""What the paper prints: its tables and its claims."""

from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any

import pandas as pd

from obeecol.study.analysis.verdicts.claims import Claim, Thresholds, read_claims
from obeecol.study.inputs.published import read_published

ABLATION_GRAPH = "le450_15c"


class Paper:
    def __init__(self, folder: Path) -> None:
        self.claims_file = folder / "claims.yaml"
        self._read = cache(partial(read_published, folder))

    def table(self, name: str) -> pd.DataFrame:
        return self._read(name).values

    def errata(self, name: str) -> list[str]:
        return self._read(name).errata

    def row(self, table: str, run: dict[str, Any], key: str = "graph") -> dict[str, float]:
        """The published values for a row of runs.csv, each with "paper_" before its name.

        They are NaN unless the run was on the very graph that the paper used.
        """
        values = self.table(table).add_prefix("paper_")
        is_same = pd.notna(run["best_known"]) and (key == "graph" or run["graph"] == ABLATION_GRAPH)
        return values.reindex([run[key] if is_same else None]).iloc[0].to_dict()

    @cached_property
    def claims(self) -> tuple[Thresholds, list[Claim]]:
        return read_claims(self.claims_file)
