"""A normal or Level 1 load on a pile foundation."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.allowable import Increase
from taishin.inputs.base import Input
from taishin.inputs.pile_layout import Direction
from taishin.inputs.quantities import Moment, Quantity, Switch
from taishin.inputs.tables import Heading

Situation = Literal["normal", "level1"]
SignedForce = Annotated[float, Quantity("force", -1e7, 1e7)]
PileDisplacement = Annotated[float, Quantity("length", 1, 200, "mm")]
_DIRECTIONS = {
    **dict.fromkeys(("橋軸方向", "流心直角方向"), "longitudinal"),
    **dict.fromkeys(("橋軸直角方向", "流心方向"), "transverse"),
}


class FootingLoad(Input):
    """The forces on the footing's base, at the origin of the layout."""

    name: Annotated[str, Field(min_length=1, max_length=80), Heading("荷重ケース", "名称", "load case")]
    """The load case's name, such as "level1-along"."""
    situation: Annotated[
        Situation,
        Heading("荷重状態", words={"常時": "normal", "地震時": "level1", "レベル1地震時": "level1"}),
    ]
    """"normal", or "level1" for the Level 1 earthquake."""
    direction: Annotated[Direction, Heading("方向", words=_DIRECTIONS)] = "longitudinal"
    """The axis of the layout along which H acts."""
    vertical_force: Annotated[SignedForce, Heading("鉛直力", "V")]
    """V, kN, downwards."""
    horizontal_force: Annotated[SignedForce, Heading("水平力", "H")] = 0.0
    """H, kN, towards the positive end of the axis."""
    moment: Annotated[Moment, Heading("モーメント", "M")] = 0.0
    """M, kN·m, positive when it presses the positive end of the axis down."""
    cross_moment: Annotated[Moment | None, Heading("直角方向モーメント")] = None
    """The moment that acts with it across the axis, kN·m, positive when it presses that positive end down."""
    increase: Annotated[Increase | None, Heading("割増係数")] = None
    """The factor on allowable stresses. Without it, 1 under normal loads and 1.5 at Level 1."""
    relaxed_displacement: PileDisplacement | None = None
    """y', such as "28 mm": the relaxed limit in soft clay, for which kH is reduced."""
    one_way: Annotated[Switch, Heading("片方向のみ")] = False
    """Do not reverse this Level 1 load on an asymmetric group, as under earth pressure."""
