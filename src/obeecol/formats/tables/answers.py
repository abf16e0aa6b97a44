"""Cells that say yes or no, and cells that say that there is nothing."""

from collections.abc import Hashable, Iterable

from obeecol.formats.labels import as_float

_CHECKS = {"✓", "✔", "✔️", "✅", "☑", "√"}
_CROSSES = {"x", "×", "✗", "✘", "❌"}  # noqa: RUF001
_YES = {*_CHECKS, *_CROSSES, "1", "y", "yes", "t", "true", "on", "ja", "oui", "si", "sí", *"*+●•"}
_DASHES = {"-", "--", "\N{EN DASH}", "\N{EM DASH}"}
_NOTHING = {*_DASHES, "na", "n/a", "#n/a", "nan", "<na>", "none", "(none)", "null", "nil"}
_NO = {*_NOTHING, "", "0", "n", "no", "f", "false", "off", "nein", "non", ".", "☐"}


def _spelling(cell: Hashable) -> str:
    return str(int(value)) if (value := as_float(cell)) in (0, 1) else str(cell).strip().casefold()


def is_answer(cell: Hashable) -> bool:
    return (text := _spelling(cell)) in _YES or text in _NO


def is_nothing(cell: Hashable) -> bool:
    return isinstance(cell, str) and cell.casefold() in _NOTHING


def are_yes(cells: Iterable[Hashable]) -> list[bool]:
    """Anything but a no is a yes. A cross is a tick too, unless there are check marks."""
    texts = list(map(_spelling, cells))
    noes = _NO if _CHECKS.isdisjoint(texts) else _NO | _CROSSES
    return [text not in noes for text in texts]
