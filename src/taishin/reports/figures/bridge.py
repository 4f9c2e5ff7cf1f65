"""A bridge under one wave, and its checks under all of them."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from taishin.core.errors import InputError, suggestion
from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, text
from taishin.reports.figures.motions import wave
from taishin.reports.figures.style import (
    COLOURS,
    FAINT,
    INK,
    LIMIT,
    house_style,
    label_axes,
    shown,
    wrap_labels,
)

Looping = Literal["hinge", "beam", "bearing"]
LOOPS: dict[Looping, tuple[str, str]] = {
    "hinge": ("hinge_rotation", "hinge_moment"),
    "beam": ("curvature", "beam_moment"),
    "bearing": ("bearing_displacement", "bearing_force"),
}


def _by_support(table: pd.DataFrame, key: str, supports: Sequence[str] | None) -> dict[str, pd.DataFrame]:
    """The rows of each support that has a quantity."""
    if key not in table:
        raise InputError(f'There is no quantity "{key}". {suggestion(key, table.columns)}')
    found = {str(name): rows for name, rows in table.dropna(subset=key).groupby("support", sort=False)}
    for name in supports or ():
        if name not in found:
            raise InputError(f'"{name}" has no {key}. {suggestion(name, found)}')
    return found if supports is None else {name: found[name] for name in supports}


def _legend(ax: Axes, **options: Any) -> None:
    if lines := [line for line in ax.lines if not str(line.get_label()).startswith("_child")]:
        ax.legend(lines, [str(line.get_label()) for line in lines], **options)


def time_history(
    part: LoadCaseResult,
    ax: Axes | None = None,
    lang: Language = "en",
    *,
    quantity: str = "top_displacement",
    supports: Sequence[str] | None = None,
) -> Axes:
    """The ground acceleration, or a column of the table "history" for some supports or for all."""
    with house_style(ax) as ax:
        if quantity == "ground_acceleration":
            wave(part, ax, lang)
        else:
            for name, rows in _by_support(part.tables["history"], quantity, supports).items():
                ax.plot(rows["time"], shown(quantity, rows[quantity]), linewidth=0.7, label=name)
        ax.set_xlim(0, part.tables["history"]["time"].max())
        label_axes(ax, "time", quantity, lang)
        wrap_labels(ax.yaxis)
        _legend(ax, loc="lower right", bbox_to_anchor=(1, 0.97), ncols=6, frameon=False, borderaxespad=0)
    return ax


def hysteresis_loop(
    part: LoadCaseResult,
    support: str,
    ax: Axes | None = None,
    lang: Language = "en",
    *,
    member: Looping = "hinge",
) -> Axes:
    """The loops of a support's hinge (on its skeleton), its lowest nonlinear beam, or its bearing."""
    across, up = LOOPS[member]
    rows = _by_support(part.tables["history"], up, [support])[support]
    with house_style(ax) as ax:
        ax.plot(shown(across, rows[across]), shown(up, rows[up]), linewidth=0.6, linestyle="-")
        if member == "hinge" and part.model:
            hinges = _by_support(part.tables["member_peaks"], across, [support])[support].set_index("member")
            points = np.reshape(part.model["parts"]["skeletons"][hinges[across].idxmax()], (3, 2))
            rotations, moments = np.vstack([-points[::-1], points]).T
            reach = 1.15 * max(rows[across].abs().max(), points[1, 0])
            drawn = np.clip(rotations, -reach, reach)
            skeleton = shown(across, drawn), shown(up, np.interp(drawn, rotations, moments))
            ax.plot(
                *skeleton,
                color=FAINT,
                linestyle="--",
                linewidth=1,
                zorder=1,
                label=text("hinge_skeleton", lang),
            )
            _legend(ax, loc="lower right")
        ax.set_title(text(f"loop_of_{member}", lang, support=support))
        ax.locator_params(nbins=4)
        label_axes(ax, across, up, lang)
        wrap_labels(ax.yaxis)
    return ax


def pier_envelope(
    part: LoadCaseResult,
    ax: Axes | None = None,
    lang: Language = "en",
    *,
    quantity: str = "bending_moment",
    supports: Sequence[str] | None = None,
) -> Axes:
    """The largest magnitude of a column of the table "envelopes", against height."""
    table = part.tables["envelopes"]
    with house_style(ax) as ax:
        for name, rows in _by_support(table, quantity, supports).items():
            ends = rows[[quantity, "model_y"]].to_numpy(float).reshape(-1, 2, 2)
            beams = sorted(
                (sorted(beam.tolist(), key=lambda end: end[1]) for beam in ends), key=lambda b: b[0][1]
            )
            points: list[list[float]] = []
            for low, high in beams:  # the line is broken between beams that do not follow on
                points += [[np.nan, np.nan]] * bool(points and abs(points[-1][1] - low[1]) > 1e-6) + [
                    low,
                    high,
                ]
            ax.plot(
                shown(quantity, [point[0] for point in points]), [point[1] for point in points], label=name
            )
        if quantity == "member_ductility":
            ax.axvline(1.0, **LIMIT)
        ax.set_xlim(left=0)
        ax.update_datalim([(0, table["model_y"].min()), (0, table["model_y"].max())])
        ax.autoscale_view(scalex=False)
        ax.locator_params(axis="x", nbins=2)
        label_axes(ax, quantity, "model_y", lang)
        wrap_labels(ax.xaxis)
        _legend(ax, loc="best")
    return ax


def energy_balance(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The energies against time. The last, which is what the others leave over, should stay at zero."""
    table = part.tables["energy"]
    with house_style(ax) as ax:
        for key in table.columns[1:]:
            ax.plot(table["time"], shown("energy", table[key]), linewidth=0.9, label=text(key, lang))
        ax.margins(x=0)
        label_axes(ax, "time", "energy", lang)
        wrap_labels(ax.yaxis)
        ax.legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=4, frameon=False, borderaxespad=0)
    return ax


def wave_ratios(
    part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en", *, motion_type: str = "II"
) -> Axes:
    """For each check of one motion type, every wave's peak and their mean, over the limit."""
    table = part.tables["wave_peaks"].dropna(subset=["demand", "limit"])
    groups = table[table["motion_type"] == motion_type].groupby(["check", "place"], sort=False)
    ratios = {
        f"{text(str(check), lang)} {place}": rows["demand"] / rows["limit"] for (check, place), rows in groups
    }
    with house_style(ax) as ax:
        means = [ratio.mean() for ratio in ratios.values()]
        ax.barh(
            list(ratios),
            means,
            0.6,
            color="#c9d6e4",
            edgecolor=COLOURS[0],
            lw=0.5,
            label=text("wave_mean", lang),
        )
        rows = np.repeat(np.arange(len(ratios)), [len(ratio) for ratio in ratios.values()])
        dots = np.concatenate([[], *ratios.values()])
        ax.plot(dots, rows, "o", color=INK, fillstyle="none", markersize=3, label=text("each_wave", lang))
        ax.axvline(1.0, **LIMIT)
        ax.set(xlim=(0, 1.08 * dots.max(initial=1.0)), ylim=(len(ratios) - 0.4, -0.6))
        ax.set_xlabel(text("demand_over_limit", lang))
        ax.set_title(text("type_title", lang, motion_type=motion_type), loc="center")
        ax.legend(loc="upper right")
    return ax
