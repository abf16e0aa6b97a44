"""The spellings of a colour's name, such as those of a number, a day, a date or a time."""

import re
import unicodedata
from collections.abc import Hashable
from contextlib import suppress
from datetime import datetime
from functools import lru_cache

from obeecol.formats.labels import NUMBER

DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_NO_COLOR = ("-1", "null", "none", "nan", "na", "n/a", "")
_DAY = re.compile(r"\b(?:mon|tues?|wed|thu(?:rs?)?|fri|sat|sun)\b")
_CLOCK = re.compile(r"(?<![\w:.])(\d\d?)(?:[:h](\d\d)(?::00)?)?(?: ?([ap])\.?m)?(?![\w:])")
_DATE = re.compile(
    r"\b(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?[-. ]+[a-z]{3,9}[-., ]+\d{4}"
    r"|[a-z]{3,9} \d\d?,? \d{4})(?P<end>[ t]00:00(?::00)?$|t(?=\d)|\b)"
)
_DATE_ORDERS = ("%Y %m %d", "%d %m %Y", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%m %d %Y")
_PLAIN_DAY = re.compile(rf"(?:\b(?:{'|'.join(DAYS)}|\d+[-/.]\d+[-/.]\d+)\b,? ?)+")
_LEADING_ZEROS = re.compile(r"(?<![\w:.,#])0+(?=\d)")


def as_cell(text: str) -> str:
    """Text that a spreadsheet would run as a formula gets the apostrophe that stops it."""
    is_formula = text.startswith(("=", "+", "-", "@", "\t", "\r")) and not NUMBER.fullmatch(text)
    return "'" + text if is_formula else text


def from_cell(cell: str) -> str:
    return cell[1:] if as_cell(cell[1:]) == cell else cell


@lru_cache(4096)
def plain(cell: str) -> str:
    """One spelling for "7", "07" and "7.0", for "Mon" and "monday", for "9:00" and "9am", and for
    "2027-05-31" and "31 May 2027", so that no clash hides."""
    cell = " ".join(unicodedata.normalize("NFKC", from_cell(cell)).split())
    if NUMBER.fullmatch(cell) and (value := float(cell.replace(",", "."))).is_integer():
        return str(int(cell) if cell.isdigit() else int(value))
    text = _CLOCK.sub(_on_24_hours, _DATE.sub(_iso_date, cell.casefold().rstrip(".") or cell))
    return _DAY.sub(_whole_day, _LEADING_ZEROS.sub("", text))


def _iso_date(date: re.Match[str]) -> str:
    """A date that could be two, such as 01/02/2027, stays as it is."""
    text, found = date[0].removesuffix(date["end"]), set()
    for order in _DATE_ORDERS[:-1] if "." in text else _DATE_ORDERS:  # With points, days lead.
        with suppress(ValueError):
            found.add(datetime.strptime(" ".join(re.findall(r"\w+", text)), order).date())
    return (str(*found) if len(found) == 1 else text) + (" " if date["end"] == "t" else "")


def _on_24_hours(time: re.Match[str]) -> str:
    hour, minutes, half = time.groups()
    if not (minutes or half) or (half and int(hour) > 12):
        return time[0]
    return f"{int(hour) % 12 + 12 * (half == 'p') if half else int(hour)}:{minutes or '00'}"


def _whole_day(word: re.Match[str]) -> str:
    return next(day for day in DAYS if day.startswith(word[0]))


def day_words(cell: str) -> set[str]:
    """The date and the weekday that the cell names, in their plain spellings."""
    return set(re.findall(r"[^ ,]+", " ".join(_PLAIN_DAY.findall(plain(cell)))))


def is_day(cell: str) -> bool:
    return _PLAIN_DAY.fullmatch(plain(cell)) is not None


def is_time(cell: str) -> bool:
    return re.fullmatch(r"\d\d?:\d\d.*|[ap]m|morning|afternoon|evening", plain(cell)) is not None


def as_color(cell: str) -> Hashable:
    is_whole = NUMBER.fullmatch(cell) and plain(cell).lstrip("-").isdigit()
    return int(plain(cell)) if is_whole else from_cell(cell)


def is_no_color(cell: str) -> bool:
    return plain(cell) in _NO_COLOR
