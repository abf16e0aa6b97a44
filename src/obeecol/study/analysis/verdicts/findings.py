"""What one colony's runs say about a claim, and how such findings add up."""

from collections.abc import Sequence
from typing import NamedTuple


class Finding(NamedTuple):
    """Two one-sided p-values. Either is None where no result could have shown that side."""

    p_holds: float | None
    p_fails: float | None
    text: str
    lacks: str = ""
    """Why a side is None."""
    p_so_far: float = 1.0
    """What `p_holds` would be if the budget did not count."""
    text_if_fails: str = ""
    parts: tuple[str, ...] = ()
    is_by_effort: bool = False
    """Whether every run reached the target, so that only efforts could differ."""

    def withheld(self, why: str, holds: bool = True, fails: bool = True) -> "Finding":
        if not (holds or fails):
            return self
        p_holds, p_fails = None if holds else self.p_holds, None if fails else self.p_fails
        return self._replace(p_holds=p_holds, p_fails=p_fails, lacks=self.lacks or why)

    def about(self, subject: str) -> "Finding":
        """The finding with `subject` put before its texts."""
        against = self.text_if_fails and f"{subject}, {self.text_if_fails}"
        return self._replace(text=f"{subject}, {self.text}", text_if_fails=against)

    @property
    def every_text(self) -> tuple[str, ...]:
        return self.parts or ("; ".join(filter(None, [self.text, self.lacks])),)


def finding(p_holds: float, p_fails: float, text: str) -> Finding:
    return Finding(p_holds, p_fails, text, p_so_far=p_holds)


def untestable(why: str) -> Finding:
    return Finding(None, None, why)


def all_of(parts: Sequence[Finding]) -> Finding:
    return at_least(len(parts), parts)


def at_least(count: int, parts: Sequence[Finding]) -> Finding:
    """The claim that `count` of the parts hold, corrected for the number of ways to show either.

    Its text is that of the part that decides.
    """
    if len(parts) == 1:
        return parts[0]
    ranked = sorted(parts, key=lambda part: (_or_worst(part.p_holds), part.p_so_far))
    deciding = ranked[count - 1]
    # A part that fails for certain is no gamble, so it adds nothing to the correction.
    doubtful = sorted((p for p in parts if p.p_fails != 0), key=lambda p: _or_worst(p.p_fails))
    missing = len(doubtful) - count + 1
    p_fails = _corrected(missing, [part.p_fails for part in doubtful]) if missing > 0 else 0.0
    culprit = doubtful[missing - 1] if missing > 0 else ranked[-1]
    return Finding(
        _corrected(count, [part.p_holds for part in parts]),
        p_fails,
        deciding.text,
        deciding.lacks,
        _or_worst(_corrected(count, [part.p_so_far for part in parts])),
        culprit.text_if_fails or culprit.text,
        tuple(dict.fromkeys(text for part in parts for text in part.every_text)),
        culprit.is_by_effort,
    )


def _corrected(count: int, p_values: Sequence[float | None]) -> float | None:
    """The p-value that `count` of them are right, by Bonferroni's method."""
    known = sorted(p for p in p_values if p is not None)
    return min(1.0, known[count - 1] * (len(known) - count + 1)) if len(known) >= count else None


def _or_worst(p: float | None) -> float:
    return 2.0 if p is None else p


def rounded(evaluations: float) -> str:
    return f"{evaluations / 1e6:.3g} million" if evaluations >= 999_500 else f"{evaluations:,.0f}"
