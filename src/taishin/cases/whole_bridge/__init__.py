"""A bridge from its design inputs: bearings, piers and piles, checked in one run."""

from taishin.cases.whole_bridge.case import WholeBridgeCase

__all__ = ["WholeBridgeCase"]
