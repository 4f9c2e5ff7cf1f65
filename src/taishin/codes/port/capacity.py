"""The seismic capacity of a piled wharf."""

from math import sqrt

from taishin.core.formula import formula
from taishin.core.trace import note, rely_on

_CLASS_DUCTILITY = {"A": 1.3, "B": 1.6, "C": 2.3}


@formula("μ_a", "", "note943_eq54", thickness="t", diameter="D")
def special_class_ductility(thickness: float, diameter: float) -> float:
    return min(1.25 + 62.5 * thickness / diameter, 2.5)


def class_ductility(importance: str, thickness: float, diameter: float) -> float:
    """The allowable ductility μa of an importance class: "special", "A", "B" or "C"."""
    if importance == "special":
        return special_class_ductility(thickness, diameter)
    if importance != "A":
        rely_on("rule_wharf_class_ductility")
    source = "note943_app34" if importance == "A" else ""
    return note("allowable_ductility", "μ_a", _CLASS_DUCTILITY[importance], source=source)


@formula(
    "θ",
    "",
    "note943_app34",
    yield_force="P_y",
    yield_sway="δ_y",
    ultimate_force="P_u",
    ultimate_sway="δ_u",
    start="δ_0",
)
def second_slope_ratio(
    yield_force: float, yield_sway: float, ultimate_force: float, ultimate_sway: float, start: float
) -> float:
    """The second slope over the first. The push starts from the sway δ0 of the permanent loads."""
    return (
        (ultimate_force - yield_force) * (yield_sway - start) / ((ultimate_sway - yield_sway) * yield_force)
    )


@formula("θ", "", yield_force="P_y", ultimate_force="P_u")
def short_second_slope_ratio(yield_force: float, ultimate_force: float) -> float:
    """θ over a run of δy/4, where δu comes sooner: the slope between two points that nearly meet is noise."""
    return (ultimate_force - yield_force) / (0.25 * yield_force)


@formula("R_a", "kN", "note943_app34", yield_force="P_y", ductility="μ_a", slope_ratio="θ")
def seismic_capacity(yield_force: float, ductility: float, slope_ratio: float) -> float:
    """The elastic force whose energy the bent absorbs within its allowable ductility."""
    return yield_force * sqrt(2 * ductility - 1 + slope_ratio * (ductility - 1) ** 2)


@formula("δ_r", "m", ductility="μ_r", yield_sway="δ_y", start="δ_0")
def wharf_response_displacement(ductility: float, yield_sway: float, start: float) -> float:
    return start + ductility * (yield_sway - start)


@formula("k_h W", "kN", coefficient="k_h", weight="W")
def design_seismic_force(coefficient: float, weight: float) -> float:
    return coefficient * weight


@formula("ε_max", "", "note943_eq46", thickness="t", diameter="D")
def buckling_strain(thickness: float, diameter: float) -> float:
    return 0.44 * thickness / diameter
