"""A file's bytes without its compression, and the files in an archive, within the size limits."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import tarfile
import zipfile
import zlib
from pathlib import Path
from typing import IO, Any

from obeecol.formats.source import ParseError

MAX_BYTES, MAX_LAYERS, MAX_MEMBERS = 2 << 30, 4, 1000
# zipfile has RuntimeError for a password, and for a method that it lacks.
_DAMAGE = (OSError, EOFError, RuntimeError, zlib.error, lzma.LZMAError)
_COMPRESSIONS: dict[bytes, Any] = {rb"\x1f\x8b": gzip, rb"BZh[1-9]1AY&SY": bz2, rb"\xfd7zXZ": lzma}


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's content, or standard input's for "-"."""
    try:
        if path == "-":
            return decompressed(_read_limited(sys.stdin.buffer))
        with Path(path).open("rb") as stream:
            return decompressed(_read_limited(stream))
    except OSError as error:
        raise ParseError(error.strerror or str(error)) from None


def decompressed(data: bytes) -> bytes:
    for _ in range(MAX_LAYERS + 1):
        module = next((own for mark, own in _COMPRESSIONS.items() if re.match(mark, data)), None)
        if module is None:
            return data
        try:
            data = _read_limited(module.open(io.BytesIO(data)))
        except _DAMAGE as error:
            raise ParseError(
                f"the {module.__name__} data is damaged or cut short ({error})"
            ) from None
    raise ParseError("its layers of compression are nested too deeply")


def archive_members(data: bytes) -> dict[str, bytes] | None:
    """The files in a zip or tar archive, which are read in memory. None if the data is neither."""
    try:
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            packed = zipfile.ZipFile(io.BytesIO(data))
            entries = [(x.filename, x.file_size) for x in packed.infolist() if not x.is_dir()]
            opened: Any = packed.open  # It reads no further than the size that is declared.
        elif data[257:262] == b"ustar" and b"\0" in data[:257]:
            archive = tarfile.TarFile(fileobj=io.BytesIO(data))
            entries, opened = [(x.name, x.size) for x in archive if x.isfile()], archive.extractfile
        else:
            return None
        check_size(sum(size for _, size in entries))
        if len(entries) > min(MAX_MEMBERS, len(dict(entries))):
            raise ParseError(f"the archive holds over {MAX_MEMBERS} files, or two of one name")
        return {name: _read_limited(opened(name)) for name, _ in entries}
    except ParseError:
        raise
    except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError, ValueError) as error:
        raise ParseError(f"the archive is damaged or cannot be opened ({error})") from None


def _read_limited(stream: IO[bytes]) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(1 << 24):
        content.write(chunk)
        check_size(content.tell())
    return content.getvalue()


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ParseError(f"unpacked, the file holds more than the limit of {MAX_BYTES >> 30} GB")
