"""A bent of a piled wharf as a plane frame on springs."""

from taishin.builders.wharf.frame import PERMANENT, PUSH, SIGNS, build_bent
from taishin.builders.wharf.layout import BentLayout, lay_out

__all__ = ["PERMANENT", "PUSH", "SIGNS", "BentLayout", "build_bent", "lay_out"]
