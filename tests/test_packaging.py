import os
import subprocess
import sys
import tomllib
import zipfile

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import obeecol

from helpers import ROOT, run_command

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]


def test_the_conda_environment_has_the_projects_dependencies():
    *listed, last = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert [Requirement(one).name for one in last["pip"]] == ["python-sat", "snakemake"]
    listed = [one.replace("python-igraph", "igraph") for one in listed] + last["pip"]
    everywhere = [one for one in PROJECT["dependencies"] if not Requirement(one).marker]
    python = f"python{PROJECT['requires-python']}"
    assert sorted(listed) == sorted([python, "pip", *everywhere, *EXTRAS["pipeline"]])


def test_every_dependency_has_a_pin_that_satisfies_it():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    for text in [*PROJECT["dependencies"], *(one for extra in EXTRAS.values() for one in extra)]:
        requirement = Requirement(text)
        own = [pin for pin in pins if pin.name == canonicalize_name(requirement.name)]
        fits = [str(pin.specifier).removeprefix("==") in requirement.specifier for pin in own]
        assert own and (any(fits) if requirement.marker else all(fits))


def test_the_citation_is_of_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == obeecol.__version__


def test_a_wheel_carries_the_workflow(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    package = tmp_path / "site" / "obeecol"
    assert (package / "py.typed").exists() and list(package.rglob("report.html.jinja"))

    installed = {"PYTHONPATH": str(tmp_path / "site"), "OBEECOL_INSTANCES": ""}
    assert run_command("init", "study", cwd=tmp_path, env=installed).returncode == 0
    assert not (tmp_path / "study" / "workflow").exists()
    dry_run = [sys.executable, "-m", "snakemake", "--dry-run", "--printshellcmds"]
    output = subprocess.check_output(dry_run, cwd=tmp_path / "study", env=os.environ | installed)
    assert bytes(package / "_study" / "workflow" / "scripts" / "search.py") in output
