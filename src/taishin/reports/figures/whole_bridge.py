"""A bridge as it is drawn, its piers' pushovers, and their estimates beside the time histories."""

from itertools import accumulate

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection
from matplotlib.patches import Polygon, Rectangle

from taishin.core.errors import InputError, suggestion
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Language, heading, text
from taishin.inputs.bars import BARS
from taishin.inputs.bridge.outline import Outline
from taishin.inputs.bridge.section import Section
from taishin.inputs.piles import Piles
from taishin.reports.figures.style import COLOURS, FAINT, INK, house_style, label_axes, shown

CONCRETE = "#e3e3e0"
MOST_NAMED = 12
"""Supports that are named in an elevation."""


def bridge_elevation(result: Result, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The deck, the supports and their piles, to scale."""
    given = result.inputs
    deck, supports = given["deck"], given["supports"]
    places, top = [0.0, *accumulate(deck["spans"])], 1.3 * deck["centroid_height"]
    with house_style(ax, grid=False) as ax:

        def box(x: float, bottom: float, length: float, height: float, colour: str = CONCRETE) -> None:
            ax.add_patch(Rectangle((x - length / 2, bottom), length, height, fc=colour, ec=INK, lw=0.5))

        box(places[-1] / 2, 0.3, places[-1], top - 0.3, "#c9d6e4")
        for number, (x, support) in enumerate(zip(places, supports, strict=True)):
            section, footing = given["sections"][support["section"]], support["footing"]
            sole = -support["height"] - footing["height"]
            box(x, -support["height"], section.get("length") or section["diameter"], support["height"])
            box(x, sole, footing["length"], footing["height"])
            box(x, 0, 0.9, 0.3, INK)
            if cap := support.get("cap"):
                box(x, -cap["height"], cap["length"], cap["height"])
            if group := given["foundations"][support["foundation"]].get("pile_group"):
                piles = Piles(**group["piles"])
                for offset, _, batter in piles.layout.rows("longitudinal"):
                    tip = piles.length_below_footing * np.array([np.sin(batter), -np.cos(batter)])
                    heads = np.array([[x + offset + side * piles.width / 2, sole] for side in (-1, 1)])
                    ax.add_patch(Polygon([*heads, *heads[::-1] + tip], fc=CONCRETE, ec=INK, lw=0.5))
            if number % -(-len(supports) // MOST_NAMED) == 0:
                ax.annotate(support["name"], (x, top), (0, 3), textcoords="offset points", ha="center")
        ax.margins(0.02, 0.12)
        ax.autoscale_view()
        ax.set_aspect("equal", adjustable="datalim")
        label_axes(ax, "model_x", "model_y", lang)
    return ax


def pier_section(result: Result, name: str, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """A section with its main bars; those that are cut off are open. The bridge's axis runs up the page."""
    if name not in (sections := result.inputs["sections"]):
        raise InputError(f'There is no section "{name}". {suggestion(name, sections)}')
    section = Section(**sections[name])

    def edge(outline: Outline) -> np.ndarray:
        angles = np.concatenate([np.linspace(n, n + 1, 16) for n in range(4)]) * np.pi / 2
        corners = np.repeat([[1, 1], [-1, 1], [-1, -1], [1, -1]], 16, axis=0) * np.subtract(
            outline[:2], outline.radius
        )
        return np.asarray(corners + outline.radius * np.column_stack([np.cos(angles), np.sin(angles)]))

    with house_style(ax, grid=False) as ax:
        ax.add_patch(Polygon(edge(section.outline("transverse")), fc=CONCRETE, ec=INK, lw=0.8))
        if section.wall_thickness:
            ax.add_patch(Polygon(edge(section.void("transverse")), fc="white", ec=INK, lw=0.8))
        for layer in section.bars:
            size = 1.5 * BARS[layer.size].diameter
            bars = EllipseCollection(
                size,
                size,
                0,
                units="xy",
                offsets=section.places(layer, "transverse")[:, :2],
                offset_transform=ax.transData,
                facecolors="white" if layer.cut_off else INK,
                edgecolors=INK,
                linewidths=0.4,
            )
            ax.add_collection(bars, autolim=False)
        ax.autoscale_view()
        ax.set_aspect("equal", adjustable="datalim")
        ax.set_title(name)
        label_axes(ax, "across_the_bridge", "along_the_bridge", lang)
    return ax


def pier_pushover(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """A pier's pushover by each model, with the hand method's curve and its equal-energy estimate."""
    values, curves = part.values, part.tables["pier_curves"]
    key, force = "pier_displacement", values["pier_ultimate_force"]
    with house_style(ax) as ax:
        for model, rows in sorted(curves.groupby("pier_model"), key=lambda pair: pair[0] != "takeda_pier"):
            ax.plot(shown(key, rows[key]), rows["horizontal_force"], label=text(str(model), lang))
        corners = [0, values["pier_yield_displacement"], values["pier_ultimate_displacement"]]
        ax.plot(
            shown(key, corners),
            [0, force, force],
            color=FAINT,
            ls="-",
            lw=0.9,
            label=text("hand_curve", lang),
        )
        moved = values["estimated_displacement"]
        reached = force * min(values["equal_energy_ductility"], 1)
        ax.plot(shown(key, moved), reached, "o", color=INK, label=text("equal_energy_point", lang))
        ax.set(xlim=(0, None), ylim=(0, None))
        place = text("place_and_type", lang, place=values["support"], motion_type=values["motion_type"])
        ax.set_title(text("comma_pair", lang, first=place, second=text(values["loading_direction"], lang)))
        label_axes(ax, key, "horizontal_force", lang)
        ax.legend(loc="lower right")
    return ax


def pier_estimates(
    result: Result, ax: Axes | None = None, lang: Language = "en", *, motion_type: str = "II"
) -> Axes:
    """Each pier's own displacement by the equal-energy rule, beside the mean of the time histories."""
    table = result.overall.tables["estimates"]
    rows = table[table["motion_type"] == motion_type]
    series = ("estimated_displacement", "//"), ("system_displacement", ".."), ("mean_pier_displacement", "")
    with house_style(ax) as ax:
        for number, (key, hatch) in enumerate(series):
            places, colour = np.arange(len(rows)) + 0.26 * (number - 1), COLOURS[number]
            style = {"facecolor": "white" if hatch else colour, "edgecolor": colour, "hatch": hatch * 2}
            ax.barh(places, shown(key, rows[key]), 0.24, label=text(key, lang), **style)  # type: ignore[arg-type]
        names = zip(rows["support"], rows["loading_direction"], strict=True)
        ax.set_yticks(range(len(rows)), [f"{name} {text(direction, lang)}" for name, direction in names])
        ax.set_ylim(1.1 * len(rows) + 0.5, -0.6)
        ax.set_xlabel(heading("pier_displacement", lang))
        ax.set_title(text("type_title", lang, motion_type=motion_type))
        ax.legend(loc="lower right")
    return ax
