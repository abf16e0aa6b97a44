"""Run the fit, or one graph's tuning, given as JSON."""

import json
import sys
from pathlib import Path

from obeecol.experiment.jobs import run_optimization
from obeecol.experiment.optimization import Optimization
from obeecol.support.guard import guarded

job = Optimization.from_dict(json.loads(sys.argv[1]))
sys.exit(guarded(lambda: run_optimization(Path("results"), job)))
