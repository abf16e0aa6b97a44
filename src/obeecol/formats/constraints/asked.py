"""What the parts of reading one file of constraints share."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from obeecol.formats.items import ItemFinder

Row = tuple[int | None, list[str]]  # The line, and an item's cells followed by its colours.


class Asked(NamedTuple):
    kind: str
    """The flag: fixed, allowed or forbidden."""
    finder: ItemFinder
    slot_columns: Sequence[str] | None
    whole: Collection[str]
    remarks: dict[str, str]

    def remark(self, topic: str, text: str) -> None:
        """The first example of each kind stands for the rest."""
        self.remarks.setdefault(topic, text)
