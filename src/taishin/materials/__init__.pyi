from .concrete import ConfinedConcrete, confined_concrete
from .pile_section import ConcreteSection, SteelRing
from .pipe import PipeSection, pipe_section
from .rc_pile import rc_skeleton
from .skeleton import Skeleton
from .takeda import Takeda

__all__ = [
    "ConcreteSection",
    "ConfinedConcrete",
    "PipeSection",
    "Skeleton",
    "SteelRing",
    "Takeda",
    "confined_concrete",
    "pipe_section",
    "rc_skeleton",
]
