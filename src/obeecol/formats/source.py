"""The text that readers see, and the errors that they raise."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from obeecol.core.errors import InputError

_UNICODE = ["utf_8", "utf_16", "utf_32"]
_WESTERN = ["cp1252", "latin_1"]
_BLOCK = 1 << 16
_PACKED = re.compile(r"(\.(gz|bz2|xz))+$")


class ParseError(InputError):
    """A fault in a file whose name the caller knows."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line

    def within(self, name: object) -> InputError:
        place = f"{name}, line {self.line}" if self.line else name
        return InputError(f"{place}: {self}")


class DoubtError(ParseError):
    """The input looks like a format, but cannot be trusted as it. So it is no table either."""


class AbsentError(ParseError):
    """The input lacks the column or the numbers that are asked for."""


class Source(NamedTuple):
    text: str
    """Lines that each end in a line feed."""
    name: str = ""
    is_encoding_guessed: bool = False

    @property
    def opening(self) -> str:
        """Where signatures are looked for."""
        return self.text[:_BLOCK]

    @property
    def suffix(self) -> str:
        return PurePath(_PACKED.sub("", self.name.lower())).suffix


def to_text(data: bytes, encoding: str | None, may_be_unicode: bool = False) -> Source:
    """Decode with `encoding`. Without one, the data is Unicode or else Windows-1252."""
    from charset_normalizer import from_bytes

    tried = [encoding] if encoding else _WESTERN
    tried = [*_UNICODE, *tried] if may_be_unicode or not encoding else tried
    # With samples of one byte the first encoding that fits wins. Longer ones make "✓" Western.
    match = from_bytes(data, steps=1, chunk_size=1, threshold=99, cp_isolation=tried).best()
    if match is None:
        raise ParseError(f"this is not {encoding} text; name its encoding with --encoding")
    return Source(str(match), is_encoding_guessed=not encoding and match.encoding in _WESTERN)


def decode(data: bytes, encoding: str | None = None, may_be_unicode: bool = False) -> Source:
    """Decode a text file, and give it plain line ends and Unicode's NFC form."""
    text, _, is_guessed = to_text(data, encoding, may_be_unicode)
    if "\0" in text:
        cause = "this is binary data, in no format that obeecol reads"
        raise ParseError(f"{cause}; if it is text, name its --encoding")
    if not text.isascii():  # Files that were joined have a byte-order mark at each seam.
        text = unicodedata.normalize("NFC", text.replace("\ufeff", ""))
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.startswith("```"):  # Markdown's fence.
        text = re.sub(r"(?m)^```.*", "", text)
    text = text.removesuffix("\x1a")  # The DOS end-of-file mark.
    return Source(text if text.endswith("\n") else text + "\n", is_encoding_guessed=is_guessed)


def lines(text: str) -> Iterator[tuple[int, str, int]]:
    """Each line's number, its content, and where the next line starts."""
    start, number = 0, 1
    while start < len(text):
        end = text.index("\n", start)
        yield number, text[start:end], end + 1
        start, number = end + 1, number + 1


def blocks(text: str, start: int = 0) -> Iterator[str]:
    """The text from `start` on, in runs of whole lines that are small enough to stay in cache."""
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield text[start:end]
        start = end


def excerpt(text: str) -> str:
    """Text from a file, fit to quote in a one-line message."""
    text = text.strip()
    return repr(text if len(text) <= 40 else text[:37] + "...")
