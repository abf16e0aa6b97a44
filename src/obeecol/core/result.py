"""What `solve` returns."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, fields
from typing import Any

from obeecol.core.graph import label_texts
from obeecol.core.run import Improvement

_SIZE = "{:,} vertices, {:,} edges"
_ENDINGS = {
    "optimal": "proved optimal",
    "target": "target reached",
    "infeasible": "question answered",
    "evaluations": "evaluation budget spent",
    "time": "time limit reached",
    "interrupt": "interrupted",
    "complete": "algorithm finished",
}
_REASONS = {
    "clique": "a clique",
    "odd cycle": "an odd cycle",
    "backtracking": "backtracking ruled out fewer",
    "sat": "a SAT solver ruled out fewer",
    "mycielski": "a Mycielski subgraph",
    "fractional": "the fractional chromatic number",
    "set cover": "no fewer independent sets cover the graph",
    "fixed colours": "the fixed colours",
    "lists": "the allowed colours",
    "class sizes": "the sizes that balance asks for",
    "overfull": "more edges than fewer matchings can hold",
}


@dataclass(frozen=True, kw_only=True)
class Result:
    """A colouring that has been checked against its graph, and how it was found.

    Attributes
    ----------
    colors
        The number of colours used; 0 if no colouring that meets the constraints was found.
    coloring
        Each vertex's colour, under the caller's own labels; or each edge's or column's. Colours are
        those that the caller named, and whole numbers from 0.
    lower_bound
        No colouring that meets the constraints has fewer colours.
    lower_bound_reason
        What proves that, such as "clique" or "sat". docs/hybrid.md lists them all.
    lower_bound_witness
        A clique's vertices, or an odd cycle's in order; otherwise None.
    stopped
        "optimal", "target", "infeasible", "evaluations", "time", "interrupt" or "complete".
    target, max_colors
        As they were given.
    seconds, cpu_seconds
        The search alone, without reading or compiling.
    trace
        One entry for each number of colours reached, in order.
    reading
        For a file or a table, how it was read: its "format", and where they apply the "columns"
        with the vertices, whether a "header" was skipped, "group_by", "sheet" and "file".
    problem
        None for plain colouring. Otherwise the "items" that were coloured, the "distance", whether
        "balanced", and how many items had a "fixed" colour or a list of "allowed" ones.
    obstacle
        If `feasible` is false: why, with the vertices at fault where a few suffice.
    certificate, uncertified
        If a certificate was asked for: the file that holds it, or else why there is none.
    """

    algorithm: str
    seed: int
    vertices: int
    edges: int
    colors: int
    lower_bound: int
    stopped: str
    evaluations: int
    generations: int
    seconds: float
    cpu_seconds: float
    trace: tuple[Improvement, ...] = field(repr=False)
    coloring: dict[Hashable, Any] = field(repr=False)
    reading: dict[str, Any] | None = field(default=None, repr=False)
    lower_bound_reason: str | None = None
    lower_bound_witness: tuple[Hashable, ...] | None = field(default=None, repr=False)
    target: int | None = None
    max_colors: int | None = None
    problem: dict[str, Any] | None = None
    obstacle: str | None = None
    certificate: str | None = None
    uncertified: str | None = None

    @property
    def optimal(self) -> bool:
        """Whether `colors` is proved to be the fewest possible."""
        return self.colors == self.lower_bound

    @property
    def feasible(self) -> bool | None:
        """Whether the constraints and `max_colors` can be met; None if the search ended first."""
        if self.lower_bound <= self.colors <= (self.max_colors or self.colors):
            return True
        return False if self.obstacle else None

    @property
    def _items(self) -> str:
        return self.problem["items"] if self.problem else "vertices"

    def summary(self) -> str:
        quality = "optimal" if self.optimal else f"at least {self.lower_bound} are needed"
        found = f"{self.colors} {'colour' if self.colors == 1 else 'colours'} ({quality})"
        if self.colors < self.lower_bound:
            found = "no colouring" if self.obstacle else "no colouring found, and none ruled out"
        size = "{:,} columns, {:,} entries" if self._items == "columns" else _SIZE
        lines = [
            f"{found}\n{size.format(self.vertices, self.edges)}{_describe_problem(self.problem)}\n"
            f"{self.algorithm}, seed {self.seed}: {self.evaluations:,} evaluations"
            f" in {self.seconds:.2f} s, {_ENDINGS[self.stopped]}"
        ]
        if self.lower_bound_reason and self.lower_bound > 1 and (self.colors or not self.obstacle):
            reason = _REASONS.get(self.lower_bound_reason, self.lower_bound_reason)
            lines.append(f"lower bound {self.lower_bound}: {reason}")
        if self.certificate or self.uncertified:
            none = f"no certificate: {self.uncertified}"
            lines.append(none if self.uncertified else f"certificate in {self.certificate}")
        if answer := self._answer():
            lines.append(answer)
        if self.obstacle and self.problem:
            lines.append(self.obstacle)
        return "\n".join(lines + ([describe_reading(self.reading)] if self.reading else []))

    def _answer(self) -> str | None:
        if self.max_colors is not None:
            verdicts = {True: "yes", False: "no, proved", None: "unknown, the search ended first"}
            return f"{self.max_colors} colours or fewer: {verdicts[self.feasible]}"
        if self.target is not None and self.colors > self.target:
            why = ", since it is below the lower bound" * (self.target < self.lower_bound)
            return f"target of {self.target} missed{why}"
        return None

    def to_dict(self) -> dict[str, Any]:
        """The result as `obeecol solve --json` prints it, with labels as strings."""
        plain = {entry.name: getattr(self, entry.name) for entry in fields(self)}
        del plain["trace"], plain["coloring"]
        witness, colors = self.lower_bound_witness, _color_texts(self.coloring.values())
        items: list[Any] = [*self.coloring, *(witness or ())]
        coloring: Any
        if self._items == "edges":
            ends = _texts(end for edge in items for end in edge)
            texts: dict[Any, Any] = {edge: [ends[end] for end in edge] for edge in items}
            coloring = [[*texts[edge], colors[color]] for edge, color in self.coloring.items()]
        else:
            texts = _texts(items)
            coloring = {texts[label]: colors[color] for label, color in self.coloring.items()}
        return plain | {
            "optimal": self.optimal,
            "feasible": self.feasible,
            "lower_bound_witness": None if witness is None else [texts[one] for one in witness],
            "trace": [improvement._asdict() for improvement in self.trace],
            "coloring": coloring,
        }


def _texts(labels: Iterable[Hashable]) -> dict[Hashable, str]:
    distinct = list(dict.fromkeys(labels))
    return dict(zip(distinct, label_texts(distinct), strict=True))


def _color_texts(colors: Iterable[Hashable]) -> dict[Hashable, int | str]:
    return {color: color if type(color) is int else text for color, text in _texts(colors).items()}


def _describe_problem(problem: dict[str, Any] | None) -> str:
    if problem is None:
        return ""
    parts = ["edges coloured"] * (problem["items"] == "edges")
    parts += [f"distance {problem['distance']}"] * (problem["distance"] > 1)
    parts += [f"{problem['fixed']:,} fixed"] * (problem["fixed"] > 0)
    parts += [f"{problem['allowed']:,} with lists"] * (problem["allowed"] > 0)
    parts += [f"{problem['forbidden']:,} with colours ruled out"] if "forbidden" in problem else []
    parts += [name for name, value in problem.items() if value is True]
    return "; " + ", ".join(parts) if parts else ""


def describe_reading(reading: dict[str, Any]) -> str:
    parts = [f"{kind} {reading[kind]!r}" for kind in ("file", "sheet") if kind in reading]
    names = list(map(repr, reading.get("columns", ())))
    span = f"columns {names[0]} to {names[-1]}" if names[1:] else f"column {''.join(names)}"
    if reading.get("shape") == "neighbors":
        others = f"columns {names[1]} to {names[-1]}" if names[2:] else f"column {names[1]}"
        parts.append(f"neighbours of {names[0]} in {others}")
    elif reading.get("shape") == "ticks-by-column":
        parts.append(f"rows grouped by the ticks in {span}")
    elif "group_by" in reading:
        kind = {"ticks": "ticks in ", "cell": "lists in "}.get(reading.get("shape", ""), "")
        group = "row" if reading["group_by"] is None else repr(reading["group_by"])
        parts.append(f"{kind}{span} grouped by {group}")
    elif names:
        parts.append(f"ends in columns {' and '.join(names)}")
    phrases = {"where": "rows where {!r}", "name_by": "named by {!r}", "gap": "gaps up to {:g}"}
    parts += [phrase.format(reading[key]) for key, phrase in phrases.items() if key in reading]
    parts += ["corners count"] * bool(reading.get("corners"))
    if "header" in reading and reading["format"] != "table":
        parts.append("header skipped" if reading["header"] else "no header")
    return ", ".join([f"read as {reading['format']}", *parts])
