# From stored runs to tables, figures and the report.

REPORT_COMMAND = [PYTHON, SCRIPTS / "report.py", ROOT]


rule plan:
    input:
        plan_needs,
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
        product_needs("table"),
    output:
        report("results/tables/{table}.csv", category="Tables"),
        "results/tables/{table}.md",
        "results/tables/{table}.tex",
        "results/stamps/table/{table}.txt",
    log:
        "results/logs/table/{table}.log",
    wildcard_constraints:
        table="|".join(wanted(TABLES, PLAN)),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
    shell:
        "{params.command:q} table {wildcards.table:q} 2> {log:q}"


rule figure:
    input:
        product_needs("figure"),
    output:
        report("figures/{figure}.png", category="Figures"),
        "figures/{figure}.pdf",
        "results/stamps/figure/{figure}.txt",
    log:
        "results/logs/figure/{figure}.log",
    wildcard_constraints:
        figure="|".join(wanted(FIGURES, PLAN)),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
    shell:
        "{params.command:q} figure {wildcards.figure:q} 2> {log:q}"


rule run_list:
    input:
        product_needs("runs"),
    output:
        outputs_of("runs"),
    log:
        "results/logs/run_list.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
    shell:
        "{params.command:q} runs 2> {log:q}"


rule colorings:
    input:
        product_needs("colorings"),
    output:
        outputs_of("colorings"),
    log:
        "results/logs/colorings.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
    shell:
        "{params.command:q} colorings 2> {log:q}"


rule html_report:
    input:
        product_needs("html"),
    output:
        outputs_of("html"),
    log:
        "results/logs/report.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
    shell:
        "{params.command:q} html 2> {log:q}"


# Not part of `all`: it rewrites the committed results that the config's `publish` names.
rule reference_docs:
    input:
        product_needs("docs"),
    output:
        outputs_of("docs"),
    log:
        "results/logs/reference_docs.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        command=REPORT_COMMAND,
    shell:
        "{params.command:q} docs 2> {log:q}"
