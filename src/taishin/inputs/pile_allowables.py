"""The limits and choices of allowable-stress design of piles, and the joint with the footing."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.allowable import Allowable, BarGrade, GivenStresses
from taishin.inputs.bars import BARS, Bar
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.pile_loads import PileDisplacement
from taishin.inputs.quantities import ConcreteStrength, Count, Force, Length, Quantity, Switch

SafetyFactor = Annotated[float, Quantity("number", 1, 10)]
ReferenceDisplacement = Literal["one-percent", "at-least-15mm"]


class PileLimits(GivenStresses):
    """Limits in place of the code's, for one situation. Each is used as it stands."""

    displacement: PileDisplacement | None = None
    """Allowable displacement of the pile heads, such as "15 mm"."""
    push_safety: SafetyFactor | None = None
    """Safety factor n on the bearing capacity."""
    pull_safety: SafetyFactor | None = None
    """Safety factor n on the pull-out resistance."""
    pipe: Annotated[float, Quantity("stress", 50, 600, "N/mm2")] | None = None
    """Allowable tension and compression in a steel pipe."""
    pipe_shear: Annotated[float, Quantity("stress", 20, 400, "N/mm2")] | None = None
    """Allowable shear stress in a steel pipe."""
    axial_compression: Annotated[float, Quantity("stress", 2, 80, "N/mm2")] | None = None
    """Allowable compression in the concrete under the axial force alone."""
    concrete_tension: Annotated[float, Quantity("stress", 0, 10, "N/mm2")] | None = None
    """Allowable tension in the concrete of a PHC pile."""


class HeadBars(Input):
    """One ring of the bars that tie a pile into the footing."""

    count: Annotated[Count, Field(ge=4)]
    """Number of bars."""
    size: Bar
    """Such as "D35"."""
    radius: Annotated[float, Quantity("length", 50, 3000, "mm")]
    """Radius of the circle through the bars' centres."""

    @consistency
    def _bars_fit(self) -> Faults:
        if self.count * BARS[self.size].diameter >= 6.283 * self.radius:
            yield "count", "is more bars than fit on the ring. Use fewer, or add a ring."


class JointDetail(Input):
    """How the piles are tied into the footing, by method B."""

    embedment: Annotated[float, Quantity("length", 20, 3000, "mm")] = 0.1
    """l, the length of pile inside the footing."""
    edge_distance: Length
    """h', the thickness that resists an outer pile punching through the footing's side, m."""
    bars: Annotated[tuple[HeadBars, ...], Field(min_length=1, max_length=4)]
    """The rings of bars."""
    grade: BarGrade = "SD345"
    """Grade of those bars."""
    anchored_length: Annotated[float, Quantity("length", 100, 10000, "mm")] | None = None
    """The length of those bars above the footing's bottom bars, with any bend. Without it, the straight
    length from the top of the pile to the top of the footing."""
    virtual_diameter: Length | None = None
    """Diameter of the virtual RC column, m. Without it, the pile's plus 0.2 m."""
    bearing_area_ratio: Annotated[float, Quantity("number", 1, 100)] = 1.0
    """Ac/Ab: the footing's area that spreads a pile's load, over the pile's. σba rises with it up to 5."""
    allowable: Allowable = Allowable()
    """Allowable stresses of the footing and the bars, in place of the code's."""


class HeadJoint(JointDetail):
    """The joint of the piles with the footing, by method B."""

    footing_strength: ConcreteStrength
    """σck of the footing's concrete, such as "24 N/mm2"."""
    footing_thickness: Length
    """Thickness of the footing over the piles, m."""

    @consistency
    def _footing_covers_the_pile(self) -> Faults:
        if self.embedment >= self.footing_thickness:
            yield "embedment", "leaves no concrete over the pile. Make it less than footing_thickness."


class NegativeFriction(Input):
    """Ground that settles round the piles."""

    neutral_point: Length
    """Depth of the neutral point, m. Without data, the base of the consolidating layer."""
    dead_load: Force | None = None
    """Dead load on the whole foundation, kN. It acts where the lightest normal load without H does."""
    head_load: Force | None = None
    """P0, the dead load on the most loaded pile, kN, in place of `dead_load`."""

    @consistency
    def _one_load(self) -> Faults:
        if (self.dead_load is None) == (self.head_load is None):
            yield "", "needs either dead_load (the whole foundation's) or head_load (one pile's)."


class PileRules(Allowable):
    """How normal and Level 1 loads are checked."""

    normal: PileLimits = PileLimits()
    """Limits under normal loads, in place of the code's."""
    level1: PileLimits = PileLimits()
    """Limits in the Level 1 earthquake, in place of the code's."""
    safety_correction: Annotated[float, Quantity("number", 0.5, 1.5)] = 1.0
    """γ: 1.0 for a capacity from the code's formulas, 1.2 for one from a load test."""
    neglect_pile_weight: Switch = False
    """Use Ra = γ·Ru/n, which the codes allow for light piles."""
    plug_resists_pull: Switch = False
    """Whether the soil inside a hollow pile counts in the weight that resists a pull."""
    subgrade_factor: Annotated[float, Quantity("number", 0.1, 1)] = 1.0
    """A factor on every layer's kH, such as the reduction for closely spaced piles."""
    lateral_springs: Literal["layered", "chang"] = "layered"
    """K1 to K4 from the "layered" pile of finite length, or from "chang"'s uniform soil."""
    reference_displacement: ReferenceDisplacement = "one-percent"
    """Y of a relaxed load case: "one-percent" of D, the safe reading, or "at-least-15mm"."""


class PileAllowables(PileRules):
    """How normal and Level 1 loads are checked, with the head joint."""

    joint: HeadJoint | None = None
    """The pile heads' joint with the footing. Without it, the joint is not checked."""
