"""The evidence for a lower bound, as data. docs/certificates.md says what each kind shows."""

from collections.abc import Sequence
from typing import NamedTuple


class Level(NamedTuple):
    """One of Mycielski's construction. The numbers are places among the evidence's items."""

    apex: int
    layers: Sequence[dict[int, int]]
    """From the bottom up: the copy of each vertex that lies under this level."""


class Evidence(NamedTuple):
    kind: str
    too_few: int
    """The number of colours that it rules out."""
    items: Sequence[int]
    levels: Sequence[Level] = ()
    weights: Sequence[int] = ()
    heaviest: int = 0
    """No independent set weighs more."""
    proof: str = ""
    """In DRAT's text form. A search leaves it empty, since it costs time and memory."""


class Certificate(NamedTuple):
    lower_bound: int
    """More than there are items, if no number of colours will do."""
    evidence: Sequence[Evidence]
