"""`obeecol init` and `obeecol fetch`, which prepare a study for the pipeline."""

import argparse
import sys
from pathlib import Path
from typing import Any

from obeecol.cli.parser import require
from obeecol.core.ranges import check_choice
from obeecol.study.instances.catalog import catalog
from obeecol.study.scaffold import lay_out_study


def add_commands(commands: Any) -> None:
    init = commands.add_parser(
        "init",
        help="lay out a study that snakemake can run",
        description="Write a config and a short Snakefile to a folder. No file is overwritten.",
        epilog="example:\n  obeecol init study && cd study && snakemake --cores 4",
    )
    init.set_defaults(command=_init)
    init.add_argument("folder", metavar="DIR", type=Path)

    fetch = commands.add_parser(
        "fetch",
        help="download the DIMACS graphs",
        description="Download benchmark graphs from their pinned source, and check their hashes.",
        epilog="examples:\n  obeecol fetch\n  obeecol fetch DSJC500.5 r250.5 --to graphs",
    )
    fetch.set_defaults(command=_fetch)
    fetch.add_argument("names", metavar="NAME", nargs="*", help="default: the paper's 21 graphs")
    fetch.add_argument("--all", action="store_true", help="also the 12 harder graphs")
    fetch.add_argument("--suite", action="store_true", help="all 134 graphs of config/suite.yaml")
    fetch.add_argument("--to", metavar="DIR", type=Path, default=Path("instances"))
    fetch.add_argument("--source", metavar="URL", help="a mirror that serves URL/NAME.col")


def _init(options: argparse.Namespace) -> int:
    require("snakemake", "pipeline", "a study")
    lay_out_study(options.folder)
    print(f"Made a study in {options.folder}. Edit config/config.yaml, then: snakemake --cores N")
    return 0


def _fetch(options: argparse.Namespace) -> int:
    from obeecol.study.instances.download import download  # urllib would slow every other command.

    for name in options.names:
        check_choice("graph", name, catalog())
    sets = ["paper", *["hard"] * options.all]
    wanted = [entry for entry in catalog().values() if options.suite or entry.set in sets]
    for entry in [catalog()[name] for name in options.names] or wanted:
        path = options.to / f"{entry.name}.col"
        fetched = download(entry, path, options.source)
        print(f"{path}: {'downloaded' if fetched else 'already here'}", file=sys.stderr)
    return 0
