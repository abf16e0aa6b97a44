import ast
import re
import shutil
import subprocess
import sys
from pathlib import Path

import geopandas
import pytest
import shapely

from obeecol import InputError, InputWarning
from obeecol.study.hashes import PACKAGE
from obeecol.study.inputs.config import load_config
from obeecol.study.inputs.published import read_published
from obeecol.study.instances.catalog import catalog
from obeecol.study.jobs.batches import Batches
from obeecol.study.jobs.products import products
from obeecol.study.jobs.progress import Work
from obeecol.study.planning.code_versions import algorithm_sources
from obeecol.study.planning.experiments import make_plan
from obeecol.study.planning.plan import PLAN_FILE, Plan
from obeecol.study.records.settings import parameters_of

from helpers import ROOT

SWEEP = "{studies: [mine], experiments: {mine: {instances: [queen5_5], cpu_seconds: 1, %s}}%s}"
SOLVER = ", solvers: {a: {command: [sh, '{graph}', '{output}', '{tenure}']}}"


@pytest.fixture(autouse=True)
def empty_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("OBEECOL_INSTANCES", raising=False)


def plan_for(content="", **overrides):
    Path("mine.yaml").write_bytes(content.encode() if isinstance(content, str) else content)
    return make_plan(load_config([Path("mine.yaml")], overrides))


def batch_names(plan):
    return set(Batches(plan).by_name)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("sedes: 3", "mine.yaml: sedes: unknown key; did you mean 'seeds'"),
        ("ablation: {sedes: 1}", "ablation.sedes: unknown key; did you mean 'seeds'"),
        ("seeds: 0", "seeds: 0 is less than"),
        ("ablation: {also: {x: {seeds: 0}}}", "ablation.also.x.seeds: 0 is less"),
        ("ablation: {algorithms: [hybrid]}", "ablation: the paper's sections run obeecol"),
        ("studies: [swep]", "studies: there is no experiment 'swep'"),
        ("experiments: {a b: {}}", "'a b' names its files"),
        ("{studies: [a], experiments: {a: {}}}", "experiments.a: needs cpu_seconds or max_eval"),
        (SWEEP % ("algorithms: {obeecol: {variant: [1, 9]}}", ""), "experiments.mine: variant"),
        (SWEEP % ("algorithms: {obeecol: {varant: 1}}", ""), "did you mean 'variant'"),
        (SWEEP % ("algorithms: {obeecol: {variant: []}}", ""), "a sweep needs from 1"),
        (SWEEP % ("algorithms: {hybrid: {tenure: 1}}", ""), "hybrid has no parameters"),
        (SWEEP % ("algorithms: {a: {tenur: 1}}", SOLVER), 'no argument has "{tenur}"'),
        (SWEEP % ("algorithms: [a]", SOLVER), "unknown {tenure}; give it a value"),
        ("seeds: many", "seeds: must be a whole number"),
        ("seeds: 3\nseeds: 4", "line 2: the key 'seeds' is repeated"),
        ("seeds: [3\ndownload: true", "line 2: bad YAML"),
        ("colony: {perc_emp: 10}", "perc_emp must"),
        ("colony: {cooling: .nan}", "cooling must"),
        ("colony: {perc_emp: 1}", "perc_emp leaves no onlookers"),
        ("colony: {repair: kep}", "did you mean 'keep'"),
        ("benchmark: {longer: {quen5_5: 9}}", "benchmark.longer: no graph 'quen5_5'"),
        ("instances: [queen5_5, queen5_5]", r"instances \(entry 2\): duplicate name"),
        ("instances: [gone.col]", r"instances \(entry 1\): there is no file 'gone.col'"),
        ("instances: [le450_15x]", "did you mean 'le450_15"),
        ("instances: [{target: 3}]", "needs a 'name' or a 'file'"),
        ('instances: ["a\\nb"]', "control characters"),
        ("instance_folders: [gone]", "instance_folders: there is no folder 'gone'"),
        ("stand_ins: false", "obeecol fetch DSJC125.1"),
        ("preset: papr", "did you mean 'paper'"),
        ("solvers: {Hybrid: {function: 'a:b'}}", "solvers.Hybrid: one of our algorithms"),
        (
            "solvers: {a: {command: [x, {graph}]}}",
            r'command \(entry 2\): put it in quotes: "{graph}"',
        ),
        ("{solvers: {a: {command: [x]}}, comparison: {algorithms: [a]}}", "solvers.a: no argument"),
        (
            "{ablation: {instances: [qg.order100]}, colony: {pop_size: 9000}}",
            "ablation: it has no runs.*qg.order100. 9000",
        ),
        (
            "comparison: {algorithms: [hybird]}",
            "comparison: unknown algorithm.*did you mean 'hybrid'",
        ),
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
    assert plan_for(content).series == plan_for("{seeds: 3, colony: {repair: redecode}}").series


