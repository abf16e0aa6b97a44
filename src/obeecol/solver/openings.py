"""Quick tries for a first colouring of a model. Each serves only the parts that it handles."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from obeecol.core.arrays import Array
from obeecol.solver.method import Method
from obeecol.solver.search_space import SearchSpace
from obeecol.solver.searches import ejection, gap_first_fit, packing, penalties, stars


class Opening(NamedTuple):
    act: Callable[[SearchSpace, Array], None]
    method: Method
    """Its `handles` and `needs` count."""


def open_with(openings: Sequence[Opening], space: SearchSpace, rng: Array) -> None:
    for opening in openings:
        if opening.method.serves(space.model.parts) and not space.run.verdict:
            opening.act(space, rng)


def _only_for(*parts: str) -> Method:
    return Method(handles=parts, needs=parts)


def _pack(space: SearchSpace, _rng: Array) -> None:
    if (colors := packing.first_fit_decreasing(space.model)) is not None:
        space.run.spend(1)
        space.run.offer(colors)


def _fit_stars(space: SearchSpace, _rng: Array) -> None:
    if not space.lists.is_listed.any():
        stars.first_fits(space.core, space.run)


def _eject_at_target(space: SearchSpace, rng: Array) -> None:
    if space.lists.is_listed.any():
        ejection.try_briefly(space, space.relaxation.hint, space.run.target_k, rng)


def _growing_counts(space: SearchSpace) -> Iterator[int]:
    """The open numbers of colours from the relaxation's up, in doubling steps."""
    run = space.run
    base = max(run.lower_bound, min(space.relaxation.run.colors, run.target_k))
    for step in range(run.target_k.bit_length() + 1):
        if run.is_open(k := base + (1 << step) - 1) and not run.finished:
            yield k


def _eject_from_hint(space: SearchSpace, rng: Array) -> None:
    if not (space.model.parts == {"star"} and space.run.trace):
        for k in _growing_counts(space):
            ejection.try_briefly(space, space.relaxation.hint, k, rng)


def _place_with_penalties(space: SearchSpace, rng: Array) -> None:
    """With as many colours as could be needed. But loads are easier to balance among few."""
    is_balanced = "balanced loads" in space.model.parts
    for k in _growing_counts(space) if is_balanced else [space.run.target_k]:
        if not (space.run.trace or space.run.finished):
            penalties.try_briefly(space, k, rng)


BEFORE_RELAXATION = (
    Opening(gap_first_fit.first_fit, gap_first_fit.METHOD),
    Opening(_pack, _only_for("capacity")),
    Opening(_fit_stars, _only_for("star")),
    Opening(_eject_at_target, Method()),
)
AFTER_RELAXATION = (
    Opening(_eject_from_hint, ejection.METHOD),
    Opening(_place_with_penalties, penalties.WEIGHTING),
)
