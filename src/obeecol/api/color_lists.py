"""The options that name colours: lists, a previous colouring, and capacities by colour."""

import os
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import chain, pairwise
from typing import Any

import numpy as np

from obeecol.api.named_colors import check_listed, expand_days, merge_spellings
from obeecol.api.quantities import described
from obeecol.core.errors import InputError, warn
from obeecol.core.model import KEPT, SINGULAR, Lists, Model, check_entry_count
from obeecol.core.result import Result
from obeecol.formats.capacities import read_capacities
from obeecol.formats.color_names import plain
from obeecol.formats.coloring import read_previous
from obeecol.formats.constraints import Choices, ConstraintReader
from obeecol.formats.item_table import read_item_file
from obeecol.formats.items import ItemFinder, by_label
from obeecol.formats.labels import is_missing
from obeecol.formats.numbers import MAX_GAP, is_number

_F_LINES = "the 'f' lines"
_GONE = -1  # The item under which the colours of vertices that have gone are kept.


def with_colors(model: Model, given: dict[str, Any], encoding: str | None) -> Model:
    choices: dict[str, Choices] = {}
    capacities = None
    if "capacity" in given and not is_number(given["capacity"]):
        capacities = read_capacities(given["capacity"], encoding, given.get("slot_columns"))
        choices["capacity"] = {0: _colors(capacities, "capacity")}
    _add_choices(choices, model, given, encoding)
    if any(isinstance(given.get(name), str | os.PathLike) for name in choices):
        merge_spellings(choices)
    expand_days(choices)
    check_listed(choices, model.items)
    listed = [choices[name] for name in (_F_LINES, "allowed", "fixed") if choices.get(name)]
    first = [choices.get(name, {}).values() for name in ("capacity", "previous")]
    named = list(dict.fromkeys(chain.from_iterable(chain(*first))))
    most, everything = given.get("max_colors", 0), list(dict.fromkeys(chain(*_each_list(choices))))
    are_places = model.gaps is not None or (model.is_ordered and all(map(_is_place, everything)))
    if model.is_ordered and not are_places:
        named = _in_listed_order(choices, most, _has_sets(given.get("allowed")))
    lists = (
        _lists(listed, model.items, named) if listed or named or capacities is not None else None
    )
    counts = {"fixed": 0, "allowed": 0}
    if lists:
        counts["fixed"] = int(np.count_nonzero(lists.fixed >= 0))
        counts["allowed"] = int(np.count_nonzero(lists.is_listed)) - counts["fixed"]
    if lists and capacities is not None:
        own = _one_each(choices["capacity"][0], capacities.values())
        model, lists = _with_capacities(model, lists, own)
    ruled_out = {item: own for item, own in choices.get("forbidden", {}).items() if own}
    forbidden = (
        _lists([ruled_out], model.items, lists.palette if lists else ()) if ruled_out else None
    )
    model = replace(model, lists=lists, forbidden=forbidden)
    model = described(model, **counts, **({"forbidden": len(ruled_out)} if ruled_out else {}))
    if "previous" in choices:
        model = _with_previous(model, choices["previous"], most)
    if model.minimize == "uncolored" and model.weights:
        model.weights.units[list(choices.get("fixed", ()))] = KEPT
    model = _with_places(model) if are_places else model
    if model.proximity and len(model.palette) > most > 0:
        low, high, beyond = (model.palette[at] for at in (0, most - 1, -1))
        warn(f"max_colors={most} allows only the colours {low!r} to {high!r}, and not {beyond!r}")
    return model


def _add_choices(
    choices: dict[str, Choices], model: Model, given: dict[str, Any], encoding: str | None
) -> None:
    sources = {_F_LINES: model.graph.allowed} | {
        one: given.get(one) for one in ("fixed", "allowed", "forbidden")
    }
    for name, value in sources.items():
        if isinstance(value, str | os.PathLike):
            whole = {plain(str(color)) for color in chain(*_each_list(choices))}
            reader = ConstraintReader(name, ItemFinder(model), given.get("slot_columns"), whole)
            choices[name] = read_item_file(value, encoding, reader.read)
        elif value is not None:
            choices[name] = _choices(name, value, model)
    if "previous" in given:
        choices["previous"] = _previous(given["previous"], model, encoding)


