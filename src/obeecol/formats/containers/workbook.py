"""An Excel workbook's sheets, as CSV. Formulas are not run: a cell is the value saved with it."""

import csv
import io
from functools import reduce
from xml.parsers import expat

from obeecol.formats.containers.streams import check_size
from obeecol.formats.parsed import is_whole, library
from obeecol.formats.source import ParseError
from obeecol.formats.tables.table import check_cell_count
from obeecol.support.errors import suggestion

_OLD_EXCEL = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def is_old_workbook(data: bytes) -> bool:
    return data.startswith(_OLD_EXCEL)


def is_workbook(files: dict[str, bytes]) -> bool:
    if "xl/workbook.bin" in files or b"opendocument" in files.get("mimetype", b""):
        raise ParseError("this kind of workbook is not read; save it as .xlsx or CSV")
    return "xl/workbook.xml" in files


def check_cells(files: dict[str, bytes]) -> list[str]:
    """Refuse what calamine would misread or run out of memory on, and remark on formulas."""
    has_formulas = False
    for content in files.values():
        if b"sheetData" in content:
            has_formulas |= _Survey(content).has_formulas
    return ["formulas are not run, so their saved values were read"] * has_formulas


def sheets(data: bytes, wanted: str | None) -> dict[str, bytes]:
    calamine = library("python_calamine", "a workbook")
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        if wanted is not None and wanted not in book.sheet_names:
            raise ParseError(
                f"there is no sheet {wanted!r}; {suggestion(wanted, book.sheet_names)}"
            )
        names = book.sheet_names if wanted is None else [wanted]
        found = {name: _as_csv(book.get_sheet_by_name(name).to_python(False)) for name in names}
    except (ParseError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise ParseError(f"the workbook is damaged or cannot be opened ({error})") from None
    return {name: text for name, text in found.items() if text.strip(b",\n")}


def _as_csv(rows: list[list[object]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        writer.writerow(int(x) if isinstance(x, float) and x.is_integer() else x for x in row)
        check_size(text.tell())  # One shared string can fill any number of cells.
    return text.getvalue().encode()


class _Survey:
    """calamine fills in the whole rectangle around a sheet's cells, however few they are."""

    def __init__(self, sheet: bytes) -> None:
        self.has_formulas = self._awaits_value = self._is_in_value = False
        self._row = self._column = self._rows = self._columns = 0
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        try:
            parser.Parse(sheet, True)
        except (expat.ExpatError, LookupError, UnicodeError) as error:
            raise ParseError(f"the workbook is damaged ({error})") from None

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, place = tag.rpartition(":")[2], attributes.get("r", "").upper()[:20]
        self._is_in_value = name in ("v", "is")
        if name in ("row", "c"):
            letters = place.rstrip("0123456789")
            digits = place[len(letters) :]
            self._row = int(digits) if is_whole(digits) else self._row + (name == "row")
            given = reduce(lambda number, letter: 26 * number + ord(letter) - 64, letters, 0)
            self._column = 0 if name == "row" else given or self._column + 1
            self._is_text = attributes.get("t") == "str"
        elif name == "f" and self._column:
            self.has_formulas, self._awaits_value = True, not self._is_text
        elif self._is_in_value:
            self._rows, self._columns = max(self._rows, self._row), max(self._columns, self._column)
            check_cell_count(self._rows * self._columns)

    def _text(self, _content: str) -> None:
        self._awaits_value &= not self._is_in_value

    def _end(self, tag: str) -> None:
        if tag.rpartition(":")[2] == "c" and self._awaits_value:
            raise ParseError(
                f"a formula in row {self._row} has no saved value, and formulas are not run;"
                " open the workbook in a spreadsheet and save it"
            )
