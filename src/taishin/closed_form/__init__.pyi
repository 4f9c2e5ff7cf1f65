from .earth_pressure import coulomb_coefficient, modified_mononobe_okabe
from .lateral_pile import HeadSprings, LayeredPile, Span, chang_springs
from .pile_group import GroupResponse, PileRow, footing_springs, solve_group
from .rc_section import BarLayer, RcSection, Stresses
from .wharf import HingedPile, mechanism_force

__all__ = [
    "BarLayer",
    "GroupResponse",
    "HeadSprings",
    "HingedPile",
    "LayeredPile",
    "PileRow",
    "RcSection",
    "Span",
    "Stresses",
    "chang_springs",
    "coulomb_coefficient",
    "footing_springs",
    "mechanism_force",
    "modified_mononobe_okabe",
    "solve_group",
]
