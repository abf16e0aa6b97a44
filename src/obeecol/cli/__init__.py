"""The `obeecol` command: arguments in, text out."""

import gc
import io
import os
import sys
import warnings
from collections.abc import Callable, Sequence

from obeecol import __version__
from obeecol.cli import solve, study, verify
from obeecol.cli.parser import Parser
from obeecol.errors import InputError, InputWarning

BAD_INPUT, INTERRUPTED = 2, 130
_EXAMPLES = """\
examples:
  obeecol solve graph.col                    colour a graph, for up to 10 seconds
  obeecol solve edges.csv -o colours.csv     and write each vertex's colour
  obeecol verify edges.csv colours.csv       check any solver's answer
  obeecol init study                         lay out the paper's pipeline
"""


def run_program() -> int:
    """`main`, in a process of its own."""
    # Loading numba makes many objects and no garbage, so collecting them only slows start and exit.
    gc.set_threshold(200_000)
    status = main()
    gc.freeze()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    parser = Parser(prog="obeecol", description="Colour graphs.", epilog=_EXAMPLES)
    parser.add_argument("--version", action="version", version=f"obeecol {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (solve, verify, study):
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


def guarded(action: Callable[[], int | None]) -> int:
    """Run `action`, turning warnings and expected faults into one line each on standard error."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_: _say(f"warning: {message}")
        try:
            status = action()
            sys.stdout.flush()
            return status or 0
        except KeyboardInterrupt:
            _say("interrupted")
            return INTERRUPTED
        except BrokenPipeError:  # The reader has gone, as `head` does.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 1
        except InputError as error:
            _say(f"error: {error}")
        except OSError as error:
            _say(
                f"error: {error.filename}: {error.strerror}"
                if error.filename
                else f"error: {error}"
            )
        except MemoryError:
            _say("error: out of memory")
    return BAD_INPUT


def _say(message: str) -> None:
    print(f"obeecol: {message}", file=sys.stderr)
