"""Groups of items that share a colour, from lists or from a file with a group in each row."""

import os
from functools import partial
from typing import Any

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import InputError
from obeecol.core.model import Model
from obeecol.formats.item_table import ItemFile, item_table, read_item_file
from obeecol.formats.items import ItemFinder, by_label
from obeecol.formats.slots import json_list
from obeecol.formats.source import ParseError, Source


def read_together(given: Any, model: Model, encoding: str | None) -> Array | None:
    """For each item, the first that must have its colour. Groups that overlap become one."""
    if isinstance(given, str | os.PathLike):
        groups = read_item_file(given, encoding, partial(_read, ItemFinder(model)))
    else:
        find, kinds = by_label(model, "together"), str | bytes | dict
        try:
            lists: Any = [None if isinstance(group, kinds) else group for group in given]
            labels = ([tuple(x) if isinstance(x, list) else x for x in group] for group in lists)
            groups = [[item for label in group for item in find(label)[:1]] for group in labels]
        except TypeError:
            raise InputError("together must be a list of lists, such as [['a', 'b']]") from None
    firsts = list(range(model.items))

    def first_of(item: int) -> int:
        while firsts[item] != item:
            firsts[item] = item = firsts[firsts[item]]
        return item

    for roots in ({first_of(item) for item in group} for group in groups):
        lowest = min(roots, default=0)
        for root in roots:
            firsts[root] = lowest
    together = np.array(list(map(first_of, range(model.items))), np.int64)
    return together if (together != np.arange(model.items)).any() else None


def _read(finder: ItemFinder, source: Source) -> ItemFile:
    groups = []
    for line, cells in item_table(source, finder).rows():
        names = [name for cell in cells for name in json_list(cell) if name]
        ends = [names[at : at + finder.width] for at in range(0, len(names), finder.width)]
        groups.append([finder.find(item, line) for item in ends])
    if not any(group[1:] for group in groups):
        raise ParseError("the file holds no row with two or more that go together")
    return ItemFile(groups)
