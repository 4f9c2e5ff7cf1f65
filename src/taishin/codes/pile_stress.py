"""Stresses in pile bodies, and their allowable values (highway specifications IV, 2012).

The headworks standard leaves these to other standards. All the allowable values here are recalled.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin.codes.allowable_stress import MPA, YIELD_STRENGTHS, AllowableStresses
from taishin.core.formula import formula
from taishin.inputs.allowable import BarGrade

CASED_MODULAR_RATIO = 6.0
"""n of an SC pile."""

# N/mm2, at each σy. Weaker steel is scaled down, and stronger steel gains nothing.
_PIPE_STRENGTHS, _PIPE, _PIPE_SHEAR = (0, 235, 315), (0, 140, 185), (0, 80, 105)
_PRECAST_STRENGTHS, _PRECAST = (0, 40, 80), (0, 13.5, 27)
_PRECAST_AXIAL = 0, 11.5, 23
_PRESTRESSED_SHEAR = 0.85
_SEISMIC_TENSION = ((7.8, 5.0), (3.9, 3.0))
"""The least σce, and the tension that a PHC pile may then carry in an earthquake."""


def bar_grade(yield_strength: float) -> BarGrade:
    """The strongest grade that steel of this σy (kN/m2) meets."""
    met = [grade for grade, least in YIELD_STRENGTHS.items() if least <= yield_strength * (1 + 1e-9)]
    return met[-1] if met else "SD295"


@dataclass(frozen=True)
class PileStresses(AllowableStresses):
    """The allowable stresses of one section, kN/m2. `given` must hold PileLimits."""

    precast: bool = False
    prestress: float = 0.0
    pipe_strength: float = 0.0

    @cached_property
    def concrete(self) -> float:
        if not self.precast:
            return self._of_concrete("concrete", "σ_ca")
        basic = float(np.interp(self.strength / MPA, _PRECAST_STRENGTHS, _PRECAST))
        return self._stress("concrete", "σ_ca", basic, "rule_precast_stresses")

    @cached_property
    def axial_compression(self) -> float:
        """σca under the axial force alone."""
        if not self.precast:
            return self._of_concrete("axial_compression", "σ_ca")
        basic = float(np.interp(self.strength / MPA, _PRECAST_STRENGTHS, _PRECAST_AXIAL))
        return self._stress("axial_compression", "σ_ca", basic, "rule_precast_stresses")

    @cached_property
    def concrete_tension(self) -> float:
        """σta of a PHC pile."""
        met = [tension for least, tension in _SEISMIC_TENSION if self.prestress / MPA >= least - 1e-9]
        basic = met[0] if met and self.seismic else 0.0
        return self._stress("concrete_tension", "σ_ta", basic, "rule_precast_stresses", increased=False)

    @cached_property
    def shear(self) -> float:
        if not self.prestress:
            return super().shear
        basic = _PRESTRESSED_SHEAR * min(1.0, self.strength / (80 * MPA))
        return self._stress("shear", "τ_a1", basic, "rule_precast_stresses")

    @cached_property
    def pipe(self) -> float:
        """σa of a steel pipe, in tension and compression."""
        basic = float(np.interp(self.pipe_strength / MPA, _PIPE_STRENGTHS, _PIPE))
        return self._stress("pipe", "σ_a", basic, "rule_pipe_stresses")

    @cached_property
    def pipe_shear(self) -> float:
        """τa of a steel pipe."""
        basic = float(np.interp(self.pipe_strength / MPA, _PIPE_STRENGTHS, _PIPE_SHEAR))
        return self._stress("pipe_shear", "τ_a", basic, "rule_pipe_stresses")


@formula("σ", "kN/m2", axial_force="N", area="A", moment="M", section_modulus="Z_e")
def pile_pipe_stress(axial_force: float, area: float, moment: float, section_modulus: float) -> float:
    """The greatest stress in a pipe, tension or compression."""
    return abs(axial_force) / area + abs(moment) / section_modulus


@formula("τ", "kN/m2", shear="S", area="A")
def pile_pipe_shear(shear: float, area: float) -> float:
    """The mean shear stress in a pipe."""
    return abs(shear) / area


@formula("σ_c", "kN/m2", prestress="σ_ce", axial_force="N", area="A_e", moment="M", section_modulus="Z_e")
def prestressed_compression(
    prestress: float, axial_force: float, area: float, moment: float, section_modulus: float
) -> float:
    """The greatest compression in an uncracked PHC pile."""
    return max(prestress + axial_force / area + abs(moment) / section_modulus, 0)


@formula("σ_t", "kN/m2", prestress="σ_ce", axial_force="N", area="A_e", moment="M", section_modulus="Z_e")
def prestressed_tension(
    prestress: float, axial_force: float, area: float, moment: float, section_modulus: float
) -> float:
    """The greatest tension in an uncracked PHC pile."""
    return max(abs(moment) / section_modulus - prestress - axial_force / area, 0)


@formula("τ_a", "kN/m2", factor="c_N", basic="τ_a1")
def prestressed_shear_limit(factor: float, basic: float) -> float:
    """The shear stress that a PHC pile may carry. Its prestress counts in c_N."""
    return factor * basic


@formula("τ", "kN/m2", shear="S", area="A_e")
def prestressed_shear_stress(shear: float, area: float) -> float:
    """The mean shear stress in a PHC pile, on its whole section as a published sample has it."""
    return abs(shear) / area


@formula("σ_c", "kN/m2", prestress="σ_ce", axial_force="N", area="A_e")
def axial_compression(prestress: float, axial_force: float, area: float) -> float:
    """The mean compression in a concrete pile."""
    return max(prestress + axial_force / area, 0)
