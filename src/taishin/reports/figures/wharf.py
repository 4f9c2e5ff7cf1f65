"""The figures of a piled wharf."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from taishin.core.errors import InputError, suggestion
from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, text
from taishin.reports.figures.style import (
    ALERT,
    COLOURS,
    FAINT,
    INK,
    LIMIT,
    SOIL,
    house_style,
    label_axes,
    shown,
    wrap_labels,
)

PROFILES = {
    "horizontal_displacement": "horizontal_displacement",
    "rotation": "rotation",
    "bending_moment": "bending_moment",
    "shear_force": "shear_force",
    "axial_force": "axial_force",
    "axial_displacement": "axial_displacement",
    "strain": "compressive_strain",
    "stress": "stress",
}
"""What `wharf_profile` can draw, and its column."""

_OPEN: dict[str, Any] = {"linestyle": "none", "markerfacecolor": "white", "markeredgewidth": 0.9}
_MARKS: dict[str, dict[str, Any]] = {
    "edge_yield": {"marker": "|", "color": INK, "markersize": 6},
    "local_buckling": {"marker": "d", "color": COLOURS[3], "markersize": 4.5},
    "push_limit_reached": {"marker": "^", "color": COLOURS[2], "markersize": 6},
    "pull_limit_reached": {"marker": "v", "color": COLOURS[2], "markersize": 6},
    "deck_yield": {"marker": "x", "color": COLOURS[1], "markersize": 6},
    "deck_ultimate": {"marker": "X", "color": COLOURS[1], "markersize": 7},
}


def _table(part: LoadCaseResult, name: str) -> pd.DataFrame:
    if name not in part.tables:
        raise InputError(f"The load case {part.name} has no push to draw. {part.failure}".strip())
    return part.tables[name]


def _mark_events(ax: Axes, events: pd.DataFrame, x: str, y: str, kinds: list[str], lang: Language) -> None:
    for kind in kinds:
        if len(rows := events[events["event"] == kind]):
            ax.plot(shown(x, rows[x]), shown(y, rows[y]), label=text(kind, lang), **_OPEN, **_MARKS[kind])


def _mark_hinges(ax: Axes, events: pd.DataFrame, x: str, y: str, lang: Language, size: float) -> pd.DataFrame:
    """Circles at the heads and squares elsewhere. Returns the hinges."""
    hinges = events[events["event"] == "plastic_hinge"]
    at_head = hinges["place_on_member"] == "at_head"
    for rows, marker, key in ((hinges[at_head], "o", "head_hinge"), (hinges[~at_head], "s", "lower_hinge")):
        if len(rows):
            style: dict[str, Any] = _OPEN | {
                "marker": marker,
                "markersize": size,
                "color": ALERT,
                "zorder": 4,
            }
            ax.plot(shown(x, rows[x]), shown(y, rows[y]), label=text(key, lang), **style)
    return hinges


def _draw_ground(
    ax: Axes, piles: pd.DataFrame, soffit: float, ends: tuple[float, float], bottom: float, lang: Language
) -> None:
    for column, style in (("surface_level", "--"), ("ground_level", "-")):
        levels = piles[column].to_numpy()
        x = piles["model_x"].to_numpy() + (soffit - levels) * np.tan(piles["batter"].to_numpy())
        order = np.argsort(x, kind="stable")
        x, levels = np.r_[ends[0], x[order], ends[1]], np.pad(levels[order], 1, mode="edge")
        if style == "-":
            ax.fill_between(
                x,
                levels,
                bottom,
                facecolor=SOIL["sand"]["facecolor"],
                edgecolor=FAINT,
                linewidth=0.8,
                zorder=0,
            )
        elif not np.allclose(piles[column], piles["ground_level"]):
            ax.plot(x, levels, color=FAINT, linestyle=style, linewidth=0.9, label=text(column, lang))


def wharf_elevation(
    part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en", *, pushed: bool = True
) -> Axes:
    """The bent to scale. If `pushed`, its hinges are numbered in the order in which they form."""
    piles, events = _table(part, "piles"), part.tables.get("events") if pushed else None
    soffit, depth = part.values["soffit_level"], part.values["deck_depth"]
    heads, lengths, batters = (piles[key].to_numpy() for key in ("model_x", "pile_length", "batter"))
    toes, toe_levels = heads + lengths * np.sin(batters), soffit - lengths * np.cos(batters)
    margin = 0.12 * lengths.max()
    ends = min(*heads, *toes) - margin, max(*heads, *toes) + margin
    with house_style(ax, grid=False) as ax:
        _draw_ground(ax, piles, soffit, ends, toe_levels.min() - margin / 3, lang)
        deck = (heads[0] - depth, soffit), heads[-1] - heads[0] + 2 * depth, depth
        ax.add_patch(Rectangle(*deck, facecolor="#dcdcdc", edgecolor=INK, linewidth=0.7))
        for head, toe, level in zip(heads, toes, toe_levels, strict=True):
            ax.plot([head, toe], [soffit, level], color=COLOURS[0], linestyle="-", linewidth=2.2)
        for head, numbers in piles.groupby("model_x")["pile"]:
            words = text("wharf_pile_number", lang, number=", ".join(map(str, numbers)))
            at = (float(str(head)), soffit + depth)
            ax.annotate(words, at, (0, 3), textcoords="offset points", ha="center", fontsize=7)
        if events is not None:
            # Coupled piles share a head, so a head's hinge is drawn a little down its own pile.
            events, own = events.copy(), events["pile"].fillna(1).astype(int) - 1
            shared = pd.Series(heads).duplicated(keep=False).to_numpy()[own]
            drop = np.where(events["place_on_member"] == "at_head", np.where(shared, 0.7, 0.15) * margin, 0.0)
            events["model_x"] += drop * np.sin(batters[own])
            events["level"] -= drop * np.cos(batters[own])
            kinds = ["push_limit_reached", "pull_limit_reached", "deck_yield", "deck_ultimate"]
            _mark_events(ax, events, "model_x", "level", kinds, lang)
            hinges = _mark_hinges(ax, events, "model_x", "level", lang, 11)
            for x, level, order in hinges[["model_x", "level", "hinge_order"]].to_numpy():
                ax.text(x, level, f"{order:.0f}", ha="center", va="center_baseline", fontsize=7, zorder=5)
            side = 0 if part.name == "landward" else -1
            tip, tail = heads[side] + (-depth if side == 0 else depth), 14 if side else -14
            arrow = {"arrowstyle": "-|>", "color": INK}
            ax.annotate(
                "", (tip, soffit + depth / 2), (tail, 0), textcoords="offset points", arrowprops=arrow
            )
        ax.set(xlim=ends, ylim=(toe_levels.min() - margin / 3, soffit + depth + margin * 0.7), aspect="equal")
        label_axes(ax, "model_x", "level", lang)
        if ax.get_legend_handles_labels()[0]:
            ax.legend(loc="upper left", bbox_to_anchor=(1.02, 1), markerscale=0.8, borderaxespad=0)
    return ax


def _number_hinges(ax: Axes, hinges: pd.DataFrame, reach: float) -> None:
    """Hinges that come almost together share a label."""
    groups: list[list[Any]] = []
    for hinge in hinges.itertuples():
        if not groups or hinge.displacement - groups[-1][0].displacement > 0.04 * reach:
            groups.append([])
        groups[-1].append(hinge)
    for first, *others in groups:
        words = f"{first.hinge_order:.0f}" + (f"–{others[-1].hinge_order:.0f}" if others else "")
        at = float(shown("displacement", first.displacement)), first.force
        ax.annotate(words, at, (3, -11), textcoords="offset points", fontsize=7.5, color=ALERT)


def wharf_pushover(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """Load against the deck's displacement, with the events, the design points and the response."""
    steps, events, values = _table(part, "curve"), part.tables["events"], part.values
    with house_style(ax) as ax:
        ax.plot(shown("displacement", steps["displacement"]), steps["force"], color=COLOURS[0], linestyle="-")
        points = [
            values["permanent_sway"],
            values["elastic_limit_displacement"],
            values["ultimate_displacement"],
        ]
        sways, forces = (
            shown("displacement", points),
            [0, values["elastic_limit_force"], values["ultimate_force"]],
        )
        ax.plot(
            sways, forces, color=FAINT, linestyle="--", linewidth=0.9, label=text("wharf_two_lines", lang)
        )
        arrow = {"arrowstyle": "->", "color": INK, "linewidth": 0.7, "shrinkB": 3}
        names = {"Py": 1, "Pu": 2} if sways[1] < sways[2] else {"Py = Pu": 2}
        for name, index in names.items():
            at = sways[index], forces[index]
            ax.annotate(name, at, (-20, 16), textcoords="offset points", ha="center", arrowprops=arrow)
        _mark_events(ax, events, "displacement", "force", list(_MARKS), lang)
        hinges = _mark_hinges(ax, events, "displacement", "force", lang, 5.5)
        _number_hinges(ax, hinges, float(np.ptp(steps["displacement"])))
        if (response := values["response_displacement"]) is not None:
            ax.axvline(
                float(shown("displacement", response)),
                label=text("response_displacement", lang),
                **LIMIT,
            )
        if simplified := values.get("simplified_elastic_limit"):
            label = text("simplified_elastic_limit", lang)
            ax.axhline(simplified, color=COLOURS[2], linestyle=":", linewidth=1, label=label)
        ax.set_ylim(min(0, steps["force"].min()), 1.15 * max(steps["force"].max(), *forces, simplified or 0))
        ax.set_xlim(left=min(0, sways[0]))
        label_axes(ax, "displacement", "horizontal_force", lang)
        ax.legend(loc="lower right", ncols=2)
    return ax