def test_the_command_line_overrides_files():
    config = plan_for("seeds: 3", seeds="4", download="True").config
    assert (config["seeds"], config["download"]) == (4, True)


@pytest.mark.parametrize(
    "content",
    [
        *(f"{key}: {{}}" for key in ("fit", "tune", "beside", "readings", "per_graph")),
        *("preset: strengthened", "studies: [fit]", "colony: {crowding: 0.2}"),
        *("ablation: {graph: queen5_5}", "time_to_target: {runs: 5}", "tuning: {grid: {}}"),
    ],
)
def test_a_key_that_is_gone_points_to_the_changelog(content):
    with pytest.raises(InputError, match=r"CHANGELOG\.md"):
        plan_for(content)


def test_lists_are_swept_and_name_their_jobs():
    sweeps = "algorithms: {obeecol: {Variant: [1, 3], part_sol: [4, 8]}, a: {tenure: [5, 10]}}"
    plan = plan_for(SWEEP % (sweeps, SOLVER))
    assert [series.name for series in plan.series] == [
        *(f"obeecol, variant {number}, part_sol 4 8" for number in (1, 3)),
        *("a, tenure 5", "a, tenure 10"),
    ]
    assert plan.series[-1].settings["solver"]["arguments"][-1] == 10
    names = {re.sub("-[0-9a-f]{6}/", "/", name) for name in batch_names(plan)}
    assert {"queen5_5/variant-3-part_sol-4_8/seeds-1-10", "queen5_5/a-tenure-5/seeds-1-10"} < names
    assert list(plan.graphs) == [plan.series[0].instance.key] and not plan.notices


def test_a_solver_that_never_runs_is_named():
    with pytest.warns(InputWarning, match="the solver 'a' never runs"):
        plan_for(SWEEP % ("algorithms: [dsatur]", SOLVER))


def test_experiments_share_the_runs_that_they_have_in_common():
    plan = plan_for()
    names = (
        "obeecol",
        "obeecol, variant 1",
        "obeecol, start mixed",
        "obeecol, bound scouts, start mixed",
    )
    chosen = [x for x in plan.select("benchmark", "ablation") if x.instance.name == "le450_15c"]
    chosen = [series for series in chosen if series.name in names]
    assert len(chosen) == 4 and len(Batches(plan).serving(chosen)) == 1


def test_a_change_adds_only_the_runs_that_it_affects():
    before = batch_names(plan_for())
    assert before < batch_names(plan_for(seeds=20))
    more = "benchmark: {also: {small: {instances: [queen5_5], colony: {pop_size: 9}}}}"
    (added,) = batch_names(plan_for(more)) - before
    assert added.startswith("queen5_5/variant-1-pop_size-9-")


def test_the_comparison_has_the_papers_colony():
    plan = plan_for()
    timed = next(series for series in plan.select("comparison") if series.name == "obeecol")
    assert parameters_of(timed.settings) == parameters_of(plan.select("benchmark")[0].settings)


def test_a_study_says_how_much_it_will_run():
    plan = plan_for(SWEEP % ("seeds: 600, algorithms: [dsatur]", ""))
    (stored := plan.series[0].record_path(Path("results"), 1)).parent.mkdir(parents=True)
    stored.touch()
    said = Work(plan, Batches(plan).by_name.values()).announcement(1)
    assert "600 runs, and 599 are still to be made. That takes about 11 minutes on one core" in said


