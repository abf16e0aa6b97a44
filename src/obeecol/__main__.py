import sys

from obeecol.cli import run_program

sys.exit(run_program())
