"""Make one product. Arguments: the Snakefile's folder, the kind of product, and its name."""

import sys
from pathlib import Path

from obeecol.study.workflow import guarded, whole_process

root, *product = sys.argv[1:]
with whole_process():
    from obeecol.study.workflow import make

    status = guarded(lambda: make(Path(root), *product))
sys.exit(status)
