"""What a reader takes and returns."""

import importlib
import math
import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, fields
from numbers import Real
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph, check_vertex_count
from obeecol.core.ranges import check_choice, check_integer
from obeecol.formats.notes import Listed
from obeecol.formats.source import DoubtError, ParseError, Source, excerpt

SHAPES = {
    "edges": "obeecol.formats.shapes.edges",
    "neighbors": "obeecol.formats.shapes.neighbors",
    **dict.fromkeys(
        ("memberships", "long", "wide", "cell", "ticks", "ticks-by-column"),
        "obeecol.formats.shapes.memberships",
    ),
    "matrix": "obeecol.formats.shapes.square",
}
"""Each shape's module, which defines `choose` and `read`."""
_SHAPE_OF_FORMAT = {
    "groups": "wide",
    "adjlist": "neighbors",
    "matrix": "matrix",
    "edgelist": "edges",
}
EVERY_ROW = "*"
POSITION = "column:"  # Before a position that could be taken for a heading or a number.
TABLE_FLAGS = "--shape, --columns, --group-by and --where"


@dataclass(frozen=True)
class Options:
    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    group_by: str | int | Sequence[str | int] | None = None
    sheet: str | Sequence[str] | None = None
    shape: str | None = None
    where: str | None = None
    ignore_case: bool | None = None
    name_by: str | None = None
    corners: bool = False
    gap: float | None = None
    list_separator: str | None = None
    skip_rows: int | None = None
    key: str | None = None
    # The rest are no flags. The caller sets them.
    check_vertices: Callable[[int], None] = check_vertex_count
    """Lets a caller refuse a graph by its header, before the edges are read."""
    is_among_files: bool = False
    """Whether `encoding` may be meant for another file, so that it yields to UTF-8."""
    numbers: tuple[str | bool, ...] = ()
    """The columns that the problem takes numbers from; True for the edges' own."""
    numbers_on: frozenset[str] = frozenset()
    """What those numbers are of: vertices, edges or both."""
    uses_loops: bool = False
    is_pattern: bool = False
    """Whether a matrix is expected to have a diagonal and values, which do not matter."""

    def __post_init__(self) -> None:
        is_list = isinstance(self.columns, list | tuple) and len(self.columns) > 0
        if self.columns is not None and not is_list:
            raise InputError(f"columns must be a list, such as of two ends, not {self.columns!r}")
        if not isinstance(self.list_separator, str | None) or self.list_separator == "":
            raise InputError(f"list_separator must be some characters, not {self.list_separator!r}")
        if self.shape is not None:
            object.__setattr__(self, "shape", str(self.shape).lower().replace("our", "or"))
            check_choice("shape", self.shape, SHAPES)
        if self.shape in ("edges", "neighbors", "matrix") and self.group_by is not None:
            raise InputError(f"--group-by is for memberships, not for --shape {self.shape}")
        if self.gap is not None and not (isinstance(self.gap, Real) and 0 <= self.gap < math.inf):
            raise InputError(f"gap must be a distance of 0 or more, not {self.gap!r}")
        if self.skip_rows is not None:
            check_integer("skip_rows", self.skip_rows, 0)

    @property
    def named_columns(self) -> list[str]:
        named = (*(self.columns or ()), *as_list(self.group_by), tested_column(self.where))
        return [str(column) for column in named if column is not None]

    @property
    def wanted_headings(self) -> set[str]:
        """The columns that are named other than by their positions, in lower case."""
        names = (name.strip().casefold() for name in self.named_columns)
        return {name for name in names if not is_whole(name.removeprefix(POSITION)) or name == "0"}

    @property
    def list_marks(self) -> str:
        return (self.list_separator or "").replace("\\n", "\n")

    @property
    def is_for_table(self) -> bool:
        """Whether only a table can be meant."""
        return bool(self.named_columns or self.list_separator) or self.shape not in (None, "matrix")

    @property
    def stated_shape(self) -> str | None:
        """The shape that the flags name or imply."""
        if self.shape or self.group_by is not None:
            return self.shape or "memberships"
        implied = "neighbors" if self.list_separator else "edges" if self.columns else None
        return _SHAPE_OF_FORMAT.get(self.format or "", implied)

    def admit(self, vertices: int, line: int | None = None) -> None:
        """Refuse a graph with more vertices than the caller can take."""
        try:
            check_vertex_count(vertices)
            self.check_vertices(vertices)
        except InputError as error:
            raise DoubtError(str(error), line) from None


_NAMES = [option.name for option in fields(Options)]
READING_OPTIONS = tuple(_NAMES[: _NAMES.index("check_vertices")])


def as_list(value: Any) -> list[Any]:
    """The values of a flag that may be repeated."""
    return [] if value is None else list(value) if isinstance(value, list | tuple) else [value]


def tested_column(where: object) -> str | None:
    """The column that a test such as "Term=Spring" or "Score<0" names."""
    if where is None or where == EVERY_ROW:
        return None
    return re.split(r"!?=|\s*[<>]=?\s*[-+.\d]+$", str(where))[0] or None


@dataclass
class Parsed:
    graph: Graph
    self_loops: int
    dropped: list[str] = field(default_factory=list)
    """Other things in the input that a colouring ignores."""
    remarks: list[str] = field(default_factory=list)
    reading: dict[str, Any] = field(default_factory=dict)
    """What `Result.reading` reports."""
    stated: dict[str, Any] = field(default_factory=dict)
    """For a table, the options that repeat the reading with nothing detected."""

    @classmethod
    def of(
        cls, labels: Sequence[Hashable], pairs: Array, dropped: Sequence[str] = (), **more: Any
    ) -> "Parsed":
        pairs = pairs.reshape(-1, 2)
        looped = np.unique(pairs[pairs[:, 0] == pairs[:, 1], 0])
        return cls(Graph(len(labels), pairs, labels), len(looped), list(dropped), **more)

    def from_both_ends(self) -> "Parsed":
        """For lists of neighbours, where an edge in both directions is one edge."""
        graph = self.graph
        firsts = 2 * np.arange(len(graph.edges)) + graph.is_reversed
        counts = np.bincount(graph.repeats, minlength=2 * len(firsts))
        graph.repeats = firsts.repeat(np.maximum(counts[firsts], counts[firsts ^ 1] - 1))
        return self

    def as_simple(self) -> "Parsed":
        """For a form that cannot hold parallel edges, however often it lists one."""
        self.graph.repeats = np.empty(0, np.int64)
        return self

    def with_numbers(self, pairs: Array, values: Any, lines: Array | None = None) -> "Parsed":
        self.graph.notes = None if values is None else Listed(pairs, values, lines)
        return self


class Format(NamedTuple):
    name: str
    """For `--format`."""
    read: Callable[[Source, Options], Parsed]
    """Raises `ParseError` if the input is not in this format."""
    suffixes: tuple[str, ...] = ()
    signature: re.Pattern[str] | None = None
    """For a format that announces itself: what the opening of a text then holds."""
    has_columns: bool = False


def library(module: str, purpose: str, extra: str = "formats") -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError:
        name = {"shapefile": "pyshp"}.get(module, module.replace("_", "-"))
        cause = f"reading {purpose} needs {name}; install obeecol with its '{extra}' extra"
        raise DoubtError(cause) from None


def whole_number(token: str, what: str, line: int | None) -> int:
    if not is_whole(token):
        raise ParseError(f"{what} must be a whole number, not {excerpt(token)}", line)
    return int(token)


def is_whole(token: str) -> bool:
    return token.isascii() and token.isdigit() and len(token) <= 30
