"""What a colouring must keep to besides the clashes: lists of colours, and constraints."""

from pkgutil import resolve_name

from obeecol.core.constraint import Constraint

_LISTED = [
    "obeecol.solver.restrictions.balance:Balance",
]
CONSTRAINTS: dict[str, type[Constraint]] = {one.name: one for one in map(resolve_name, _LISTED)}
