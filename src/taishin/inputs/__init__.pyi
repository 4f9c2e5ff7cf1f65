from .layer import Layer
from .pile_allowables import HeadJoint, NegativeFriction, PileAllowables
from .pile_layout import Layout, PlacedPile, Rows
from .pile_loads import FootingLoad
from .pile_materials import PipeSteel, SoilCement, Tendons
from .piles import Piles, Segment
from .pipe import Pipe
from .reinforcement import BarRing, Concrete, Hoops, Steel
from .soil import Soil

__all__ = [
    "HeadJoint",
    "NegativeFriction",
    "PileAllowables",
    "PlacedPile",
    "FootingLoad",
    "PipeSteel",
    "SoilCement",
    "Tendons",
    "BarRing",
    "Concrete",
    "Hoops",
    "Layer",
    "Layout",
    "Piles",
    "Pipe",
    "Rows",
    "Segment",
    "Soil",
    "Steel",
]
