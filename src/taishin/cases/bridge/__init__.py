"""A bridge, as a plane frame, under the time histories of Level 2 motion."""

from taishin.cases.bridge.case import BridgeCase, TimeHistoryCase

__all__ = ["BridgeCase", "TimeHistoryCase"]
