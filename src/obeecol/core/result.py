"""What `solve` returns."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, fields
from itertools import chain, islice
from typing import Any

from obeecol.core.graph import label_texts
from obeecol.core.model import SINGULAR
from obeecol.core.run import Improvement

_MOST_NAMED = 12
_LISTS_OF_ITEMS = ("lower_bound_witness", "uncolored", "changed", "culprits")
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
    "capacity": "fewer classes cannot hold the sizes",
    "gaps": "the gaps that the edges need",
    "star": "more edges than a star colouring with fewer can have",
}


@dataclass(frozen=True, kw_only=True)
class Result:
    """A colouring that has been checked against its graph, and how it was found.

    Attributes
    ----------
    colors
        The number of colours used; 0 if no colouring that meets the constraints was found. Under
        `gaps`, this and `lower_bound` count the span: the largest colour plus one.
    coloring
        Each vertex's colour, under the caller's own labels; or each edge's or column's. Colours are
        those that the caller named, and whole numbers from 0.
    lower_bound
        No colouring that meets the constraints has fewer colours, unless it gives something up.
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
        If `feasible` is false: why, in words.
    culprits
        If `feasible` is false: vertices that cannot be coloured even alone, as few as time allowed.
    certificate, uncertified
        If a certificate was asked for: the file that holds it, or else why there is none.
    cost, cost_bound
        Under `minimize`: the colouring's cost, and the least that it could be.
    clashes, uncolored
        Under `minimize`: the pairs that clash, and the vertices that `coloring` leaves out.
    changed, changes_bound
        Under `previous`: the vertices that have lost their colours, and how few they could be.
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
    cost: int | float | None = None
    cost_bound: int | float | None = None
    clashes: tuple[tuple[Hashable, Hashable], ...] | None = field(default=None, repr=False)
    uncolored: tuple[Hashable, ...] | None = field(default=None, repr=False)
    changed: tuple[Hashable, ...] | None = field(default=None, repr=False)
    changes_bound: int | None = None
    culprits: tuple[Hashable, ...] | None = field(default=None, repr=False)

    @property
    def optimal(self) -> bool:
        """Whether `colors` is proved to be the fewest possible; under `minimize`, `cost`.

        Under `previous`, the changes must be the fewest, and so must whatever breaks ties.
        """
        if "previous" in (self.problem or {}):
            return self.stopped == "optimal"
        if self._objective:
            return self.cost is not None and self.cost == self.cost_bound
        return self.colors == self.lower_bound and bool(self.colors or self.stopped == "optimal")

    @property
    def feasible(self) -> bool | None:
        """Whether the constraints and `max_colors` can be met; None if the search ended first."""
        is_within = self.lower_bound <= self.colors <= (self.max_colors or self.colors)
        if bool(self.trace) if self._objective or "previous" in (self.problem or {}) else is_within:
            return True
        return False if self.obstacle else None

    @property
    def _items(self) -> str:
        return self.problem["items"] if self.problem else "vertices"

    @property
    def _objective(self) -> str | None:
        return (self.problem or {}).get("minimize")

    def _headline(self) -> str:
        problem, colors = self.problem or {}, counted(self.colors, "colour", "colours")
        if self.cost is not None or self.changed is not None:
            lost = len(self.clashes or self.uncolored or ())
            losses = describe_losses(problem, lost, self.cost, len(self.changed or ()))
            quality = f"the cost is at least {self.cost_bound}"
            if self.changed is not None:
                is_fewest = len(self.changed) == self.changes_bound
                quality = (
                    "the fewest changes"
                    if is_fewest
                    else f"at least {self.changes_bound} are needed"
                )
            span = "a span of " * ("gaps" in problem)
            return f"{losses}, with {span}{colors} ({'optimal' if self.optimal else quality})"
        if self._objective or "previous" in problem or self.colors < self.lower_bound:
            return "no colouring" if self.obstacle else "no colouring found, and none ruled out"
        quality = "optimal" if self.optimal else f"at least {self.lower_bound} are needed"
        return f"{'a span of ' * ('gaps' in problem)}{colors} ({quality})"

    def summary(self) -> str:
        found = self._headline()
        size = "{:,} columns, {:,} entries" if self._items == "columns" else _SIZE
        lines = [
            f"{found}\n{size.format(self.vertices, self.edges)}{_describe_problem(self.problem)}\n"
            f"{self.algorithm}, seed {self.seed}: {self.evaluations:,} evaluations"
            f" in {self.seconds:.2f} s, {_ENDINGS[self.stopped]}"
        ]
        if "gaps" in (self.problem or {}) and (used := self.coloring.values()):
            lines.append(f"lowest colour {min(used)}, highest {max(used)}")
        if self.lower_bound_reason and self.lower_bound > 1 and (self.colors or not self.obstacle):
            reason = _REASONS.get(self.lower_bound_reason, self.lower_bound_reason)
            unless = ", with nothing given up" * (self._objective in ("clashes", "uncolored"))
            lines.append(f"lower bound {self.lower_bound}{unless}: {reason}")
        if self.certificate or self.uncertified:
            none = f"no certificate: {self.uncertified}"
            lines.append(none if self.uncertified else f"certificate in {self.certificate}")
        if answer := self._answer():
            lines.append(answer)
        if self.changed:
            lines.append(f"changed: {_some(map(repr, self.changed))}")
        if self.obstacle:
            lines.append(self.obstacle)
        lines += filter(None, [advice_for(self)])
        return "\n".join(lines + ([describe_reading(self.reading)] if self.reading else []))

    def _answer(self) -> str | None:
        if self._objective:
            pairs = (f"{one!r} with {other!r}" for one, other in self.clashes or ())
            lost = _some(chain(pairs, map(repr, self.uncolored or ())))
            return f"{'clashes' if self.clashes else 'left out'}: {lost}" if lost else None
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
        colors = _color_texts(self.coloring.values())
        lists = {name: plain[name] for name in _LISTS_OF_ITEMS if plain[name] is not None}
        items: list[Any] = [*self.coloring, *chain(*lists.values())]
        coloring: Any
        if self._items == "edges":
            ends = _texts(end for edge in items for end in edge[:2])
            texts: dict[Any, Any] = {edge: [ends[end] for end in edge[:2]] for edge in items}
            coloring = [[*texts[edge], colors[color]] for edge, color in self.coloring.items()]
        else:
            texts = _texts(items)
            coloring = {texts[label]: colors[color] for label, color in self.coloring.items()}
        return plain | {
            "optimal": self.optimal,
            "feasible": self.feasible,
            **{name: [texts[one] for one in own] for name, own in lists.items()},
            "clashes": None
            if self.clashes is None
            else [[texts[one], texts[other]] for one, other in self.clashes],
            "trace": [
                one._asdict()
                | {name: value for name, value in vars(one).items() if value is not None}
                for one in self.trace
            ],
            "coloring": coloring,
        }


