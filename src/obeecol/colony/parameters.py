"""The colony's parameters, and the eight variants of the paper's Table 1."""

from dataclasses import dataclass
from typing import NamedTuple

from obeecol.core.errors import InputError
from obeecol.core.ranges import check_choice, check_integer, check_share


class Operators(NamedTuple):
    smart_swap: bool
    optimized_gpx: bool
    temperature: bool


VARIANTS = {
    1: Operators(smart_swap=True, optimized_gpx=True, temperature=True),
    2: Operators(smart_swap=True, optimized_gpx=False, temperature=True),
    3: Operators(smart_swap=True, optimized_gpx=True, temperature=False),
    4: Operators(smart_swap=True, optimized_gpx=False, temperature=False),
    5: Operators(smart_swap=False, optimized_gpx=True, temperature=True),
    6: Operators(smart_swap=False, optimized_gpx=False, temperature=True),
    7: Operators(smart_swap=False, optimized_gpx=True, temperature=False),
    8: Operators(smart_swap=False, optimized_gpx=False, temperature=False),
}
PRESET = "paper"
PAPER_NAMES = {"pop_size": "popSize", "part_limit": "partLimit", "perc_emp": "percEmp"}
RLF_SHARE_OF_START = {"random": 0.0, "rlf": 1.0, "mixed": 0.5}
MUTATIONS: dict[str, str] = {}
"""Further values of `swap`, each with the `module:function` that then replaces SmartSwap."""
REPAIRS = ("keep", "redecode")
CHOICES = {
    "start": tuple(RLF_SHARE_OF_START),
    "repair": REPAIRS,
    "leftovers": ("shuffled", "inherited"),
    "swap": ("repaired", "literal", "exchange", "chain"),
    "rlf_random": ("steps", "tail", "weighted"),
    "cost": ("sizes", "colors"),
    "selection": ("tournament", "roulette", "ring"),
    "counting": ("built", "recosted"),
    "scouts": ("mixed", "start"),
    "copied_class": ("largest", "any"),
    "filling": ("neither", "optimized", "both"),
    "rlf_scouts": ("chance", "count"),
}


@dataclass(frozen=True)
class ColonyParameters:
    """Settings of O-BEE-COL, whose defaults are the preset "paper".

    A pair holds the values at temperature 0 and at temperature 1.
    """

    variant: int = 1
    pop_size: int = 200
    part_limit: int | None = None
    perc_emp: float = 0.1
    start: str = "mixed"
    repair: str = "keep"
    leftovers: str = "shuffled"
    cooling: float = 0.999
    off_temperature: float = 0.0
    part_sol: tuple[int, int] = (10, 100)
    ev_limit: tuple[int, int] = (5, 20)
    n_scouts: tuple[int, int] = (2, 5)
    perc_sol: tuple[float, float] = (0.1, 1.0)
    swap: str = "chain"
    rlf_noise: float = 0.0
    rlf_random: str = "weighted"
    class_share: float = 0.7
    cost: str = "sizes"
    selection: str = "ring"
    counting: str = "built"
    scouts: str = "mixed"
    copied_class: str = "any"
    filling: str = "optimized"
    rlf_scouts: str = "count"

    def __post_init__(self) -> None:
        check_integer("variant", self.variant, 1, len(VARIANTS))
        check_integer("pop_size", self.pop_size, 2, 100_000)
        if self.part_limit is not None:
            check_integer("part_limit", self.part_limit, 1)
        for name, choices in CHOICES.items():
            added = MUTATIONS if name == "swap" else ()
            check_choice(name, getattr(self, name), (*choices, *added))
        for name in ("perc_emp", "cooling", "off_temperature", "rlf_noise", "class_share"):
            check_share(name, getattr(self, name))
        for name, lowest in [("part_sol", 2), ("ev_limit", 0), ("n_scouts", 0)]:
            for value in self._pair(name):
                check_integer(name, value, lowest, 100_000)
        for value in self._pair("perc_sol"):
            check_share("perc_sol", value)
        if self.employed == self.pop_size and not self.operators.smart_swap:
            raise InputError("perc_emp leaves no onlookers, and this variant has no SmartSwap")

    @property
    def operators(self) -> Operators:
        return VARIANTS[self.variant]

    @property
    def employed(self) -> int:
        return int(self.perc_emp * self.pop_size + 0.5)

    def _pair(self, name: str) -> tuple[object, ...]:
        pair = getattr(self, name)
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"{name} must be a pair (cold, hot), not {pair!r}")
        object.__setattr__(self, name, tuple(pair))
        return tuple(pair)
