"""Repeat stored runs, to show that today's code still makes them."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from obeecol.api.solve import solve
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.study.archive.pieces import Archive, is_repeatable, trajectory
from obeecol.study.instances.resolve import load, resolve
from obeecol.study.records.audit import record_fault
from obeecol.study.records.settings import REMOVED_STEPS, migrated


def graph_finder(folders: Sequence[Path]) -> Callable[[str], Graph | None]:
    """By name, from the folders or a recipe; never a download or a stand-in."""

    @cache
    def find(name: str) -> Graph | None:
        try:
            instance = resolve({"name": name}, folders, download=False, stand_ins=False)
        except InputError:
            return None
        return load(instance) if instance.name == name else None

    return find


def replay(
    archive: Archive, folders: Sequence[Path], count: int, seconds: float, seed: int
) -> Iterator[tuple[bool | None, str]]:
    """For each run that is drawn, whether it came out the same, or None if its graph is missing.

    A series is drawn first and then one of its seeds, or the longest series would take every draw.
    """
    draw, find = random.Random(seed), graph_finder(folders)
    series: dict[tuple[str, str], list[tuple[str, str, int]]] = {}
    for key, run in archive.runs.items():
        is_of_todays_colony = REMOVED_STEPS.keys().isdisjoint(migrated(run.settings))
        if is_repeatable(run) and is_of_todays_colony and run.cpu_seconds < seconds:
            series.setdefault(key[:2], []).append(key)
    for keys in series.values():
        draw.shuffle(keys)
    while count and (left := [keys for keys in series.values() if keys]):
        run = archive.runs[draw.choice(left).pop()]
        name = f"{run.graph['name']}, seed {run.seed}, {run.cpu_seconds:.2f} s"
        if (graph := find(run.graph["name"])) is None:
            yield None, run.graph["name"]
            continue
        count -= 1
        again = solve(graph, seed=run.seed, **migrated(run.settings))
        if again.stopped == "interrupt":
            raise KeyboardInterrupt
        fault = record_fault(run, graph) or "its trace differs" * (
            trajectory(again) != trajectory(run)
        )
        yield not fault, f"{name}: {fault} with {run.settings}" if fault else name
