"""The piles of a wharf."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.pipe import Corrosion, Pipe
from taishin.inputs.quantities import Force, Length, Quantity, Share
from taishin.inputs.wharf.ground import Level, Position

PileLaw = Literal["linear", "bilinear", "trilinear", "chen", "points", "fiber"]
Inertia = Annotated[float, Quantity("second moment of area", 1e-7, 1e4)]
SoilStiffness = Annotated[float, Quantity("force per volume", 1, 1e9)]


class CurvaturePoint(Input):
    """A corner of a moment-curvature curve."""

    curvature: Annotated[float, Quantity("curvature", 1e-7, 10)]
    """φ, 1/m."""
    moment: Annotated[float, Quantity("moment", 0.1, 1e8)]
    """M, kN·m."""

    @property
    def stiffness(self) -> float:
        """The secant M/φ, kN·m2."""
        return self.moment / self.curvature


Curve = Annotated[tuple[CurvaturePoint, ...], Field(min_length=3, max_length=3)]


def curve_faults(field: str, curve: Sequence[CurvaturePoint] | None) -> Faults:
    """A curve must go on to larger curvatures, never fall, and never grow steeper."""
    points = [(0.0, 0.0), *((point.curvature, point.moment) for point in curve or ())]
    slope = float("inf")
    for number, (start, end) in enumerate(pairwise(points), 1):
        if end[0] <= start[0]:
            yield f"{field}[{number}].curvature", "must be larger than the one before it."
            return
        before, slope = slope, (end[1] - start[1]) / (end[0] - start[0])
        if slope < 0:
            yield f"{field}[{number}].moment", "falls. The law cannot soften; repeat the moment before it."
        elif slope > before * (1 + 1e-9):
            yield f"{field}[{number}]", "makes the curve steeper than before, which the law cannot follow."


class PileSegment(Pipe):
    """A length of pile with one section."""

    length: Length
    """Length along the pile, m."""
    law: PileLaw = "bilinear"
    """Moment-curvature law. "bilinear", "trilinear", "chen" and "fiber" follow the axial force;
    "points" takes `curve`; "linear" never yields."""
    curve: Curve | None = None
    """For "points": edge yield, a point between, and full plasticity. The moment is constant beyond."""
    inertia: Inertia | None = None
    """I for the bending stiffness, m4, in place of the pipe's."""
    shear_modulus: Annotated[float, Quantity("stress", 1e4, 1e5, "N/mm2")] | None = None
    """G, acting on half the area. Without it, there is no shear deformation."""
    weight: Annotated[float, Quantity("force per length", 0, 500)] = 0.0
    """Weight per metre, kN/m, less buoyancy. It acts downward only."""

    @consistency
    def _law_has_its_data(self) -> Faults:
        if self.law == "points" and self.curve is None:
            yield "curve", "is missing. Add three points, each with its curvature and moment."
        if self.law != "points" and self.curve is not None:
            yield "curve", f'is not used by the law "{self.law}". Remove it, or set law = "points".'
        if self.law in ("points", "fiber") and self.inertia is not None:
            yield "inertia", f'cannot be set: the law "{self.law}" has its own stiffness. Remove it.'
        yield from curve_faults("curve", self.curve)


