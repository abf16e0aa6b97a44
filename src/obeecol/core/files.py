"""Atomic file output."""

import os
import secrets
import stat
from contextlib import suppress
from functools import partial
from pathlib import Path

from obeecol.core.errors import InputError


def check_writable(option: str, path: object) -> None:
    """So that a long search does not end with nowhere to put its result."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{option} must be the path of a file, not {path!r}")
    path = Path(path)
    existing = next(part for part in (path, *path.absolute().parents) if part.exists())
    if existing.is_dir() == (existing == path) or not os.access(existing, os.W_OK):
        raise InputError(f"{option} {path}: cannot write a file there")


def write_atomically(path: str | Path, content: str | bytes, mode: int | None = None) -> None:
    """Leave either the whole new content at `path`, or what was there before.

    Without a `mode`, a file that is replaced keeps its permissions and, where allowed, its owners.
    """
    path = Path(path)
    data = content.encode() if isinstance(content, str) else content
    if path.exists() and not path.is_file() and not path.is_dir():
        path.write_bytes(data)  # A pipe or a device must not be replaced.
        return
    destination = path.resolve()
    draft = destination.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        destination.parent.mkdir(parents=True, exist_ok=True)
        old = destination.stat() if mode is None and destination.is_file() else None
        first_mode = 0o600 if old else mode or 0o666
        with open(draft, "xb", opener=partial(os.open, mode=first_mode)) as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if old:
            _copy_access(old, draft)
        draft.replace(destination)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        if draft.exists():
            draft.unlink()


def _copy_access(old: os.stat_result, path: Path) -> None:
    for owner, group in [(-1, old.st_gid), (old.st_uid, -1)]:
        with suppress(OSError, AttributeError):  # Windows has no chown.
            os.chown(path, owner, group)
    with suppress(OSError):  # Some file systems have no permissions.
        path.chmod(stat.S_IMODE(old.st_mode))
