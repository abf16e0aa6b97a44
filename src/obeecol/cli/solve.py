"""`obeecol solve`."""

import argparse
import json
import os
import stat
import sys
import warnings
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from obeecol.api.algorithms import ALGORITHMS, find_algorithm
from obeecol.api.solve import solve
from obeecol.cli.parser import (
    add_model_flags,
    add_reading_flags,
    model_from,
    reading_options,
    require,
)
from obeecol.cli.progress import live_progress
from obeecol.colony.parameters import ColonyParameters
from obeecol.core.errors import InputError, InputWarning
from obeecol.core.files import check_writable, write_atomically
from obeecol.core.guard import INTERRUPTED
from obeecol.core.model import Model
from obeecol.core.result import Result, was_interrupted
from obeecol.core.run import Limits
from obeecol.formats.writing import LAYOUTS, format_result

MAX_DRAWN_VERTICES = 300
_STATUS_OF_ANSWER = {True: 0, False: 3, None: 4}
_PICTURE_SUFFIXES = (".png", ".pdf", ".svg")
_SEARCH_FLAGS = ("seed", "threads", "certificate", *(limit.name for limit in fields(Limits)))
_FILE_FLAGS = (
    *("fixed", "allowed", "forbidden", "together", "previous", "vertices"),
    *("weights", "sizes", "gaps", "capacity", "demands"),
)
_EXAMPLES = """\
The exit status is 3 if the constraints or --max-colors cannot be met, and 4 if the search
ended before it could tell.

examples:
  obeecol solve graph.col --time-limit 60 --threads 4
  obeecol solve clashes.csv --output colours.csv --draw graph.png
  obeecol solve enrolments.xlsx --group-by Student --fixed slots.csv --max-colors 12
  obeecol solve enrolments.xlsx --group-by Student --capacity 400 --max-colors 12 \\
      --minimize clashes --output slots.xlsx --by-class columns
  obeecol solve clashes.csv --max-colors 23 --minimize proximity --output slots.xlsx
  obeecol solve clashes.csv --max-colors 23 --previous slots.xlsx --output revised.xlsx
  obeecol solve counties.geojson -o coloured.geojson --draw map.png
  obeecol solve jacobian.mtx --matrix-columns
  zcat edges.txt.gz | obeecol solve - --json
  obeecol solve le450_15c.col --preset paper --variant 1 --part-limit 18 \\
      --seed 1 --target 15 --max-evaluations 2000000
"""


def add_commands(commands: Any) -> None:
    command = commands.add_parser(
        "solve", help="colour a graph", description="Colour a graph.", epilog=_EXAMPLES
    )
    command.set_defaults(command=run)
    command.add_argument(
        "file", metavar="FILE", help="a graph in any of the formats below; - for stdin"
    )
    add_model_flags(command)
    add = command.add_argument_group("search").add_argument
    add("--algorithm", type=str.lower, choices=list(ALGORITHMS), help="default: hybrid")
    add("--seed", type=int, default=0, metavar="S", help="default: 0")
    add("--target", type=int, metavar="K", help="stop at K colours")
    add("--max-evaluations", type=int, metavar="N", help="stop after N evaluations")
    add("--time-limit", type=float, metavar="SECONDS", help="default: 10, or none if N is given")
    add("--clock", choices=["wall", "cpu"], default="wall", help="what the time limit counts")
    add("--threads", type=int, default=1, metavar="N", help="default: 1")

    add = command.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print the result, with the colouring, as JSON")
    add("-o", "--output", type=Path, metavar="FILE", help="write it (.csv, .xlsx, .json, .geojson)")
    add("--by-class", nargs="?", const="rows", choices=LAYOUTS, help="write one to each colour")
    add("--certificate", type=Path, metavar="FILE", help="write the lower bound's evidence")
    add("--plot", type=Path, metavar="FILE", help="draw the convergence (.png, .pdf, .svg)")
    add("--draw", type=Path, metavar="FILE", help=f"draw a map, or {MAX_DRAWN_VERTICES} vertices")
    add("--quiet", action="store_true", help="show no progress")
    add_reading_flags(command)

    add = command.add_argument_group(
        "the bee colony (these imply --algorithm obeecol)"
    ).add_argument
    add("--preset", metavar="NAME", help="paper: the colony's defaults, most like the authors'")
    add("--variant", type=int, metavar="V", help="1 to 8, as in the paper's Table 1")
    add("--pop-size", type=int, metavar="N", help="number of bees")
    add("--part-limit", type=int, metavar="P", help="smallest class inherited; default: automatic")
    add("--perc-emp", type=float, metavar="SHARE", help="share of employed bees, 0 to 1")
    add("--start", metavar="HOW", help="random, rlf or mixed")
    add("--repair", metavar="HOW", help="keep or redecode")
    add("--leftovers", metavar="HOW", help="shuffled or inherited")
    add("--cooling", type=float, metavar="RATE", help="factor on the temperature each generation")
    add("--swap", metavar="HOW", help="SmartSwap: repaired, exchange, chain or literal")
    add("--rlf-noise", type=float, metavar="SHARE", help="share of RLF's steps that are random")
    add("--rlf-random", metavar="WHICH", help="steps, tail, or weighted draws at each step")
    add("--class-share", type=float, metavar="SHARE", help="automatic P, over a mean class's size")
    add("--cost", metavar="HOW", help="sizes (colours, then class sizes) or colors")
    add("--selection", metavar="HOW", help="of parents: tournament, roulette or ring")
    add("--counting", metavar="HOW", help="of evaluations: built or recosted")
    add("--scouts", metavar="HOW", help="mixed, or of the same kind as the start")
    add("--rlf-scouts", metavar="HOW", help="percSol is each scout's chance, or gives their count")
    add("--copied-class", metavar="WHICH", help="in optimized GPX: largest or any")
    add("--filling", metavar="WHERE", help="crossovers that fill: neither, optimized or both")
    for flag in ("--part-sol", "--ev-limit", "--n-scouts"):
        add(flag, type=int, nargs=2, metavar=("COLD", "HOT"))
    add("--perc-sol", type=float, nargs=2, metavar=("COLD", "HOT"))


