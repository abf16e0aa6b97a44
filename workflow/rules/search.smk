# From graphs to stored runs.
#
# Neither is declared as an output. Snakemake deletes outputs when a job fails or is asked to clean
# up, but finished runs must outlive their job, and can only be checked with their graph. Each job's
# output is a stamp instead, and the job skips runs that are already stored.


# A user's file is not declared as input, since Snakemake would expand <...> and {...} in its name.
# The output's name holds a hash of the graph, so a change is noticed all the same.
rule graph:
    input:
        graph_needs,
    output:
        "results/stamps/graph/{graph}.txt",
    log:
        "results/logs/graph/{graph}.log",
    wildcard_constraints:
        graph=r"[\w.-]+",
    # Compute nodes often have no network, and a download needs one.
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda w: 500 + 20 * graph_megabytes(w.graph),
        runtime=15,
    params:
        command=[PYTHON, SCRIPTS / "graph.py"],
        instance=lambda w: LEDGER.graphs[w.graph].to_json(),
        mirror=[PLAN.config["mirror"]] if "mirror" in PLAN.config else [],
    shell:
        "{params.command:q} {params.instance:q} {params.mirror:q} 2> {log:q}"


rule search:
    input:
        search_needs,
    output:
        "results/batches/{batch}.txt",
    log:
        "results/logs/search/{batch}.log",
    wildcard_constraints:
        batch=r"[\w.-]+/[\w.-]+/seeds-\d+-\d+",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda w: 1000 + 100 * graph_megabytes(w.batch.partition("/")[0]),
        runtime=lambda w: LEDGER.batches[w.batch].minutes,
    params:
        command=[PYTHON, SCRIPTS / "search.py"],
        batch=lambda w: LEDGER.batches[w.batch].to_json(),
    shell:
        "{params.command:q} {params.batch:q} 2> {log:q}"


# The fit, or the tuning for one graph. Its findings are in results/optimized/.
rule optimize:
    input:
        optimization_needs,
    output:
        "results/stamps/optimized/{optimization}.txt",
    log:
        "results/logs/optimize/{optimization}.log",
    wildcard_constraints:
        optimization=r"[\w-]+",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=240,
    params:
        command=[PYTHON, SCRIPTS / "optimize.py"],
        job=lambda w: LEDGER.optimizations[w.optimization].to_json(),
    shell:
        "{params.command:q} {params.job:q} 2> {log:q}"
