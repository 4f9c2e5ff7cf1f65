from .layer import Layer
from .pile_layout import Layout, Rows
from .piles import Piles, Segment
from .pipe import Pipe
from .reinforcement import BarRing, Concrete, Hoops, Steel
from .soil import Soil

__all__ = [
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
