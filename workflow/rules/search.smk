# From graphs to stored runs.


# A user's file is not declared as input, since Snakemake would expand <...> and {...} in its name.
# The output's name holds a hash of the file, so a change is noticed all the same.
rule graph:
    output:
        graph="results/graphs/{graph}.col.gz",
        facts="results/graphs/{graph}.json",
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
        instance=lambda w: GRAPHS[w.graph].to_json(),
        mirror=[PLAN.config["mirror"]] if "mirror" in PLAN.config else [],
    shell:
        "{params.command:q} {params.instance:q} {params.mirror:q} 2> {log:q}"


# The runs are not declared as outputs: Snakemake deletes a failed job's outputs, and finished runs
# must outlive their job. The output is a receipt, and the job skips runs that are already stored.
rule search:
    input:
        lambda w: ancient(f"results/graphs/{BATCHES[w.batch].series.instance.key}.col.gz"),
    output:
        "results/batches/{batch}.txt",
    log:
        "results/logs/search/{batch}.log",
    wildcard_constraints:
        batch=r"[\w.-]+/[\w-]+/seeds-\d+-\d+",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda w: 1000 + 100 * graph_megabytes(BATCHES[w.batch].series.instance.key),
        runtime=lambda w: BATCHES[w.batch].minutes,
    params:
        command=[PYTHON, SCRIPTS / "search.py"],
        batch=lambda w: BATCHES[w.batch].to_json(),
    shell:
        "{params.command:q} {params.batch:q} 2> {log:q}"
