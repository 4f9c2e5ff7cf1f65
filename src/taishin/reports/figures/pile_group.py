"""A pile foundation as it is drawn: elevation with the soil, plan, and cross-section."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from taishin.core.result import Result
from taishin.core.text import Language, text
from taishin.engine.drawings import section_shapes
from taishin.inputs.pile_layout import Direction
from taishin.inputs.piles import Piles
from taishin.materials.fibers import STRIPS
from taishin.materials.rc_pile import segment_section
from taishin.reports.figures.opensees import draw_shapes
from taishin.reports.figures.style import INK, SOIL, house_style, label_axes

CONCRETE: dict[str, Any] = {"facecolor": "#d4d4d4", "edgecolor": INK, "linewidth": 0.8, "linestyle": "-"}
_LABEL = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1.0}


def draw_soil(
    ax: Axes, layers: Sequence[Mapping[str, Any]], span: tuple[float, float], lang: Language
) -> float:
    """Fill the layers across `span`, name each at its right end, and return the depth of the last."""
    edges = np.append(0.0, np.cumsum([layer["thickness"] for layer in layers])).tolist()
    gap = edges[-1] / 26  # the height of a label
    heights: list[float] = []
    for top, bottom in pairwise(edges):
        heights.append(max((top + bottom) / 2, heights[-1] + gap if heights else 0.0))
    for place in reversed(range(len(heights))):
        heights[place] = min(heights[place], edges[-1] - gap * (len(heights) - place - 0.5))
    for number, (layer, top, height) in enumerate(zip(layers, edges, heights, strict=False), 1):
        size = span[1] - span[0], layer["thickness"]
        ax.add_patch(Rectangle((span[0], top), *size, linewidth=0.8, linestyle="-", **SOIL[layer["soil"]]))
        if len(layers) <= 26:
            words = f"{number} {text(layer['soil'], lang)}  N = {layer['n_value']:.3g}"
            ax.annotate(
                words,
                (span[1], height),
                (-3, 0),
                textcoords="offset points",
                ha="right",
                va="center",
                fontsize=7,
                bbox=_LABEL,
            )
    return float(edges[-1])


def pile_elevation(
    result: Result, ax: Axes | None = None, lang: Language = "en", direction: Direction = "longitudinal"
) -> Axes:
    """The soil column with the piles, to scale, with the ends of their segments marked."""
    piles = Piles.model_validate(result.inputs["piles"])
    places, diameter, length = (
        piles.layout.along(direction).places,
        piles.diameter,
        piles.length_below_footing,
    )
    left, right = places[0] - diameter, places[-1] + diameter
    span = left - 0.08 * length, right + 0.42 * length
    with house_style(ax, grid=False) as ax:
        bottom = draw_soil(ax, result.inputs["soil"]["layers"], span, lang)
        ax.add_patch(Rectangle((left, -diameter), right - left, diameter, **CONCRETE))
        for place in places:
            ax.add_patch(Rectangle((place - diameter / 2, 0), diameter, length, **CONCRETE))
            ax.hlines(
                piles.segment_bottoms[:-1], place - diameter / 2, place + diameter / 2, INK, ":", lw=0.8
            )
        ax.set(xlim=span, ylim=(bottom, -1.5 * diameter), aspect="equal")
        label_axes(ax, f"{direction}_position", "depth", lang)
    return ax


def pile_plan(result: Result, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The piles from above. The cross is the origin of the loads."""
    piles = Piles.model_validate(result.inputs["piles"])
    along, across = piles.layout.longitudinal.places, piles.layout.transverse.places
    with house_style(ax) as ax:
        for x in along:
            for y in across:
                ax.add_patch(Circle((x, y), piles.diameter / 2, **CONCRETE))
        ax.plot(0, 0, marker="+", markersize=9, color=INK)
        for places, set_ticks in ((along, ax.set_xticks), (across, ax.set_yticks)):
            if len(places) <= 6:
                set_ticks(places)
        ax.margins(0.12)
        ax.set_aspect("equal")
        label_axes(ax, "longitudinal_position", "transverse_position", lang)
    return ax


def fiber_section(result: Result, ax: Axes | None = None, lang: Language = "en", segment: int = 1) -> Axes:
    """A segment's strips and bars, as opsvis draws them. The compressed face is at the top."""
    piles = Piles.model_validate(result.inputs["piles"])
    section = segment_section(piles, piles.segments[segment - 1])
    radius = section.diameter / 2
    edges = np.linspace(-radius, radius, STRIPS + 1)
    halves = np.sqrt(np.maximum(radius**2 - edges**2, 1e-6))
    parts: list[list[Any]] = [["section", "Fiber", 1, "-GJ", 1.0]]
    for (low, narrow), (high, wide) in pairwise(zip(edges.tolist(), halves.tolist(), strict=True)):
        parts.append(["patch", "quad", 1, 1, 1, low, -narrow, high, -wide, high, wide, low, narrow])
    parts += [["layer", "circ", 2, ring.bars, ring.bar_area, 0.0, 0.0, ring.radius] for ring in section.rings]
    with house_style(ax, grid=False) as ax:
        shapes = section_shapes(parts, ["#e6e6e6", INK])
        draw_shapes(ax, sorted(shapes, key=lambda shape: -sum(shape.fill or ())))  # bars over concrete
        label_axes(ax, "section_width", "section_height", lang)
        ax.set_title(text("segment_number", lang, number=segment))
    return ax
