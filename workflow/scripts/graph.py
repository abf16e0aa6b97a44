"""Store one graph. Arguments: the plan, and the graph's file."""

import sys
from pathlib import Path

from obeecol.core.guard import guarded
from obeecol.study.jobs.execute import write_graph
from obeecol.study.planning.plan import Plan

plan, output = Plan.read(sys.argv[1]), Path(sys.argv[2])
instance = plan.graphs[output.name.removesuffix(".col.gz")]
sys.exit(guarded(lambda: write_graph(output.parents[1], instance, plan.config.get("mirror"))))
