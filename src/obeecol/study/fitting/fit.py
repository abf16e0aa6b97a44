"""The fit: a search of the paper's open choices for the reading most like the authors' code.

It sees the calibration facts and nothing else of the paper. docs/statistics.md gives the method.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import optuna

from obeecol.colony.parameters import ColonyParameters
from obeecol.study.fitting.facts import FIRST, Fact
from obeecol.study.fitting.optimization import Findings, RunMaker
from obeecol.study.fitting.sampling import new_study, suggest

Reading = dict[str, Any]
# Above every seed that a config can report.
_TRIAL_SEEDS, _FINAL_SEEDS = 2_000_000_001, 2_100_000_001
_SURVIVORS = 3  # One reading in this many goes on to the next round of facts.
_PATIENCE = 10  # A run may take this many times the paper's effort.
_SHORTEST_RUN = 1000
_MOST_REPEATS = 4  # Short runs are cheap, so they get up to this many times the seeds.


def optimize(spec: Mapping[str, Any], make_runs: RunMaker) -> Findings:
    """Screen many readings, then measure the best few again, on fresh seeds and for longer."""
    rounds = [[Fact(**fact) for fact in facts] for facts in spec["facts"]]
    screened = _screen(spec, rounds, make_runs)
    facts, size = [fact for facts in rounds for fact in facts], spec["final"]
    final: list[dict[str, Any]] = [
        {"stage": "final", "parameters": reading}
        | _compare(reading, facts, size, _FINAL_SEEDS, make_runs)
        for reading in _finalists(screened, size["readings"])
    ]
    final.sort(key=lambda trial: trial["distance"])
    furthest = final[0]["distance"] + spec["tolerance"]
    chosen = [trial["parameters"] for trial in final if trial["distance"] <= furthest]
    return Findings(chosen, [*final, *screened])


def _screen(
    spec: Mapping[str, Any], rounds: list[list[Fact]], make_runs: RunMaker
) -> list[dict[str, Any]]:
    pruner = optuna.pruners.SuccessiveHalvingPruner(min_resource=1, reduction_factor=_SURVIVORS)
    study, trials = new_study(spec["seed"], pruner, spec["trials"]), []
    for _ in range(spec["trials"]):
        trial = study.ask()
        reading = {name: suggest(trial, name, values) for name, values in spec["space"].items()}
        ours, distance = dict[str, float](), 0.0
        for number, facts in enumerate(rounds):
            found = _compare(reading, facts, spec, _TRIAL_SEEDS, make_runs)
            ours, distance = ours | found["ours"], distance + found["distance"]
            trial.report(distance, _SURVIVORS**number)
            if is_dropped := facts is not rounds[-1] and trial.should_prune():
                break
        if is_dropped:
            study.tell(trial, state=optuna.trial.TrialState.PRUNED)
        else:
            study.tell(trial, distance)
        stage = "dropped" if is_dropped else "screened"
        trials.append({"stage": stage, "parameters": reading, "distance": distance, "ours": ours})
    return trials


def _finalists(trials: Sequence[dict[str, Any]], count: int) -> list[Reading]:
    """The closest readings that differ from each other in more than one choice."""
    chosen: list[Reading] = []
    for trial in sorted(trials, key=lambda trial: trial["distance"]):
        reading = trial["parameters"]
        is_new = all(len(reading.items() - other.items()) > 1 for other in chosen)
        if trial["stage"] == "screened" and is_new:
            chosen.append(reading)
    return chosen[:count]


def _compare(
    reading: Reading,
    facts: Sequence[Fact],
    size: Mapping[str, Any],
    first_seed: int,
    make_runs: RunMaker,
) -> dict[str, Any]:
    """The reading's value for each fact, and its distance: the sum of its gaps."""
    ours, distance, longest = {}, 0.0, size["max_evaluations"]
    for fact in facts:
        parameters = ColonyParameters(**reading | fact.setting)
        budget = longest
        if fact.kind == FIRST:
            budget = parameters.pop_size
        elif fact.aes:
            budget = min(longest, max(_SHORTEST_RUN, round(_PATIENCE * fact.aes)))
        count = size["seeds"] * min(_MOST_REPEATS, max(1, longest // budget))
        seeds = range(first_seed, first_seed + count)
        runs = make_runs(fact.graph, parameters, fact.colors, budget, seeds)
        ours[fact.name] = fact.measure(runs)
        distance += fact.gap(runs, budget)
    # Rounded, so that a logarithm's last bit cannot steer the search.
    return {"distance": round(distance, 6), "ours": ours}
