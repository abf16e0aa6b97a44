"""The rule that decides what a text is. No format is a default.

A signature, such as DIMACS's problem line, settles it. Otherwise every reader that needs none
tries the whole text, and says how much speaks for its reading. The file's extension counts one step
more. The best reading wins, unless another as good gives a different graph or is in doubt; of
those that are merely regular, a table is read with a warning.
"""

from typing import NamedTuple

from obeecol.formats.advice import Advice, Message, advice_in, advise
from obeecol.formats.parsed import TABLE_FLAGS, Doubt, Evidence, Format, Options, Parsed
from obeecol.formats.registry import ANY_TABLE, FORMATS
from obeecol.formats.source import ParseError, Source

_TABLE = FORMATS["edgelist"]


class _Claim(NamedTuple):
    rank: int
    format: Format
    outcome: Parsed | Doubt


def read_source(source: Source, options: Options) -> Parsed:
    if source.text.isspace():
        raise ParseError("the file is empty, so it holds no edges")
    try:
        chosen = _settled_format(source, options)
        parsed = _read(chosen, source, options) if chosen else _best_reading(source, options)
    except RecursionError:
        raise ParseError("its parts are nested too deeply") from None
    parsed.remarks += source.remarks_on_encoding(parsed.graph.labels)
    return parsed


def _settled_format(source: Source, options: Options) -> Format | None:
    chosen = FORMATS.get(options.format or "")
    if options.format is None:
        signed = (one for one in FORMATS.values() if one.is_signed and one.is_signed(source))
        chosen = next(signed, None)
    if options.is_for_table:
        chosen = chosen or _TABLE
        if not chosen.has_columns:
            raise ParseError(f"{TABLE_FLAGS} are for tables, not for {chosen.name}")
    return chosen


def _read(format: Format, source: Source, options: Options) -> Parsed:
    parsed = format.read(source, options)
    parsed.reading = {"format": format.name} | parsed.reading
    return parsed


def _best_reading(source: Source, options: Options) -> Parsed:
    if source.text.startswith("version https://git-lfs"):
        raise ParseError("this is a Git LFS pointer, not the file; fetch it with 'git lfs pull'")
    claims: list[_Claim] = []
    faults: dict[Format, ParseError] = {}
    for format in FORMATS.values():
        is_named = source.suffix in format.suffixes
        if options.says_matrix and format.name not in ("matrix", _TABLE.name):
            continue
        if format.is_signed and (not is_named or options.format == ANY_TABLE):
            continue
        if format is _TABLE and any(one.rank > Evidence.REGULAR + is_named for one in claims):
            continue  # It could not win, and may take long.
        try:
            outcome: Parsed | Doubt = _read(format, source, options)
        except Doubt as doubt:
            outcome = faults[format] = doubt
        except ParseError as fault:
            faults[format] = fault
            continue
        claims.append(_Claim(outcome.evidence + is_named, format, outcome))
    best = max([Evidence.REGULAR, *(claim.rank for claim in claims)])
    leaders = [claim for claim in claims if claim.rank == best]
    readings = [claim.outcome for claim in leaders if isinstance(claim.outcome, Parsed)]
    for claim in leaders:
        if isinstance(claim.outcome, Doubt):
            raise claim.outcome
    if not readings:
        raise _refusal(source, faults, claims)
    pairs = zip(leaders, readings[:-1], strict=False)
    rivals = [claim for claim, reading in pairs if not readings[-1].is_same_graph(reading)]
    is_promised = any(source.suffix in one.format.suffixes for one in rivals)
    if rivals and (leaders[-1].format is not _TABLE or best > Evidence.REGULAR or is_promised):
        kinds = " and as ".join(claim.format.title for claim in leaders)
        cause = f"this reads as {kinds}, which give different graphs"
        raise ParseError(Message(cause, *map(_hint, leaders)))
    if rivals:
        cause = f"this is read as {leaders[-1].format.title}"
        readings[-1].remarks.append(Message(cause, *map(_hint, rivals)))
    return readings[-1]


def _hint(claim: _Claim) -> Advice:
    return advise(f"if it is {claim.format.title}", format=claim.format.name)


def _refusal(source: Source, faults: dict[Format, ParseError], weak: list[_Claim]) -> ParseError:
    """The fault in the format that the file's name promises, or else in an edge list."""
    for format, fault in faults.items():
        if source.suffix in format.suffixes and format is not _TABLE:
            return fault
    fault = faults.get(_TABLE, ParseError("nothing shows that this is a graph"))
    hints = [_hint(one) for one in weak if one.format is not _TABLE]
    return ParseError(Message(str(fault), *advice_in(fault), *hints), fault.line)
