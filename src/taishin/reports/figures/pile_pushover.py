"""The response of a pile foundation to its Level 2 push."""

from itertools import cycle
from typing import Any, Literal

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, text
from taishin.reports.figures.style import (
    ALERT,
    COLOURS,
    DASHES,
    INK,
    house_style,
    label_axes,
    shown,
    wrap_labels,
)

Profiled = Literal["horizontal_displacement", "bending_moment", "shear_force", "soil_reaction"]

_LIMITS = {"bending_moment": "yield_moment", "soil_reaction": "reaction_limit"}
_MARKERS = {
    "pile_cracks": "v",
    "soil_yields": "s",
    "pile_yields": "o",
    "pile_plastic": "X",
    "pile_ultimate": "X",
    "pile_plunges": "D",
    "pile_pulls_out": "^",
    "collapse": "P",
    "foundation_yields": "*",
}


def pile_moment_curvature(
    part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en", *, loaded: bool = True
) -> Axes:
    """Each segment's curve, of the rows with the dead axial force or of those without."""
    table = part.tables["skeletons"]
    force = table["axial_force"].max() if loaded else table["axial_force"].min()
    with house_style(ax) as ax:
        for _, curve in table[table["axial_force"] == force].iterrows():
            curvatures, moments = ([0, *curve.filter(like=name)] for name in ("_curvature", "_moment"))
            if "plastic_moment" in curve:  # a pipe's curve goes on flat
                curvatures, moments = (
                    [*curvatures, 3 * table["corner_curvature"].max()],
                    [*moments, moments[-1]],
                )
            label = text("segment_number", lang, number=int(curve["segment"]))
            ax.plot(
                curvatures,
                moments,
                marker="o",
                markersize=3,
                markevery=slice(1, 3 if "plastic_moment" in curve else 4),
                label=label,
            )
        ax.set(
            xlim=(0, None),
            ylim=(0, 1.08 * table.filter(like="_moment").max().max()),
            title=f"N = {force:.1f} kN",
        )
        ax.xaxis.set_major_locator(MaxNLocator(5))
        label_axes(ax, "curvature", "bending_moment", lang)
        ax.legend(loc="lower right", ncols=2, columnspacing=1)
    return ax


def foundation_pushover(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """Horizontal force against the displacement of the inertia point, with each kind of event marked."""
    curve, events, across = part.tables["curve"], part.tables["events"], "inertia_point_displacement"
    with house_style(ax) as ax:
        [line] = ax.plot(shown(across, curve[across]), curve["horizontal_force"])
        for name, marker in _MARKERS.items():
            if len(found := events[events["event"] == name]):
                rows = ", ".join(f"{row:.0f}" for row in found["row"].dropna())
                label = (
                    text("event_in_rows", lang, event=text(name, lang), rows=rows)
                    if rows
                    else text(name, lang)
                )
                look: dict[str, Any] = (
                    {"ms": 5.5, "mec": INK, "mfc": "white"}
                    if rows
                    else {"ms": 10, "mec": ALERT, "mfc": ALERT}
                )
                ax.plot(
                    shown(across, found[across]),
                    found["horizontal_force"],
                    ls="",
                    marker=marker,
                    label=label,
                    **look,
                )
        last = curve.iloc[-1]
        state = text("checked_at", lang, state=text(part.values["state"], lang))
        ax.axvline(float(shown(across, last[across])), color=line.get_color(), lw=0.8, ls=":", label=state)
        ax.set_xlim(left=min(0.0, shown(across, curve[across]).min()))
        ax.set_ylim(bottom=min(0.0, curve["horizontal_force"].min()))
        label_axes(ax, across, "horizontal_force", lang)
        ax.legend(loc="lower right", bbox_to_anchor=(0.95, 0))
    return ax


def pile_profile(
    part: LoadCaseResult,
    ax: Axes | None = None,
    lang: Language = "en",
    *,
    quantity: Profiled = "bending_moment",
    legend: bool = True,
) -> Axes:
    """One quantity down each row's piles at the state that is checked. Thin lines are each row's limits."""
    table, limit = part.tables["profiles"], _LIMITS.get(quantity)
    with house_style(ax) as ax:
        for (row, pile), colour, dashes in zip(table.groupby("row"), cycle(COLOURS), cycle(DASHES)):
            label = text("row_number", lang, number=row)
            ax.plot(shown(quantity, pile[quantity]), pile["depth"], color=colour, ls=dashes, label=label)
            for sign in (1, -1) if limit else ():
                ax.plot(sign * pile[limit], pile["depth"], color=ALERT, ls=dashes, lw=0.6)
        if quantity == "soil_reaction":  # deep limits would dwarf the reactions
            reach = 1.5 * max(table[quantity].abs().max(), 1.0)
            ax.set_xlim(min(1.3 * table[quantity].min(), -0.1 * reach), reach)
        ax.axvline(0, color=INK, lw=0.5, ls="-")
        ax.set_ylim(table["depth"].max(), 0)
        ax.xaxis.set_major_locator(MaxNLocator(3, steps=[1, 2, 5, 10]))
        label_axes(ax, quantity, "depth", lang)
        wrap_labels(ax.xaxis)
        if limit:
            ax.set_title(text(f"{quantity}_limits", lang), fontsize=7, color=ALERT)
        if legend:
            ax.legend(loc="lower right", ncols=1 + table["row"].max() // 12)
    return ax
