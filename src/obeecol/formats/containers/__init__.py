"""What may stand between a file and its content: compression, an archive, a workbook."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Protocol, TypeVar, cast

from obeecol.formats.choice import read_source
from obeecol.formats.containers import archives, workbook
from obeecol.formats.parsed import Options
from obeecol.formats.readers.dimacs import is_binary_dimacs, read_binary_dimacs
from obeecol.formats.source import ParseError, Source, decode, is_unicode


class _Annotated(Protocol):
    remarks: list[str]
    reading: dict[str, Any]


Content = TypeVar("Content", bound=_Annotated)


def parse(
    read: Callable[[Source, Options], Content],
    data: bytes,
    options: Options,
    name: str = "",
    is_member: bool = False,
) -> Content:
    """Unpack the data, and `read` the one text in it that can be."""
    files = archives.members(data) if archives.is_archive(data) else None
    if workbook.is_old_workbook(data) or (files and workbook.is_workbook(files)):
        remarks = workbook.check_cells(files or {})
        as_csv = replace(options, encoding="utf-8", delimiter=",", sheet=None)
        sheets = workbook.sheets(data, options.sheet)
        remedy = "pass --sheet for a graph, or save the one that you want"
        parsed = _only_one("sheet", sheets, lambda _, text: parse(read, text, as_csv), remedy)
        parsed.remarks += remarks
        return parsed
    if files is not None:
        if is_member:
            raise ParseError("archives are nested too deeply; unpack this one")
        return _only_one(
            "file",
            archives.data_files(files),
            lambda member, content: parse(read, content, options, member, True),
            "unpack the one that you want",
        )
    if options.sheet is not None:
        raise ParseError("--sheet is for workbooks, and this is none")
    may_be_dimacs = options.format in (None, "dimacs") and not options.is_for_table
    if read is read_source and may_be_dimacs and is_binary_dimacs(data):
        return cast(Content, read_binary_dimacs(data, options))
    encoding = None if options.is_among_files and is_unicode(data) else options.encoding
    source = Source(decode(data, encoding, lenient=True), name)
    del data
    return read(source, options)


def _only_one(
    kind: str, parts: dict[str, bytes], read: Callable[[str, bytes], Content], remedy: str
) -> Content:
    found, faults = {}, []
    for name, content in parts.items():
        try:
            found[name] = read(name, content)
        except ParseError as fault:
            faults.append(str(fault.within(f"{kind} {name!r}")))
        if len(found) > 1:
            first, second = found
            raise ParseError(f"the {kind}s {first!r} and {second!r} can both be read; {remedy}")
    if not found:
        raise ParseError("; ".join(faults[:3]) or f"there is no {kind} with data in it")
    [(name, parsed)] = found.items()
    parsed.reading[kind] = name
    if faults:
        parsed.remarks.append(f"read only the {kind} {name!r}, of {len(parts)}")
    return parsed
