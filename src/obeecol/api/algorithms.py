"""The algorithms that can be chosen by name. docs/extending.md shows how to add one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from difflib import get_close_matches
from pkgutil import resolve_name
from typing import Any

from obeecol.api.options import MODEL_OPTIONS, SEARCH_OPTIONS
from obeecol.colony import size as colony_size
from obeecol.colony.parameters import PRESET, ColonyParameters
from obeecol.core.errors import InputError, suggestion
from obeecol.core.graph import MAX_MATRIX_VERTICES, MAX_VERTICES, Graph, Size, size_of
from obeecol.core.model import Model
from obeecol.core.ranges import check_choice, check_integer
from obeecol.core.run import Run
from obeecol.formats.parsed import READING_OPTIONS
from obeecol.solver.driver import Search

HYBRID = "hybrid"
MAX_THREADS = 256
FOREIGN_OPTIONS = {
    **dict.fromkeys(("precol", "precoloring", "preset_color_fn"), "fixed"),
    **dict.fromkeys(("allowed_cols", "lists"), "allowed"),
    "equitable": "balanced",
    **dict.fromkeys(("k", "colors", "num_colors", "n_colors"), "max_colors"),
    **dict.fromkeys(("strategy", "method", "opt_alg"), "algorithm"),
    **dict.fromkeys(("it_limit", "max_iter"), "max_evaluations"),
    "timeout": "time_limit",
    "random_state": "seed",
    "n_jobs": "threads",
}
"""What users of other libraries type, and our option for it."""


@dataclass(frozen=True)
class Algorithm:
    name: str
    search: str
    """`module:function`, imported on use. It takes a graph, a `Run`, and any parameters."""
    parameters: type | None = None
    """A dataclass that checks its own values."""
    max_vertices: int = MAX_VERTICES
    check: Callable[[Size, Any], None] | None = None
    """Refuses a graph and parameters that would not fit in memory."""
    threaded: bool = False

    @property
    def parameter_names(self) -> list[str]:
        return [field.name for field in fields(self.parameters)] if self.parameters else []

    def settle(self, given: Mapping[str, Any]) -> tuple[Any, ...]:
        """The search's arguments after the graph and the run."""
        known = self.parameter_names
        for name in given:
            if name in FOREIGN_OPTIONS:
                raise InputError(f"there is no option '{name}'; use '{FOREIGN_OPTIONS[name]}'")
            if name in READING_OPTIONS:
                raise InputError(f"'{name}' is an argument of read_graph; solve what that returns")
            if name not in known:
                advice = suggestion(name, known) if known else "it takes none"
                if close := get_close_matches(name, [*MODEL_OPTIONS, *SEARCH_OPTIONS], 1, 0.8):
                    raise InputError(f"there is no option '{name}'; did you mean '{close[0]}'?")
                raise InputError(f"{self.name} has no parameter '{name}'; {advice}")
        return (self.parameters(**given),) if self.parameters else ()

    def check_vertices(self, vertices: int) -> None:
        if vertices > self.max_vertices:
            advice = "; hybrid needs no dense table" if vertices <= MAX_VERTICES else ""
            raise InputError(
                f"{vertices:,} vertices are too many for {self.name}, whose limit is"
                f" {self.max_vertices:,}{advice}"
            )

    def check_threads(self, threads: int) -> None:
        check_integer("threads", threads, 1, MAX_THREADS)
        if threads > 1 and not self.threaded:
            raise InputError(f"{self.name} runs on one thread, not {threads}")

    def search_for(self, model: Model, arguments: tuple[Any, ...]) -> Search:
        """Refuses a problem that it cannot solve."""
        self.check_vertices(model.items if model.kind == "columns" else model.graph.vertices)
        unknown = ["edges"] * (model.kind == "edges")
        unknown += ["fixed or allowed colours"] * bool(model.lists and model.previous is None)
        unknown += ["balance"] * bool(model.balances) + ["minimize"] * bool(model.minimize)
        unknown += sorted(model.parts)
        if unknown and self.name != HYBRID:
            raise InputError(f"{self.name} knows nothing of {unknown[0]}; only {HYBRID} does")
        function = resolve_name(self.search)

        def search(graph: Graph, run: Run) -> None:
            if self.check:
                self.check(size_of(graph.adjacency), *arguments)
            function(graph, run, *arguments)

        return search


def _descent(name: str) -> Algorithm:
    return Algorithm(name, f"obeecol.solver.hybrid:search_{name}", threaded=True)


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in [
        _descent(HYBRID),
        Algorithm(
            "obeecol",
            "obeecol.colony.search:search",
            parameters=ColonyParameters,
            max_vertices=colony_size.MAX_VERTICES,
            check=colony_size.check_fits,
        ),
        _descent("head"),
        _descent("tabucol"),
        _descent("partialcol"),
        Algorithm("dsatur", "obeecol.solver.constructions:search_dsatur"),
        Algorithm(
            "rlf", "obeecol.solver.constructions:search_rlf", max_vertices=MAX_MATRIX_VERTICES
        ),
    ]
}


def find_algorithm(
    name: str | None, parameters: Mapping[str, Any], preset: str | None = None
) -> Algorithm:
    """Without a name: the hybrid, or the colony if its parameters or a preset are given."""
    if name is None:
        name = "obeecol" if parameters or preset is not None else HYBRID
    name = name.casefold() if isinstance(name, str) else name
    check_choice("algorithm", name, ALGORITHMS)
    if preset is not None and str(preset).casefold() != PRESET:
        raise InputError(f"the only preset is '{PRESET}', not {preset!r}; see CHANGELOG.md")
    if preset is not None and name != "obeecol":
        raise InputError(f"a preset is a setting of the colony, obeecol; {name} has none")
    return ALGORITHMS[name]
