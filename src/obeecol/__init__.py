"""Graph colouring: `color` for a mapping of colours, `solve` for the whole result.

The names below are the whole public interface. Every submodule is private.
"""

from obeecol.errors import InputError, InputWarning
from obeecol.formats import read_graph
from obeecol.graph import Graph
from obeecol.result import Result
from obeecol.run import Improvement
from obeecol.solver import color, solve

__version__ = "0.1.0"
__all__ = [
    "Graph",
    "Improvement",
    "InputError",
    "InputWarning",
    "Result",
    "color",
    "read_graph",
    "solve",
]
