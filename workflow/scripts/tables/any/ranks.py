"""The settings' mean ranks across graphs."""

import pandas as pd

from obeecol.study.analysis.comparison import mean_colors
from obeecol.study.analysis.ranks import ranking
from obeecol.study.report.job import Job
from obeecol.study.report.table import number, word

job = Job(snakemake)
found = ranking(mean_colors(job.runs))
frame = pd.DataFrame(found.mean_ranks.items(), columns=["algorithm", "mean_rank"])
caption = (
    f"On each of the {found.graphs} graphs that all ran on, the settings are ranked by their"
    " mean colours. The best has rank 1, and ties share their ranks. Against the hypothesis"
    f" that all are alike, {found.friedman_text}."
)
columns = [word("setting", "algorithm"), number("mean rank", "mean_rank", ".2f")]
job.save_table(
    "Mean ranks", caption, frame.assign(graphs=found.graphs, friedman_p=found.friedman_p), columns
)
