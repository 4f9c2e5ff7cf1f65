"""A pile foundation as it is drawn: elevation with the soil, plan, and cross-section."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, get_args

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle, Wedge

from taishin.core.result import Result
from taishin.core.text import Language, text
from taishin.engine.drawings import section_shapes
from taishin.inputs.pile_layout import Direction
from taishin.inputs.piles import Piles
from taishin.materials.fibers import STRIPS
from taishin.materials.pile_body import segment_section
from taishin.materials.pile_section import ConcreteSection
from taishin.reports.figures.opensees import draw_shapes
from taishin.reports.figures.style import INK, SOIL, house_style, label_axes

CONCRETE: dict[str, Any] = {"facecolor": "#d4d4d4", "edgecolor": INK, "linewidth": 0.8, "linestyle": "-"}
_LABEL = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1.0}


def draw_soil(
    ax: Axes,
    layers: Sequence[Mapping[str, Any]],
    span: tuple[float, float],
    lang: Language,
    surface: float = 0.0,
) -> float:
    """Fill the layers across `span`, name each at its right end, and return the depth of the last."""
    edges = np.cumsum([surface, *(layer["thickness"] for layer in layers)]).tolist()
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
    result: Result, ax: Axes | None = None, lang: Language = "en", *, direction: Direction | None = None
) -> Axes:
    """The soil column with the piles, to scale, with the ends of their segments marked.

    Without a `direction`, it is the axis with more rows.
    """
    piles = Piles.model_validate(result.inputs["piles"])
    direction = direction or max(get_args(Direction), key=lambda axis: len(piles.layout.rows(axis)))
    rows, diameter, length = piles.layout.rows(direction), piles.diameter, piles.length_below_footing
    left, right = rows[0][0] - piles.width, rows[-1][0] + piles.width
    tips = [place + length * np.sin(batter) for place, _, batter in rows]
    span = min(left, *tips) - 0.08 * length, max(right, *tips) + 0.42 * length
    with house_style(ax, grid=False) as ax:
        bottom = draw_soil(ax, result.inputs["soil"]["layers"], span, lang, piles.free_length)
        for place, _, batter in rows:
            down, across = np.array([[np.sin(batter), np.cos(batter)], [np.cos(batter), -np.sin(batter)]])
            bodies = [(piles.width, piles.free_length, "white")] if piles.soil_cement else []
            for width, top, colour in [*bodies, (diameter, 0.0, CONCRETE["facecolor"])]:
                corners = [(top, -1), (top, 1), (length, 1), (length, -1)]
                outline = [(place, 0) + depth * down + side * width / 2 * across for depth, side in corners]
                ax.add_patch(Polygon(outline, **CONCRETE)).set_facecolor(colour)
            for depth in piles.segment_bottoms[:-1]:
                ends = (place, 0) + depth * down + np.outer([-0.5, 0.5], diameter * across)
                ax.plot(*ends.T, color=INK, ls=":", lw=0.8)
        ax.add_patch(Rectangle((left, -diameter), right - left, diameter, **CONCRETE))
        ax.set(xlim=span, ylim=(bottom, -1.5 * diameter), aspect="equal")
        label_axes(ax, f"{direction}_position", "depth", lang)
    return ax


def pile_plan(result: Result, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The piles from above. The cross is the origin of the loads; an arrow points to a battered tip."""
    piles = Piles.model_validate(result.inputs["piles"])
    heads = piles.layout.heads("longitudinal"), piles.layout.heads("transverse")
    along, across = (sorted({head.along for head in seen}) for seen in heads)
    with house_style(ax) as ax:
        for (x, y, batter_x), (_, _, batter_y) in zip(*heads, strict=True):
            ax.add_patch(Circle((x, y), piles.width / 2, **CONCRETE))
            if lean := np.hypot(batter_x, batter_y):
                reach = np.array([batter_x, batter_y]) * piles.width / lean
                ax.arrow(
                    x, y, *reach, head_width=piles.width / 4, length_includes_head=True, color=INK, lw=0.8
                )
        ax.plot(0, 0, marker="+", markersize=9, color=INK)
        for places, set_ticks in ((along, ax.set_xticks), (across, ax.set_yticks)):
            if len(places) <= 6:
                set_ticks(places)
        ax.margins(0.12)
        ax.set_aspect("equal")
        label_axes(ax, "longitudinal_position", "transverse_position", lang)
    return ax


def pile_section(result: Result, ax: Axes | None = None, lang: Language = "en", *, segment: int = 1) -> Axes:
    """A segment's strips and bars, as opsvis draws them. The compressed face is at the top."""
    piles = Piles.model_validate(result.inputs["piles"])
    section = segment_section(piles, piles.segments[segment - 1])
    with house_style(ax, grid=False) as ax:
        if isinstance(section, ConcreteSection):
            shapes = section_shapes(_concrete_parts(section), ["#e6e6e6", INK])
            draw_shapes(ax, sorted(shapes, key=lambda shape: -sum(shape.fill or ())))  # bars over concrete
        if pipe := section.casing if isinstance(section, ConcreteSection) else section:
            ax.add_patch(Wedge((0, 0), pipe.outer_radius, 0, 360, width=pipe.thickness, color=INK, lw=0))
            ax.autoscale_view()
            ax.set_aspect("equal", adjustable="datalim")
        label_axes(ax, "section_width", "section_height", lang)
        ax.set_title(text("segment_number", lang, number=segment))
    return ax


def _concrete_parts(section: ConcreteSection) -> list[list[Any]]:
    radius = section.diameter / 2
    edges = np.linspace(-radius, radius, STRIPS + 1)
    outer, inner = (np.sqrt(np.maximum(r**2 - edges**2, 0.0)) for r in (radius, section.bore / 2))
    outer = np.maximum(outer, 1e-3)
    parts: list[list[Any]] = [["section", "Fiber", 1, "-GJ", 1.0]]
    for left, right in [(-outer, -inner), (inner, outer)] if section.bore else [(-outer, outer)]:
        for low, high in pairwise(np.column_stack([edges, left, right]).tolist()):
            corners = low[0], low[1], high[0], high[1], high[0], high[2], low[0], low[2]
            parts.append(["patch", "quad", 1, 1, 1, *corners])
    return parts + [
        ["layer", "circ", 2, ring.bars, ring.bar_area, 0.0, 0.0, ring.radius] for ring in section.rings
    ]
