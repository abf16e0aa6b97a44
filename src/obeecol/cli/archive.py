"""`obeecol archive`: the committed runs of a study, and what can be done with them."""

import argparse
import json
import random
from pathlib import Path
from typing import TYPE_CHECKING, Any

from obeecol.cli.parser import require
from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.core.ranges import check_integer, check_positive

if TYPE_CHECKING:
    from obeecol.study.archive.pieces import Archive
    from obeecol.study.planning.plan import Plan

_ROOT, _RESULTS = Path(), Path("results")
_ACTIONS = """\
Run it in a study's folder. The archive is runs/ in the folder that the config's `publish` names.

actions:
  add      pack the runs in results/ that the archive lacks
  missing  list the pipeline's targets that would make the rest
  rejudge  write the published tables, figures and page from the archive, with no search
  check    exit with 1 if a published table or the page is not what rejudge would write
  replay   repeat some stored runs, and exit with 1 unless each gives the same trace
  preset   print the readings that an archived fit chose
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


def run(options: argparse.Namespace) -> int:
    require("snakemake", "pipeline", "an archive")
    from obeecol.study.archive.pieces import Archive
    from obeecol.study.inputs.config import load_config
    from obeecol.study.jobs.products import archive_folder
    from obeecol.study.planning.from_config import make_plan

    files = [Path("config/config.yaml"), *options.configfile]
    # Planning fetches nothing, and so needs none of the benchmark graphs.
    config = load_config(Path("workflow/schemas/config.schema.yaml"), files, {})
    plan = make_plan(config | {"download": config["download"] or not config["stand_ins"]})
    archive = Archive(archive_folder(plan))
    return _FUNCTIONS[options.action](plan, archive, options)


def _add(plan: "Plan", archive: "Archive", _options: argparse.Namespace) -> int:
    from obeecol.study.jobs.batches import missing_from

    added, missing = archive.add(plan, _RESULTS), missing_from(archive, plan, _RESULTS)
    print(f"Added {added:,} to {archive.folder}. Jobs still missing: {len(missing):,}.")
    return 0


def _missing(plan: "Plan", archive: "Archive", _options: argparse.Namespace) -> int:
    from obeecol._released.stamps import as_stamp
    from obeecol.study.jobs.batches import missing_from

    has_stamps = "results/batches/{batch}.txt" in Path("workflow/rules/search.smk").read_text()
    for target in missing_from(archive, plan, _RESULTS):
        print((as_stamp(target) if has_stamps else target).as_posix())
    return 0


def _rejudge(plan: "Plan", archive: "Archive", options: argparse.Namespace) -> int:
    from obeecol.study.analysis.archived import ArchivedStudy
    from obeecol.study.report.illustrated import docs_texts, write_docs
    from obeecol.study.report.pages.render import all_tables, html_report

    study = ArchivedStudy(_ROOT, plan, archive)
    tables = all_tables(study)
    changed = [
        path
        for path, text in docs_texts(study, tables).items()
        if not path.exists() or path.read_text(encoding="utf-8") != text
    ]
    if options.action == "check":
        print(f"Not what the stored runs give: {', '.join(map(str, changed)) or 'nothing'}.")
        return int(bool(changed))
    page = html_report(study, tables, write_docs(study, tables), is_reference=True)
    write_atomically(_RESULTS / "reference.html", page)
    print(f"Changed: {', '.join(map(str, changed)) or 'nothing'}. See results/reference.html.")
    return 0


def _replay(plan: "Plan", archive: "Archive", options: argparse.Namespace) -> int:
    from obeecol.study.archive.replay import replay
    from obeecol.study.planning.graph_settings import instance_folders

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


def _preset(plan: "Plan", archive: "Archive", _options: argparse.Namespace) -> int:
    findings = next(map(archive.findings, plan.optimizations_of("fit")), None)
    if findings is None:
        raise InputError(f"{archive.folder} holds no fit of this config")
    print(json.dumps(findings["chosen"], indent=2))
    return 0


_FUNCTIONS = {
    "add": _add,
    "missing": _missing,
    "rejudge": _rejudge,
    "check": _rejudge,
    "replay": _replay,
    "preset": _preset,
}
