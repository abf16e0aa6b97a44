"""A test across graphs for each pair of settings."""

from obeecol.study.analysis.comparison import mean_colors
from obeecol.study.analysis.ranks import ranking
from obeecol.study.report.job import Job
from obeecol.study.report.table import number, word

job = Job(snakemake)
columns = [word("first", "first"), word("second", "second")]
columns += [number(name, name) for name in ("wins", "ties", "losses")]
columns += [
    number("p", "p", ".2g"),
    number("p, corrected", "p_holm", ".2g"),
    word("differ", "differ"),
]
caption = (
    "The graphs on which the first has fewer mean colours, as many, and more. p is from"
    " Wilcoxon's signed-rank test on the relative differences, and is corrected by Holm's"
    " method. Two settings differ if that is under 0.05, and Friedman's p is too. The graphs are"
    " too few if even a win on each could not show that. The tests treat the graphs as"
    " independent, which those of one family are not."
)
job.save_table("Pairwise tests", caption, ranking(mean_colors(job.runs)).pairs, columns)
