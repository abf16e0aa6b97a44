"""The verdict on each of the paper's claims."""

import pandas as pd

from obeecol.study.analysis.verdicts.cases import groups_of
from obeecol.study.analysis.verdicts.decide import details
from obeecol.study.analysis.verdicts.judge import judge_all
from obeecol.study.report.job import Job
from obeecol.study.report.pages.outline import HOW_TO_READ
from obeecol.study.report.table import word

job = Job(snakemake)
frame = pd.DataFrame(
    {
        "claim": judged.claim.claim,
        "source": judged.claim.source,
        "verdict": judged.verdict,
        "reason": judged.reason,
        "overturned_by": "; ".join(map(" with ".join, judged.overturned_by)),
        "leans_for": "yes" if judged.leans_for else "no",
        "gist": judged.claim.gist,
        "quote": judged.claim.quote,
        "note": judged.claim.note,
        "details": " | ".join(details(outcome, job.paper.claims[0]) for outcome in judged.outcomes),
    }
    for judged in judge_all(groups_of(job.runs), job.paper)
)
columns = [word(key, key, key != "source") for key in ("claim", "source", "verdict", "reason")]
columns.append(word("overturned by", "overturned_by", True))
job.save_table("The paper's claims", HOW_TO_READ, frame, columns)
