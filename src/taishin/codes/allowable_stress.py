"""Allowable stresses of reinforced concrete in substructures (highway bridge specifications, part IV)."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from taishin.core.trace import note, rely_on, topic
from taishin.inputs.allowable import Allowable, BarGrade

MPA = 1e3
SEISMIC_INCREASE = 1.5
TABULATED_BEARING = 0.3
"""σba/σck where the loaded area is all that there is."""
YIELD_STRENGTHS: dict[BarGrade, float] = {"SD295": 295e3, "SD345": 345e3, "SD390": 390e3, "SD490": 490e3}
"""σsy, kN/m2."""
_TENSILE_STRENGTHS = 440e3, 490e3, 560e3, 620e3
"""The least tensile strength of the same grades (JIS G 3112)."""

# N/mm2, at each σck. Only the column of 24 has been read in a source.
_STRENGTHS = 21, 24, 27, 30
_BY_STRENGTH = {
    "concrete": (7.0, 8.0, 9.0, 10.0),
    "shear": (0.22, 0.23, 0.24, 0.25),
    "shear_with_stirrups": (1.6, 1.7, 1.8, 1.9),
    "bearing": tuple(TABULATED_BEARING * strength for strength in _STRENGTHS),
    "axial_compression": (5.5, 6.5, 7.5, 8.5),
    "seismic_shear": (0.33, 0.35, 0.36, 0.37),
    "punching": (0.85, 0.9, 0.95, 1.0),
    "bond": (1.4, 1.6, 1.7, 1.8),
}
_BASIC_STEEL: dict[BarGrade, float] = {"SD295": 180, "SD345": 200, "SD390": 230, "SD490": 290}
_NORMAL_STEEL, _SUBMERGED_STEEL, _MOST_IN_STIRRUPS = 180, 160, 200


@dataclass(frozen=True)
class AllowableStresses:
    """The allowable stresses of one concrete and one steel in one load case, kN/m2.

    `strength` is σck. `increase` is 1 by default, and 1.5 if `seismic`. `submerged` members have a lower
    stress in the bars in normal load cases. Each stress is traced when it is first used.
    """

    strength: float
    grade: BarGrade
    seismic: bool = False
    increase: float | None = None
    submerged: bool = False
    given: Allowable = field(default_factory=Allowable)

    @property
    def yield_strength(self) -> float:
        return YIELD_STRENGTHS[self.grade]

    @cached_property
    def concrete(self) -> float:
        """σca, compression in bending."""
        return self._of_concrete("concrete", "σ_ca")

    @cached_property
    def shear(self) -> float:
        """τa1, before the factors for depth and steel ratio. In an earthquake τc stands for 1.5 τa1."""
        if self.seismic and self._increase >= SEISMIC_INCREASE:
            return self._of_concrete("shear", "τ_a1", increased=False, column="seismic_shear")
        return self._of_concrete("shear", "τ_a1")

    @cached_property
    def shear_with_stirrups(self) -> float:
        """τa2."""
        return self._of_concrete("shear_with_stirrups", "τ_a2")

    @cached_property
    def bearing(self) -> float:
        """σba of a footing on a pile, 0.3 σck: the least that the code gives."""
        return self._of_concrete("bearing", "σ_ba")

    @cached_property
    def punching(self) -> float:
        """τa3, which is never increased."""
        return self._of_concrete("punching", "τ_a3", increased=False)

    @cached_property
    def bond(self) -> float:
        """τ0a for an anchorage, which is never increased."""
        return self._of_concrete("bond", "τ_0a", increased=False)

    @cached_property
    def steel(self) -> float:
        """σsa, tension in the main bars."""
        return self._in_tension("steel", _BASIC_STEEL[self.grade])

    @cached_property
    def stirrups(self) -> float:
        """σsa of stirrups and hoops."""
        return self._in_tension("stirrups", min(_BASIC_STEEL[self.grade], _MOST_IN_STIRRUPS))

    @cached_property
    def steel_compression(self) -> float:
        """σsa'."""
        return self._stress("steel_compression", "σ'_sa", _BASIC_STEEL[self.grade], "rule_bar_stresses")

    @cached_property
    def anchorage(self) -> float:
        """σsa that an anchorage develops, which is never increased."""
        rule = "" if self.grade == "SD345" else "rule_bar_stresses"
        return self._stress("anchorage", "σ_sa", _BASIC_STEEL[self.grade], rule, increased=False)

    @property
    def _increase(self) -> float:
        return self.increase or (SEISMIC_INCREASE if self.seismic else 1.0)

    def _of_concrete(
        self, name: str, symbol: str, increased: bool = True, column: str = "", factor: float = 1.0
    ) -> float:
        strength = self.strength / MPA
        # Weaker concrete than the table has is scaled down; stronger concrete gains nothing.
        basic = factor * float(np.interp(strength, (0, *_STRENGTHS), (0, *_BY_STRENGTH[column or name])))
        rule = "" if math.isclose(strength, 24) else "rule_concrete_stresses"
        return self._stress(name, symbol, basic, rule, increased)

    def _in_tension(self, name: str, seismic: float) -> float:
        basic = seismic if self.seismic else _SUBMERGED_STEEL if self.submerged else _NORMAL_STEEL
        read = self.grade in ("SD295", "SD345") and basic != _SUBMERGED_STEEL
        return self._stress(name, "σ_sa", basic, "" if read else "rule_bar_stresses")

    def _stress(self, name: str, symbol: str, basic: float, rule: str, increased: bool = True) -> float:
        given = getattr(self.given.level1 if self.seismic else self.given.normal, name)
        with topic(label=""):
            if given is not None:
                return note(f"allowable_{name}", symbol, given, "kN/m2", "given_stress")
            if rule:
                rely_on(rule)
            stress = round(basic * MPA * (self._increase if increased else 1), 6)
            return note(f"allowable_{name}", symbol, stress, "kN/m2", "allowable_stress_tables")


def tensile_strength(yield_strength: float) -> float:
    """σsu of bars of σsy = `yield_strength`, both in kN/m2."""
    grades = (0.0, *YIELD_STRENGTHS.values()), (0.0, *_TENSILE_STRENGTHS)
    return max(yield_strength, float(np.interp(yield_strength, *grades)))
