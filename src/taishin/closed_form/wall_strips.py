"""A wall panel that is fixed at its sides and base and free at its top, by the strip rule.

Above half a span from the base, horizontal strips span between the sides. Below it, vertical strips
stand on the base. Forces are magnitudes, per metre.
"""

from dataclasses import dataclass
from typing import NamedTuple

from taishin.closed_form.earth_pressure import PressureProfile
from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.core.text import Message
from taishin.core.trace import note, topic

POINTS = {
    "A": "wall_upper_edge",
    "A'": "wall_upper_span",
    "B": "wall_edge",
    "B'": "wall_span",
    "C": "wall_lower_edge",
    "D": "wall_base_quarter",
    "E": "wall_base",
    "F": "wall_vertical_span",
}
"""The catalogue key of each design point. Only a plate has a moment at F."""


class WallForces(NamedTuple):
    """Moment in kN·m/m, and shear in kN/m; a point in the span has none."""

    moment: float
    shear: float | None = None


@dataclass(frozen=True)
class Panel:
    """Clear span, height and thickness in m, and the pressure by height above the panel's base."""

    span: float
    height: float
    thickness: float
    pressure: PressureProfile

    @property
    def suits_strips(self) -> bool:
        """Whether there is room for horizontal strips above the vertical ones."""
        return self.height > self.span / 2


@formula("P_h", "kN/m2", "box_abutment_method", thickness="t", unit_weight="γ_c", seismic_coefficient="k_h")
def wall_inertia(thickness: float, unit_weight: float, seismic_coefficient: float) -> float:
    return thickness * unit_weight * seismic_coefficient


@formula("M", "kN·m", "box_abutment_method", "rule_wall_strips", factor="K_M", pressure="p", span="l")
def strip_edge_moment(factor: float, pressure: float, span: float) -> float:
    return factor * pressure * span**2 / 10


@formula("M", "kN·m", "box_abutment_method", "rule_wall_strips", pressure="p", span="l")
def strip_span_moment(pressure: float, span: float) -> float:
    return pressure * span**2 / 24


@formula("S", "kN", "box_abutment_method", "rule_wall_strips", factor="K_S", pressure="p", span="l")
def strip_edge_shear(factor: float, pressure: float, span: float) -> float:
    return factor * pressure * span / 2


@formula(
    "M", "kN·m", "box_abutment_method", "rule_wall_strips", factor="K_M", pressure="p_1", rise="p_2", span="l"
)
def strip_base_moment(factor: float, pressure: float, rise: float, span: float) -> float:
    """A cantilever half a span high, under a pressure that grows from p1 to p1 + p2 at its foot."""
    return factor * (pressure / 2 + rise / 6) * (span / 2) ** 2


@formula(
    "S", "kN", "box_abutment_method", "rule_wall_strips", factor="K_S", pressure="p_1", rise="p_2", span="l"
)
def strip_base_shear(factor: float, pressure: float, rise: float, span: float) -> float:
    return factor * (pressure + rise / 2) * span / 2


def strip_forces(panel: Panel) -> dict[str, WallForces]:
    """At the side edge (A, B, C, from the top), mid-span (A', B') and base (D quarter point, E middle)."""
    if not panel.suits_strips:
        raise InputError("The strip rule needs a panel that is higher than half its span.")
    span, half, pressure = panel.span, panel.span / 2, panel.pressure
    forces = {}
    for point, bottom, top, on_moment, on_shear in (
        ("A", half, panel.height, 1.0, 1.0),
        ("B", half / 2, min(1.5 * half, panel.height), 0.7, 1.0),
        ("C", 0.0, half, 0.4, 0.5),
    ):
        with topic(label=Message(POINTS[point])):
            mean = note("zone_pressure", "p", pressure.mean(bottom, top), "kN/m2")
            moment = strip_edge_moment(on_moment, mean, span)
            forces[point] = WallForces(moment, strip_edge_shear(on_shear, mean, span))
        if point != "C":
            with topic(label=Message(POINTS[f"{point}'"])):
                forces[f"{point}'"] = WallForces(strip_span_moment(mean, span))
    load = pressure.at(half), pressure.at(0) - pressure.at(half), span
    for point, on_moment, on_shear in (("D", 0.3, 0.5), ("E", 0.5, 1.0)):
        with topic(label=Message(POINTS[point])):
            forces[point] = WallForces(strip_base_moment(on_moment, *load), strip_base_shear(on_shear, *load))
    return forces
