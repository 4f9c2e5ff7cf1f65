from .abutment import AbutmentCase
from .bridge import BridgeCase
from .pile_foundation import PileFoundationCase
from .wharf import WharfCase

__all__ = ["AbutmentCase", "BridgeCase", "PileFoundationCase", "WharfCase"]
