"""The real workflow, in studies that `obeecol init` lays out."""

import re
import shutil
import subprocess

import pandas as pd
import pytest

from obeecol.cli import main

from helpers import ROOT
from studies import ENVIRONMENT, SNAKEMAKE, default_products, lay_out, planned, rows, snakemake

pytestmark = pytest.mark.xdist_group("pipeline")

ODD_NAME = """it's "$HOME" a_b <i> $x^$ {y} 1.0"""


def new_study(folder):
    lay_out(
        folder,
        f"instances:\n- queen6_6\n- DSJC125.1\n- {ODD_NAME}\n"
        "ablation: {max_evaluations: 6000, also: {_large $x^$: {colony: {pop_size: 300}}}}\n",
    )
    (folder / "instances" / f"{ODD_NAME}.csv").write_text(
        "from,to\nAda,Bo\nBo,Cy\nCy,Ada\nCy,=Di\nBo,Bo\n"
    )
    return folder


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    study = new_study(tmp_path_factory.mktemp("a study"))
    return study, snakemake(study, cores=16)


def test_every_output_is_made_and_a_second_run_has_nothing_to_do(finished):
    study, output = finished
    expected = [path for product in default_products() for path in product.outputs]
    assert all((study / path).stat().st_size for path in expected)
    assert output.index("are still to be made") < output.index("rule graph")
    assert output.index("stand-ins took the place of DSJC125.1") < output.index("rule graph")
    assert "Nothing to be done" in snakemake(study)
    assert main(["verify", str(study / "results")]) == 0


def test_a_warning_about_a_users_graph_is_shown(finished):
    assert re.search("obeecol: warning: .*self-loop", finished[1])


def test_only_real_graphs_are_set_beside_the_paper(finished):
    real, stand_in, own = rows(finished[0], "table2")
    assert (real["instance"], real["best_k"], real["paper_k"]) == ("queen6_6", "7", "7")
    assert float(real["sr_at_paper_k"]) == float(real["sr"]) > 0
    assert (stand_in["instance"], own["instance"], own["best_k"]) == (
        "standin-random125.1",
        ODD_NAME,
        "3",
    )
    for row in [stand_in, own, *rows(finished[0], "table4")[1:], *rows(finished[0], "table3")]:
        assert {value for key, value in row.items() if "paper" in key} == {""}
    assert [row["paper_aes"] for row in rows(finished[0], "table1")][::7] == ["5972925", "4"]


def test_a_reading_of_ones_own_is_set_beside_the_preset(finished):
    own = [row for row in rows(finished[0], "reading_variants") if "_large $x^$" in row["reading"]]
    assert [(row["variant"], row["runs"]) for row in own] == [(str(at), "3") for at in range(1, 9)]


def test_the_export_to_iohprofiler_has_each_runs_result(finished, tmp_path):
    shutil.unpack_archive(finished[0] / "results" / "iohprofiler.zip", tmp_path)
    timed = [row for row in rows(finished[0], "runs") if row["experiment"] == "comparison"]
    expected = sorted(int(row["colors"]) for row in timed)
    texts = [path.read_text() for path in (tmp_path / "cpu_microseconds").rglob("*.dat")]
    runs = [run.split() for text in texts for run in text.split("evaluations raw_y")[1:]]
    assert sorted(int(run[-1]) for run in runs) == expected and {run[0] for run in runs} == {"1"}
    manager = pytest.importorskip("iohinspector").DataManager()
    manager.add_folder(str(tmp_path / "cpu_microseconds"))
    frame = manager.load(monotonic=True).group_by("data_id").min()
    assert sorted(frame["raw_y"]) == expected


def test_a_small_study_decides_nothing_and_its_report_has_only_the_references_verdicts(finished):
    claims = rows(finished[0], "claims")
    assert list(claims[0])[:4] == ["claim", "source", "verdict", "reason"]
    assert {row["verdict"] for row in claims} == {"undecided"}
    page = (finished[0] / "results" / "report.html").read_text(encoding="utf-8")
    reference = pd.read_csv(ROOT / "docs" / "reference" / "claims.csv")["verdict"]
    assert sorted(re.findall(r'class="verdict (\w+)', page)) == sorted(
        x.split()[0] for x in reference
    )
    assert "departs from the reference by more than chance" in page


