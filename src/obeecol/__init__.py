"""Graph colouring: `color` for a mapping of colours, `solve` for the whole result.

The names below are the whole public interface. Every submodule is private.
"""

from obeecol.api.solve import color, color_columns, color_edges, solve
from obeecol.core.errors import InputError, InputWarning, NoColoringError
from obeecol.core.graph import Graph
from obeecol.core.result import Result
from obeecol.core.run import Improvement
from obeecol.formats import read_graph

__version__ = "0.1.0"
__all__ = [
    "Graph",
    "Improvement",
    "InputError",
    "InputWarning",
    "NoColoringError",
    "Result",
    "color",
    "color_columns",
    "color_edges",
    "read_graph",
    "solve",
]
