"""A workbook's sheets, as CSV. Formulas are not run: a cell is the value saved with it."""

import csv
import io
from typing import Any

from obeecol.core.errors import suggestion
from obeecol.formats.containers.streams import check_size
from obeecol.formats.containers.survey import ExcelSurvey, OpenDocumentSurvey, Survey
from obeecol.formats.parsed import library
from obeecol.formats.source import ParseError
from obeecol.formats.tables.answers import is_answer
from obeecol.formats.tables.table import check_cell_count

_OLD_EXCEL = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def is_old_workbook(data: bytes) -> bool:
    return data.startswith(_OLD_EXCEL)


def is_workbook(files: dict[str, bytes]) -> bool:
    if "xl/workbook.bin" in files:
        raise ParseError("this kind of workbook is not read; save it as .xlsx or CSV")
    return "xl/workbook.xml" in files or b"opendocument" in files.get("mimetype", b"")


def check_cells(files: dict[str, bytes]) -> list[str]:
    """Refuse what calamine would misread or run out of memory on, and remark on what it hides."""
    surveys: list[Survey] = [ExcelSurvey(one) for one in files.values() if b"sheetData" in one]
    if "content.xml" in files:
        surveys.append(OpenDocumentSurvey(files["content.xml"]))
    has_formulas = any(survey.has_formulas for survey in surveys)
    errors = [one for survey in surveys for one in survey.errors]
    more = f", as are {len(errors) - 1:,} more" * (len(errors) > 1)
    remarks = [f"the error {one} is read as a blank{more}" for one in errors[:1]]
    return remarks + ["formulas are not run, so their saved values were read"] * has_formulas


def sheets(data: bytes, wanted: list[str]) -> dict[str, bytes]:
    """Each sheet; or those that are wanted, as one table."""
    calamine = library("python_calamine", "a workbook")
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in (one for one in wanted if one not in book.sheet_names):
            raise ParseError(f"there is no sheet {name!r}; {suggestion(name, book.sheet_names)}")
        tables = (
            (name, _rows(book.get_sheet_by_name(name))) for name in wanted or book.sheet_names
        )
        if wanted[1:]:
            found = {" + ".join(wanted): _as_csv(_joined(dict(tables)))}
        else:
            found = {name: _as_csv(rows) for name, rows in tables}
    except (ParseError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise ParseError(f"the workbook is damaged or cannot be opened ({error})") from None
    return {name: text for name, text in found.items() if text.strip(b",\n")}


def _rows(sheet: Any) -> list[list[object]]:
    """A cell that is merged downwards stands in each of its rows, and a tick in each cell."""
    rows: list[list[object]] = sheet.to_python(False)
    merged = sheet.merged_cell_ranges or ()
    check_cell_count(sum(min(bottom, len(rows)) - top for (top, _), (bottom, _) in merged))
    for (top, left), (bottom, right) in merged:
        value = rows[top][left] if rows[top:] and rows[top][left:] else ""
        end = right + 1 if value != "" and is_answer(value) else left + 1
        for row in rows[top : bottom + 1]:
            if any(cell != "" for cell in row):
                row[left:end] = [value] * len(row[left:end])
    return rows


def _joined(tables: dict[str, list[list[object]]]) -> list[list[object]]:
    """Later sheets lose their header, and take the first one's order of columns."""
    joined: list[list[object]] = []
    top: list[str] = []
    for name, rows in tables.items():
        rows = [row for row in rows if any(cell != "" for cell in row)]
        place = next((at for at, row in enumerate(rows) if row.count("") < len(row) - 1), 0)
        own = [str(cell).strip().casefold() for cell in rows[place]] if rows else []
        if not top:
            top, joined = own, rows
        elif own == top:
            joined += rows[place + 1 :]
        elif {*own} - {""} == {*top} - {""} and len({*own} - {""}) == len(own) - own.count(""):
            order = [own.index(one) if one else None for one in top]
            joined += [["" if at is None else row[at] for at in order] for row in rows[place + 1 :]]
        elif rows:
            raise ParseError(
                f"to be read as one, sheets need the same header, and {name!r} differs"
            )
    return joined


def _as_csv(rows: list[list[object]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        writer.writerow(int(x) if isinstance(x, float) and x.is_integer() else x for x in row)
        check_size(text.tell())  # One shared string can fill any number of cells.
    return text.getvalue().encode()
