"""Forbidden colours, for searches that know only lists of allowed ones.

A colour that no list names need never be used, since an unnamed one does as well. So the search
heeds only the lists' own colours. The others count when its classes get their names.
"""

from dataclasses import replace

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.model import Lists, Model, check_entry_count


def without_forbidden(model: Model, max_colors: int | None) -> Model:
    """A model with the same colourings, up to the names of colours that no list has."""
    lists, forbidden = model.lists, model.forbidden
    if forbidden and model.is_ordered:  # No colour stands in for another, so all are named.
        lists = model.domains._replace(palette=forbidden.palette)
    if not lists or not forbidden:
        return replace(model, forbidden=None) if forbidden else model
    named = len(lists.palette)
    ruled_out = (forbidden.owners << 32 | forbidden.colors)[forbidden.colors < named]
    unlisted = np.setdiff1d(ruled_out >> 32, np.flatnonzero(lists.is_listed))
    # Such an item may take any unnamed colour. Ordered ones must leave room for the others.
    takers = np.flatnonzero(~lists.is_listed) if model.is_ordered else unlisted
    spares = spare_colors(model, takers) if len(unlisted) else 0
    spares = min(spares, max_colors) if model.proximity and max_colors else spares
    spares += spares == 1  # A list of one would count as a fixed colour.
    check_entry_count(len(unlisted) * (named + spares))
    added = (unlisted[:, None] << 32 | np.arange(named + spares)).ravel()
    entries = np.setdiff1d(np.concatenate([lists.owners << 32 | lists.colors, added]), ruled_out)
    is_listed = lists.is_listed.copy()
    is_listed[unlisted] = True
    lists = lists._replace(palette=[*lists.palette, *(object() for _ in range(spares))])
    lists = lists.with_entries(entries >> 32, entries & 0xFFFFFFFF, is_listed)
    return replace(model, lists=lists, forbidden=None)


def spare_colors(model: Model, items: Array) -> int:
    """How many colours beyond the palette suffice for these items, if they may take any."""
    gaps = np.ones(len(model.graph.edges), int) if model.gaps is None else model.gaps
    reach = len(model.proximity.units) + 1 if model.proximity else 1
    if model.is_derived or not model.parts <= {"gaps", "clashes", "uncolored"} or not len(items):
        return len(items) * int(gaps.max(initial=reach))
    # First-fit would go no further than the colours that an item's neighbours can block.
    pairs = model.graph.edges if model.gaps is None else model.pairs
    blocked = np.bincount(pairs.ravel(), (2 * gaps - 1).repeat(2), model.items)
    most = int(blocked[items].max()) + 1
    return most if model.gaps is not None else min(most, len(items))


def with_named_colors(colors: Colors, named: int, forbidden: Lists) -> Colors:
    """Give as many classes as can be one of the palette's unused colours. Only the first `named`
    of `colors` are the palette's already."""
    used = np.unique(colors).tolist()
    unused = sorted(set(range(len(forbidden.palette))) - {one for one in used if one < named})
    ruled_out = set(zip(colors[forbidden.owners].tolist(), forbidden.colors.tolist(), strict=True))
    holders: dict[int, int] = {}
    given: dict[int, int] = {}
    for first in (one for one in used if one >= named):
        wanted_by: dict[int, int] = {}
        queue, free = [first], None
        for own in queue:  # Along a path of classes that can each hand their colour on.
            offers = [one for one in unused if one not in wanted_by and (own, one) not in ruled_out]
            wanted_by |= dict.fromkeys(offers, own)
            if (free := next((one for one in offers if one not in holders), None)) is not None:
                break
            queue += map(holders.__getitem__, offers)
        while free is not None:
            holders[free] = own = wanted_by[free]
            given[own], free = free, given.get(own)
    further = iter(range(len(forbidden.palette), len(forbidden.palette) + len(used)))
    renamed = [
        one if one < named else given[one] if one in given else next(further) for one in used
    ]
    return np.array(renamed, np.int32)[np.searchsorted(used, colors)]
