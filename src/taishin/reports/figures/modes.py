"""A frame's modes and damping. `part` is the overall part of a result."""

from itertools import groupby

import numpy as np
from matplotlib.axes import Axes

from taishin.closed_form.rayleigh import rayleigh_ratio
from taishin.core.errors import InputError
from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, text
from taishin.engine.drawings import deformed_shapes
from taishin.reports.figures.opensees import draw_shapes
from taishin.reports.figures.style import ALERT, COLOURS, INK, house_style, label_axes, shown

NAMED_MASS = 0.03
"""A mode with this share of the mass has its number written beside it."""


def mode_shape(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en", *, mode: int = 1) -> Axes:
    """A mode, as opsvis draws it, over the frame at rest. Modes count from 1."""
    modes, shapes = part.tables["modes"], part.tables["mode_shapes"]
    if not 1 <= mode <= len(modes) or part.model is None:
        raise InputError(f"There is no mode {mode}. Choose one from 1 to {len(modes)}.")
    commands = [tuple(command) for command in part.model["commands"]]
    shape = shapes[shapes["mode"] == mode].set_index("node_tag")[["shape_x", "shape_y", "shape_rotation"]]
    size = np.ptp([command[2:4] for command in commands if command[0] == "node"], axis=0).max()
    shape *= 0.05 * size / (shape.iloc[:, :2].abs().to_numpy().max() or 1.0)
    at_rest, moved = (
        deformed_shapes(commands, {}),
        deformed_shapes(commands, dict(zip(shape.index, shape.to_numpy().tolist(), strict=True))),
    )
    row = modes.iloc[mode - 1]
    with house_style(ax, grid=False) as ax:
        draw_shapes(ax, at_rest, "#c4c4c4")
        draw_shapes(ax, moved)
        mass = f"{100 * row['effective_mass_x']:.1f}"
        ax.set_title(text("mode_title", lang, mode=mode, period=f"{row['period']:.3f}", mass=mass))
        ax.set_axis_off()
    return ax


def rayleigh_damping(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The Rayleigh curve against each mode's strain-energy damping. A marker's area is its mass in X."""
    modes, values = part.tables["modes"].set_index("mode"), part.values
    hertz, ratios = modes["frequency"], modes["modal_damping"] * shown("damping_ratio", 1.0)
    span = np.geomspace(hertz.min() / 1.5, hertz.max() * 1.5, 200)
    curve = rayleigh_ratio(
        2 * np.pi * span, values["rayleigh_mass_factor"], values["rayleigh_stiffness_factor"]
    )
    pair = list(values["rayleigh_modes"])
    named = [mode for mode in modes.index if mode in pair or modes["effective_mass_x"][mode] > NAMED_MASS]
    top = 1.35 * max(ratios.max(), 1.0)
    with house_style(ax) as ax:
        ax.semilogx(span, shown("damping_ratio", curve), label=text("rayleigh_damping", lang))
        areas = 8 + 300 * modes["effective_mass_x"]
        ax.scatter(
            hertz,
            ratios,
            areas,
            COLOURS[1],
            edgecolors=INK,
            lw=0.4,
            alpha=0.7,
            label=text("damping_markers", lang),
        )
        if pair:
            label = text("rayleigh_modes", lang)
            ax.plot(hertz[pair], ratios[pair], "+", color=ALERT, markersize=11, label=label)
        # Modes that are drawn on top of each other share one label.
        gaps = np.hypot(np.diff(np.log(hertz[named])), 3 * np.diff(ratios[named]) / top)
        crowds = np.cumsum([0, *(gaps > 0.12)])
        for _, group in groupby(zip(crowds, named, strict=False), key=lambda item: item[0]):
            crowd = [mode for _, mode in group]
            place = hertz[crowd].mean(), ratios[crowd].max()
            ax.annotate(", ".join(map(str, crowd)), place, (-4, 7), textcoords="offset points", ha="right")
        ax.set(xlim=(span[0], span[-1]), ylim=(0, top))
        ax.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
        ax.xaxis.set_minor_formatter(lambda value, _: f"{value:g}" if f"{value:e}"[0] in "25" else "")
        label_axes(ax, "frequency", "damping_ratio", lang)
        ax.legend(loc="upper center", ncols=3)
    return ax