class AxialSupport(Input):
    """A pile's axial spring and its limits. What is not given is computed from the soil."""

    stiffness: Annotated[float, Quantity("force per length", 100, 1e10)] | None = None
    """Kv at the head, kN/m, the pile's own shortening included."""
    push_limit: Force | None = None
    """Greatest compression, kN."""
    pull_limit: Force | None = None
    """Greatest tension, kN."""
    stiffness_method: Literal["load-test", "soil-test", "highway"] = "load-test"
    """The factor a of Kv: 0.014 L/D + 0.78, from the soil's moduli, or by the highway `installation`."""
    tip_subgrade_reaction: SoilStiffness | None = None
    """kv under the toe, kN/m3, for "soil-test"."""
    shaft_slip_modulus: SoilStiffness | None = None
    """Cs between shaft and soil, kN/m3, for "soil-test"."""
    limit_method: Literal["port", "highway"] = "port"
    """The code that gives the push and pull limits."""
    installation: Literal["hammer", "vibro", "inner-excavation"] = "hammer"
    """How the pile is installed, for the highway formulas."""
    tip_resistance: Annotated[float, Quantity("stress", 0, 1e5)] | None = None
    """qd, kN/m2. The highway limits need it; with the port limits it replaces 300 N or 8 c."""
    plugged_share: Share = 1.0
    """The share of the toe's gross area that bears."""

    @consistency
    def _methods_have_their_data(self) -> Faults:
        if self.stiffness is None and self.stiffness_method == "soil-test":
            for field in ("tip_subgrade_reaction", "shaft_slip_modulus"):
                if getattr(self, field) is None:
                    yield field, 'is missing. Add it, in kN/m3, for the method "soil-test".'
        if self.push_limit is None and self.limit_method == "highway" and self.tip_resistance is None:
            yield "tip_resistance", "is missing. Add qd, kN/m2, or give push_limit."
        computed = None in (self.push_limit, self.pull_limit)
        if computed and self.limit_method == "port" and self.installation != "hammer":
            yield "limit_method", '"port" is for hammered piles. Use "highway", or give both limits.'
        if self.push_limit == 0:
            yield "push_limit", "is zero, so the pile carries nothing. Give its ultimate resistance, kN."


class PileType(Input):
    """What several piles share."""

    segments: Annotated[tuple[PileSegment, ...], Field(min_length=1, max_length=30)]
    """The segments, from the head down."""
    head: Literal["fixed", "hinged", "spring"] = "fixed"
    """The joint with the deck."""
    head_stiffness: Annotated[float, Quantity("rotational stiffness", 1, 1e12)] | None = None
    """Kθ of a "spring" head, kN·m/rad."""
    axial: AxialSupport = Field(default_factory=AxialSupport)
    """The axial spring and its limits."""

    @consistency
    def _spring_has_stiffness(self) -> Faults:
        if self.head == "spring" and self.head_stiffness is None:
            yield "head_stiffness", "is missing. Add Kθ, kN·m/rad."
        if self.head != "spring" and self.head_stiffness is not None:
            yield "head_stiffness", f'is not used by a "{self.head}" head. Remove it, or set head = "spring".'

    @property
    def length(self) -> float:
        return sum(segment.length for segment in self.segments)


class WharfPile(Input):
    """One pile of the bent."""

    position: Position
    """x of the head, m, growing landward. Two batter piles may share one."""
    type: str | None = None
    """Its name in `pile_types`; needed only if there are several."""
    soil: str | None = None
    """Its name in `soils`; needed only if there are several."""
    ground_level: Level | None = None
    """Level at which the pile enters the ground, m. Without it, that of the slope, or of the soil's top."""
    batter: Annotated[float, Quantity("angle", -45, 45, "deg")] = 0.0
    """Angle from the vertical, such as "15 deg"; positive when the toe lies landward of the head."""
    axial: AxialSupport | None = None
    """This pile's axial spring and limits, in place of its type's."""


class CorrosionZone(Input):
    """A band in which the piles lose thickness from the outside. Where bands overlap, the worst counts."""

    loss: Corrosion
    """Thickness lost, such as "2 mm". It adds to a segment's own `corrosion`."""
    top: Level | None = None
    """Upper level, m. Without it, the heads."""
    bottom: Level | None = None
    """Lower level, m. Without it, the toes."""
    where: Literal["exposed", "buried", "anywhere"] = "anywhere"
    """Limits the band to the part of each pile above, or below, its actual ground."""

    @consistency
    def _has_height(self) -> Faults:
        if self.top is not None and self.bottom is not None and self.bottom >= self.top:
            yield "bottom", f"is not below the top at {self.top:g} m. Levels count upward."

    def covers(self, level: float, ground_level: float) -> bool:
        return (
            (self.top is None or level <= self.top)
            and (self.bottom is None or level >= self.bottom)
            and self.where in ("anywhere", "exposed" if level > ground_level else "buried")
        )
