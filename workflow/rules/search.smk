# From graphs to runs. The name of a setting ends in a hash of its parameters, its graph and its
# algorithm's source. So a batch that exists is up to date. These jobs are many and short, and
# `shell:` starts them sooner than `script:` does.


rule plan:
    input:
        lambda w: unless_current([PLAN_FILE]),
    output:
        PLAN_FILE,
    log:
        "results/logs/plan.log",
    localrule: True
    params:
        plan=lambda w: PLAN.to_json(),  # A plain string would have its braces expanded.
        recipe=RECIPE,
    script:
        "../scripts/plan.py"


# A user's file is not declared as input, since Snakemake would expand <...> and {...} in its name.
rule graph:
    input:
        ancient(PLAN_FILE),
    output:
        edges="results/graphs/{graph}.col.gz",
        facts="results/graphs/{graph}.json",
    log:
        "results/logs/graph/{graph}.log",
    # Compute nodes often have no network, and a download needs one.
    localrule: True
    resources:
        mem_mb=lambda w: 500 + 20 * megabytes(PLAN.graphs[w.graph]),
        runtime=15,
    params:
        command=[sys.executable, template_folder() / SCRIPTS / "graph.py"],
    shell:
        "{params.command:q} {input:q} {output.edges:q} 2> {log:q}"


# One job for each graph, setting (such as a variant) and ten seeds.
rule search:
    input:
        unpack(plan_and_clock),
        graph=lambda w: ancient(f"results/graphs/{batch(w).series.instance.key}.col.gz"),
    output:
        "results/batches/{graph}/{setting}/seeds-{seeds}.zip",
    log:
        "results/logs/search/{graph}/{setting}/seeds-{seeds}.log",
    resources:
        mem_mb=lambda w: 1000 + 100 * megabytes(batch(w).series.instance),
        runtime=lambda w: batch(w).minutes,
    params:
        command=[sys.executable, template_folder() / SCRIPTS / "search.py"],
        again=again_if_forced,
    shell:
        "{params.command:q} {input.plan:q} {output:q} {params.again} 2> {log:q}"
