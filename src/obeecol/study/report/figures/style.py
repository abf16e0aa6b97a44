"""The look of every figure."""

import io
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib as mpl
from matplotlib.figure import Figure

from obeecol.core.files import write_atomically

PAGE_WIDTH = 7.2  # Inches.
SETTINGS: Any = {
    "font.size": 8,
    "axes.titlesize": 8.5,
    "legend.fontsize": 7,
    "legend.frameon": False,
    "legend.handlelength": 3.2,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#e8e8e8",
    "grid.linewidth": 0.5,
    "axes.axisbelow": True,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.8,
    "pdf.fonttype": 42,
}


class Look(NamedTuple):
    color: str
    linestyle: Any
    marker: str


# Okabe and Ito's colour-blind-safe set, with a wine red for its yellow, which fades on white.
_LOOKS = [
    Look("#0072B2", "-", "o"),
    Look("#D55E00", (0, (5, 2)), "s"),
    Look("#009E73", (0, (4, 1.2, 1, 1.2)), "^"),
    Look("#CC79A7", (0, (1, 1.2)), "D"),
    Look("#E69F00", (0, (3, 1)), "v"),
    Look("#000000", (0, (1, 2.4)), "x"),
    Look("#882255", (0, (7, 1.5, 1, 1.5, 1, 1.5)), "P"),
    Look("#56B4E9", (0, (2.5, 3)), "*"),
]


def look(index: int) -> dict[str, Any]:
    """Later rounds of the colours get other lines and markers."""
    rounds, place = divmod(index, len(_LOOKS))
    return _LOOKS[(place + 3 * rounds) % len(_LOOKS)]._asdict() | {"color": _LOOKS[place].color}


def plain(text: str) -> str:
    """Text that matplotlib will not take for mathematics."""
    return text.replace("$", r"\$")


def page(height: float) -> Figure:
    """An empty figure as wide as a page. From here on, all that is drawn has our look."""
    mpl.rcParams.update(SETTINGS)
    return Figure((PAGE_WIDTH, height), layout="constrained")


def grid_of_axes(rows: int, columns: int, row_height: float, **options: Any) -> tuple[Figure, Any]:
    figure = page(max(1, rows) * row_height + 0.3)
    return figure, figure.subplots(max(1, rows), columns, squeeze=False, **options)


def legend_below(figure: Figure) -> None:
    """One legend for all panels, clear of them."""
    entries = (zip(*axes.get_legend_handles_labels(), strict=True) for axes in figure.axes)
    handles = {label: handle for own in entries for handle, label in own}
    columns = max(1, 125 // (12 + max(map(len, handles), default=0)))
    figure.legend(
        handles.values(), handles, loc="outside lower center", ncols=columns, columnspacing=1.2
    )


def styled() -> Any:
    return mpl.rc_context(SETTINGS)


def rendered(figure: Figure, suffix: str, caption: str = "") -> bytes:
    """The content of a file with this suffix. A PNG keeps the caption, for the report."""
    kind, content = suffix.lower().removeprefix("."), io.BytesIO()
    notes: Any = {
        "pdf": {"CreationDate": None},
        "svg": {"Date": None},
        "png": {"Description": caption},
    }
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        figure.savefig(content, format=kind, dpi=220, metadata=notes.get(kind))
    return content.getvalue()


def save(figure: Figure, path: Path) -> None:
    write_atomically(path, rendered(figure, path.suffix))
