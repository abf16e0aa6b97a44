"""The verdicts as a table, and in a few plain sentences."""

from collections import Counter

import pandas as pd

from obeecol.study.analysis.departures import traces as traces_frame
from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts.claims import read_claims
from obeecol.study.analysis.verdicts.decide import FAILS, REPLICATES, UNDECIDED, details
from obeecol.study.analysis.verdicts.judge import judge_all
from obeecol.study.report.tables.table import Table, number, word

HOW_TO_READ = (
    "A verdict is about the preset, in runs as long as the paper's. Beside it stands each change to"
    " the preset whose own runs show the opposite. Failing to reproduce a result without the"
    " authors' code does not refute it."
)
_OPENINGS = {REPLICATES: "Held", FAILS: "Did not hold in our colony", UNDECIDED: "Undecided"}


def claims(study: Study) -> Table:
    limits = read_claims(study.claims_file)[0]
    frame = pd.DataFrame(
        {
            "claim": one.claim.claim,
            "source": one.claim.source,
            "verdict": one.verdict,
            "reason": one.reason,
            "overturned_by": "; ".join(" with ".join(reading) for reading in one.overturned_by),
            "leans_for": "yes" if one.leans_for else "no",
            "gist": one.claim.gist,
            "quote": one.claim.quote,
            "note": one.claim.note,
            "details": " | ".join(details(outcome, limits) for outcome in one.outcomes),
        }
        for one in judge_all(study)
    )
    columns = [word(key, key, key != "source") for key in ("claim", "source", "verdict", "reason")]
    columns.append(word("overturned by", "overturned_by", True))
    return Table("The paper's claims", HOW_TO_READ, frame, columns)


def traces(study: Study) -> Table:
    frame = traces_frame(study)
    ends = frame.groupby(["experiment", "seed"], sort=False).last().groupby(level=0, sort=False)
    columns = [word("experiment", "experiment"), number("mean k", "colors", ".1f")]
    caption = "The CSV has every fall in colours of every run, to set against another study's."
    return Table("Traces", caption, frame, columns, ends.mean().reset_index().to_dict("records"))


def summary(verdicts: pd.DataFrame) -> list[tuple[str, str]]:
    """For each verdict, an opening and the gist of its claims."""
    totals = Counter(verdicts["gist"])

    def gists(chosen: pd.DataFrame) -> str:
        return "; ".join(
            gist + f" ({count} of its {totals[gist]} claims)" * (count < totals[gist])
            for gist, count in Counter(chosen["gist"]).items()
        )

    return [
        (f"{opening} ({len(chosen)} of {len(verdicts)} claims):", f"{gists(chosen) or 'none'}.")
        for verdict, opening in _OPENINGS.items()
        for chosen in [verdicts[verdicts["verdict"] == verdict]]
    ]
