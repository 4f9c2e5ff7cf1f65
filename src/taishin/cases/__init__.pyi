from .abutment import AbutmentCase
from .bridge import BridgeCase
from .pile_foundation import PileFoundationCase
from .wharf import WharfCase
from .whole_bridge import WholeBridgeCase

__all__ = ["AbutmentCase", "BridgeCase", "PileFoundationCase", "WharfCase", "WholeBridgeCase"]
