"""Figures of a pile group under a normal or Level 1 load."""

from typing import Literal

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from taishin.core.errors import InputError
from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, text
from taishin.reports.figures.style import COLOURS, DASHES, INK, LIMIT, house_style, label_axes, shown

Profiled = Literal["horizontal_displacement", "bending_moment", "shear_force"]

_MARKERS_PER_PILE = 25


def _require_elastic(part: LoadCaseResult) -> None:
    if "elastic_profiles" not in part.tables:
        raise InputError(f"{part.name or 'This'} is not a solved normal or Level 1 load case of piles.")


def elastic_pile_profile(
    part: LoadCaseResult,
    ax: Axes | None = None,
    lang: Language = "en",
    *,
    quantity: Profiled = "bending_moment",
) -> Axes:
    """One quantity down the pile that bends most: lines by the closed form, and dots by OpenSees."""
    key = "displacement" if quantity == "horizontal_displacement" else quantity
    _require_elastic(part)
    table = part.tables["elastic_profiles"]
    row = int(table["row"].iloc[int(table["bending_moment"].abs().to_numpy().argmax())])
    with house_style(ax) as ax:
        for index, (head, line) in enumerate(table[table["row"] == row].groupby("head_fixity", sort=False)):
            if index and key == "displacement":  # the hinge beside a fixed head serves only the forces
                continue
            label = text(str(head), lang)
            ax.plot(shown(key, line[key]), line["depth"], color=COLOURS[index], ls=DASHES[index], label=label)
        if (solved := part.tables.get("opensees_profiles")) is not None and "twist" not in part.values:
            dots = solved[solved["row"] == row]
            dots = dots.iloc[:: max(1, len(dots) // _MARKERS_PER_PILE)]
            ax.plot(shown(key, dots[key]), dots["depth"], "o", color=INK, mfc="none", ms=3, label="OpenSees")
        if key == "displacement":
            limit = shown(key, part.values["allowable_pile_displacement"])
            side = -1 if part.values["horizontal_displacement"] < 0 else 1
            ax.axvline(side * float(limit), label=text("head_limit", lang), **LIMIT)
        if key != "shear_force":
            ax.legend(loc="lower right", handlelength=1.6, fontsize=7)
        ax.set_title(text("row_number", lang, number=row))
        ax.axvline(0, color=INK, linewidth=0.6, linestyle="-")
        ax.xaxis.set_major_locator(MaxNLocator(4))
        label_axes(ax, key, "depth", lang)
    return ax


def pile_reactions(part: LoadCaseResult, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """The axial force in a pile of each row, or in each pile, between the allowable push and pull."""
    _require_elastic(part)
    heads = part.tables["pile_heads"]
    counted = "pile" if "pile" in heads else "row"
    with house_style(ax) as ax:
        ax.bar(heads[counted], heads["axial_force"], width=0.5, color=COLOURS[0])
        for key, sign, dashes in (("allowable_push", 1, (4, 2)), ("allowable_pull", -1, (1, 2))):
            ax.axhline(sign * part.values[key], label=text(key, lang), **LIMIT).set_dashes(dashes)
        ax.axhline(0, color=INK, linewidth=0.6, linestyle="-")
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
        label_axes(ax, counted, "axial_force", lang)
    return ax
