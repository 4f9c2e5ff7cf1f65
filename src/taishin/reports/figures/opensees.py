"""Figures that opsvis draws."""

from collections.abc import Iterable

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from taishin.core.errors import InputError
from taishin.core.result import LoadCaseResult
from taishin.core.text import Language
from taishin.engine import Model
from taishin.engine.drawings import Shape, model_shapes
from taishin.reports.figures.style import COLOURS, FAINT, INK, house_style, label_axes


def draw_shapes(ax: Axes, shapes: Iterable[Shape], colour: str = COLOURS[0]) -> None:
    """Put opsvis' shapes on an Axes, to scale."""
    shapes = list(shapes)
    filled = [shape for shape in shapes if shape.fill]
    fills = [shape.fill for shape in filled]
    ax.add_collection(PolyCollection([s.points for s in filled], facecolors=fills, edgecolors=FAINT, lw=0.3))
    ax.add_collection(
        LineCollection([s.points for s in shapes if s.line], colors=colour, lw=1, linestyle="-")
    )
    marked = {(x, y) for shape in shapes if shape.marker is not None for x, y in shape.points}
    if marked:
        ax.plot(*zip(*sorted(marked), strict=True), linestyle="none", marker="o", markersize=1.8, color=INK)
    ax.autoscale_view()
    ax.set_aspect("equal", adjustable="datalim")


def model(source: LoadCaseResult | Model, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The nodes and elements of a plane model, or of the one that a load case solved."""
    data = source.to_data() if isinstance(source, Model) else source.model
    if data is None:
        raise InputError("This load case failed before it had a model.")
    with house_style(ax, grid=False) as ax:
        draw_shapes(ax, model_shapes([tuple(command) for command in data["commands"]]))
        label_axes(ax, "model_x", "model_y", lang)
    return ax
