"""Benchmark graphs from their pinned public source. The only code that uses the network."""

import hashlib
import re
import time
from http.client import HTTPException, IncompleteRead
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.formats.choice import read_source
from obeecol.formats.containers import parse
from obeecol.formats.parsed import Options
from obeecol.formats.source import ParseError
from obeecol.study.instances.catalog import Entry

SOURCE = (
    "https://raw.githubusercontent.com/Cyril-Grelier/gc_instances/"
    "68e2563a82af68a42ef2ce397317d80b78a5b2a1/original_graphs"
)
TIMEOUT_SECONDS = 30.0
PAUSES_SECONDS = (0.0, 1.0, 3.0)  # One before each attempt.
_MAX_BYTES = 16 << 20


def download(entry: Entry, path: Path, source: str | None = None) -> bool:
    """Put the graph's file at `path`. Returns False if it was there already."""
    if path.exists():
        if _is_published(path.read_bytes(), entry):
            return False
        raise InputError(f"{path} exists and is not the published file; move it away first")
    url = f"{(source or SOURCE).rstrip('/')}/{entry.name}.col"
    if not url.startswith(("http://", "https://")):
        raise InputError(f"the source must start with http:// or https://, not {source!r}")
    for pause in PAUSES_SECONDS:
        time.sleep(pause)
        try:
            with urlopen(url, timeout=TIMEOUT_SECONDS) as response:
                content = response.read(_MAX_BYTES)
                missing = response.length  # Of those that the server announced.
        except (IncompleteRead, ConnectionResetError):
            cause = "it was cut off"
        except (OSError, HTTPException, ValueError) as error:
            cause = str(error)
            if isinstance(error, HTTPError) and error.code < 500 and error.code not in (408, 429):
                break
        else:
            if _is_published(content, entry):
                write_atomically(path, content)
                return True
            cause = _what_is_wrong(content, missing, entry)
    raise InputError(f"could not download {url}: {cause}")


def _is_published(content: bytes, entry: Entry) -> bool:
    if entry.file_sha256:
        return hashlib.sha256(content).hexdigest() == entry.file_sha256
    try:
        return entry.is_graph(parse(read_source, content, Options(format="dimacs")).graph)
    except ParseError:
        return False


def _what_is_wrong(content: bytes, missing: int | None, entry: Entry) -> str:
    if missing and len(content) < _MAX_BYTES:
        return f"it was cut off after {len(content):,} of {len(content) + missing:,} bytes"
    # A server need not announce the length, but a DIMACS file does.
    announced = re.search(rb"^p\s+\w+\s+\d+\s+(\d+)", content, re.MULTILINE)
    edges = content.count(b"\ne ")
    if announced and edges < min(int(announced[1]), entry.edges):
        return f"it was cut off after {edges:,} of {int(announced[1]):,} edges"
    return "its SHA-256 is not the published one"
