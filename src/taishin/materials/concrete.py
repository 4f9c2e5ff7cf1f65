"""The stress-strain law of confined concrete in the highway bridge specifications."""

from dataclasses import dataclass

import numpy as np

from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.materials.laws import SLACK, Law

SAMPLES = 20
"""Of the rising branch, closest near zero. They give My within 0.05 %."""


@formula("σ_bt", "kN/m2", "", strength="σ_ck")
def flexural_tensile_strength(strength: float) -> float:
    """The code's 0.23 σck^(2/3), which is in N/mm2."""
    return 230 * (strength / 1000) ** (2 / 3)  # type: ignore[no-any-return]


@formula("ρ_s", "", "", area="A_h", spacing="s", length="d", greatest="ρ_max")
def hoop_volume_ratio(area: float, spacing: float, length: float, greatest: float = 0.018) -> float:
    return min(4 * area / (spacing * length), greatest)


@formula("σ_cc", "kN/m2", "", strength="σ_ck", shape="α", ratio="ρ_s", hoop_strength="σ_sy")
def confined_strength(strength: float, shape: float, ratio: float, hoop_strength: float) -> float:
    return strength + 3.8 * shape * ratio * hoop_strength


@formula("ε_cc", "", "", strength="σ_ck", shape="β", ratio="ρ_s", hoop_strength="σ_sy")
def confined_peak_strain(strength: float, shape: float, ratio: float, hoop_strength: float) -> float:
    return 0.002 + 0.033 * shape * ratio * hoop_strength / strength


@formula("E_des", "kN/m2", "", strength="σ_ck", ratio="ρ_s", hoop_strength="σ_sy")
def softening_slope(strength: float, ratio: float, hoop_strength: float) -> float:
    return 11.2 * strength**2 / (ratio * hoop_strength)


@formula("n", "", "", modulus="E_c", peak_strain="ε_cc", peak="σ_cc")
def concrete_curve_exponent(modulus: float, peak_strain: float, peak: float) -> float:
    return modulus * peak_strain / (modulus * peak_strain - peak)


@formula("ε_cu", "", "", peak_strain="ε_cc", share="ξ", peak="σ_cc", slope="E_des")
def confined_ultimate_strain(peak_strain: float, share: float, peak: float, slope: float) -> float:
    """The strain at which the stress has lost the share ξ of its peak."""
    return peak_strain + share * peak / slope


@dataclass(frozen=True)
class ConfinedConcrete:
    """A stress-strain curve with compression positive. Make one with `confined_concrete`.

    `modulus` Ec, `peak` σcc and the falling `slope` E_des are in kN/m2. `peak_strain` is εcc, and `exponent`
    n.
    """

    modulus: float
    peak: float
    peak_strain: float
    slope: float
    exponent: float

    def stress(self, strain: float) -> float:
        """σc (kN/m2) at a compressive `strain`."""
        if strain > self.peak_strain:
            return max(self.peak - self.slope * (strain - self.peak_strain), 0.0)
        strain = max(strain, 0.0)
        return float(
            self.modulus * strain * (1 - (strain / self.peak_strain) ** (self.exponent - 1) / self.exponent)
        )

    def ultimate_strain(self, share: float = 0.2) -> float:
        """εcu, at which the stress has lost `share` of its peak."""
        return confined_ultimate_strain(self.peak_strain, share, self.peak, self.slope)

    def law(self) -> Law:
        """The curve as points, with no tension."""
        crushed = self.peak_strain + self.peak / self.slope
        rising = self.peak_strain * (np.arange(SAMPLES, 0, -1) / SAMPLES) ** 2
        strains = [2 * crushed, crushed, *rising.tolist()]
        return Law(
            (*(-strain for strain in strains), SLACK, 1.0), (*(-self.stress(s) for s in strains), 0.0, 0.0)
        )


def confined_concrete(
    strength: float,
    modulus: float,
    ratio: float,
    hoop_strength: float,
    shape: tuple[float, float] = (1.0, 1.0),
) -> ConfinedConcrete:
    """Concrete of `strength` σck and `modulus` Ec inside hoops of `hoop_strength` σsy, all in kN/m2.

    `ratio` is the hoops' volume ratio ρs, and `shape` is (α, β): 1 for a circle.
    """
    peak = confined_strength(strength, shape[0], ratio, hoop_strength)
    peak_strain = confined_peak_strain(strength, shape[1], ratio, hoop_strength)
    if modulus * peak_strain <= peak:
        raise InputError(
            f"concrete.modulus: {modulus / 1e3:g} N/mm2 is too low for the code's curve to reach its peak. "
            f"Concrete of {strength / 1e3:g} N/mm2 needs more than {peak / peak_strain / 1e3:.0f} N/mm2."
        )
    slope = softening_slope(strength, ratio, hoop_strength)
    return ConfinedConcrete(
        modulus, peak, peak_strain, slope, concrete_curve_exponent(modulus, peak_strain, peak)
    )
