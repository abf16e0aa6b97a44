"""The exceptions that obeecol raises, and the warning for input that is partly ignored."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """A file, argument or setting cannot be used. The message names the cause and the place."""


class NoColoringError(InputError):
    """`color` has no colouring that meets all that was asked: there is none, or time ran out."""


class InputWarning(UserWarning):
    """Part of the input, such as a self-loop or a weight, has no effect on the colouring."""


def suggestion(word: object, known: Iterable[str]) -> str:
    """A clause that points from a mistyped `word` to the nearest of the `known` ones."""
    by_folded = {name.casefold(): name for name in known}
    close = get_close_matches(str(word).casefold(), by_folded, n=1)
    if close:
        return f"did you mean '{by_folded[close[0]]}'?"
    return "choose from " + ", ".join(by_folded.values()) if by_folded else "there are none"
