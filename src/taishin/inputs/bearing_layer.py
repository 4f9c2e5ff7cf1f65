"""What an end-bearing pile asks of the ground at its tip."""

from typing import Annotated

from taishin.inputs.base import Input
from taishin.inputs.quantities import Quantity


class BearingLayer(Input):
    """The rules for the bearing layer, in place of the defaults."""

    least_n_value: Annotated[float, Quantity("number", 1, 300)] | None = None
    """The least N-value of a bearing layer. Without it, 30 in sand and gravel, and 20 in clay."""
    embedment: Annotated[float, Quantity("number", 0.1, 10)] = 1.0
    """The diameters by which the tip must enter it."""
    thickness: Annotated[float, Quantity("number", 0, 10)] = 3.0
    """The diameters of it that must lie under the tip. 0 if you have checked a thin layer yourself."""
