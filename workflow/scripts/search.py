"""Make one batch of runs. Arguments: the plan, the batch's file, and perhaps --again."""

import sys
from pathlib import Path

from obeecol.core.guard import guarded, whole_process
from obeecol.study.jobs.batches import Batches, batch_name
from obeecol.study.jobs.execute import make_batch
from obeecol.study.planning.plan import Plan

sys.modules["scipy"] = None  # No search uses it, and numba would be slow to load it.
plan, output, *again = sys.argv[1:]
with whole_process():
    batch = Batches(Plan.read(plan)).by_name[batch_name(output)]
    status = guarded(lambda: make_batch(Path(output), batch, is_forced=bool(again)))
sys.exit(status)
