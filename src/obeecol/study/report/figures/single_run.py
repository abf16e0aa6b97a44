"""The convergence of one `obeecol solve`."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from obeecol.core.result import Result
from obeecol.study.report.figures.style import look, plain, save, styled

_EARLIEST = 1e-6


def draw_convergence(result: Result, name: str, path: Path) -> None:
    seconds = [max(step.cpu_seconds, _EARLIEST) for step in result.trace]
    colors = [step.colors if step.cost is None else step.cost for step in result.trace]
    measure, bound = (
        ("colours", result.lower_bound) if result.cost is None else ("cost", result.cost_bound)
    )
    with styled():
        figure = Figure((5, 3.2), layout="constrained")
        axes = figure.subplots()
        end = max(result.cpu_seconds, seconds[-1])
        marked = list(range(len(colors)))
        axes.step([*seconds, end], [*colors, colors[-1]], where="post", markevery=marked, **look(0))
        axes.set(xscale="log", xlabel="CPU seconds", ylabel=measure)
        axes.set_title(f"{plain(name)}: {result.algorithm}, lower bound {bound}")
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        save(figure, path)
