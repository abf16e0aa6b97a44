"""How much work a study has left, before it starts and while it runs."""

import os
import threading
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from obeecol.study.archive.pieces import Archive, archive_folder
from obeecol.study.jobs.batches import Batch
from obeecol.study.planning.plan import Plan

_SECONDS_TO_START_A_JOB, _SECONDS_BETWEEN_REPORTS = 1, 60


class Work:
    """The runs that are not stored yet, each with the CPU seconds that it is expected to take."""

    def __init__(self, plan: Plan, batches: Iterable[Batch]) -> None:
        self.runs, self._left = 0, dict[Path, float]()
        archive = None
        for batch in batches:
            self.runs += len(batch.seeds)
            paths = {seed: batch.series.record_path(Path("results"), seed) for seed in batch.seeds}
            for seed in (seed for seed, path in paths.items() if not path.exists()):
                if archive is None and "publish" in plan.config:
                    archive = Archive(archive_folder(plan.config))
                earlier = archive and archive.run(batch.series, seed)
                seconds = (
                    batch.series.within_budget(earlier).cpu_seconds
                    if earlier
                    else batch.seconds_per_run
                )
                self._left[paths[seed]] = seconds + _SECONDS_TO_START_A_JOB / len(batch.seeds)
        self._is_measured = bool(archive and archive.runs)

    def announcement(self, cores: int | None) -> str:
        text = f"This study has {self.runs:,} runs, and {len(self._left):,} are still to be made."
        if not self._left:
            return text
        basis = "going by the archive's times" if self._is_measured else "less if runs stop early"
        cores = min(cores or 1, os.cpu_count() or 1)
        wait = _duration(sum(self._left.values()) / cores)
        machine = f"{cores} cores" if cores > 1 else "one core"
        return f"{text} That takes about {wait} on {machine}, {basis}."

    def report_to(self, log: Callable[[str], None]) -> None:
        """Log the share of the work that is done, now and then, from a thread of its own."""
        threading.Thread(target=self._report, args=[log], daemon=True).start()

    def _report(self, log: Callable[[str], None]) -> None:
        left, total, start = self._left, sum(self._left.values()), time.monotonic()
        while left:
            time.sleep(_SECONDS_BETWEEN_REPORTS)
            left = {path: seconds for path, seconds in left.items() if not path.exists()}
            if left and (done := 1 - sum(left.values()) / total):
                wait = _duration((time.monotonic() - start) * (1 - done) / done)
                log(f"The study's searches are {done:.0%} done; the rest takes about {wait}.")


def cancel_timers() -> None:
    """Snakemake's rate limit leaves timers behind, for which Python would wait before it exits."""
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()


def _duration(seconds: float) -> str:
    if seconds >= 5400:
        return f"{seconds / 3600:,.0f} hours"
    return f"{seconds / 60:.0f} minutes" if seconds >= 90 else "a minute"
