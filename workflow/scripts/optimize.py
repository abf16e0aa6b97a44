"""Run the fit, or one graph's tuning, given as JSON."""

import json
import sys
from pathlib import Path

from obeecol.study.workflow import Optimization, guarded, run_optimization

job = Optimization.from_dict(json.loads(sys.argv[1]))
sys.exit(guarded(lambda: run_optimization(Path("results"), job)))
