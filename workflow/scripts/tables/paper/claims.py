"""The verdict on each of the paper's claims."""

import pandas as pd

from obeecol.study.analysis.verdicts.cases import groups_of
from obeecol.study.analysis.verdicts.decide import DEPENDS, FALLS, HOLDS, details
from obeecol.study.analysis.verdicts.judge import judge_all
from obeecol.study.report.job import Job
from obeecol.study.report.pages.outline import HOW_TO_READ
from obeecol.study.report.table import word

job, rows = Job(snakemake), []
limits = job.paper.claims[0]
for claim, verdict, reason, outcomes in judge_all(groups_of(job.runs), job.paper):
    holding, failing = (
        {
            other.choice: other.choice + (" (by effort)" if other.finding.is_by_effort else "")
            for other in outcomes[1:]
            if other.status(limits) == status
        }
        for status in (HOLDS, FALLS)
    )
    named = [
        holding[choice] for choice in claim.choices if choice in holding and verdict == DEPENDS
    ]
    rows.append(
        {"claim": claim.claim, "source": claim.source, "verdict": verdict, "reason": reason}
        | {"depends_on": "; ".join(named), "holds_with": "; ".join(holding.values())}
        | {
            "overturned_by": "; ".join(failing.values()),
            "in_view": "yes" if claim.in_view else "no",
        }
        | {"gist": claim.gist, "quote": claim.quote, "note": claim.note}
        | {"details": " | ".join(details(outcome, limits) for outcome in outcomes)}
    )
columns = [word(key, key, key != "source") for key in ("claim", "source", "verdict", "reason")]
columns += [word("depends on", "depends_on", True), word("fails with", "overturned_by", True)]
job.save_table("The paper's claims", HOW_TO_READ, pd.DataFrame(rows), columns)
