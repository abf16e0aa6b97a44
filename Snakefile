# Regenerates every table and figure of the paper. config/config.yaml says what is run.


include: "workflow/rules/common.smk"
include: "workflow/rules/search.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        MADE,
        rules.collect_all.output,
        rules.colorings.output,
        rules.iohprofiler.output,
        rules.html_report.output,
        ancient(
            expand("results/graphs/{graph}.{suffix}", graph=PLAN.graphs, suffix=["col.gz", "json"])
        ),


onstart:
    WORK.report_to(logger.info)


onsuccess:
    cancel_timers()
    if old := outdated_outputs(RECIPE):
        more = f" and {len(old) - 6} more" if old[6:] else ""
        logger.warning(
            f"Left from an earlier config, and not up to date: {', '.join(old[:6])}{more}."
        )


onerror:
    cancel_timers()
    logger.warning("Every finished run is kept. To go on, give the same command again.")
