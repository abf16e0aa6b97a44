"""Makes the options that name colours agree on what those are."""

import re
from collections.abc import Hashable, Iterable
from itertools import chain

from obeecol.core.errors import InputError, suggestion, warn
from obeecol.core.model import check_entry_count
from obeecol.formats.color_names import day_words, is_day, plain
from obeecol.formats.constraints import Choices
from obeecol.formats.tables.headings import pattern_of

_ODD_DAY = re.compile(r"(?i)\b(tues|thurs?)\b")
_RULES = ("fixed", "allowed", "forbidden")


def _colors_in(choices: dict[str, Choices], names: Iterable[str]) -> dict[Hashable, None]:
    """The distinct colours that these options name, in order."""
    lists = (colors for name in names for colors in choices.get(name, {}).values())
    return dict.fromkeys(chain.from_iterable(lists))


def merge_spellings(choices: dict[str, Choices]) -> None:
    """In a file, "Mon" and "mon" are one colour, as `verify` takes them to be."""
    first: dict[str, Hashable] = {}
    merged = {x: first.setdefault(plain(str(x)), x) for x in _colors_in(choices, choices)}
    for color in [color for color in merged if str(color) != str(merged[color])][:1]:
        warn(f"{color!r} is taken for the colour {merged[color]!r}")
    for color in merged:  # Of a weekday, only the whole name and its first three letters are sure.
        if len({_ODD_DAY.search(str(x)) is None for x in (color, merged[color])}) > 1:
            raise InputError(f"unknown colour {color!r}; did you mean {merged[color]!r}?")
    alike: dict[tuple[str, ...], str] = {}
    for spelling in first:  # Such as 9.00 beside 9:00, or a date in two orders.
        other = alike.setdefault(tuple(sorted(re.findall(r"[^\W\d]+|\d+", spelling))), spelling)
        if pattern_of(other) != pattern_of(spelling) and re.search(r"\d[-/.:]\d", spelling):
            both = f"{first[other]!r} and {first[spelling]!r}"
            raise InputError(f"the colours {both} may be one; spell them alike, or further apart")
    for colors in chain.from_iterable(lists.values() for lists in choices.values()):
        colors[:] = map(merged.__getitem__, colors)


def expand_days(choices: dict[str, Choices]) -> None:
    """Let a date or a weekday stand for all its periods, such as "2027-05-10 14:00"."""
    texts = {x: str(x) for x in _colors_in(choices, choices) if not isinstance(x, int)}
    sources = ["capacity"] if "capacity" in choices else choices.keys() - {"forbidden"}
    periods = [x for x in _colors_in(choices, filter(sources.__contains__, choices)) if x in texts]
    periods = [period for period in periods if not is_day(texts[period])]
    listed = choices.get("capacity", {}).get(0, ())
    meanings = {
        day: [period for period in periods if day_words(text) <= day_words(texts[period])]
        for day, text in texts.items()
        if is_day(text) and day not in listed
    }
    entries = 0
    for name in _RULES if any(meanings.values()) else ():
        for colors in choices.get(name, {}).values():
            # A list with both "Mon" and "Mon late" means two colours.
            own = {
                day: () if {*colors} & {*meanings[day]} else meanings[day]
                for day in {*colors} & meanings.keys()
            }
            colors[:] = [period for color in colors for period in own.get(color) or [color]]
            check_entry_count(entries := entries + len(colors))


def check_listed(choices: dict[str, Choices], items: int) -> None:
    """Once the capacities, or a list for every item, say which colours there are, any other is a
    slip. Those of a previous colouring may have gone since."""
    allowed, fixed = choices.get("allowed", {}), choices.get("fixed", {})
    if "capacity" in choices:
        known = _colors_in(choices, ["capacity"])
    elif allowed and len(allowed.keys() | fixed.keys()) == items:
        known = _colors_in(choices, ["allowed"])
        known |= dict.fromkeys(chain(*(fixed[item] for item in fixed.keys() - allowed.keys())))
    else:
        return
    source = "capacity" if "capacity" in choices else "allowed"
    for name in _RULES:
        for color in (color for color in _colors_in(choices, [name]) if color not in known):
            nearest = suggestion(color, list(map(str, known))[:200])
            raise InputError(f"{name} names the colour {color!r}, which {source} lacks; {nearest}")
