"""The keywords of `solve`, with their types. Its docstring says what they mean."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, Protocol, TypedDict

from obeecol.core.result import Result
from obeecol.core.run import Improvement

PathName = str | os.PathLike[str]


class Keyed(Protocol):
    """A mapping, or a pandas series."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


Numbers = float | Keyed | PathName | None


class ModelOptions(TypedDict, total=False):
    fixed: Keyed | PathName | None
    allowed: Keyed | PathName | None
    forbidden: Keyed | PathName | None
    together: Iterable[Iterable[Hashable]] | PathName | None
    previous: Mapping[Any, Any] | Keyed | Result | PathName | None
    vertices: Iterable[Hashable] | PathName | None
    balanced: bool
    balance_sizes: bool
    star: bool
    distance: int
    edges: bool
    matrix_columns: bool
    parallel: bool
    capacity: Numbers
    sizes: Numbers
    gaps: Numbers
    demands: Numbers
    minimize: str | None
    weights: Numbers
    proximity: Sequence[float] | None
    max_colors: int | None


class SearchOptions(TypedDict, total=False):
    algorithm: str | None
    preset: str | None
    seed: int
    target: int | None
    max_evaluations: int | None
    time_limit: float | None
    clock: str
    threads: int
    on_improvement: Callable[[Improvement], None] | None
    certificate: PathName | None


class ColonyOptions(TypedDict, total=False):
    variant: int
    pop_size: int
    part_limit: int | None
    perc_emp: float
    start: str
    repair: str
    leftovers: str
    cooling: float
    off_temperature: float
    part_sol: Sequence[int]
    ev_limit: Sequence[int]
    n_scouts: Sequence[int]
    perc_sol: Sequence[float]
    swap: str
    rlf_noise: float
    rlf_random: str
    class_share: float
    cost: str
    selection: str
    counting: str
    scouts: str
    copied_class: str
    filling: str
    rlf_scouts: str


class SolveOptions(ModelOptions, SearchOptions, ColonyOptions, total=False):
    pass


MODEL_OPTIONS = tuple(ModelOptions.__annotations__)
SEARCH_OPTIONS = tuple(SearchOptions.__annotations__)
