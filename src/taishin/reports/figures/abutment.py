"""The box abutment: its drawings, the pressures on it, and the moments in its walls."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle

from taishin.closed_form.abutment_body import concrete_parts, over_toe, slab_fill
from taishin.core.errors import InputError, suggestion
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Language, heading, text
from taishin.inputs.abutment.geometry import SLACK, Geometry
from taishin.reports.figures.style import COLOURS, FAINT, INK, SOIL, house_style, label_axes

CUT, BEYOND = "#c9cdd2", "#f1f2f4"
"""Concrete that the drawing cuts, and concrete seen beyond the cut."""


def _chain(ax: Axes, stops: Sequence[float], at: float, size: float, upright: bool = False) -> None:
    """A chain of dimensions in m. Figures of short neighbours go on opposite sides of the line."""
    ends = [stop for stop, before in zip(stops, [-np.inf, *stops], strict=False) if stop - before > SLACK]
    line = (ends, [at] * len(ends))[:: -1 if upright else 1]
    ax.plot(*line, color=INK, linewidth=0.5, linestyle="-", marker="_" if upright else "|")
    side, was_short = 1, False
    for start, end in pairwise(ends):
        short = end - start < size / 12
        side, was_short = -side if short and was_short else 1, short
        middle, away = (start + end) / 2, 6 * side
        ax.annotate(
            f"{round(end - start, 3):g}",
            (at, middle) if upright else (middle, at),
            (-away, 0) if upright else (0, away - 1),
            textcoords="offset points",
            rotation=90 * upright,
            fontsize=7,
            ha="center",
            va="center",
        )


def _to_scale(ax: Axes, margin: float) -> None:
    ax.autoscale_view()
    ax.margins(margin)
    ax.set_aspect("equal")


def abutment_section(result: Result, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The long section through a cell, with its dimensions in m."""
    box = Geometry(**result.inputs["geometry"])
    footing, walls, size = box.footing, box.walls, max(box.height, box.footing.length)
    gap, rear, floor = size / 13, footing.length, footing.thickness
    with house_style(ax, grid=False) as ax:
        ground = over_toe(box, result.inputs.get("front_soil", {}).get("level", 0.0))
        for outline in (slab_fill(box), ground):
            if outline.area:
                ax.add_patch(Polygon(outline.corners, linewidth=0.4, **SOIL["sand"]))
        ax.add_patch(Rectangle((rear, 0), gap, box.height, linewidth=0, **SOIL["sand"]))
        for name, part in concrete_parts(box).items():
            shade = BEYOND if name == "cross_walls" else CUT
            ax.add_patch(Polygon(part.outline.corners, facecolor=shade, edgecolor=INK, linewidth=0.6))
        if (piles := result.overall.tables.get("pile_positions")) is not None:
            diameter = piles["pile_diameter"].iloc[0]
            for x in piles["from_toe"].unique():
                stub = Rectangle((x - diameter / 2, -gap), diameter, gap, facecolor=BEYOND, edgecolor=INK)
                ax.add_patch(stub).set_linewidth(0.6)
        ax.plot(box.bearing_line, box.seat_level + gap / 8, marker="^", color=INK)
        face = footing.toe_length
        _chain(ax, [0, face, face + walls.front, rear - walls.rear, rear], -1.9 * gap, size)
        _chain(ax, [0, rear], -2.7 * gap, size)
        _chain(ax, [face, box.parapet_front, box.parapet_back, rear], box.height + 0.6 * gap, size)
        front = [0, footing.tip_thickness, box.haunch_level, box.seat_level - box.seat.depth]
        _chain(ax, [*front, box.seat_level, box.height], -0.6 * gap, size, upright=True)
        _chain(ax, [0, box.height], -1.5 * gap, size, upright=True)
        levels = [0, floor, box.soffit_level, box.height - box.slab.cover, box.height]
        _chain(ax, levels, rear + 1.8 * gap, size, upright=True)
        _to_scale(ax, 0.05)
        label_axes(ax, "from_toe", "above_base", lang)
    return ax


