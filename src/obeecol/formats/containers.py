"""What may stand between a file and its content: an archive, a workbook, or a binary format."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from obeecol.formats import workbook
from obeecol.formats.choice import read_source
from obeecol.formats.maps.files import binary_layers, binary_map_format
from obeecol.formats.maps.regions import read_layers
from obeecol.formats.parsed import Options, as_list
from obeecol.formats.readers.dimacs import read_binary_dimacs
from obeecol.formats.source import AbsentError, ParseError, Source, decode
from obeecol.formats.streams import archive_members, check_size, decompressed

_NO_DATA = re.compile(r"(?i)(^|/)(__MACOSX/|\.[^/]+$|(readme|licen[cs]e|copying)[^/]*$)|\.shx$")


def parse(
    read: Callable[[Source, Options], Any],
    data: bytes,
    options: Options,
    name: str = "",
    archive: dict[str, bytes] | None = None,
    preferred_sheet: str | None = None,
) -> Any:
    """Unpack the data, and `read` the one text in it that can be. `archive` is where it lies.

    What `read` returns has `remarks` and a `reading`, as `Parsed` has.
    """
    files = archive_members(data)
    if workbook.is_workbook(data, files or {}):
        as_csv = replace(options, encoding="utf-8", delimiter=",", sheet=None)
        sheets = workbook.sheets(data, files or {}, list(map(str, as_list(options.sheet))))
        sheets = {sheet: sheets[sheet] for sheet in sheets if sheet == preferred_sheet} or sheets
        return _only_one("sheet", sheets, lambda _, text: parse(read, text, as_csv))
    if files is not None:
        if archive is not None:
            raise ParseError("archives are nested too deeply; unpack this one")
        members: dict[str, bytes] = {}
        for path in (path for path in files if not _NO_DATA.search(path)):
            members[path] = decompressed(files[path])
            check_size(sum(map(len, members.values())))
        members = {
            path: part for path, part in members.items() if binary_map_format(part)
        } or members
        return _only_one(
            "file", members, lambda path, part: parse(read, part, options, path, files)
        )
    if read is read_source and (kind := binary_map_format(data)):
        return read_layers(binary_layers(data, name, archive, options.encoding), kind, options)
    may_be_dimacs = options.format in (None, "dimacs") and not options.is_for_table
    if read is read_source and may_be_dimacs and (binary := read_binary_dimacs(data, options)):
        return binary
    source = decode(data, options.encoding, options.is_among_files)._replace(name=name)
    del data
    if skipped := min(options.skip_rows or 0, len(source.text)):  # Blank lines keep the count.
        source = source._replace(text="\n" * skipped + source.text.split("\n", skipped)[-1])
    return read(source, options)


def _only_one(kind: str, parts: dict[str, bytes], read: Callable[[str, bytes], Any]) -> Any:
    """Read the one part that can be. A table is taken only if no other part could be meant."""
    found, faults = {}, {}
    for name, content in parts.items():
        try:
            found[name] = read(name, content)
        except ParseError as fault:
            faults[name] = fault
    rivals = [name for name, fault in faults.items() if not isinstance(fault, AbsentError)]
    if kind == "file" and all("header" not in parsed.reading for parsed in found.values()):
        rivals = [] if found else rivals[:1]  # The others are taken for notes.
    if len(meant := [*found, *rivals]) > 1:
        remedy = "unpack" if kind == "file" else "pass --sheet with, or save alone,"
        shown = ", ".join(map(repr, meant[:10]))
        raise ParseError(f"the {kind}s {shown} could each be meant; {remedy} the one that you want")
    for name, parsed in found.items():
        parsed.reading[kind] = name
        parsed.remarks += [f"read only the {kind} {name!r}, of {len(parts)}"] if faults else []
        return parsed
    causes = [str(faults[name].within(f"{kind} {name!r}")) for name in meant or faults]
    raise ParseError([*causes, f"there is no {kind} with data in it"][0])
