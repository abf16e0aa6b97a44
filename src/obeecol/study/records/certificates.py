"""The certificate that lies beside a stored run."""

import subprocess
import sys
import time
from pathlib import Path
from typing import Any

NAME = "certificate.json.gz"
CHECK_SECONDS = 60


def certificate_path(record_path: Path) -> Path:
    return record_path.with_suffix(f".{NAME}")


def check_stored(graph: Path, record_path: Path, bound: int) -> dict[str, Any]:
    """As a user would, in a process of its own, which shares nothing with the search."""
    files = [str(graph.absolute()), "--certificate", str(certificate_path(record_path).absolute())]
    command, start = [sys.executable, "-m", "obeecol", "verify", *files], time.monotonic()
    try:
        ended = subprocess.run(command, capture_output=True, text=True, timeout=CHECK_SECONDS)
    except subprocess.TimeoutExpired:
        return {"fault": f"its check took over {CHECK_SECONDS} s"}
    if ended.returncode == 0 and ended.stdout.startswith(f"proved: at least {bound} "):
        return {"seconds": time.monotonic() - start}
    said = (ended.stdout + ended.stderr).partition("\n")[0].replace(f"{files[-1]}: ", "")
    return {"fault": f"it does not show {bound} ({said})"}
