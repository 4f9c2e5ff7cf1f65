"""Grades of reinforcement, and allowable stresses that replace the code's."""

from typing import Annotated, Literal

from taishin.inputs.base import Input
from taishin.inputs.quantities import Quantity

BarGrade = Literal["SD295", "SD345", "SD390", "SD490"]
Increase = Annotated[float, Quantity("number", 1, 2)]
"""The factor on allowable stresses for a combination of loads."""
_OnConcrete = Annotated[float, Quantity("stress", 2, 80, "N/mm2")]
_OnSteel = Annotated[float, Quantity("stress", 50, 600, "N/mm2")]
_InShear = Annotated[float, Quantity("stress", 0.05, 10, "N/mm2")]


class GivenStresses(Input):
    """Allowable stresses, such as "160 N/mm2". Each is used as it stands, with no further increase."""

    concrete: _OnConcrete | None = None
    """σca, compression in bending."""
    steel: _OnSteel | None = None
    """σsa, tension in the main bars."""
    steel_compression: _OnSteel | None = None
    """σsa', compression in the main bars."""
    stirrups: _OnSteel | None = None
    """σsa of stirrups and hoops."""
    shear: _InShear | None = None
    """τa1, where the concrete carries the shear alone."""
    shear_with_stirrups: _InShear | None = None
    """τa2, where stirrups share it."""
    bearing: _OnConcrete | None = None
    """σba, where a pile bears on the footing."""
    punching: _InShear | None = None
    """τa3, punching shear."""
    bond: _InShear | None = None
    """τ0a, the bond of deformed bars."""
    anchorage: _OnSteel | None = None
    """σsa that an anchorage must develop."""


class Allowable(Input):
    """Allowable stresses in place of the code's, by situation."""

    normal: GivenStresses = GivenStresses()
    """In load cases without an earthquake."""
    level1: GivenStresses = GivenStresses()
    """In the Level 1 earthquake."""
