from .earth_pressure import coulomb_coefficient, modified_mononobe_okabe
from .lateral_pile import HeadSprings, LayeredPile, PileProfile, PileSpan, chang_springs
from .pile_group import GroupResponse, PileRow, footing_springs, solve_group
from .rc_section import RcSection, Stresses

__all__ = [
    "GroupResponse",
    "HeadSprings",
    "LayeredPile",
    "PileProfile",
    "PileRow",
    "PileSpan",
    "RcSection",
    "Stresses",
    "chang_springs",
    "coulomb_coefficient",
    "footing_springs",
    "modified_mononobe_okabe",
    "solve_group",
]
