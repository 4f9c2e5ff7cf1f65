"""The materials of a box abutment."""

from typing import Annotated

from taishin.inputs.allowable import BarGrade
from taishin.inputs.base import Input
from taishin.inputs.quantities import Quantity, UnitWeight
from taishin.inputs.reinforcement import ConcreteGrade


class AbutmentConcrete(ConcreteGrade):
    """The concrete of the abutment."""

    unit_weight: UnitWeight = 24.5
    """With its bars, kN/m3."""


class SteelGrade(Input):
    """Reinforcing steel, by its grade."""

    grade: BarGrade
    """Such as "SD345"."""


class AbutmentMaterials(Input):
    """The concrete and the bars of the abutment, and the water around it."""

    concrete: AbutmentConcrete
    """Such as { strength = "24 N/mm2" }."""
    steel: SteelGrade
    """The bars, such as { grade = "SD345" }."""
    water_unit_weight: Annotated[float, Quantity("force per volume", 9, 11)] = 9.8
    """kN/m3."""
