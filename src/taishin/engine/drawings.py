"""opsvis drawings as plain shapes.

opsvis reads the live domain and draws through pyplot, so it runs in a worker; the shapes come back
and can be put on any Axes.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from taishin.engine.commands import Command
from taishin.engine.live import opensees, start_session
from taishin.engine.session import Array
from taishin.engine.workers import in_worker


@dataclass(frozen=True)
class Shape:
    """A line, a set of markers or a filled outline, in the model's coordinates."""

    points: Array
    line: bool = False
    marker: Any = None
    fill: tuple[float, ...] | None = None


def _shapes(draw: Callable[[Any], None]) -> list[Shape]:
    opensees()
    import matplotlib

    matplotlib.use("Agg")
    import opsvis
    from matplotlib import colors, pyplot

    try:
        draw(opsvis)
        ax = pyplot.gca()
        shapes = [
            Shape(
                np.array(line.get_xydata(), float),
                line=line.get_linestyle() != "None",
                marker=None if str(line.get_marker()) in ("None", "") else line.get_marker(),
            )
            for line in ax.lines
        ]
        for patch in ax.patches:
            # Flattened at a large scale, because curves are cut up to a tolerance meant for pixels.
            scaled = patch.get_patch_transform() + matplotlib.transforms.Affine2D().scale(1e4)
            for outline in patch.get_path().to_polygons(scaled):
                shapes.append(Shape(np.asarray(outline) / 1e4, fill=colors.to_rgba(patch.get_facecolor())))
        return shapes
    finally:
        pyplot.close("all")


def _draw_model(commands: Sequence[Command], opsvis: Any) -> None:
    start_session(commands)
    opsvis.plot_model(
        node_labels=0, element_labels=0, local_axes=False, gauss_points=False, node_supports=False
    )


def _draw_deformed(commands: Sequence[Command], moved: Mapping[int, Sequence[float]], opsvis: Any) -> None:
    ops = start_session(commands).ops
    for node, displacements in moved.items():
        for freedom, value in enumerate(displacements, 1):
            ops.setNodeDisp(int(node), freedom, value, "-commit")
    line = {"color": "black", "linestyle": "-", "marker": ""}
    opsvis.plot_defo(1.0, nep=9, unDefoFlag=0, fmt_defo=line, node_supports=False)


def _draw_section(parts: Sequence[Sequence[Any]], fills: Sequence[str], opsvis: Any) -> None:
    opsvis.plot_fiber_section([list(part) for part in parts], matcolor=list(fills))


def model_shapes(commands: Sequence[Command]) -> list[Shape]:
    """A plane model, as `opsvis.plot_model` draws it."""
    return in_worker(partial(_shapes, partial(_draw_model, commands)))


def deformed_shapes(commands: Sequence[Command], moved: Mapping[int, Sequence[float]]) -> list[Shape]:
    """The lines of a plane model whose nodes have `moved`, as `opsvis.plot_defo` draws them."""
    shapes = in_worker(partial(_shapes, partial(_draw_deformed, commands, moved)))
    return [Shape(shape.points, line=True) for shape in shapes if shape.line]


def section_shapes(parts: Sequence[Sequence[Any]], fills: Sequence[str]) -> list[Shape]:
    """`patch` and `layer` commands as `opsvis.plot_fiber_section` draws them; one fill per material."""
    return in_worker(partial(_shapes, partial(_draw_section, parts, fills)))
