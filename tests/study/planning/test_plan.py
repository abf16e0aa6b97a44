import ast
import shutil
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import pytest

from obeecol import InputError
from obeecol.colony.parameters import ColonyParameters
from obeecol.colony.presets import PAPER_READING
from obeecol.study.hashes import PACKAGE
from obeecol.study.inputs.config import load_config
from obeecol.study.inputs.published import read_published
from obeecol.study.instances.catalog import catalog
from obeecol.study.jobs import products
from obeecol.study.jobs.batches import Batch, batches_of
from obeecol.study.planning.code_versions import algorithm_sources
from obeecol.study.planning.from_config import make_plan
from obeecol.study.planning.plan import Plan

from helpers import ROOT

DEFAULT = ROOT / "config" / "config.yaml"


@pytest.fixture(autouse=True)
def empty_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("OBEECOL_INSTANCES", raising=False)


def plan_for(content="", base=DEFAULT, **overrides):
    Path("mine.yaml").write_bytes(content.encode() if isinstance(content, str) else content)
    schema = ROOT / "workflow" / "schemas" / "config.schema.yaml"
    return make_plan(load_config(schema, [base, Path("mine.yaml")], overrides), root=ROOT)


def batch_names(plan):
    return {batch.name for batches in batches_of(plan.series).values() for batch in batches}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("sedes: 3", "mine.yaml: sedes: unknown key; did you mean 'seeds'"),
        ("ablation: {grpah: x}", "ablation.grpah: unknown key; did you mean 'graph'"),
        ("seeds: 0", "seeds: 0 is less than"),
        ("ablation: {focus: [{variants: [2]}]}", r"ablation.focus \(entry 1\).seeds: missing"),
        ("ablation: {focus: {seeds: 3, variant: [2]}}", "focus.variant: unknown key"),
        ("seeds: many", "seeds: must be a whole number"),
        ("seeds: 3\nseeds: 4", "line 2: the key 'seeds' is repeated"),
        ("seeds: [3\ndownload: true", "line 2: bad YAML"),
        ("colony: {perc_emp: 10}", "colony.perc_emp"),
        ("colony: {cooling: .nan}", "colony.cooling"),
        ("colony: {perc_emp: 1}", "colony: perc_emp leaves no onlookers"),
        ("colony: {repair: kep}", "did you mean 'keep'"),
        ("per_graph: {quen5_5: {pop_size: 9}}", "per_graph: no graph 'quen5_5'"),
        ("instances: [queen5_5, queen5_5]", r"instances \(entry 2\): duplicate name"),
        ("instances: [gone.col]", r"instances \(entry 1\): there is no file 'gone.col'"),
        ("instances: [le450_15x]", "did you mean 'le450_15"),
        ("instances: [{target: 3}]", "needs a 'name' or a 'file'"),
        ('instances: ["a\\nb"]', "control characters"),
        ("instance_folders: [gone]", "instance_folders: there is no folder 'gone'"),
        ("stand_ins: false", "obeecol fetch DSJC125.1"),
        ("preset: papr", "did you mean 'paper'"),
        ("tune: {graphs: [quen5_5]}", "tune.graphs: no graph 'quen5_5'"),
        (
            "{studies: [fit], fit: {facts: [[efort on queen5_5]]}}",
            "did you mean 'effort on queen5_5'",
        ),
        ("studies: [fit]", "fit.facts: the paper's facts need the real school1"),
        ("beside: {redecod: [tuning]}", "beside: no 'redecod' in readings.choices"),
        ("readings: {crossed: [redecod]}", "no 'redecod' in readings.choices; did you mean"),
        ("solvers: {Hybrid: {function: 'a:b'}}", "solvers.Hybrid: one of our algorithms"),
        (
            "solvers: {a: {command: [x, {graph}]}}",
            r'command \(entry 2\): put it in quotes: "{graph}"',
        ),
        ("{solvers: {a: {command: [x]}}, comparison: {algorithms: [a]}}", "solvers.a: no argument"),
        (
            "{ablation: {graph: qg.order100}, colony: {pop_size: 9000}}",
            "ablation: qg.order100: 9000",
        ),
        ("comparison: {algorithms: [hybird]}", "comparison.algorithms.*did you mean 'hybrid'"),
    ],
)
def test_a_bad_config_is_refused_by_key(content, message):
    with pytest.raises(InputError, match=message):
        plan_for(content)


@pytest.mark.parametrize(
    "content",
    [
        "# é\nseeds: 3\ncolony:\n  repair: redecode\n".encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "cp1252")
    ]
    + ["Seeds:\t3e0\r\n\r\nCOLONY:\r\n\trepair: Redecode\r\n"],
)
def test_the_same_config_however_it_is_saved(content):
    assert plan_for(content) == plan_for("{seeds: 3, colony: {repair: redecode}}")


