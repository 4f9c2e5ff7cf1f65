from .allowable_stress import AllowableStresses
from .highway_spectra import StandardSpectrum
from .pile_ductility import response_ductility
from .pile_lateral import (
    characteristic_value,
    loaded_width,
    passive_coefficient,
    passive_pressure,
    subgrade_reaction,
)

__all__ = [
    "AllowableStresses",
    "StandardSpectrum",
    "characteristic_value",
    "loaded_width",
    "passive_coefficient",
    "passive_pressure",
    "response_ductility",
    "subgrade_reaction",
]
