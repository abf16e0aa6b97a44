"""The hashes of code that the pipeline's runs and outputs are filed under."""

from functools import cache
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from obeecol.api.algorithms import ALGORITHMS
from obeecol.core.errors import InputError
from obeecol.study.fitting.optimization import MODULES
from obeecol.study.hashes import PACKAGE, module_fingerprint, text_fingerprint
from obeecol.study.rivals.solver import Solver


@cache
def algorithm_fingerprint(name: str) -> str:
    """Covers the search with all that it imports, and `solve`, which starts it."""
    search = ALGORITHMS[name].search
    searching = module_fingerprint(search.partition(":")[0])
    return text_fingerprint([PACKAGE / "api" / "solve.py"], search, searching)


def code_of(settings: dict[str, Any]) -> str:
    """The hash of whatever makes a run with these settings."""
    if "solver" in settings:
        return Solver(**settings["solver"]).fingerprint()
    return algorithm_fingerprint(settings["algorithm"])


@cache
def optimization_fingerprint(kind: str) -> str:
    try:
        sampler = version("optuna")
    except PackageNotFoundError:
        raise InputError(f"the {kind} needs Optuna; install the 'pipeline' extra again") from None
    searching = module_fingerprint(MODULES[kind]), algorithm_fingerprint("obeecol")
    return text_fingerprint([], *searching, sampler)
