"""The tidy tables as one data frame, which every table and figure starts from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any

import pandas as pd

from obeecol.core.run import Improvement
from obeecol.formats.color_names import from_cell
from obeecol.study.planning.plan import CHANGED_PRESET, PRESET

_TEXT = ("experiment", "graph", "algorithm", "setting", "colony", "swept", "cause", "stands_in_for")
_HASHES = ("code", "origin", "edges_sha256")


@dataclass(frozen=True)
class History:
    """The course of one run. A failed run has no trace, and is charged a colour for each vertex."""

    colors: int
    stopped: str
    evaluations: int
    generations: int
    cpu_seconds: float
    trace: Sequence[Improvement]

    def first_at(self, colors: float) -> Improvement | None:
        """When the run first had this many colours or fewer."""
        return next((step for step in self.trace if step.colors <= colors), None)

    @property
    def standing(self) -> tuple[int, int]:
        """Lower is better: fewer colours, or the target in fewer evaluations."""
        return self.colors, self.trace[-1].evaluation if self.stopped == "target" else 0

    @property
    def first_colors(self) -> int:
        """Those of the best of the colony's first bees."""
        return min(step.colors for step in self.trace if step.generation == 0)


def read_runs(runs_files: Iterable[str | Path], traces_files: Iterable[str | Path]) -> pd.DataFrame:
    """The rows of runs.csv, with a column `history` that holds what traces.csv says of each."""
    return pd.concat(map(_with_histories, runs_files, traces_files), ignore_index=True)


def _with_histories(runs_file: str | Path, traces_file: str | Path) -> pd.DataFrame:
    kinds = dict.fromkeys(_TEXT + _HASHES, str)
    runs = pd.read_csv(
        runs_file, dtype=kinds, keep_default_na=False, na_values=[""], low_memory=False
    )
    for name in _TEXT:
        runs[name] = runs[name].fillna("").map(from_cell)
    columns = ["run", *Improvement._fields]
    steps = pd.read_csv(traces_file, usecols=columns)[columns].itertuples(index=False, name=None)
    traces = {
        run: [Improvement(*step[1:]) for step in own] for run, own in groupby(steps, lambda x: x[0])
    }
    charged = runs["colors"].fillna(runs["vertices"]).astype(int)
    efforts = (runs[name].fillna(0).astype(int) for name in ("evaluations", "generations"))
    own_traces = (traces.get(run, []) for run in runs["run"])
    histories = map(History, charged, runs["stopped"], *efforts, runs["cpu_seconds"], own_traces)
    return runs.assign(history=list(histories))


def each(runs: pd.DataFrame, *keys: str) -> list[pd.DataFrame]:
    """The runs that agree in these columns, in the config's order. By default, each series."""
    by = list(keys) or ["experiment", "graph", "setting"]
    return [group for _, group in runs.groupby(by, sort=False, dropna=False)]


def common(runs: pd.DataFrame) -> dict[str, Any]:
    """The first row, for the columns in which these runs agree."""
    return runs.iloc[0].to_dict()


def of_main_colony(runs: pd.DataFrame) -> pd.DataFrame:
    """Without the runs of other readings."""
    return runs[runs["colony"].isin([PRESET, CHANGED_PRESET])]


def sweeping(runs: pd.DataFrame, parameter: str) -> pd.DataFrame:
    """The runs for which the config gives this parameter under `algorithms`."""
    return runs[runs["swept"].str.contains(rf"\b{parameter}\b")]


def swept_values(run: dict[str, Any]) -> dict[str, Any]:
    """A row's parameters that the config gives under `algorithms`."""
    values = {name: run.get(name) for name in run["swept"].split()}
    return {
        key: int(x) if isinstance(x, float) and x.is_integer() else x for key, x in values.items()
    }


def count_range(counts: Iterable[int]) -> str:
    """Such as "10", or "10 to 40"."""
    distinct = sorted(set(counts))
    return " to ".join(f"{count:,}" for count in dict.fromkeys(distinct[:1] + distinct[-1:]))


def describe_size(runs: pd.DataFrame) -> str:
    """Such as "10 seeds, up to 5,000 evaluations"."""
    seeds = count_range(map(len, each(runs))) or "no"
    parts = [f"{seeds} seed" if seeds == "1" else f"{seeds} seeds"]
    if pd.notna(evaluations := runs["max_evaluations"].max()):
        parts.append(f"up to {evaluations:,.0f} evaluations")
    if pd.notna(seconds := runs["time_limit"].max()):
        parts.append(f"up to {seconds:g} CPU seconds a run")
    return ", ".join(parts)
