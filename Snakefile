# Regenerates every table and figure of the paper. config/config.yaml says what is run.


include: "workflow/rules/common.smk"
include: "workflow/rules/search.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        "results/report.html",
        expand("results/tables/{table}.{kind}", table=TABLES, kind=TABLE_KINDS),
        expand("figures/{figure}.{kind}", figure=FIGURES, kind=FIGURE_KINDS),
        [f"results/colorings/{instance.key}.csv" for instance in PLAN.instances],
        receipts(PLAN.series),


onsuccess:
    if PLAN.stand_in_notice:
        logger.warning(PLAN.stand_in_notice)
