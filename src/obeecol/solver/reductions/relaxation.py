"""The plain colouring problem that lies under a model.

Vertices that are fixed to one colour merge into an anchor. The anchors form a clique, and each is
adjacent to the vertices that may not take its colour. Any bound for that graph holds for the
problem. With fixed colours alone the two are the same; otherwise its colourings are hints.
"""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.evidence import Evidence
from obeecol.core.graph import Graph
from obeecol.core.model import Lists, Model
from obeecol.core.run import Objective, Run
from obeecol.solver.searches.packing import split_classes
from obeecol.solver.sub_run import Link, SubRun

MAX_ANCHORS = 1000  # Their clique is written out.
_MOST_FORBIDDEN = 5_000_000


class Relaxation:
    """The plain portfolio works on `graph` and reports to `run`, which informs the parent."""

    def __init__(self, model: Model, parent: Run) -> None:
        self._model, self._parent, graph, gaps = model, parent, model.graph, model.gaps
        self._lists = model.lists if model.lists and gaps is None else Lists.none(model.items)
        self._least_gap, self._widest_gap = (
            (1, 1) if gaps is None or not len(gaps) else (int(gaps.min()), int(gaps.max()))
        )
        self.evenness = self._least_gap / self._widest_gap
        self.is_exact = model.parts == {"gaps"} and not model.lists and self.evenness == 1
        """Whether all gaps are alike, so that only the number of classes counts."""
        link = Link(
            lambda: self.is_spent or parent.finished,
            self._take_coloring,
            self._take_bound,
            lambda: self._classes_within(parent.colors - 1),
        )
        most = parent.max_colors and self._classes_within(parent.max_colors)
        self.run, fixed = SubRun(parent, most, Objective(), link), self._lists.fixed
        anchored = np.unique(fixed[fixed >= 0])[:MAX_ANCHORS]
        self._anchors, is_merged = len(anchored), np.isin(fixed, anchored)
        self._loose = np.flatnonzero(~is_merged)
        self._image = np.searchsorted(anchored, fixed)
        self._image[self._loose] = self._anchors + np.arange(len(self._loose))
        self._original = np.unique(self._image, return_index=True)[1]  # Any stands for its anchor.
        self.graph = self._merged(graph, anchored) if self._anchors else graph
        self.hint = np.full(graph.vertices, -1, np.int32)
        """A partial colouring that keeps to the lists."""

    @property
    def is_spent(self) -> bool:
        """Whether it can give neither a better hint nor a better bound."""
        is_futile = self._span_of(self.run.target_k) < self._parent.lower_bound
        return is_futile or self.run.verdict is not None

    @property
    def loose_clique(self) -> Array:
        """The largest known, without its anchors and in the model's numbering."""
        clique = np.array(self.run.clique, int) - self._anchors
        return self._loose[clique[clique >= 0]]

    def _take_bound(self, lower_bound: int, reason: str, evidence: Evidence | None) -> None:
        if self._least_gap > 1 and lower_bound > 1:
            lower_bound, reason, evidence = self._span_of(lower_bound), "gaps", None
        if evidence:
            if reason == "clique" and min(evidence.items, default=self._anchors) < self._anchors:
                reason = "fixed colours"
            evidence = evidence._replace(items=self._original[list(evidence.items)].tolist())
        self._parent.prove(lower_bound, reason, evidence)

    def _take_coloring(self, classes: Colors) -> None:
        """It serves the model too, if its classes can be cut and spaced to keep every part."""
        self.hint = hint = _named(classes[self._image], self._lists)
        colors = (
            split_classes(self._model, hint, len(self._lists.palette)) if hint.min() >= 0 else None
        )
        if colors is not None and int(colors.max()) * self._widest_gap < np.iinfo(np.int32).max:
            colors = colors * self._widest_gap
            if self._model.domains.allow(colors).all():
                self._parent.offer(colors)

    def _span_of(self, classes: int) -> int:
        return (classes - 1) * self._least_gap + 1

    def _classes_within(self, span: int) -> int:
        return (span - 1) // self._least_gap + 1

    def _merged(self, graph: Graph, anchored: Array) -> Graph:
        lists, pieces = self._lists, [self._image[graph.edges]]
        pieces.append(np.column_stack(np.triu_indices(len(anchored), 1)))
        listed = self._loose[lists.is_listed[self._loose]]
        if len(listed) * len(anchored) <= _MOST_FORBIDDEN:
            is_forbidden, owners = np.ones((len(listed), len(anchored)), bool), lists.owners
            kept = np.isin(owners, listed) & np.isin(lists.colors, anchored)
            rows = np.searchsorted(listed, owners[kept])
            is_forbidden[rows, np.searchsorted(anchored, lists.colors[kept])] = False
            rows, anchors = np.nonzero(is_forbidden)
            pieces.append(np.column_stack([self._image[listed[rows]], anchors]))
        return Graph(len(anchored) + len(self._loose), np.concatenate(pieces))


def _named(classes: Colors, lists: Lists) -> Colors:
    """Each class gets the colour that suits most of it, and loses those whom that does not."""
    owners, count = lists.owners, int(classes.max()) + 1
    pairs, places = np.unique(
        classes[owners].astype(np.int64) << 32 | lists.colors, return_inverse=True
    )
    votes = np.bincount(places, np.where(lists.fixed[owners] >= 0, len(classes), 1))
    names, taken = [-1] * count, set()
    for pair in pairs[np.argsort(-votes, kind="stable")].tolist():
        if names[pair >> 32] < 0 and pair & 0xFFFFFFFF not in taken:
            names[pair >> 32] = pair & 0xFFFFFFFF
            taken.add(names[pair >> 32])
    spare = (color for color in range(count) if color not in taken)
    colors = np.array([name if name >= 0 else next(spare) for name in names], np.int32)[classes]
    return np.where(lists.allow(colors), colors, np.int32(-1))