def test_an_edited_side_file_makes_a_new_graph():
    keys = set()
    for names in ("abc", "bac"):
        boxes = [shapely.box(at, 0, at + 1, 1) for at in range(3)]
        geopandas.GeoDataFrame({"name": [*names]}, geometry=boxes, crs=4326).to_file("map.shp")
        plan = plan_for(instances=["map.shp"], studies=["benchmark"])
        PLAN_FILE.parent.mkdir(exist_ok=True)
        PLAN_FILE.write_text(plan.to_json())
        keys |= plan.graphs.keys()
    assert len(keys) == 2


def test_a_graph_too_large_for_the_colony_runs_with_the_others():
    Path("long.col").write_text("p edge 10001 1\ne 1 2\n")
    plan = plan_for(
        instances=["long.col"],
        studies=["comparison"],
        comparison={"algorithms": ["obeecol", "hybrid"]},
    )
    assert [one.settings["algorithm"] for one in plan.series if one.instance.name == "long"] == [
        "hybrid"
    ]
    assert [notice[:26] for notice in plan.left_out] == ["Left out: obeecol on long."]


def test_a_pilot_can_use_other_seeds():
    plan = plan_for(first_seed=1001, seeds=12, studies=["benchmark"])
    assert {name.rpartition("/")[2] for name in batch_names(plan)} == {
        "seeds-1001-1010",
        "seeds-1011-1012",
    }


def test_a_setting_gets_the_most_seeds_that_an_entry_gives():
    entries = {
        str(seeds): {"seeds": seeds, "algorithms": {"obeecol": {"variant": variants}}}
        for seeds, variants in [(7, [2]), (5, [2, 4]), (1, [6])]
    }
    plan = plan_for(ablation={"seeds": 3, "also": entries})
    changed = {x.settings["variant"]: x.seeds for x in plan.select("ablation") if x.seeds != 3}
    assert changed == {2: 7, 4: 5}


def test_the_suite_is_the_whole_catalog():
    plan = plan_for((ROOT / "config" / "suite.yaml").read_text(), download=True)
    assert sorted(one.name for one in plan.graphs.values()) == sorted(catalog())
    assert {one.settings["target"] for one in plan.series} == {None}


def test_a_changed_file_is_a_new_graph():
    keys = set()
    for content in ("1 2\n2 3\n", "1 2\n2 3\n", "1 3\n3 2\n"):
        Path("it's $mine.txt").write_text(content)
        (instance,) = plan_for(instances=["it's $mine.txt"], studies=["benchmark"]).graphs.values()
        keys.add(instance.key)
    assert instance.name == "it's $mine" and len(keys) == 2


def test_the_reference_gives_each_graph_twice_the_papers_effort():
    plan = plan_for((ROOT / "config" / "reference.yaml").read_text(), download=True)
    paper = read_published(ROOT / "config" / "published", "table2").values
    main = [series for series in plan.select("benchmark") if series.colony == ["preset"]]
    for series in main:
        least = max(10**6, 2 * paper.loc[series.instance.name, "aes"])
        assert series.budget >= least and series.seeds >= 10
    assert len(main) == 21


def test_a_plan_survives_json():
    Path("plan.json").write_text((plan := plan_for()).to_json())
    assert batch_names(Plan.read("plan.json")) == batch_names(plan)


@pytest.mark.parametrize(
    ("edited", "affected"),
    [
        ("study/report/figures/style.py", []),
        ("solver/driver.py", ["dsatur", "obeecol", "hybrid"]),
        ("solver/searches/tabu/lists.py", ["hybrid"]),
        ("solver/bounds/sat.py", ["dsatur", "hybrid"]),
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


@pytest.mark.parametrize("name", ["dsatur", "hybrid"])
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
    layers = {"formats", "study"}
    missed = {one for one in missed if one.relative_to(PACKAGE).parts[0] not in layers}
    assert [one for one in missed if len(ast.parse(one.read_text()).body) > 1] == []


@pytest.mark.parametrize(("algorithms", "is_ranked"), [("hybrid", False), ("hybrid, rlf", True)])
def test_one_algorithm_is_not_ranked(algorithms, is_ranked):
    plan = plan_for(
        f"studies: [comparison]\ninstances: [queen5_5]\ncomparison: {{algorithms: [{algorithms}]}}"
    )
    tables = [name for kind, name in products(plan) if kind == "table"]
    assert "comparison" in tables and ("comparison_ranks" in tables) is is_ranked
