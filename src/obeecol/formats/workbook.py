"""A workbook's sheets, as CSV. Formulas are not run: a cell is the value saved with it."""

import csv
import io
import re
import zipfile
from typing import Any

from obeecol.core.errors import suggestion
from obeecol.formats.parsed import library
from obeecol.formats.source import ParseError
from obeecol.formats.streams import check_size
from obeecol.formats.tables.answers import is_answer
from obeecol.formats.tables.table import check_cell_count

_FILLED_CELL = re.compile(rb'[<:]c [^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*+(?<!/)>')
_UNSAVED_FORMULA = re.compile(
    rb'<c (?![^>]*t="str")[^>]*?\br="(\w+)"[^>]*><f[^>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>'
)
_ODS_ELEMENT = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^>]*)?>")
_ERROR_MARK = re.compile(rb'( t="e")| office:string-value=""')


def is_workbook(data: bytes, files: dict[str, bytes]) -> bool:
    if "xl/workbook.bin" in files:
        raise ParseError("this kind of workbook is not read; save it as .xlsx or CSV")
    is_old = data.startswith(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
    return is_old or "xl/workbook.xml" in files or b"opendocument" in files.get("mimetype", b"")


def sheets(data: bytes, files: dict[str, bytes], wanted: list[str]) -> dict[str, bytes]:
    """Each sheet; or those that are wanted, as one table. `files` are the workbook's parts."""
    calamine = library("python_calamine", "a workbook")
    for part in files.values():
        _check_cells(part)
    if any(map(_ERROR_MARK.search, files.values())):  # calamine takes #N/A for a blank.
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for name, part in files.items():
                archive.writestr(
                    name, _ERROR_MARK.sub(lambda x: b' t="str"' if x[1] else b"", part)
                )
        data = packed.getvalue()
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in (name for name in wanted if name not in book.sheet_names):
            raise ParseError(f"there is no sheet {name!r}; {suggestion(name, book.sheet_names)}")
        tables = {name: _rows(book.get_sheet_by_name(name)) for name in wanted or book.sheet_names}
    except (ParseError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise ParseError(f"the workbook is damaged or cannot be opened ({error})") from None
    tables = {" + ".join(wanted): _joined(tables)} if wanted[1:] else tables
    return {name: text for name in tables if (text := _as_csv(tables[name])).strip(b",\n")}


def _check_cells(xml: bytes) -> None:
    """calamine takes a formula that was never run for a blank. It also fills in the rectangle
    around a sheet's cells, and in OpenDocument one element can stand for any number of those."""
    if formula := _UNSAVED_FORMULA.search(xml):
        cause = f"the formula in {formula[1].decode()} has no saved value, and formulas are not run"
        raise ParseError(f"{cause}; open the workbook in a spreadsheet and save it")
    height = width = row = column = 0
    for letters, digits in _FILLED_CELL.findall(xml):
        height = max(height, int(digits))
        width = max(width, (letters[0] - 64) * 26 ** (len(letters) - 1))
    for tag, attributes in _ODS_ELEMENT.findall(xml):
        copies = int([*re.findall(rb'-repeated="(\d{1,18})"', attributes), 1][0])
        row = 0 if tag == b"table" else row + copies if tag == b"table-row" else row
        column = column + copies if tag.endswith(b"cell") else 0
        if b"value" in attributes:
            height, width = max(height, row), max(width, column)
    check_cell_count(height * width)


def _rows(sheet: Any) -> list[list[object]]:
    """A cell that is merged downwards stands in each of its rows, and a tick in each cell."""
    rows: list[list[object]] = sheet.to_python(False)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        value = rows[top][left] if rows[top:] and rows[top][left:] else ""
        end = right + 1 if value != "" and is_answer(value) else left + 1
        for row in (row for row in rows[top : bottom + 1] if row.count("") < len(row)):
            row[left:end] = [value] * len(row[left:end])
    return rows


def _joined(tables: dict[str, list[list[object]]]) -> list[list[object]]:
    """Later sheets lose their titles and header, and take the first one's order of columns."""
    joined: list[list[object]] = []
    for name, rows in filter(all, tables.items()):
        start = next((at for at, row in enumerate(rows) if row.count("") < len(row) - 1), 0)
        own = [str(cell).strip().casefold() for cell in rows[start]]
        if not joined:
            top, joined = own, rows
        elif own == top or sorted(own) == sorted({*top}):
            order = range(len(top)) if own == top else list(map(own.index, top))
            joined += [[row[at] for at in order] for row in rows[start + 1 :]]
        else:
            raise ParseError(
                f"to be read as one, sheets need the same header, and {name!r} differs"
            )
    return joined


def _as_csv(rows: list[list[object]]) -> bytes:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    for row in rows:
        writer.writerow(int(x) if isinstance(x, float) and x.is_integer() else x for x in row)
        check_size(text.tell())  # One shared string can fill any number of cells.
    return text.getvalue().encode()