def test_the_command_line_overrides_files():
    config = plan_for("seeds: 3", seeds="4", download="True").config
    assert (config["seeds"], config["download"]) == (4, True)


def test_studies_share_the_runs_that_they_have_in_common():
    plan = plan_for("ablation: {shorter: {starts: 10000000}}")
    (ablation,) = plan.select("ablation", variant=1, repair="keep")
    (mixed,) = plan.select("starts", start="mixed")
    (benchmark,) = (one for one in plan.select("benchmark") if one.instance.name == "le450_15c")
    assert ablation.folder == mixed.folder == benchmark.folder


def test_a_change_adds_only_the_runs_that_it_affects():
    before = batch_names(plan_for())
    assert before < batch_names(plan_for(seeds=20))
    changed = batch_names(plan_for("per_graph: {queen5_5: {pop_size: 9}}")) - before
    assert len(changed) == 1 and all(name.startswith("queen5_5") for name in changed)


def test_tuned_values_reach_only_the_study_that_is_called_tuned():
    plan = plan_for("per_graph: {le450_15c: {cooling: 0.5}, DSJC250.5: {cooling: 0.5}}")
    assert {one.study for one in plan.series if one.settings.get("cooling") == 0.5} == {"tuned"}


def test_the_readings_cross_four_choices_and_share_runs_where_an_operator_is_off():
    plan = plan_for(
        "preset: strengthened\nablation: {tuned: false}\n"
        "readings: {crossed: [literal SmartSwap, redecode, partLimit 5, no additions]}"
    )
    crossed = {number: plan.select("readings", budget=120_000, variant=number) for number in (1, 5)}
    assert [len({one.folder for one in series}) for series in crossed.values()] == [16, 8]
    assert crossed[1][0].folder == plan.select("ablation", variant=1, repair="keep")[0].folder


def test_the_preset_is_the_papers_colony_and_never_the_comparisons():
    plan, preset = plan_for("beside: {strengthened: [benchmark]}"), PAPER_READING
    assert all(preset.items() <= one.settings.items() for one in plan.select("benchmark"))
    defaults = asdict(ColonyParameters()).items()
    others = [*plan.select("settings"), *plan.select("comparison", algorithm="obeecol")]
    assert len(others) == 42 and all(defaults <= one.settings.items() for one in others)


def test_a_users_graph_can_be_tuned_and_a_value_that_is_spelt_out_is_not():
    Path("mine.txt").write_text("1 2\n2 3\n")
    tuned = plan_for("ablation: {tuned: true}")
    config = "{instances: [mine.txt], tune: {graphs: all}, colony: {pop_size: 77}}"
    plan = plan_for(config, ablation={"tuned": True})
    assert [one.instances[0].name for one in plan.optimizations][:1] == ["mine"]
    assert not any(one.tuned_by for one in plan.select("ablation", "starts", "readings"))
    assert all(one.tuned_by for one in tuned.select("ablation", "starts", "readings"))


def test_a_graph_too_large_for_the_colony_runs_with_the_others():
    Path("long.col").write_text("p edge 10001 1\ne 1 2\n")
    plan = plan_for(instances=["long.col"], comparison={"algorithms": ["obeecol", "hybrid"]})
    assert [one.settings["algorithm"] for one in plan.series if one.instance.name == "long"] == [
        "hybrid"
    ]
    assert [(one["graph"], one["algorithm"]) for one in plan.left_out] == [("long", "obeecol")]


def test_a_pilot_can_use_other_seeds():
    plan = plan_for(first_seed=1001, seeds=12, studies=["benchmark"])
    assert {name.rpartition("/")[2] for name in batch_names(plan)} == {
        "seeds-1001-1010",
        "seeds-1011-1012",
    }


@pytest.mark.parametrize(
    ("focus", "more"),
    [
        ("{Seeds: 5, variants: [2, 4]}", {2: 5, 4: 5}),
        ("[{Seeds: 7, variants: [2]}, {seeds: 5, variants: [2, 4]}]", {2: 7, 4: 5}),
        ("[{seeds: 1, variants: [2]}]", {}),
    ],
)
def test_a_variant_gets_the_most_seeds_that_a_focus_names(focus, more):
    plan = plan_for(f"ablation: {{seeds: 3, focus: {focus}}}")
    for study in ("ablation", "readings"):
        series = [one for one in plan.select(study) if "variant" in one.label]
        assert {one.label["variant"]: one.seeds for one in series if one.seeds > 3} == more