def was_interrupted(result: Result) -> bool:
    """In the search, or while its certificate was made."""
    return result.stopped == "interrupt" or result.uncertified == "interrupted"


def advice_for(result: Result) -> str | None:
    """For a "no" or an "unknown" that `minimize` could turn into a colouring."""
    problem = result.problem or {}
    if result.feasible or problem.get("minimize") in ("clashes", "uncolored"):
        return None
    flags = "--max-colors K and " * (result.max_colors is None)
    return f"for the best that can be done, pass {flags}--minimize clashes or --minimize uncolored"


def counted(count: int, one: str, several: str) -> str:
    return f"{count} {one if count == 1 else several}"


def describe_losses(problem: dict[str, Any], count: int, cost: float | None, changes: int) -> str:
    """`count` is of the clashes, or of the items that are left out."""
    parts, objective = (
        [counted(changes, "change", "changes")] * ("previous" in problem),
        problem.get("minimize"),
    )
    if objective == "proximity" and cost is not None:
        each = (
            f" ({cost / problem['groups']:.2f} for each student)" if problem.get("groups") else ""
        )
        parts.append(f"a proximity cost of {cost}{each}")
    elif objective:
        lost = counted(count, "clash", "clashes")
        if objective == "uncolored":
            lost = counted(count, SINGULAR[problem["items"]], problem["items"]) + " left out"
        parts.append(lost if cost == count else f"{lost} at a cost of {cost}")
    return " and ".join(parts)


def _some(names: Iterable[str]) -> str:
    first = list(islice(names, _MOST_NAMED + 1))
    return ", ".join(first[:_MOST_NAMED] + ["..."] * (len(first) > _MOST_NAMED))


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
    parts += [name.replace("_", " ") for name, value in problem.items() if value is True]
    parts += [f"{problem[name]:,} {name}" for name in ("new", "gone") if problem.get(name)]
    parts += [f"capacity {problem['capacity']}"] if "capacity" in problem else []
    parts += [f"{name} by the groups" for name in problem.get("from_groups", ())]
    return "; " + ", ".join(parts) if parts else ""


def describe_reading(reading: dict[str, Any]) -> str:
    parts = [
        f"{kind} {reading[kind]!r}" for kind in ("file", "sheet", "layer", "key") if kind in reading
    ]
    names = list(map(repr, reading.get("columns", ())))
    span = f"columns {names[0]} to {names[-1]}" if names[1:] else f"column {''.join(names)}"
    if reading.get("shape") == "neighbors":
        others = f"columns {names[1]} to {names[-1]}" if names[2:] else f"column {names[1]}"
        parts.append(f"neighbours of {names[0]} in {others}")
    elif reading.get("shape") == "ticks-by-column":
        parts.append(f"rows grouped by the ticks in {span}")
    elif "group_by" in reading:
        kind = {"ticks": "ticks in ", "cell": "lists in "}.get(reading.get("shape", ""), "")
        groups = (
            reading["group_by"] if isinstance(reading["group_by"], list) else [reading["group_by"]]
        )
        group = " and ".join("row" if name is None else repr(name) for name in groups)
        parts.append(f"{kind}{span} grouped by {group}")
    elif names:
        parts.append(f"ends in columns {' and '.join(names)}")
    phrases = {"where": "rows where {!r}", "name_by": "named by {!r}", "gap": "gaps up to {:g}"}
    parts += [phrase.format(reading[key]) for key, phrase in phrases.items() if key in reading]
    parts += ["corners count"] * bool(reading.get("corners"))
    if unused := list(map(repr, reading.get("unused", ()))):
        parts.append(f"column{'s' * bool(unused[1:])} {', '.join(unused)} not used")
    if "header" in reading and reading["format"] != "table":
        parts.append("header skipped" if reading["header"] else "no header")
    return ", ".join([f"read as {reading['format']}", *parts])
