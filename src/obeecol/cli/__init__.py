"""The `obeecol` command: arguments in, text out."""

import io
import signal
import sys
from collections.abc import Sequence

from obeecol import __version__
from obeecol.cli import archive, compile, inspect, solve, study, verify
from obeecol.cli.parser import Parser
from obeecol.core.guard import BAD_INPUT, guarded, whole_process

_EXAMPLES = """\
examples:
  obeecol solve graph.col                    colour a graph, for up to 10 seconds
  obeecol solve edges.csv -o colours.csv     and write each vertex's colour
  obeecol inspect enrolments.xlsx            see how a file is read
  obeecol verify edges.csv colours.csv       check any solver's answer
  obeecol init study                         lay out the paper's pipeline
"""


def run_program() -> int:
    """`main`, in a process of its own."""
    # A cluster ends a job with SIGTERM, which then saves the best colouring as Ctrl-C does.
    if signal.getsignal(signal.SIGTERM) is signal.SIG_DFL:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    with whole_process():
        return main()


def main(arguments: Sequence[str] | None = None) -> int:
    parser = Parser(prog="obeecol", description="Colour graphs.", epilog=_EXAMPLES)
    parser.add_argument("--version", action="version", version=f"obeecol {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (solve, inspect, verify, compile, study, archive):
        module.add_commands(commands)

    if isinstance(sys.stdout, io.TextIOWrapper):  # A label may be outside the locale's alphabet.
        sys.stdout.reconfigure(errors="backslashreplace")

    def run() -> int:
        options = parser.parse_args(arguments)
        if "command" not in options:
            parser.print_help(sys.stderr)
            return BAD_INPUT
        return int(options.command(options))

    return guarded(run)