def wharf_profile(
    part: LoadCaseResult,
    ax: Axes | None = None,
    lang: Language = "en",
    *,
    quantity: str = "bending_moment",
    step: int | None = None,
    legend: bool = True,
) -> Axes:
    """One quantity along every pile, at a step or else at the ultimate point.

    `quantity` is "horizontal_displacement", "rotation", "bending_moment", "shear_force", "axial_force",
    "axial_displacement", "strain" or "stress". The moment diagram marks the elements that have hinged.
    """
    if quantity not in PROFILES:
        raise InputError(f'There is no quantity "{quantity}". {suggestion(quantity, PROFILES)}')
    key, last = PROFILES[quantity], len(_table(part, "curve")) - 1
    if step is None:
        nodes = part.tables["ultimate_profiles"]
    elif step not in range(last + 1):
        raise InputError(f"There is no step {step}. The steps run from 0 to {last}.")
    else:
        nodes = part.recorded["pile_profiles"].query("step == @step")
    with house_style(ax) as ax:
        for number, pile in nodes.groupby("pile"):
            values, levels = shown(key, pile[key]), pile["level"].to_numpy()
            ax.plot(values, levels, label=text("wharf_pile_number", lang, number=f"{number:.0f}"))
            if quantity == "bending_moment":
                hinged = pile["is_hinged"].to_numpy().nonzero()[0]
                middles = ((side[hinged] + side[hinged + 1]) / 2 for side in (values, levels))
                ax.plot(*middles, linestyle="none", marker="o", color=ALERT, zorder=4)
            if quantity == "strain":
                ax.plot(shown(key, pile["buckling_strain"]), levels, drawstyle="steps-pre", **LIMIT)
        ax.axvline(0, color=FAINT, linestyle="-", linewidth=0.6, zorder=1)
        ax.locator_params(axis="x", nbins=3)
        label_axes(ax, key, "level", lang)
        wrap_labels(ax.xaxis)
        if legend:
            ax.legend(loc="lower right", handlelength=1.6)
    return ax


def wharf_head_stress(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """|N|/A + |M|/Ze at each head, against the deck's displacement."""
    heads, sections = _table(part, "pile_heads"), part.tables["pile_sections"]
    with house_style(ax) as ax:
        for number, head in heads.groupby("pile"):
            sways, stresses = (shown(key, head[key]) for key in ("displacement", "stress"))
            ax.plot(sways, stresses, label=text("wharf_pile_number", lang, number=number))
        for index, strength in enumerate(sections.groupby("pile")["yield_strength"].first().unique()):
            ax.axhline(float(shown("stress", strength)), label=None if index else "σy", **LIMIT)
        ax.set_ylim(bottom=0)
        label_axes(ax, "displacement", "stress", lang)
        ax.legend(loc="lower right", ncols=2)
    return ax
