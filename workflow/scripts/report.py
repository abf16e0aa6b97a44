"""Write one output. Arguments: the folder of published values, the kind of output, its name."""

import sys
from pathlib import Path

from obeecol.analysis.study import Study
from obeecol.cli import guarded
from obeecol.report.write import WRITERS

published, kind, *name = sys.argv[1:]
sys.exit(guarded(lambda: WRITERS[kind](Study(Path("results"), Path(published)), *name)))