def abutment_plan(result: Result, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The walls cut above the footing, and the piles under it. The toe is at the bottom."""
    box = Geometry(**result.inputs["geometry"])
    face, rear, size = box.footing.toe_length, box.footing.length, max(box.width, box.footing.length)
    inside, side, gap = face + box.walls.front, -box.width / 2, size / 22
    with house_style(ax, grid=False) as ax:
        areas = [(side, 0.0, box.width, rear, BEYOND), (side, face, box.width, box.box_length, CUT)]
        stops = [side]
        for start, width in zip(box.cell_starts, box.cell_widths, strict=True):
            areas.append((side + start, inside, width, box.cell_length, BEYOND))
            stops += [side + start, side + start + width]
        for left, bottom, width, height, shade in areas:
            ax.add_patch(Rectangle((left, bottom), width, height, facecolor=shade, edgecolor=INK, lw=0.6))
        _chain(ax, [*stops, -side], rear + gap, size / 2)
        _chain(ax, [side, -side], rear + 2 * gap, size)
        _chain(ax, [0, face, inside, rear - box.walls.rear, rear], side - gap, size / 2, upright=True)
        if (piles := result.overall.tables.get("pile_positions")) is not None:
            for x, z, diameter in piles[["from_toe", "across_bridge", "pile_diameter"]].to_numpy():
                ax.add_patch(Circle((z, x), diameter / 2, fill=False, color=COLOURS[0], lw=0.6, ls="--"))
            _chain(ax, [0, *sorted(piles["from_toe"].unique()), rear], gap - side, size / 2, upright=True)
            _chain(ax, [side, *sorted(piles["across_bridge"].unique()), -side], -gap, size / 2)
        _to_scale(ax, 0.05)
        label_axes(ax, "across_bridge", "from_toe", lang)
    return ax


def abutment_pressures(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """Horizontal earth and water pressure, positive towards the toe."""
    table = part.tables["wall_pressures"]
    levels, earth = table["above_base"], table["horizontal_earth_pressure"]
    behind, in_front = earth + table["rear_water_pressure"], -table["front_water_pressure"]
    with house_style(ax) as ax:
        ax.fill_betweenx(levels, 0, earth, label=text("horizontal_earth_pressure", lang), **SOIL["sand"])
        for key, low, high, hatch in (
            ("rear_water_thrust", earth, behind, "////"),
            ("front_water_thrust", in_front, 0 * levels, "\\\\\\\\"),
        ):
            if (high > low).any():
                ax.fill_betweenx(
                    levels, low, high, label=text(key, lang), fc="#dcebf7", ec=COLOURS[0], hatch=hatch, lw=0
                )
        ax.plot(behind, levels, color=INK, linestyle="-", linewidth=0.9)
        ax.axvline(0, color=INK, linestyle="-", linewidth=0.9)
        ax.annotate(f"{behind.iloc[0]:.1f}", (behind.iloc[0], 0), (3, 3), textcoords="offset points")
        ax.margins(x=0.12, y=0)
        ax.legend(loc="upper right")
        label_axes(ax, "lateral_pressure", "above_base", lang)
    return ax


def _require(part: LoadCaseResult, wall: str) -> None:
    walls = [name.removesuffix("_plate") for name in part.tables if name.endswith("_plate")]
    if wall not in walls:
        raise InputError(f'Nothing presses on "{wall}" in {part.name}. {suggestion(wall, walls)}')


def wall_contours(
    part: LoadCaseResult,
    ax: Axes | None = None,
    lang: Language = "en",
    *,
    wall: str = "rear_wall",
    bars: str = "horizontal",
) -> Axes:
    """The plate's moment that "horizontal" or "vertical" bars resist; dashed where it is negative."""
    _require(part, wall)
    key = f"{bars}_bar_moment"
    half = part.tables[f"{wall}_plate"].pivot(index="above_footing", columns="along_wall", values=key)
    x, y, moments = half.columns.to_numpy(float), half.index.to_numpy(float), half.to_numpy()
    x, moments = np.append(x, 2 * x[-1] - x[-2::-1]), np.hstack([moments, moments[:, -2::-1]])
    most = np.abs(moments).max()
    with house_style(ax, grid=False) as ax:
        bands = ax.contourf(x, y, moments, 10, cmap="RdBu", vmin=-1.3 * most, vmax=1.3 * most)
        dashes = ["--" if level < 0 else "-" for level in bands.levels]
        ax.contour(x, y, moments, bands.levels, colors=INK, linewidths=0.4, linestyles=dashes)
        ax.figure.colorbar(bands, ax=ax, shrink=0.8)
        extremes = text("moment_range", lang, least=moments.min(), most=moments.max())
        ax.set_title(f"{text(key, lang)}\n{extremes}")
        ax.set_aspect("equal" if 0.25 < x[-1] / y[-1] < 4 else "auto")
        label_axes(ax, "along_wall", "above_footing", lang)
    return ax


def wall_moments(
    part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en", *, wall: str = "rear_wall"
) -> Axes:
    """The strip rule's moment beside the plate's, at each design point."""
    _require(part, wall)
    table = part.tables["wall_forces"]
    table = table[table["abutment_member"] == wall]
    places = np.arange(len(table))
    with house_style(ax) as ax:
        for shift, key, shade, hatch in (
            (-0.27, "strip_moment", COLOURS[0], ""),
            (0.0, "plate_moment", CUT, ""),
            (0.27, "plate_peak_moment", "#f3c89b", "////"),
        ):
            if table[key].notna().any():
                style = {"facecolor": shade, "hatch": hatch, "edgecolor": FAINT, "linewidth": 0.5}
                ax.barh(places + shift, table[key], 0.27, label=text(key, lang), **style)  # type: ignore[arg-type]
        ax.set_yticks(places, [text(key, "en").split()[0] for key in table["member_position"]])
        ax.set_ylim(len(table) - 0.4, -0.6)
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False)
        ax.set_xlabel(heading("wall_moment", lang))
    return ax