def test_the_suite_is_the_whole_catalog():
    plan = plan_for((ROOT / "config" / "suite.yaml").read_text(), download=True)
    assert sorted(one.name for one in plan.instances) == sorted(catalog())
    assert {one.settings["target"] for one in plan.series} == {None}


def test_a_changed_file_is_a_new_graph():
    keys = set()
    for content in ("1 2\n2 3\n", "1 2\n2 3\n", "1 3\n3 2\n"):
        Path("it's $mine.txt").write_text(content)
        (instance,) = plan_for(instances=["it's $mine.txt"]).instances
        keys.add(instance.key)
    assert instance.name == "it's $mine" and len(keys) == 2


def test_the_paper_config_covers_the_papers_budgets_and_grid():
    plan = plan_for((ROOT / "config" / "paper.yaml").read_text())
    assert len(plan.select("grid", reading=[])) == 100
    assert (
        min(s.settings["max_evaluations"] for s in plan.select("benchmark", "ablation"))
        > 36_599_035
    )


def test_the_reference_gives_each_graph_twice_the_papers_effort():
    plan = plan_for((ROOT / "config" / "reference.yaml").read_text(), download=True)
    paper = read_published(ROOT / "config" / "published", "table2").values
    for series in plan.select("benchmark"):
        least = max(10**6, 2 * paper.loc[series.instance.name, "aes"])
        assert series.settings["max_evaluations"] >= least and series.seeds >= 10
    assert len(plan.select("benchmark")) == 21 and len(plan.select("grid")) == 100


def test_a_close_fit_owes_nothing_to_the_preset():
    series = plan_for("beside: {close_fits: [benchmark]}").select("settings")[0]
    assert (series.settings["swap"], series.settings["filling"]) == ("literal", "neither")


def test_plans_and_batches_survive_json():
    plan = plan_for()
    assert batch_names(Plan.from_json(plan.to_json())) == batch_names(plan)
    for batches in batches_of(plan.series).values():
        assert Batch.from_json(batches[-1].to_json()).name == batches[-1].name


@pytest.mark.parametrize(
    ("edited", "affected"),
    [
        ("study/report/figures/style.py", []),
        ("solver/driver.py", ["dsatur", "obeecol", "hybrid"]),
        ("solver/searches/tabu/lists.py", ["hybrid"]),
        ("colony/gpx.py", ["obeecol"]),
        ("core/kernels/vector.py", ["dsatur", "obeecol", "hybrid"]),
    ],
)
def test_an_edit_changes_the_fingerprints_of_what_it_affects(tmp_path, edited, affected):
    shutil.copytree(ROOT / "src" / "obeecol", tmp_path / "obeecol")
    names = ["dsatur", "obeecol", "hybrid"]
    program = "from obeecol.study.planning.code_versions import *"
    program += f"; print(*map(algorithm_fingerprint, {names}))"
    before = subprocess.check_output([sys.executable, "-c", program]).split()
    with (tmp_path / "obeecol" / edited).open("a") as source:
        source.write("EDITED = True\n")
    after = subprocess.check_output([sys.executable, "-c", program]).split()
    assert [name for name, a, b in zip(names, before, after, strict=True) if a != b] == affected


@pytest.mark.parametrize("name", ["dsatur", "obeecol", "hybrid"])
def test_the_fingerprint_covers_every_module_that_a_solve_loads(name):
    program = f"""
import sys, obeecol
edges = [(a, b) for a in range(150) for b in range(a) if (a * a + 7 * b * a + b) % 5 < 2]
obeecol.solve(obeecol.Graph(150, edges), algorithm="{name}", max_evaluations=50_000)
loaded = (one for key, one in list(sys.modules.items()) if key.startswith("obeecol."))
print(*(one.__file__ for one in loaded), sep="\\n")
"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    missed = set(map(Path, output.splitlines())) - algorithm_sources(name)
    # A run reads no file, and a package's own file is covered unless it is only a docstring.
    layers = {"formats", "study", "_released"}
    missed = {one for one in missed if one.relative_to(PACKAGE).parts[0] not in layers}
    assert [one for one in missed if len(ast.parse(one.read_text()).body) > 1] == []


@pytest.mark.parametrize(("algorithms", "is_ranked"), [("hybrid", False), ("hybrid, rlf", True)])
def test_one_algorithm_is_not_ranked(algorithms, is_ranked):
    plan = plan_for(
        f"studies: [comparison]\ninstances: [queen5_5]\ncomparison: {{algorithms: [{algorithms}]}}"
    )
    tables = products.wanted(products.TABLES, plan)
    assert "comparison" in tables and ("comparison_ranks" in tables) is is_ranked
