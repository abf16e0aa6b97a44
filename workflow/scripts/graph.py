"""Store one graph. Arguments: the instance as JSON, and perhaps a mirror to download from."""

import json
import sys
from pathlib import Path

from obeecol.study.workflow import Instance, guarded, store_graph

instance = Instance(**json.loads(sys.argv[1]))
sys.exit(guarded(lambda: store_graph(Path("results"), instance, *sys.argv[2:])))
