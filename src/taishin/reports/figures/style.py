"""The house style of every figure."""

import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.text import Text
from numpy.typing import ArrayLike, NDArray

from taishin.core.text import Language, entry, heading
from taishin.reports.fonts import japanese_font

FONTS = ["DejaVu Sans", "IPAexGothic"]
INK, FAINT, ALERT = "#1a1a1a", "#8c8c8c", "#b2182b"
COLOURS = ["#14375e", "#d9730d", "#2a9d8f", "#7b3294", "#777777", "#a6761d"]
DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2))]
"""Each colour has its own dashes, so that curves stay apart in greyscale."""

LIMIT: dict[str, Any] = {"color": ALERT, "linestyle": (0, (4, 2)), "linewidth": 1.0}
"""How a limit is drawn."""

SOIL: dict[str, dict[str, Any]] = {
    "clay": {"facecolor": "#dfe6ec", "hatch": "--", "edgecolor": "#aab4bd"},
    "sand": {"facecolor": "#f6edd0", "hatch": "..", "edgecolor": "#c4b583"},
    "gravel": {"facecolor": "#e8d5b5", "hatch": "o", "edgecolor": "#b59f78"},
}
"""How each class of soil is filled."""

SETTINGS: dict[Any, Any] = {
    "font.family": FONTS,
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES),
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.linewidth": 0.7,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "hatch.linewidth": 0.5,
    "legend.fontsize": 7.5,
    "legend.framealpha": 0.9,
    "legend.edgecolor": "#d0d0d0",
    "text.parse_math": False,
    "text.usetex": False,
}


@cache
def _register_font() -> None:
    font_manager.fontManager.addfont(japanese_font())


@contextmanager
def house_settings() -> Iterator[None]:
    _register_font()
    with matplotlib.rc_context(SETTINGS):
        yield


@contextmanager
def house_style(ax: Axes | None, grid: bool = True) -> Iterator[Axes]:
    """Draw on the user's Axes, or on a new one, in our style. Their settings are left as they were."""
    with house_settings():
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots(layout="constrained")[1]
        if not ax.has_data():
            ax.set_prop_cycle(SETTINGS["axes.prop_cycle"])
        if grid:
            ax.grid(color="#e4e4e4", linewidth=0.5)
        yield ax
        # These were made with the Axes, under the user's settings.
        made_before: list[Text] = [ax.title, ax.xaxis.label, ax.yaxis.label]
        for words in made_before:
            words.set(fontfamily=FONTS, parse_math=False, usetex=False)
        ax.tick_params(labelfontfamily=FONTS)


def label_axes(ax: Axes, across: str, up: str, lang: Language) -> None:
    """Title both axes with catalogue keys and their display units. Depth runs downward."""
    ax.set_xlabel(heading(across, lang))
    ax.set_ylabel(heading(up, lang))
    if up == "depth" and not ax.yaxis_inverted():
        ax.invert_yaxis()


def wrap_labels(*axes: Axis) -> None:
    """Put each axis' unit on a line of its own, and break a long name, for a small panel."""
    for axis in axes:
        name, bracket, unit = axis.get_label_text().partition(" (")
        lines = textwrap.wrap(name, 15, break_on_hyphens=False)
        if not name.isascii() and len(name) > 11:  # Japanese breaks after a particle
            lines = name.replace("の", "の\n", 1).split("\n")
        axis.set_label_text("\n".join([*lines, *([f"({unit}"] if bracket else [])]))


def shown(key: str, values: ArrayLike) -> NDArray[np.float64]:
    """Values of a quantity, in the unit that its axis is titled with."""
    return np.asarray(entry(key).shown(np.asarray(values, float)), float)
