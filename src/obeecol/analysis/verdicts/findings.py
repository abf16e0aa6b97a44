"""What one set of runs says about a claim, and how such findings add up."""

from collections.abc import Sequence
from typing import NamedTuple

_SHARE_OF_SUSPECTS = 0.9
_MOST_QUOTED = 2


class Finding(NamedTuple):
    """Two one-sided p-values. Either is None where no result could have shown that side."""

    p_holds: float | None
    p_fails: float | None
    text: str
    text_if_fails: str = ""
    """What to say instead when the claim fails."""
    is_suspect: bool = False
    """Whether the pilot named this part as the likeliest to fail."""


def untestable(why: str) -> Finding:
    return Finding(None, None, why)


def all_of(parts: Sequence[Finding]) -> Finding:
    return parts[0] if len(parts) == 1 else at_least(len(parts), parts)


def at_least(count: int, parts: Sequence[Finding]) -> Finding:
    """The claim that `count` of the parts hold, corrected for the number of ways to show either."""
    holding = sorted(part.p_holds for part in parts if part.p_holds is not None)
    p_holds = None
    if len(holding) >= count:
        p_holds = min(1.0, holding[count - 1] * (len(holding) - count + 1))
    failing = sorted((part for part in parts if part.p_fails is not None), key=_p_fails)
    certain = [part for part in failing if part.p_fails == 0]
    doubtful, missing = failing[len(certain) :], len(parts) - count + 1 - len(certain)
    if missing <= 0:
        p_fails, culprits = 0.0, certain
    elif missing > len(doubtful):
        p_fails, culprits = None, []
    elif missing == 1:
        p_fails, culprit = _any_fails(doubtful)
        culprits = [culprit]
    else:
        p_fails = min(1.0, _p_fails(doubtful[missing - 1]) * (len(doubtful) - missing + 1))
        culprits = doubtful[:missing]
    weakest = sorted(parts, key=lambda part: -(2 if part.p_holds is None else part.p_holds))
    text = _quote([part.text for part in weakest], "the weakest of")
    against = _quote([part.text_if_fails or part.text for part in culprits], "some of")
    return Finding(p_holds, p_fails, text, against)


def _any_fails(parts: Sequence[Finding]) -> tuple[float, Finding]:
    """Bonferroni's correction, with most of the weight on the suspects if there are any."""
    suspects = sum(part.is_suspect for part in parts)

    def corrected(part: Finding) -> float:
        if suspects in (0, len(parts)):
            return _p_fails(part) * len(parts)
        if part.is_suspect:
            return _p_fails(part) * suspects / _SHARE_OF_SUSPECTS
        return _p_fails(part) * (len(parts) - suspects) / (1 - _SHARE_OF_SUSPECTS)

    culprit = min(parts, key=corrected)
    return min(1.0, corrected(culprit)), culprit


def _p_fails(part: Finding) -> float:
    assert part.p_fails is not None
    return part.p_fails


def _quote(texts: list[str], among: str) -> str:
    distinct = list(dict.fromkeys(texts))
    more = f" (these are {among} {len(texts)} tests)" * (len(distinct) > _MOST_QUOTED)
    return "; ".join(distinct[:_MOST_QUOTED]) + more
