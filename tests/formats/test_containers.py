import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import openpyxl
import pytest

from obeecol import InputError, InputWarning

TRIANGLE = b"p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"
EDGES = [["from", "to"], [1, 2], [2, 3], [1, 3]]


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def tarred(data):
    content, entry = io.BytesIO(), tarfile.TarInfo("folder/graph")
    entry.size = len(data)
    with tarfile.open(fileobj=content, mode="w:gz") as archive:
        archive.addfile(entry, io.BytesIO(data))
    return content.getvalue()


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows if isinstance(rows, list) else ():
            sheet.append(row)
        for place in rows if isinstance(rows, dict) else ():
            sheet[place] = rows[place]
    book.save(content)
    return content.getvalue()


PACKINGS = [gzip.compress, bz2.compress, lzma.compress, tarred, lambda data: zipped({"g": data})]


@pytest.mark.parametrize("pack", PACKINGS)
def test_packed_files_are_read_up_to_the_limit(read, pack, monkeypatch):
    assert len(read(pack(TRIANGLE)).edges) == 3
    with pytest.raises(InputError, match="damaged"):
        read(pack(TRIANGLE)[:-12])
    monkeypatch.setattr("obeecol.formats.streams.MAX_BYTES", 50_000)
    with pytest.raises(InputError, match="more than the limit"):
        read(pack(TRIANGLE + b"\n" * 100_000))


def test_an_archive_must_hold_one_graph(read):
    files = {"README.txt": b"1 2\n", "__MACOSX/._g": b"\0", "d/g.col.gz": gzip.compress(TRIANGLE)}
    assert read(zipped(files)).reading == {"format": "dimacs", "file": "d/g.col.gz"}
    with pytest.warns(InputWarning, match="read only the file"):
        read(zipped(files | {"notes": b"Some notes on it\n"}))
    for content, message in [
        (zipped(files | {"other": TRIANGLE}), "'d/g.col.gz', 'other' could each be meant"),
        (zipped({"g": TRIANGLE[:-6]}), "file 'g', line 3: the file is cut short"),
        (zipped({"inner": zipped(files)}), "nested too deeply"),
    ]:
        with pytest.raises(InputError, match=message):
            read(content)


def test_layers_of_compression_are_limited(read):
    data = TRIANGLE
    for _ in range(9):
        data = gzip.compress(data)
    with pytest.raises(InputError, match="nested too deeply"):
        read(data)


def test_a_workbooks_sheets(read):
    graph = read(workbook(one=EDGES))
    assert (list(graph.labels), graph.reading["sheet"]) == ([1, 2, 3], "one")
    both = workbook(one=EDGES, two=EDGES[:3])
    assert len(read(both, sheet="two").edges) == 2
    for options, message in [({}, "pass --sheet"), ({"sheet": "twoo"}, "did you mean 'two'")]:
        with pytest.raises(InputError, match=message):
            read(both, **options)


def test_formulas_are_never_run(read):
    with pytest.raises(InputError, match="formula in A5 has no saved value"):
        read(workbook(one=[*EDGES, ["=1+3", "=1+4"]]))


def test_a_sheet_is_sized_before_it_is_loaded(read):
    with pytest.raises(InputError, match="limit of 50,000,000 cells"):
        read(workbook(one={"A1": 1, "XFD1048576": 2}))


def test_a_sheet_that_could_be_meant_is_not_passed_over(read):
    enrolments = [["Student", "Exam"], ["Ada", "Art"], ["Ada", "Law"]]
    book = workbook(clashes=EDGES, enrolments=enrolments, notes=[["Ask the office"]])
    with pytest.raises(InputError, match="'clashes', 'enrolments' could each be meant"):
        read(book)
    with pytest.warns(InputWarning, match="read only the sheet 'enrolments'"):
        assert read(book, group_by="Student").labels == ["Art", "Law"]


def test_an_open_document_is_sized_before_it_is_loaded(read):
    cell = '<table:table-cell table:number-columns-repeated="9000" office:value-type="float"/>'
    rows = f'<table:table ><table:table-row table:number-rows-repeated="900000">{cell}'
    with pytest.raises(InputError, match="limit of 50,000,000 cells"):
        read(zipped({"mimetype": "opendocument", "content.xml": rows}))
