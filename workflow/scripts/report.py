"""The report as one HTML page, or the page, tables and figures for the docs."""

from obeecol.study.report.job import Job
from obeecol.study.report.pages.render import Results

job, files = Job(snakemake), snakemake.input
results = Results(
    files.runs, files.traces, files.made, job.context["config"], job.context["notices"]
)
if snakemake.params.is_for_docs:
    docs = {path.name: content for path, content in results.docs().items()}
    job.save(*(docs[path.name] for path in job.outputs))
else:
    job.save(results.html_report())
