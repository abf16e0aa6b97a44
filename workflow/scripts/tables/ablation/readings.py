"""Which of the ablation's effects survive which readings."""

from obeecol.study.analysis.ablation import contrasts
from obeecol.study.analysis.verdicts.decide import FALLS, HOLDS
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import graph_column
from obeecol.study.report.table import Column, word


def column(pair):
    def text(row):
        if (cell := row.get(pair)) is None:
            return ""
        return f"{cell['wins']}:{cell['losses']}" + (" x" if cell["finding"] == FALLS else "")

    return Column(pair, text, lambda row: row.get(pair, {}).get("finding") == HOLDS)


job, cases = Job(snakemake), {}
frame = contrasts(job.runs, job.paper)
for row in frame.to_dict("records"):
    cells = cases.setdefault((row["instance"], row["reading"]), dict(row))
    cells[f"{row['variant']} over {row['rival']}"] = row
pairs = dict.fromkeys(f"{row.variant} over {row.rival}" for row in frame.itertuples())
columns = [*graph_column(job.runs), word("reading", "reading", True)]
caption = (
    "Seeds in which the first variant ends with fewer colours or is optimal sooner, against those"
    " in which the second is; the rest are ties. Bold: the claimed advantage holds. x: it fails."
)
job.save_table("Readings", caption, frame, [*columns, *map(column, pairs)], list(cases.values()))
