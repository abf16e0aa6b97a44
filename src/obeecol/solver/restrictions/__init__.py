"""What a colouring must keep to besides the clashes: lists of colours, and constraints."""

from pkgutil import resolve_name

from obeecol.core.constraint import Constraint

_LISTED = [
    "obeecol.solver.restrictions.balance:Balance",
    "obeecol.solver.restrictions.capacity:Capacity",
    "obeecol.solver.restrictions.star:Star",
]
CONSTRAINTS: dict[str, type[Constraint]] = {one.name: one for one in map(resolve_name, _LISTED)}
