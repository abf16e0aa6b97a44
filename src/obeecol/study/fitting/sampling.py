"""Optuna, as the fit and the tuning use it: seeded, quiet, and over lists of values."""

from collections.abc import Sequence
from typing import Any

import optuna

_RANDOM_TRIALS = 1 / 6


def new_study(seed: int, pruner: optuna.pruners.BasePruner, trials: int) -> optuna.Study:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    at_random = max(4, round(trials * _RANDOM_TRIALS))
    sampler = optuna.samplers.TPESampler(seed=seed, n_startup_trials=at_random)
    return optuna.create_study(sampler=sampler, pruner=pruner, direction="minimize")


def suggest(trial: optuna.Trial, name: str, values: Sequence[Any]) -> Any:
    """One of the values. Numbers are drawn by their place, so that neighbours count as alike."""
    if all(isinstance(value, int | float) for value in values):
        return values[trial.suggest_int(name, 0, len(values) - 1)]
    return trial.suggest_categorical(name, values)
