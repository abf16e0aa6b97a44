# From runs to the two tidy tables, and from those to the tables, the figures and the report.

TIDY = ["results/collected/{experiment}/runs.csv", "results/collected/{experiment}/traces.csv"]
ALL_TIDY = ["results/tables/runs.csv", "results/tables/traces.csv"]
COLORED = [name for name in STUDIES if name not in ("ablation", "tuning", "time_to_target")]
COLORED_GRAPHS = list(dict.fromkeys(series.instance.key for series in PLAN.select(*COLORED)))
COLORINGS = expand("results/colorings/{graph}.csv", graph=COLORED_GRAPHS)
MADE = [path for product in PRODUCTS.values() for path in product.outputs]
PUBLISHING = PLAN.config.get("publish", DEFAULT_PUBLISHING)
PUBLISHED = [Path(path).name for path in MADE if path.endswith(PUBLISHED_SUFFIXES)]
PUBLISHED += ["traces.csv"] if "claims.csv" in PUBLISHED else []


rule collect:
    input:
        plan=PLAN_FILE,
        batches=lambda w: batches_of(w.experiment),
        clock=lambda w: unless_current(expand(TIDY, experiment=w.experiment)),
    output:
        TIDY,
    log:
        "results/logs/collect/{experiment}.log",
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        experiments=["{experiment}"],
        recipe=RECIPE,
    script:
        "../scripts/collect.py"


use rule collect as collect_all with:
    input:
        plan=PLAN_FILE,
        batches=lambda w: batches_of(*STUDIES),
        clock=lambda w: unless_current(ALL_TIDY),
    output:
        ALL_TIDY,
    log:
        "results/logs/collect.log",
    params:
        experiments=STUDIES,
        recipe=RECIPE,


# Each script under workflow/scripts/tables/ makes the table of its name.
rule table:
    input:
        unpack(from_script("table")),
    output:
        report("results/tables/{table}.csv", category="Tables"),
        multiext("results/tables/{table}", ".md", ".tex", ".json"),
    log:
        "results/logs/table/{table}.log",
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        script=lambda w: PRODUCTS["table", w.table].script,
        context=lambda w: context(PLAN, RECIPE, PRODUCTS["table", w.table].experiments),
    script:
        "{params.script}"


use rule table as figure with:
    input:
        unpack(from_script("figure")),
    output:
        report("figures/{figure}.png", category="Figures"),
        "figures/{figure}.pdf",
    log:
        "results/logs/figure/{figure}.log",
    params:
        script=lambda w: PRODUCTS["figure", w.figure].script,
        context=lambda w: context(PLAN, RECIPE, PRODUCTS["figure", w.figure].experiments),


rule colorings:
    input:
        plan=PLAN_FILE,
        batches=lambda w: batches_of(*COLORED),
        graphs=ancient(expand("results/graphs/{graph}.json", graph=COLORED_GRAPHS)),
        clock=lambda w: unless_current(COLORINGS),
    output:
        COLORINGS,
    log:
        "results/logs/colorings.log",
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        experiments=COLORED,
        recipe=RECIPE,
    script:
        "../scripts/colorings.py"


rule iohprofiler:
    input:
        runs=ALL_TIDY[:1],
        traces=ALL_TIDY[1:],
        clock=lambda w: unless_current(["results/iohprofiler.zip"]),
    output:
        "results/iohprofiler.zip",
    log:
        "results/logs/iohprofiler.log",
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        context=lambda w: context(PLAN, RECIPE, STUDIES),
    script:
        "../scripts/iohprofiler.py"


rule html_report:
    input:
        runs=ALL_TIDY[:1],
        traces=ALL_TIDY[1:],
        made=MADE,
        clock=lambda w: unless_current(["results/report.html"]),
    output:
        "results/report.html",
    log:
        "results/logs/report.log",
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        context=lambda w: context(PLAN, RECIPE, STUDIES),
        is_for_docs=False,
    script:
        "../scripts/report.py"


# Not part of `all`: each time that it is asked for, it rewrites the results that `publish` names.
use rule html_report as reference_docs with:
    input:
        runs=ALL_TIDY[:1],
        traces=ALL_TIDY[1:],
        made=MADE,
        clock=lambda w: clock(True),
    output:
        PUBLISHING["page"],
        [f"{PUBLISHING['folder']}/{name}" for name in PUBLISHED],
    log:
        "results/logs/reference_docs.log",
    params:
        context=lambda w: context(PLAN, "", STUDIES),
        is_for_docs=True,
