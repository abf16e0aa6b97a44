"""The hashes of code that the pipeline's runs are filed under."""

from functools import cache
from pathlib import Path

from obeecol.api.algorithms import ALGORITHMS
from obeecol.study.external_solvers.solver import Solver
from obeecol.study.hashes import PACKAGE, module_sources, text_fingerprint
from obeecol.study.records.settings import COLONY, Settings

# These start the colony and report its result. What else they import is for constraints and checks.
_AROUND_THE_COLONY = ("api/solve.py", "api/outcome.py", "solver/driver.py")


def algorithm_sources(name: str) -> set[Path]:
    """The search and `solve`, with all that they import and that plain colouring can depend on."""
    searches = {algorithm.search.partition(":")[0] for algorithm in ALGORITHMS.values()}

    def is_followed(module: str) -> bool:
        """A run is handed its graph, and is plain colouring by one algorithm."""
        others = ("obeecol.formats", "obeecol.solver.hybrid_")
        return module not in searches and not module.startswith(others)

    search = module_sources(ALGORITHMS[name].search.partition(":")[0])
    if name == COLONY:
        return search | {PACKAGE / path for path in _AROUND_THE_COLONY}
    return search | module_sources("obeecol.api.solve", is_followed)


@cache
def algorithm_fingerprint(name: str) -> str:
    return text_fingerprint(algorithm_sources(name), ALGORITHMS[name].search)


def code_of(settings: Settings) -> str:
    """The hash of whatever makes a run with these settings."""
    if "solver" in settings:
        return Solver(**settings["solver"]).fingerprint()
    return algorithm_fingerprint(settings["algorithm"])
