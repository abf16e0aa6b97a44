# From stored runs to tables, figures and the report.

REPORT_COMMAND = [PYTHON, SCRIPTS / "report.py", ROOT / "config" / "published"]
REPORT_CODE = folder_fingerprint("analysis", "report")


rule plan:
    output:
        "results/plan.json",
    log:
        "results/logs/plan.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        plan=lambda w: PLAN.to_json(),  # A plain string would have its braces expanded.
    script:
        "../scripts/plan.py"


rule table:
    input:
        "results/plan.json",
        PUBLISHED,
        lambda w: receipts(PLAN.select(*TABLES[w.table])),
    output:
        expand("results/tables/{{table}}.{kind}", kind=TABLE_KINDS),
    log:
        "results/logs/table/{table}.log",
    wildcard_constraints:
        table="|".join(TABLES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
        code=REPORT_CODE,
    shell:
        "{params.command:q} table {wildcards.table:q} 2> {log:q}"


rule figure:
    input:
        "results/plan.json",
        lambda w: receipts(PLAN.select(*FIGURES[w.figure])),
    output:
        expand("figures/{{figure}}.{kind}", kind=FIGURE_KINDS),
    log:
        "results/logs/figure/{figure}.log",
    wildcard_constraints:
        figure="|".join(FIGURES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
        code=REPORT_CODE,
    shell:
        "{params.command:q} figure {wildcards.figure:q} 2> {log:q}"


rule colorings:
    input:
        "results/plan.json",
        receipts(PLAN.select("benchmark", "comparison")),
    output:
        [f"results/colorings/{instance.key}.csv" for instance in PLAN.instances],
    log:
        "results/logs/colorings.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
        code=REPORT_CODE,
    shell:
        "{params.command:q} colorings 2> {log:q}"


rule html_report:
    input:
        "results/plan.json",
        PUBLISHED,
        receipts(PLAN.series),
        expand("figures/{figure}.png", figure=FIGURES),
    output:
        "results/report.html",
    log:
        "results/logs/report.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
        code=REPORT_CODE,
    shell:
        "{params.command:q} html 2> {log:q}"


# Not part of `all`: it rewrites the committed reference results.
rule reference_docs:
    input:
        "results/plan.json",
        "results/report.html",
    output:
        "docs/results.md",
        expand("docs/images/{figure}.png", figure=REFERENCE_FIGURES),
    log:
        "results/logs/reference_docs.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
        code=REPORT_CODE,
    shell:
        "{params.command:q} docs 2> {log:q}"