def test_the_smoke_study_reaches_every_rule_and_output_of_the_default(finished, tmp_path):
    def jobs(output):
        return set(re.findall(r"rule \w+:$|wildcards: (?:table|figure)=\w+", output, re.M))

    options = {"cwd": lay_out(tmp_path, ""), "env": ENVIRONMENT, "stderr": subprocess.STDOUT}
    default = subprocess.check_output([*SNAKEMAKE[:3], "-n", "--nocolor"], text=True, **options)
    assert "stand-ins took the place of" in default
    assert {"rule search:", "wildcards: table=table1"} < jobs(default) <= jobs(finished[1])


def test_snakemakes_own_report(finished, tmp_path):
    snakemake(finished[0], "--report", tmp_path / "report.zip")
    assert (tmp_path / "report.zip").stat().st_size


def test_users_names_stay_text(finished):
    results = finished[0] / "results"
    page = (results / "report.html").read_text(encoding="utf-8")
    assert "a_b &lt;i&gt;" in page and "<i>" not in page
    assert not re.search(r'(src|href)="(?!data:|#)', page)
    assert r"\$HOME" in (results / "tables" / "table2.tex").read_text(encoding="utf-8")
    (coloring,) = (results / "colorings").glob("it_s*")
    assert main(["verify", str(finished[0] / "instances" / f"{ODD_NAME}.csv"), str(coloring)]) == 0


def test_changes_rerun_only_what_they_affect(finished, tmp_path):
    study = shutil.copytree(finished[0], tmp_path / "copy")
    config = study / "mine.yaml"
    config.write_text(config.read_text().replace("- queen6_6", "- queen6_6\n- queen7_7"))
    (study / "instances" / f"{ODD_NAME}.csv").write_text("from,to\nAda,Bo\nBo,Cy\n")
    next((study / "results" / "runs").glob("queen6_6*/dsatur*/seed-2.json")).unlink()
    searched = [path.split("/")[2] for path in planned(study) if "batches/" in path]
    graphs = sorted(name[:4] if "it_s" in name else name for name in searched)
    assert graphs == ["it_s"] * 4 + ["queen6_6"] + ["queen7_7"] * 4


def test_a_bad_config_stops_before_any_job(tmp_path):
    study = new_study(tmp_path)
    output = snakemake(study, "--config", "sedes=3", check=False)
    assert "did you mean 'seeds'" in output and "Traceback" not in output
    assert [path.name for path in (study / "results").iterdir()] == ["README.md"]


def test_init_overwrites_nothing(tmp_path, capsys):
    (tmp_path / "Snakefile").write_text("mine")
    assert main(["init", str(tmp_path)]) == 2
    assert "Snakefile exists already" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_an_ablation_of_two_variants_on_two_graphs_as_a_module(tmp_path):
    ablation = {
        "instances": ["le450_15c", "queen5_5"],
        "max_evaluations": 300,
        "algorithms": {"obeecol": {"variant": [1, 3]}},
        "also": None,
    }
    config = {"studies": ["ablation"], "seeds": 2, "ablation": ablation}
    (tmp_path / "Snakefile").write_text(
        "from obeecol.study.scaffold import SNAKEFILE\n"
        f"module colouring:\n    snakefile: SNAKEFILE\n    config: {config}\n"
        "use rule * from colouring as colouring_*\n"
    )
    subprocess.run([*SNAKEMAKE[:3], "--cores", "2"], cwd=tmp_path, env=ENVIRONMENT, check=True)
    table = [(x["instance"], x["variant"], x["paper_best_k"]) for x in rows(tmp_path, "table1")]
    assert table == [
        *(("le450_15c", variant, "15") for variant in "13"),
        *(("queen5_5", variant, "") for variant in "13"),
    ]
    assert (tmp_path / "results" / "report.html").exists()