def run(options: argparse.Namespace) -> int:
    given = {field.name: getattr(options, field.name, None) for field in fields(ColonyParameters)}
    parameters = {name: value for name, value in given.items() if value is not None}
    algorithm = find_algorithm(options.algorithm, parameters, options.preset)
    algorithm.settle(parameters)
    _check_outputs(options)
    reading = reading_options(options)
    if not options.matrix_columns:
        reading = replace(reading, check_vertices=algorithm.check_vertices)
    model = model_from(options.file, reading, options)
    regions = model.graph.regions if model.kind == "vertices" else None
    if options.output and options.output.suffix.lower() == ".geojson" and not regions:
        raise InputError(f"--output {options.output}: only a map's regions can be written as one")
    drawn = model.graph.vertices - model.rows
    if options.draw and not regions and drawn > MAX_DRAWN_VERTICES:
        noun = "columns" if options.matrix_columns else "vertices"
        raise InputError(f"--draw shows up to {MAX_DRAWN_VERTICES} {noun}, and there are {drawn}")

    search = {name: getattr(options, name) for name in _SEARCH_FLAGS}
    with live_progress(not options.quiet) as show:
        result = solve(model, algorithm=algorithm.name, on_improvement=show, **search, **parameters)
    try:
        _write_output(options, model, result)
    finally:  # A full disk must not cost the result as well.
        print(json.dumps(result.to_dict()) if options.json else result.summary(), flush=True)
    if (options.plot or options.draw) and result.trace:
        from obeecol.study.report.figures import drawing, single_run  # matplotlib is optional.

        if options.plot:
            single_run.draw_convergence(result, Path(options.file).name, options.plot)
        if options.draw:
            drawing.draw_coloring(model, result, options.draw)
    return INTERRUPTED if was_interrupted(result) else _STATUS_OF_ANSWER[result.feasible]


def _write_output(options: argparse.Namespace, model: Model, result: Result) -> None:
    """Only JSON can say that its colouring is not what was asked for. Ctrl-C saves any there is."""
    unwritten = [options.certificate] * (result.certificate is None)
    unwritten += [options.plot, options.draw] * (not result.trace)
    if path := options.output:
        is_rescued = was_interrupted(result) and result.coloring and not result.feasible
        if result.feasible or is_rescued or path.suffix.lower() == ".json":
            write_atomically(path, format_result(result, model, path, options.by_class))
        else:
            unwritten.append(path)
        if is_rescued:
            excess = f"{result.colors} colours, more than the {result.max_colors} asked for"
            warnings.warn(f"the colouring in {path} has {excess}", InputWarning, 1)
    for old in (one for one in unwritten if one and one.is_file()):
        warnings.warn(f"nothing was written, so {old} still has its old content", InputWarning, 1)


def _identity(path: str | Path) -> object:
    """The same for two names of one file, and for "-" and the file that it was redirected from."""
    try:
        status = os.fstat(sys.stdin.fileno()) if path == "-" else Path(path).stat()
        if stat.S_ISREG(status.st_mode) and status.st_ino:
            return status.st_dev, status.st_ino
    except (OSError, ValueError, AttributeError):
        pass
    return Path(path).resolve()


def _check_outputs(options: argparse.Namespace) -> None:
    """Fail before the search, not after it."""
    inputs = {getattr(options, flag): f"--{flag}" for flag in _FILE_FLAGS}
    taken = {_identity(one): f"the file of {inputs[one]}" for one in inputs if isinstance(one, str)}
    suffix = options.output.suffix.lower() if options.output else None
    if options.by_class and suffix in (None, ".json", ".geojson"):
        raise InputError("--by-class needs a table to write, such as --output slots.xlsx")
    if suffix == ".xlsx":
        require("xlsxwriter", "formats", "writing a workbook")
    taken[_identity(options.file)] = "the graph"
    for flag in ("output", "certificate", "plot", "draw"):
        path = getattr(options, flag)
        if path is None:
            continue
        if flag in ("plot", "draw"):
            require("matplotlib", "plot", f"--{flag}")
            if path.suffix.lower() not in _PICTURE_SUFFIXES:
                raise InputError(f"--{flag} {path}: end the name in {', '.join(_PICTURE_SUFFIXES)}")
        if str(path) == "-":
            raise InputError(
                f"--{flag} needs a file" + "; --json prints the colouring" * (flag == "output")
            )
        if _identity(path) in taken:
            raise InputError(f"--{flag} {path} would overwrite {taken[_identity(path)]}")
        taken[_identity(path)] = f"the file of --{flag}"
        check_writable(f"--{flag}", path)
