"""How the forces in a box abutment's members are found."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.base import Input
from taishin.inputs.quantities import Quantity, Switch

Ratio = Annotated[float, Quantity("number", 0.05, 7)]


class MemberRules(Input):
    """How the forces in the members are found."""

    submerged: Switch = False
    """Hold the bars of members that the water reaches to the lower stress of submerged members."""
    wall_method: Literal["strips", "plate"] = "strips"
    """Which forces the wall panels are checked for. Both are always reported."""
    wall_mesh: Annotated[int, Field(strict=True, ge=8, le=48, multiple_of=2)] = 24
    """Shell elements along the shorter side of a panel."""
    poisson_ratio: Annotated[float, Quantity("number", 0, 0.45)] = 1 / 6
    """ν of the wall plates."""
    beam_shares: Literal["tributary", "half-span"] = "tributary"
    """How the T-beams share the load: "tributary" parts it at the middle of each cell. "half-span" gives a
    side wall half the slab's end span and a partition half the clear width of an end cell, losing some."""
    wheel_gap: Annotated[float, Quantity("length", 0, 3)] = 1.0
    """c, the unloaded length between wheel loads on an inner span of the top slab, m."""
    slab_shear_factor: Annotated[float, Quantity("number", 0.3, 1)] = 0.625
    """k in the top slab's shear S = k·w·l. The default is that of two equal spans."""
    end_span_ratio: Ratio | None = None
    """My/Mx of the top slab's end spans, in place of plate theory's."""
    inner_span_ratio: Ratio | None = None
    """My/Mx of its inner spans, likewise."""
    toe_shear_span: Annotated[float, Quantity("length", 0.1, 50)] | None = None
    """a, the toe's shear span, m, in place of the rule's."""
