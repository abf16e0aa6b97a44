# Regenerates every table and figure of the paper. config/config.yaml says what is run.


include: "workflow/rules/common.smk"
include: "workflow/rules/search.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        [one.outputs for one in LEDGER.products.values() if one.kind != "docs"],


onsuccess:
    for notice in closing_notices():
        logger.warning(notice)
