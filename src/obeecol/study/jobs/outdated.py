"""Which of a study's outputs are current. Nothing here writes."""

from collections.abc import Iterable
from functools import cache, cached_property, partial
from pathlib import Path

from obeecol.study.jobs.batches import batches_of
from obeecol.study.jobs.execute import batch_stamp, graph_stamp, optimization_stamp
from obeecol.study.jobs.products import FIGURE_KINDS, FIGURES, TABLE_KINDS, TABLES, products, recipe
from obeecol.study.jobs.stamps import Stamps
from obeecol.study.planning.plan import PLAN_FILE, Plan, Series

_RESULTS = Path("results")


class Ledger:
    """The jobs of a plan, and the state of the files at the time that each is first asked about."""

    def __init__(self, plan: Plan, root: Path) -> None:
        self.plan = plan
        self.graphs = {instance.key: instance for instance in plan.all_instances}
        self._batches_of = batches_of(plan.series)
        self.batches = {one.name: one for jobs in self._batches_of.values() for one in jobs}
        self.optimizations = {one.name: one for one in plan.optimizations}
        self.products = products(plan)
        self._recipe = cache(partial(recipe, plan, root))
        self._stamps = Stamps()

    def receipts(self, chosen: Iterable[Series]) -> list[str]:
        names = {
            batch.name
            for series in chosen
            for batch in self._batches_of[series.folder]
            if batch.first_seed in series.seed_range
        }
        return [f"results/batches/{name}.txt" for name in sorted(names)]

    @cached_property
    def plan_is_current(self) -> bool:
        path = _RESULTS / PLAN_FILE
        return path.is_file() and path.read_bytes() == self.plan.to_json().encode()

    def graph_is_current(self, key: str) -> bool:
        return self._stamps.is_current(*graph_stamp(_RESULTS, self.graphs[key]))

    def batch_is_current(self, name: str) -> bool:
        return self._stamps.is_current(*batch_stamp(_RESULTS, self.batches[name]))

    def optimization_is_current(self, name: str) -> bool:
        return self._stamps.is_current(*optimization_stamp(_RESULTS, name))

    def product_is_current(self, kind: str, name: str = "") -> bool:
        product = self.products[kind, name]
        stamp = Path(product.stamp)
        return stamp.exists() and self._stamps.is_current(
            stamp, self._recipe(kind), product.files(self.plan)
        )

    def leftovers(self) -> list[str]:
        """The tables, figures and colourings on disk that are not those of this plan."""
        current = {
            Path(output)
            for key, product in self.products.items()
            if self.product_is_current(*key)
            for output in product.outputs
        }
        tables = _RESULTS / "tables"
        ours = [
            *(tables / f"{name}.{kind}" for name in [*TABLES, "runs"] for kind in TABLE_KINDS),
            *(Path(f"figures/{name}.{kind}") for name in FIGURES for kind in FIGURE_KINDS),
            *sorted(_RESULTS.glob("colorings/*.csv")),
            _RESULTS / "report.html",
        ]
        return [path.as_posix() for path in ours if path not in current and path.exists()]
