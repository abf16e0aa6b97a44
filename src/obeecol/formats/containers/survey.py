"""A look through a sheet's XML before calamine loads it.

calamine fills in the whole rectangle around a sheet's cells, however few they are, and takes a
formula that was never run, and an error such as #N/A, for a blank.
"""

from abc import ABC, abstractmethod
from functools import reduce
from xml.parsers import expat

from obeecol.formats.containers.streams import check_size
from obeecol.formats.parsed import is_whole
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.tables.table import check_cell_count


class Survey(ABC):
    def __init__(self, sheet: bytes) -> None:
        self.has_formulas = self._awaits_value = self._is_in_value = False
        self.errors: list[str] = []
        self._is_error = False
        self._row = self._column = self._rows = self._columns = 0
        parser = expat.ParserCreate()
        parser.StartElementHandler = lambda tag, keys: self._start(tag.rpartition(":")[2], keys)
        parser.EndElementHandler, parser.CharacterDataHandler = self._end, self._text
        try:
            parser.Parse(sheet, True)
        except (expat.ExpatError, LookupError, UnicodeError) as error:
            raise ParseError(f"the workbook is damaged ({error})") from None

    @abstractmethod
    def _start(self, name: str, attributes: dict[str, str]) -> None: ...

    def _note_value(self) -> None:
        self._rows, self._columns = max(self._rows, self._row), max(self._columns, self._column)
        check_cell_count(self._rows * self._columns)

    def _text(self, content: str) -> None:
        self._awaits_value &= not self._is_in_value
        if self._is_error and self._is_in_value:
            self._is_error = False
            self.errors.append(f"{excerpt(content)} in row {self._row}")

    def _end(self, tag: str) -> None:
        if tag.rpartition(":")[2] in ("c", "table-cell") and self._awaits_value:
            raise ParseError(
                f"a formula in row {self._row} has no saved value, and formulas are not run;"
                " open the workbook in a spreadsheet and save it"
            )


class ExcelSurvey(Survey):
    def _start(self, name: str, attributes: dict[str, str]) -> None:
        place = attributes.get("r", "").upper()[:20]
        self._is_in_value = name in ("v", "is")
        if name in ("row", "c"):
            letters = place.rstrip("0123456789")
            digits = place[len(letters) :]
            self._row = int(digits) if is_whole(digits) else self._row + (name == "row")
            given = reduce(lambda number, letter: 26 * number + ord(letter) - 64, letters, 0)
            self._column = 0 if name == "row" else given or self._column + 1
            self._is_text = attributes.get("t") == "str"
            self._is_error = attributes.get("t") == "e"
        elif name == "f" and self._column:
            self.has_formulas, self._awaits_value = True, not self._is_text
        elif self._is_in_value:
            self._note_value()


class OpenDocumentSurvey(Survey):
    """Here one element can stand for any number of rows, cells or spaces."""

    _row_copies = _copies = 1
    _characters = 0

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        own = {key.rpartition(":")[2]: value for key, value in attributes.items()}

        def count(key: str) -> int:
            return int(own[key]) if is_whole(own.get(key, "")) else 1

        if name == "table":
            self._row = self._rows = self._columns = 0
        elif name == "table-row":
            self._row_copies = count("number-rows-repeated")
            self._row, self._column = self._row + self._row_copies, 0
        elif name in ("table-cell", "covered-table-cell"):
            self._column += count("number-columns-repeated")
            self._copies = self._row_copies * count("number-columns-repeated")
            has_value = any("value" in key for key in own)
            self.has_formulas |= "formula" in own
            self._is_error = any(
                "value-type" in key and one == "error" for key, one in attributes.items()
            )
            self._awaits_value = "formula" in own and not has_value
            if has_value or "formula" in own:
                self._note_value()
                self._add(len(own.get("string-value", "")))
        elif name == "s":
            self._add(count("c"))
        self._is_in_value = name == "p"

    def _text(self, content: str) -> None:
        super()._text(content)
        self._add(len(content.strip()))

    def _add(self, characters: int) -> None:
        self._characters += characters * self._copies
        check_size(self._characters)
