"""The verdicts as a table, in a few plain sentences, and beside the reference run's."""

import csv
from collections import Counter
from collections.abc import Mapping

import pandas as pd

from obeecol.analysis.study import Study
from obeecol.analysis.verdicts.claims import read_claims
from obeecol.analysis.verdicts.decide import DEPENDS, FAILS, REPLICATES, UNDECIDED, VERDICTS
from obeecol.analysis.verdicts.judge import judge_all
from obeecol.experiment.outputs import REFERENCE_CLAIMS
from obeecol.report.table import Table, word

_OPENINGS = {
    REPLICATES: "What held",
    FAILS: "What did not hold",
    DEPENDS: "What depends on how the paper is read",
    UNDECIDED: "What the runs cannot tell",
}


def claims(study: Study) -> Table:
    frame = pd.DataFrame(
        [(one.claim.claim, one.claim.source, one.verdict, one.reason) for one in judge_all(study)],
        columns=["claim", "source", "verdict", "reason"],
    )
    columns = [word(key, key, is_prose=key != "source") for key in frame.columns]
    return Table("The paper's claims", how_to_read(study), frame, columns)


def how_to_read(study: Study) -> str:
    limits, _ = read_claims(study.claims_file)
    return (
        "The paper has no pseudocode, so it can be read in several ways. A case is one reading at"
        " one budget. A claim depends on the reading if it holds in one case and fails in another;"
        " otherwise our main reading decides. A claimed advantage fails when its wins, less its"
        f" losses, are shown to be under {limits.lead_margin:.0%} of the seeds. A p-value is the"
        " chance of so clear a result if the finding were false; it must be at most"
        f" {limits.main_level:g} in the main case, and all others share {limits.other_level:g}."
    )


def reference_verdicts(study: Study) -> dict[str, dict[str, str]]:
    """The committed row of each claim that this study has too."""
    path = study.root / REFERENCE_CLAIMS
    if not path.exists():
        return {}
    with path.open(encoding="utf-8-sig", newline="") as stream:
        rows = {row.get("claim"): row for row in csv.DictReader(stream)}
    statements = (one.claim.claim for one in judge_all(study))
    return {key: rows[key] for key in statements if rows.get(key, {}).get("verdict") in VERDICTS}


def summary(study: Study, verdict_of: Mapping[str, str]) -> list[tuple[str, str]]:
    """For each verdict that was given, an opening and the gist of its claims."""
    judged = [one.claim for one in judge_all(study) if one.claim.claim in verdict_of]
    totals, sentences = Counter(claim.gist for claim in judged), []
    for verdict, opening in _OPENINGS.items():
        gists = Counter(claim.gist for claim in judged if verdict_of[claim.claim] == verdict)
        parts = [
            gist + f" (in {count} of its {totals[gist]} tests)" * (count < totals[gist])
            for gist, count in gists.items()
        ]
        if parts:
            share = f"{gists.total()} of {len(judged)} claims"
            sentences.append((f"{opening} ({share}):", f"{'; '.join(parts)}."))
    return sentences
