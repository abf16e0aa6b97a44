"""`obeecol archive` and `obeecol collect`, which work on the runs that a study has stored."""

import argparse
import random
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from obeecol.cli.parser import require
from obeecol.core.files import write_atomically
from obeecol.core.ranges import check_integer, check_positive

if TYPE_CHECKING:
    from obeecol.study.archive.pieces import Archive
    from obeecol.study.planning.plan import Plan

_RESULTS = Path("results")
_ACTIONS = """\
Run it in a study's folder. The archive is runs/ in the folder that the config's `publish` names.

actions:
  add      pack the runs in results/ that the archive lacks
  missing  list the pipeline's targets that would make the rest
  rejudge  write the published tables, figures and page from the archive, with no search
  check    exit with 1 if a published table or the page is not what rejudge would write
  replay   repeat some stored runs, and exit with 1 unless each gives the same trace
"""


def add_commands(commands: Any) -> None:
    command = commands.add_parser(
        "archive",
        help="store a study's runs compactly, judge them again, or repeat some",
        description="Work with a study's archive of runs.",
        epilog=_ACTIONS,
    )
    command.set_defaults(command=run)
    add = command.add_argument
    add("action", metavar="ACTION", choices=list(_FUNCTIONS))
    reference = [Path("config/reference.yaml")]
    add(
        "--configfile",
        metavar="FILE",
        type=Path,
        nargs="+",
        default=reference,
        help="default: config/reference.yaml",
    )
    add("--runs", type=int, default=20, metavar="N", help="how many to replay; default: 20")
    add("--seconds", type=float, default=10, help="replay runs shorter than this; default: 10")
    add("--seed", type=int, metavar="S", help="of the draw; by default a new one")

    collect = commands.add_parser(
        "collect",
        help="make tables of stored runs, whatever config made them",
        description="Write the tidy tables of all archives, batches and runs under a folder.",
        epilog="example:\n  obeecol collect docs/reference/runs --to tables",
    )
    collect.set_defaults(command=_collect)
    collect.add_argument("folder", metavar="FOLDER", type=Path)
    where = Path("results/stored")
    collect.add_argument("--to", metavar="DIR", type=Path, default=where, help=f"default: {where}")


def run(options: argparse.Namespace) -> int:
    require("snakemake", "pipeline", "an archive")
    from obeecol.study.archive.pieces import Archive, archive_folder
    from obeecol.study.inputs.config import load_config
    from obeecol.study.planning.experiments import make_plan

    config = load_config([Path("config/config.yaml"), *options.configfile], {})
    # Planning fetches nothing, and so needs none of the benchmark graphs.
    plan = make_plan(config | {"download": config["download"] or not config["stand_ins"]})
    return _FUNCTIONS[options.action](plan, Archive(archive_folder(config)), options)


def _add(plan: "Plan", archive: "Archive", _options: argparse.Namespace) -> int:
    from obeecol.study.jobs.rejudge import missing_batches

    added, missing = archive.add(plan.series, _RESULTS), missing_batches(archive, plan)
    print(f"Added {added:,} to {archive.folder}. Jobs still missing: {len(missing):,}.")
    return 0


def _missing(plan: "Plan", archive: "Archive", _options: argparse.Namespace) -> int:
    from obeecol.study.jobs.rejudge import missing_batches

    for target in missing_batches(archive, plan):
        print(target)
    return 0


def _rejudge(plan: "Plan", archive: "Archive", options: argparse.Namespace) -> int:
    from obeecol.study.jobs.rejudge import results_of

    with TemporaryDirectory() as folder:
        results = results_of(archive, plan, Path(folder))
        files, page = results.docs(), results.html_report(is_reference=True)
    # A picture's bytes depend on the version of matplotlib, so only texts are compared.
    texts = (path for path in files if path.suffix not in (".png", ".pdf"))
    changed = [path for path in texts if not path.exists() or path.read_bytes() != files[path]]
    if options.action == "check":
        print(f"Not what the stored runs give: {', '.join(map(str, changed)) or 'nothing'}.")
        return int(bool(changed))
    for path, content in {**files, _RESULTS / "reference.html": page.encode()}.items():
        write_atomically(path, content)
    print(f"Changed: {', '.join(map(str, changed)) or 'nothing'}. See results/reference.html.")
    return 0


def _replay(plan: "Plan", archive: "Archive", options: argparse.Namespace) -> int:
    from obeecol.study.archive.replay import replay
    from obeecol.study.planning.graphs import instance_folders

    check_integer("--runs", options.runs, 1)
    check_positive("--seconds", options.seconds)
    seed = random.randrange(10**6) if options.seed is None else options.seed
    print(f"Drawing with --seed {seed}.", flush=True)
    outcomes, skipped = [], set()
    folders = instance_folders(plan.config)
    for is_same, text in replay(archive, folders, options.runs, options.seconds, seed):
        if is_same is None:
            skipped.add(text)
        else:
            outcomes.append(is_same)
            print(f"{'same' if is_same else 'FAILED'}: {text}", flush=True)
    if skipped:
        print(f"Skipped, since they are not in OBEECOL_INSTANCES: {', '.join(sorted(skipped))}.")
    print(f"{sum(outcomes)} of {options.runs} runs came out the same.")
    return int(sum(outcomes) < options.runs)


def _collect(options: argparse.Namespace) -> int:
    require("snakemake", "pipeline", "collecting runs")
    from obeecol.study.jobs.rejudge import collect_folder

    print("Wrote", ", ".join(map(str, collect_folder(options.folder, options.to, "stored"))))
    return 0


_FUNCTIONS = {
    "add": _add,
    "missing": _missing,
    "rejudge": _rejudge,
    "check": _rejudge,
    "replay": _replay,
}
