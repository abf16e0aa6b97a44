"""Finding a problem's items by their labels, or by the text that a file has for those."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from obeecol.core.errors import InputError
from obeecol.core.graph import label_texts
from obeecol.core.model import SINGULAR, Model
from obeecol.formats.color_names import as_cell, plain
from obeecol.formats.labels import NUMBER
from obeecol.formats.source import ParseError, excerpt


def _items_by_label(model: Model) -> dict[Hashable, list[int]]:
    """A vertex stands for all its demands, and two ends for all the edges between them: those
    that the input has this way round, or else the others."""
    found: dict[Hashable, list[int]] = {label: [] for label in model.demanding or ()}
    labels: Any = model.labels if found or model.is_parallel else ()
    for item, label in enumerate(labels):
        found.setdefault(label[0] if model.demanding else label[:2], []).append(item)
    return found | {label: [item] for item, label in enumerate(model.labels)}


def by_label(model: Model, name: str | None) -> Callable[[Hashable], list[int]]:
    """Finds the items that a key in the mapping `name` stands for. Without a name, none will do."""
    items = _items_by_label(model)

    def find(label: Hashable) -> list[int]:
        keys = [label]
        if model.kind == "edges" and isinstance(label, tuple | frozenset):
            keys = [parts := tuple(label), parts[1::-1] + parts[2:]]
        if name is None or any(key in items for key in keys):
            return next((items[key] for key in keys if key in items), [])
        hint = "; to add one that is in no edge, pass vertices=" if model.kind == "vertices" else ""
        raise InputError(
            f"{name} names {label!r}, and there is no such {SINGULAR[model.kind]}{hint}"
        )

    return find


class ItemFinder:
    """An item takes one cell, or an edge two: its ends, in either order."""

    def __init__(self, model: Model, is_lenient: bool = False) -> None:
        """If `is_lenient`, an item that the model lacks is found as -1."""
        self.is_lenient, self._model, self._find = is_lenient, model, by_label(model, None)
        self.items, self.width = model.items, 2 if model.kind == "edges" else 1
        self.item_phrase = "two ends" if self.width == 2 else f"a {SINGULAR[model.kind]}"
        labels = model.graph.labels if model.kind == "edges" else model.labels
        named: dict[str, Hashable] = {}
        for some in (labels, model.demanding or ()):
            named |= zip(label_texts(some), some, strict=True)
        self._labels = {as_cell(text): label for text, label in named.items()} | named

    def knows(self, cell: str) -> bool:
        return self._text(cell) in self._labels

    def find(self, cells: Sequence[str], line: int | None, hint: str = "") -> int:
        return self.find_all(cells, line, hint)[0]

    def in_turn(self) -> Callable[..., int]:
        """Like `find`, but each time that it is given parallel edges, or a vertex with a demand, it
        gives the next of their items."""
        taken: set[int] = set()

        def find_next(cells: Sequence[str], line: int | None, hint: str = "") -> int:
            copies = self.find_all(cells, line, hint) + self.find_all(cells[::-1], line)
            taken.add(item := next((item for item in copies if item not in taken), -1))
            if item < 0 and not self.is_lenient:
                most = "its demand" if self._model.demanding else "the graph has it"
                raise ParseError(f"{self._shown(cells)} is listed more often than {most}", line)
            return item

        return find_next if self._model.is_parallel or self._model.demanding else self.find

    def find_all(self, cells: Sequence[str], line: int | None, hint: str = "") -> list[int]:
        labels = tuple(self._labels.get(self._text(cell), self) for cell in cells)
        if (items := self._find(labels if self.width > 1 else labels[0])) and len(
            cells
        ) == self.width:
            return items
        if self.is_lenient:
            return [-1]
        if "0" in cells and not self.knows("0") and self.knows("1"):
            hint = f"; its {self._model.kind} count from 1{hint}"
        elif self._model.kind == "vertices":
            hint = f"; to add those that are in no edge, pass --vertices FILE{hint}"
        owner = "matrix" if self._model.kind == "columns" else "graph"
        raise ParseError(f"the {owner} has no {self._shown(cells)}{hint}", line)

    def _text(self, cell: str) -> str:
        return plain(cell) if cell not in self._labels and NUMBER.fullmatch(cell) else cell

    def _shown(self, cells: Sequence[str]) -> str:
        return f"{SINGULAR[self._model.kind]} {' to '.join(map(excerpt, cells))}"
