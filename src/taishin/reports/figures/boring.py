"""A boring log (柱状図) with its N-values."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, text
from taishin.reports.figures.style import COLOURS, FAINT, INK, LIMIT, SOIL, house_style, label_axes

_FILLS: dict[str, dict[str, Any]] = SOIL | {
    "rock": {"facecolor": "#d5d5d5", "hatch": "xx", "edgecolor": FAINT},
    "unclassed": {"facecolor": "white", "edgecolor": FAINT},
}
_LEVELS: dict[str, dict[str, Any]] = {
    "boring_water_table": {"color": "#1f78b4", "linestyle": "-", "marker": "v", "markevery": [1]},
    "boring_top": LIMIT,
    "boring_bottom": LIMIT | {"linestyle": ":"},
    "seismic_base": {"color": COLOURS[2], "linestyle": "-."},
}
_MOST_LABELS = 45


def _spread(places: Sequence[float], gap: float, end: float) -> list[float]:
    """The nearest places between 0 and `end` that keep their order and lie `gap` apart."""
    spread = list(places)
    for index, place in enumerate(spread):
        spread[index] = max(place, spread[index - 1] + gap if index else gap / 2)
    for index in reversed(range(len(spread))):
        spread[index] = min(
            spread[index], spread[index + 1] - gap if index + 1 < len(spread) else end - gap / 2
        )
    return spread


def boring_log(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The strata and their classes, each test's N and each stratum's mean. `part` is `result.overall`."""
    strata, tests = part.tables["boring_strata"], part.tables["boring_tests"].dropna(subset="n_value")
    end = float(strata["stratum_bottom"].iloc[-1])
    most = float(np.nanmax([50.0, *tests["n_value"], *strata["n_value"]]))
    # The names and the column stand left of N = 0.
    left, column, right = -1.15 * most, -0.2 * most, 1.06 * most
    with house_style(ax, grid=False) as ax:
        fills = {}
        for soil, top, bottom in strata[["soil", "stratum_top", "stratum_bottom"]].to_numpy():
            fills[soil] = ax.add_patch(Rectangle((column, top), -0.8 * column, bottom - top, **_FILLS[soil]))
            ax.plot([column, right], [bottom] * 2, color=FAINT, linewidth=0.4, linestyle="-")
        for soil, fill in fills.items():
            fill.set_label(text(soil, lang))
        thickest = (strata["stratum_bottom"] - strata["stratum_top"]).nlargest(_MOST_LABELS).index
        named = strata.loc[thickest.sort_values()]
        middles = list((named["stratum_top"] + named["stratum_bottom"]) / 2)
        places = _spread(middles, end / (_MOST_LABELS + 1), end)
        for number, name, middle, place in zip(
            named["stratum"], named["logged_name"], middles, places, strict=True
        ):
            label = f"{name if len(name) <= 15 else name[:14] + '…'}  {number:>2}"
            ax.text(1.3 * column, place, label, fontsize=7.5, ha="right", va="center")
            if abs(place - middle) > end / 500:
                ax.plot([1.25 * column, column], [place, middle], color=FAINT, linewidth=0.4, linestyle="-")
        if len(means := strata.dropna(subset="n_value")):
            label = text("stratum_mean_n", lang)
            ax.vlines(
                means["n_value"], means["stratum_top"], means["stratum_bottom"], COLOURS[1], label=label, lw=2
            )
        limited = tests["spt_basis"].isin(["spt_limited", "spt_refusal"])
        for key, chosen, marker in (
            ("spt_test", tests[~limited], "o"),
            ("spt_at_limit", tests[limited], ">"),
        ):
            if len(chosen):
                ax.plot(
                    chosen["n_value"], chosen["depth_below_collar"], marker, color=INK, label=text(key, lang)
                )
        levels = [level for level in part.tables["boring_levels"].to_numpy() if level[1] <= end]
        for key, depth in levels:
            line: dict[str, Any] = {"linewidth": 1.0, "label": f"{text(key, lang)} {depth:.2f} m"} | _LEVELS[
                key
            ]
            ax.plot([column, 0.1 * column, right], [depth] * 3, **line)
        ax.set_xticks(ticks := [n for n in MaxNLocator(6).tick_values(0, most) if n <= right])
        ax.vlines(ticks, 0, end, "#e4e4e4", linewidth=0.5, zorder=0)
        highest = min([0.0, *(depth for _, depth in levels)])
        ax.set(xlim=(left, right), ylim=(end * 1.005, max(highest, -0.2 * end) - 0.01 * end))
        label_axes(ax, "n_value", "depth_below_collar", lang)
        ax.xaxis.label.set_x((most / 2 - left) / (right - left))
        ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1), borderaxespad=0)
    return ax
