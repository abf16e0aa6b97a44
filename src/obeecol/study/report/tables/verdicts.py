"""The verdicts as a table, and in a few plain sentences."""

from collections import Counter

import pandas as pd

from obeecol.study.analysis.departures import traces as traces_frame
from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts.claims import read_claims
from obeecol.study.analysis.verdicts.decide import DEPENDS, FAILS, REPLICATES, UNDECIDED, details
from obeecol.study.analysis.verdicts.judge import judge_all
from obeecol.study.report.tables.table import Table, number, word

HOW_TO_READ = (
    "A claim replicates only if it holds with the preset and with every close fit, which is a"
    " reading that fits the paper about as well. It does not replicate only if it fails with all of"
    " them. Either way the runs must be as long as the paper's, unless longer ones could not undo"
    " the finding. Failing to reproduce a result without the authors' code does not refute it."
    " A claim is partly fitted if the preset was fitted to some of its numbers."
)
_OPENINGS = {
    REPLICATES: "Held",
    FAILS: "Did not hold in our colony",
    DEPENDS: "Depends on the reading",
}


def claims(study: Study) -> Table:
    level = read_claims(study.claims_file)[0].main_level
    frame = pd.DataFrame(
        {
            "claim": one.claim.claim,
            "source": one.claim.source,
            "verdict": one.verdict,
            "reason": one.reason,
            "leans_for": "yes" if one.leans_for else "no",
            "fitted": "yes" if one.claim.fitted else "no",
            "gist": one.claim.gist,
            "quote": one.claim.quote,
            "note": one.claim.note,
            "details": " | ".join(details(outcome, level) for outcome in one.outcomes),
        }
        for one in judge_all(study)
    )
    columns = [word(key, key, key != "source") for key in ("claim", "source", "verdict", "reason")]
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

    sentences = []
    for verdict, opening in _OPENINGS.items():
        chosen = verdicts[verdicts["verdict"] == verdict]
        if len(chosen) or verdict != DEPENDS:
            share = f"{len(chosen)} of {len(verdicts)} claims"
            sentences.append((f"{opening} ({share}):", f"{gists(chosen) or 'none'}."))
    if len(undecided := verdicts[verdicts["verdict"] == UNDECIDED]):
        text = "our runs are too short or too few, or the readings do not all agree."
        if len(leaning := undecided[undecided["leans_for"] == "yes"]):
            text += f" So far the preset bears out {len(leaning)} of them: {gists(leaning)}."
        sentences.append((f"Undecided ({len(undecided)}):", text))
    return sentences
