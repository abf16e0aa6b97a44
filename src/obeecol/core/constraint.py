"""A constraint on a colouring's classes, beyond its clashes and its lists."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, ClassVar

from obeecol.core.arrays import Colors


class Constraint(ABC):
    """It must hold however the classes are named. docs/extending.md shows how to add one."""

    name: ClassVar[str]
    """The keyword of `solve`."""
    flag: ClassVar[dict[str, Any]]
    """The arguments of its flag, for argparse."""
    needs_every_class: ClassVar[bool] = False
    """Whether k + 1 colours can be impossible where k are not."""

    @abstractmethod
    def __init__(self, value: Any, labels: Sequence[Hashable]) -> None:
        """Raises `InputError` for a bad value."""

    @abstractmethod
    def find_fault(self, colors: Colors) -> str | None:
        """The final check, which no search may use."""

    @abstractmethod
    def clauses(self, formula: Any) -> Iterable[list[int]]:
        """What it adds to a `Formula`."""

    def clause_count(self, formula: Any) -> int:
        """Roughly, if they can far outnumber the clashes' clauses."""
        return 0

    def mended(self, colors: Colors, first_new: int) -> Colors | None:
        """A legal colouring like this one that keeps to the constraint, if that is easy."""
        return None