def _previous(given: Any, model: Model, encoding: str | None) -> Choices:
    given = given.coloring if isinstance(given, Result) else given
    if isinstance(given, str | os.PathLike):
        entries = read_previous(given, model, encoding)
    elif callable(getattr(given, "items", None)):
        find = by_label(model, None)
        entries = [([*find(label), _GONE][0], color) for label, color in given.items()]
    else:
        raise InputError("previous must be a colouring, a Result or a path")
    entries = [
        one for one in entries if not (is_missing(one[1]) or (is_number(one[1]) and one[1] == -1))
    ]
    choices: Choices = {}
    for (item, _), color in zip(
        entries, _colors([one[1] for one in entries], "previous"), strict=True
    ):
        choices.setdefault(item, []).append(color)
        if item != _GONE and choices[item][0] != color:
            raise InputError(f"previous gives {model.labels[item]!r} two colours")
    if list(choices) == [_GONE] and model.items:
        example = f"such as {model.labels[0]!r}"
        raise InputError(f"previous has a colour for none of the {model.kind}, {example}")
    return choices


def _with_previous(model: Model, choices: Choices, most: int) -> Model:
    places = {color: place for place, color in enumerate(model.palette)}
    rows = [(item, places[own[0]]) for item, own in choices.items() if item != _GONE]
    model = described(model, new=model.items - len(rows), gone=len(choices.get(_GONE, ())))
    previous = np.array(rows, np.int64).reshape(-1, 2)
    return replace(model, previous=previous, counts_colors=not (most or model.minimize))


def _has_sets(lists: Any) -> bool:
    is_mapping = callable(getattr(lists, "items", None))
    return is_mapping and any(isinstance(own, set | frozenset) for _, own in lists.items())


def _each_list(choices: dict[str, Choices]) -> list[list[Hashable]]:
    return [colors for one in choices.values() for colors in one.values()]


def _one_each(colors: list[Hashable], values: Iterable[float]) -> dict[Hashable, float]:
    found: dict[Hashable, float] = {}
    for color, value in zip(colors, values, strict=True):
        if found.setdefault(color, value) != value:
            raise InputError(f"capacity names {color!r} twice, with different sizes")
    return found


def _with_capacities(
    model: Model, lists: Lists, capacities: dict[Hashable, float]
) -> tuple[Model, Lists]:
    """Every item gets a list, and only of colours with a capacity above 0."""
    assert model.sizes
    check_entry_count(lists.unlisted * len(lists.palette))
    sizes = [capacities.get(color, 0) for color in lists.palette]
    unlisted = np.flatnonzero(~lists.is_listed)
    owners = np.append(lists.owners, unlisted.repeat(len(sizes)))
    colors = np.append(lists.colors, np.tile(np.arange(len(sizes)), len(unlisted)))
    order = np.argsort(owners, kind="stable")
    order = order[np.array(sizes, bool)[colors[order]]]
    closed = lists.with_entries(owners[order], colors[order], np.ones(model.items, bool))
    units = [*map(model.sizes.units_within, sizes), 0]
    return replace(model, capacities=np.array(units, np.int64)), closed


def _is_place(color: Hashable) -> bool:
    return isinstance(color, int | float) and 0 <= color <= MAX_GAP and color == int(color)


def _with_places(model: Model) -> Model:
    """Each colour becomes its own place in the palette."""
    for color in (one for one in model.palette if not _is_place(one)):
        cause = f"a colour must be a whole number from 0 to {MAX_GAP:,}, not {color!r:.40}"
        raise InputError(f"under gaps, {cause}")
    values, previous, capacities = (
        np.array(model.palette, np.int32),
        model.previous,
        model.capacities,
    )
    palette = range(values.max(initial=-1) + 1)
    lists, forbidden = (
        one and one._replace(palette=palette, colors=values[one.colors])
        for one in (model.lists, model.forbidden)
    )
    if previous is not None:
        previous = np.column_stack([previous[:, 0], values[previous[:, 1]]])
    if model.capacities is not None and model.has_own_capacities:
        capacities = np.zeros(len(palette) + 1, np.int64)
        capacities[values[: len(model.capacities) - 1]] = model.capacities[:-1]
    return replace(
        model, lists=lists, forbidden=forbidden, previous=previous, capacities=capacities
    )


