from .layer import Layer
from .pile_allowables import HeadJoint, NegativeFriction, PileRules
from .pile_layout import Layout, PlacedPile, Rows
from .pile_loads import FootingLoad
from .pile_materials import PipeSteel, SoilCement, Tendons
from .piles import Piles, Segment
from .pipe import Pipe
from .reinforcement import BarRing, Concrete, Hoops, Steel
from .soil import Soil

__all__ = [
    "BarRing",
    "Concrete",
    "FootingLoad",
    "HeadJoint",
    "Hoops",
    "Layer",
    "Layout",
    "NegativeFriction",
    "PileRules",
    "Piles",
    "Pipe",
    "PipeSteel",
    "PlacedPile",
    "Rows",
    "Segment",
    "Soil",
    "SoilCement",
    "Steel",
    "Tendons",
]
