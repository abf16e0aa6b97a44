"""Make one product. Arguments: the Snakefile's folder, the kind of product, and its name."""

import sys
from pathlib import Path

from obeecol.guard import guarded
from obeecol.report.write import make

root, *product = sys.argv[1:]
sys.exit(guarded(lambda: make(Path(root), *product)))