def _in_listed_order(choices: dict[str, Choices], most: int, has_sets: bool) -> list[Hashable]:
    """By the capacities or the lists that have every colour, or else by all that allow any.

    Colours that are lacking to `most` follow, and are called by their places.
    """
    colors = list(dict.fromkeys(chain(*_each_list(choices))))
    by_capacity, allowed = (list(choices.get(one, {}).values()) for one in ("capacity", "allowed"))
    whole = [[own for own in some if len({*own}) == len(colors)] for some in (by_capacity, allowed)]
    sorter: TopologicalSorter[Hashable] = TopologicalSorter(dict.fromkeys(colors, ()))
    for own in whole[0] or whole[1] or by_capacity + allowed:
        for earlier, later in pairwise(dict.fromkeys(own)):
            sorter.add(later, earlier)
    layers: list[tuple[Hashable, ...]] = []
    try:
        sorter.prepare()
        while sorter.is_active():
            layers.append(sorter.get_ready())
            sorter.done(*layers[-1])
    except CycleError:
        layers = [tuple(colors)]
    check_entry_count(most)
    spare = [place for place in range(len(colors), most + len(colors)) if place not in colors]
    named = [*chain(*layers), *spare[: max(0, most - len(colors))]]
    if len(layers) < len(named) or (has_sets and not whole[0]):
        shown = ", ".join(map(repr, named[:50])) + ", ..." * (len(named) > 50)
        warn(f"the lists leave the order of the colours open, so it is taken as: {shown}")
    return named


def _choices(name: str, given: Any, model: Model) -> Choices:
    noun = SINGULAR[model.kind]
    if not callable(getattr(given, "items", None)):
        wanted = "its colour" if name == "fixed" else "its colours"
        raise InputError(f"{name} must be a path, or map each {noun} to {wanted}")
    find = by_label(model, name)
    choices: Choices = {}
    for label, value in given.items():
        items = find(label)[: 1 if name == "fixed" else None]
        colors = _colors([value] if name == "fixed" else value, f"{name}[{label!r}]")
        if any(set(choices.setdefault(item, list(colors))) != set(colors) for item in items):
            raise InputError(f"{name} names {label!r} twice, with different colours")
    return choices


def _colors(values: Any, place: str) -> list[Hashable]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"{place} must be a list of colours, such as [{values!r:.40}]")
    if isinstance(values, set | frozenset):  # Whose order may change from run to run.
        values = sorted(values, key=repr)
    colors = [one.item() if isinstance(one, np.number | np.str_) else one for one in values]
    for color in (one for one in colors if type(one) is not int or one == -1):
        if not _is_hashable(color):
            raise InputError(f"{place}: {color!r:.40} cannot be a colour; use a number or a name")
        if is_missing(color) or color == -1:
            raise InputError(f"{place}: {color!r} stands for no colour; leave it out")
    return colors


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _lists(choices: list[Choices], items: int, named: Sequence[Hashable] = ()) -> Lists:
    """An item that is named more than once may take only what all its lists allow."""
    common: dict[int, dict[Hashable, None]] = {}
    for item, colors in chain.from_iterable(one.items() for one in choices):
        earlier = common.get(item)
        common[item] = dict.fromkeys(one for one in colors if earlier is None or one in earlier)
    listed, palette = sorted(common), {one: place for place, one in enumerate(named)}
    places = [palette.setdefault(one, len(palette)) for item in listed for one in common[item]]
    lengths, is_listed = np.zeros(items + 1, np.int64), np.zeros(items, bool)
    lengths[1:][listed], is_listed[listed] = [len(common[item]) for item in listed], True
    return Lists(list(palette), lengths.cumsum(), np.array(places, np.int32), is_listed)
