"""What a script under workflow/scripts/ gets from its job, and how it hands in its result."""

import gc
import json
import sys
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.study.analysis.paper import Paper
from obeecol.study.analysis.runs import read_runs
from obeecol.study.receipts import write_receipts
from obeecol.study.report.table import Column, Row, Table, to_csv
from obeecol.study.scaffold import published_folder


class Job:
    def __init__(self, snakemake: Any) -> None:
        self._inputs, self.outputs = snakemake.input, list(map(Path, snakemake.output))
        self.context: dict[str, Any] = snakemake.params.context
        """Has the `config`, the experiment's `section` of it, and notices on what is `left_out`."""
        self.paper = Paper(published_folder())
        for log in snakemake.log:  # Under Snakemake, the script has a process to itself.
            gc.set_threshold(200_000)
            sys.stderr, sys.excepthook = Path(log).open("w", encoding="utf-8"), _explain  # noqa: SIM115

    @cached_property
    def runs(self) -> pd.DataFrame:
        """A row for each run of the script's experiments. docs/pipeline.md lists the columns."""
        return read_runs(self._inputs.runs, self._inputs.traces)

    def save_table(
        self,
        title: str,
        caption: str,
        frame: pd.DataFrame,
        columns: list[Column],
        shown: list[Row] | None = None,
        terms: str = "",
    ) -> None:
        """The CSV gets the `frame`. The other forms get `columns` of its rows, or of `shown`."""
        table = Table.of(
            title, caption, frame.to_dict("records") if shown is None else shown, columns, terms
        )
        label = self.outputs[0].stem
        self.save(
            to_csv(frame), table.to_markdown(), table.to_latex(label), json.dumps(asdict(table))
        )

    def save_figure(self, figure: Any, caption: str) -> None:
        from obeecol.study.report.figures.style import rendered  # Tables need no matplotlib.

        self.save(*(rendered(figure, path.suffix, caption) for path in self.outputs))

    def save(self, *contents: str | bytes) -> None:
        """Write each of the job's outputs."""
        for path, content in zip(self.outputs, contents, strict=True):
            write_atomically(path, content)
        if self.context["recipe"]:
            write_receipts(map(str, self.outputs), self.context["recipe"])
        gc.freeze()  # Or the exit would walk through all that pandas has loaded.


def _explain(kind: type[BaseException], error: BaseException, traceback: Any) -> None:
    if isinstance(error, InputError):
        print(f"obeecol: error: {error}", file=sys.stderr, flush=True)
    elif not isinstance(error, KeyboardInterrupt):
        sys.__excepthook__(kind, error, traceback)
