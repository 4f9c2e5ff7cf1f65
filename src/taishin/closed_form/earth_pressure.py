"""Active earth pressure of level, cohesionless fill on a vertical wall, and water pressure."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import atan, cos, pi, sin, sqrt, tan

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.core.trace import note


@formula("K_A", "", "coulomb", friction="φ", wall_friction="δ")
def coulomb_coefficient(friction: float, wall_friction: float) -> float:
    """Coulomb's active coefficient K_A, from `friction` φ and `wall_friction` δ, in rad.

    The thrust leans at δ to the wall's normal.
    """
    return cos(friction) ** 2 / (
        cos(wall_friction)
        * (1 + sqrt(sin(friction + wall_friction) * sin(friction) / cos(wall_friction))) ** 2
    )


@formula("K_EA", "", "modified_mononobe_okabe", intercept="K_0", slope="K_1", seismic_coefficient="k_h")
def seismic_active_coefficient(intercept: float, slope: float, seismic_coefficient: float) -> float:
    """The coefficient of a wedge whose failure plane is fixed, which is linear in kh."""
    return intercept + slope * seismic_coefficient


def _wedge(plane: float, friction: float, seismic_coefficient: float) -> float:
    """K of the wedge on a plane at an angle to the horizontal, with no wall friction."""
    return (tan(plane - friction) + seismic_coefficient) / tan(plane)


def _worst_wedge(friction: float, seismic_coefficient: float) -> tuple[float, float]:
    """Mononobe and Okabe's failure plane, and its K."""
    found = minimize_scalar(
        lambda plane: -_wedge(plane, friction, seismic_coefficient),
        bounds=(1e-6, pi / 2 - 1e-6),
        method="bounded",
        options={"xatol": 1e-9},
    )
    return float(found.x), -float(found.fun)


def modified_mononobe_okabe(residual: float, peak: float, seismic_coefficient: float) -> float:
    """K_EA with no wall friction, from `residual` φres and `peak` φpeak (rad), and `seismic_coefficient` kh.

    A plane forms at peak strength and then slides at residual strength, until shaking makes a flatter
    one worse. As in the highway bridge specifications, the second plane serves even before it forms, and
    its line is rounded to two decimals. Later planes take over once kh reaches them.
    """
    if not 0 < residual < peak or atan(seismic_coefficient) >= peak:
        raise InputError("The modified Mononobe-Okabe pressure needs 0 < φres < φpeak and kh < tan φpeak.")
    plane = note("first_failure_plane", "θ_s1", pi / 4 + peak / 2, "rad", "modified_mononobe_okabe")
    formed, most = 0.0, tan(peak) * (1 - 1e-6)

    def excess(shaking: float) -> float:
        return _worst_wedge(peak, shaking)[1] - _wedge(plane, residual, shaking)

    while excess(most) > 0:
        forms = brentq(excess, formed, most)
        if formed and forms > seismic_coefficient:
            break
        plane, formed = _worst_wedge(peak, forms)[0], forms
    note("governing_failure_plane", "θ_s", plane, "rad", "modified_mononobe_okabe")
    line = round(_wedge(plane, residual, 0), 2), round(1 / tan(plane), 2)
    return seismic_active_coefficient(*line, seismic_coefficient)


@dataclass(frozen=True)
class PressureProfile:
    """A pressure (kN/m2) that is linear between rising levels (m), and zero outside them."""

    levels: Sequence[float]
    pressures: Sequence[float]

    def at(self, level: float) -> float:
        return float(np.interp(level, self.levels, self.pressures, left=0, right=0))

    def resultant(self, bottom: float, top: float) -> tuple[float, float]:
        """The force per metre of wall between two levels, and its moment about the lower."""
        low, high = max(bottom, self.levels[0]), min(top, self.levels[-1])
        cuts = [low, *(level for level in self.levels if low < level < high), high] if low < high else []
        force = moment = 0.0
        for a, b in pairwise(cuts):
            lower, upper = self.at(a), self.at(b)
            part = (lower + upper) / 2 * (b - a)
            force += part
            moment += part * (a - bottom) + (lower + 2 * upper) * (b - a) ** 2 / 6
        return force, moment

    def mean(self, bottom: float, top: float) -> float:
        return self.resultant(bottom, top)[0] / (top - bottom)

    def scaled(self, factor: float) -> "PressureProfile":
        return PressureProfile(self.levels, [factor * pressure for pressure in self.pressures])

    def __add__(self, other: "PressureProfile") -> "PressureProfile":
        """The sum of two profiles that span the same levels, or fall to zero where they end."""
        levels = sorted({*self.levels, *other.levels})
        return PressureProfile(levels, [self.at(level) + other.at(level) for level in levels])


def water_pressure(height: float, water_level: float, unit_weight: float) -> PressureProfile:
    """Hydrostatic pressure on a wall from level 0 to `height`."""
    levels = sorted({0.0, min(water_level, height), height})
    return PressureProfile(levels, [unit_weight * max(0.0, water_level - level) for level in levels])


def vertical_stress(
    height: float, water_level: float, unit_weight: float, submerged_unit_weight: float, surcharge: float
) -> PressureProfile:
    """Effective vertical stress in fill from level 0 to its surface; times K, it is the earth pressure."""
    wet = min(water_level, height)
    levels = sorted({0.0, wet, height})
    return PressureProfile(
        levels,
        [
            surcharge
            + unit_weight * (height - max(level, wet))
            + submerged_unit_weight * max(0.0, wet - level)
            for level in levels
        ],
    )
