"""A workbook's sheets, as CSV. Formulas are not run: a cell is the value saved with it."""

import csv
import io
from typing import Any

from obeecol.core.errors import suggestion
from obeecol.formats.containers.streams import check_size
from obeecol.formats.containers.survey import ExcelSurvey, OpenDocumentSurvey, Survey
from obeecol.formats.parsed import library
from obeecol.formats.source import ParseError
from obeecol.formats.tables.table import check_cell_count

_OLD_EXCEL = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def is_old_workbook(data: bytes) -> bool:
    return data.startswith(_OLD_EXCEL)


def is_workbook(files: dict[str, bytes]) -> bool:
    if "xl/workbook.bin" in files:
        raise ParseError("this kind of workbook is not read; save it as .xlsx or CSV")
    return "xl/workbook.xml" in files or b"opendocument" in files.get("mimetype", b"")


def check_cells(files: dict[str, bytes]) -> list[str]:
    """Refuse what calamine would misread or run out of memory on, and remark on formulas."""
    surveys: list[Survey] = [ExcelSurvey(one) for one in files.values() if b"sheetData" in one]
    if "content.xml" in files:
        surveys.append(OpenDocumentSurvey(files["content.xml"]))
    has_formulas = any(survey.has_formulas for survey in surveys)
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
        found = {name: _as_csv(_rows(book.get_sheet_by_name(name))) for name in names}
    except (ParseError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise ParseError(f"the workbook is damaged or cannot be opened ({error})") from None
    return {name: text for name, text in found.items() if text.strip(b",\n")}


def _rows(sheet: Any) -> list[list[object]]:
    """A cell that is merged downwards stands in each of its rows."""
    rows: list[list[object]] = sheet.to_python(False)
    merged = sheet.merged_cell_ranges or ()
    check_cell_count(sum(min(bottom, len(rows)) - top for (top, _), (bottom, _) in merged))
    for (top, column), (bottom, _) in merged:
        for row in rows[top + 1 : bottom + 1]:
            if column < len(row) and any(cell != "" for cell in row):
                row[column] = rows[top][column]
    return rows


def _as_csv(rows: list[list[object]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        writer.writerow(int(x) if isinstance(x, float) and x.is_integer() else x for x in row)
        check_size(text.tell())  # One shared string can fill any number of cells.
    return text.getvalue().encode()
