"""Make the runs of one batch, given as JSON."""

import sys
from pathlib import Path

from obeecol.study.workflow import Batch, guarded, run_batch, whole_process

with whole_process():
    status = guarded(lambda: run_batch(Path("results"), Batch.from_json(sys.argv[1])))
sys.exit(status)
