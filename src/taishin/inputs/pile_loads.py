"""A normal or Level 1 load on a pile foundation."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.allowable import Increase
from taishin.inputs.base import Input
from taishin.inputs.pile_layout import Direction
from taishin.inputs.quantities import Moment, Quantity

Situation = Literal["normal", "level1"]
SignedForce = Annotated[float, Quantity("force", -1e7, 1e7)]
PileDisplacement = Annotated[float, Quantity("length", 1, 200, "mm")]


class FootingLoad(Input):
    """The forces on the footing's base, at the origin of the layout."""

    name: Annotated[str, Field(min_length=1, max_length=80)]
    """The load case's name, such as "level1-along"."""
    situation: Situation
    """"normal", or "level1" for the Level 1 earthquake."""
    direction: Direction = "longitudinal"
    """The axis of the layout along which H acts."""
    vertical_force: SignedForce
    """V, kN, downwards."""
    horizontal_force: SignedForce = 0.0
    """H, kN, towards the positive end of the axis."""
    moment: Moment = 0.0
    """M, kN·m, positive when it presses the positive end of the axis down."""
    increase: Increase | None = None
    """The factor on allowable stresses. Without it, 1 under normal loads and 1.5 at Level 1."""
    relaxed_displacement: PileDisplacement | None = None
    """y', such as "28 mm": the relaxed limit in soft clay, for which kH is reduced."""
