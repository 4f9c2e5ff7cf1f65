"""The piles of a foundation."""

import math
from itertools import combinations
from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.bars import BARS
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.bearing_layer import BearingLayer
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.layer import NValue, SoilClass
from taishin.inputs.pile_layout import Layout
from taishin.inputs.pile_materials import (
    Curve,
    PileDiameter,
    PipeSteel,
    SoilCement,
    Tendons,
    TendonSteel,
    curve_faults,
)
from taishin.inputs.pipe import WallThickness
from taishin.inputs.quantities import Length, Quantity, SteelStrength, UnitWeight
from taishin.inputs.reinforcement import BarRing, Concrete, Hoops, Steel, ThreePoints, bars_given_twice

PileCode = Literal["headworks", "highway-2012", "highway-2025"]
PileType = Literal["cast-in-place", "steel-pipe", "soil-cement", "rc", "phc", "sc"]
Method = Literal["hammer", "vibro", "inner-excavation", "soil-cement", "cast-in-place", "pre-bored"]

_READY_MADE = ("hammer", "vibro", "inner-excavation", "pre-bored")
_CURVES = ("curve", "trailing_curve")
# For each type: the keys that it needs and those that it may have, of the piles and of each segment.
_KEYS: dict[PileType, tuple[tuple[str, ...], ...]] = {
    "cast-in-place": (("concrete", "steel"), (), ("bars",), ("hoops", *_CURVES)),
    "steel-pipe": (("pipe",), (), ("thickness",), ("yield_strength",)),
    "soil-cement": (("pipe", "soil_cement"), (), ("thickness",), ("yield_strength",)),
    "rc": (("concrete", "steel", "wall_thickness"), ("concrete_curve",), ("bars",), ("hoops", *_CURVES)),
    "phc": (
        ("concrete", "wall_thickness"),
        ("steel", "tendon_steel", "concrete_curve"),
        ("tendons",),
        ("hoops", *_CURVES),
    ),
    "sc": (
        ("concrete", "pipe", "wall_thickness"),
        ("concrete_curve",),
        ("thickness",),
        ("yield_strength", *_CURVES),
    ),
}


class Segment(Input):
    """A length of pile with one cross-section."""

    bottom: Length | None = None
    """Its lower end, m below the top of the pile. The last segment needs none: it runs to the tip."""
    thickness: WallThickness | None = None
    """The steel pipe's wall before corrosion, such as "12 mm"."""
    yield_strength: SteelStrength | None = None
    """σy of this length of pipe, where it is not that of `pipe`, such as "235 N/mm2"."""
    bars: Annotated[tuple[BarRing, ...], Field(max_length=4)] = ()
    """The rings of main bars, such as [{ count = 22, size = "D32", cover = "160 mm" }]."""
    tendons: Tendons | None = None
    """Such as { area = "1536 mm2", cover = "45 mm", prestress = "8 N/mm2" }."""
    hoops: Hoops | None = None
    """Such as { size = "D19", spacing = "150 mm" }."""
    curve: ThreePoints | None = None
    """The moment-curvature curve, in place of the fiber section's."""
    trailing_curve: ThreePoints | None = None
    """The curve of the rows that are taken to have no axial force, where it is not `curve`."""

    @consistency
    def _trailing_curve_has_its_pair(self) -> Faults:
        if self.trailing_curve and not self.curve:
            yield "curve", "is missing. trailing_curve needs the curve of the leading rows beside it."

    @agreement
    def _rings_differ(self) -> Contradictions:
        return bars_given_twice("bars", ((ring.size, round(ring.cover, 4)) for ring in self.bars))


class Piles(Input):
    """Like piles under one rigid footing."""

    type: PileType = "cast-in-place"
    """"cast-in-place", "steel-pipe", "soil-cement" (a pipe in it), or precast "rc", "phc" or "sc"."""
    installation: Method | None = None
    """How a ready-made pile is installed: "hammer", "vibro", "inner-excavation" or "pre-bored"."""
    tip_treatment: Literal["final-blow", "cement-milk", "concrete-plug"] | None = None
    """How an inner-excavation pile is finished: "final-blow", "cement-milk" or "concrete-plug"."""
    plug_length: Length | None = None
    """The length of the concrete that closes a "concrete-plug" tip, m."""
    support: Literal["end-bearing", "friction"] = "end-bearing"
    """A "friction" pile has higher safety factors, and no tip resistance unless that is given."""
    diameter: PileDiameter
    """Outside diameter of the pile's body, such as "1200 mm"."""
    wall_thickness: Annotated[float, Quantity("length", 30, 500, "mm")] | None = None
    """The wall of a precast pile, with the tube of an SC pile, such as "90 mm"."""
    length: Annotated[float, Quantity("length", 2, 120)]
    """From the top of the pile to its tip, m."""
    embedment: Annotated[float, Quantity("length", 0, 3)] = 0.0
    """The part of that length inside the footing, m."""
    free_length: Annotated[float, Quantity("length", 0, 50)] = 0.0
    """h, from the footing's base down to the design ground surface, m."""
    head: Literal["fixed", "hinged"] = "fixed"
    """How a pile joins the footing."""
    tip: Literal["hinged", "fixed", "free"] = "hinged"
    """How the ground holds the tip against sway and rotation."""
    tip_soil: SoilClass | None = None
    """The soil whose formula gives the tip resistance, where it is not the tip layer's."""
    tip_n_value: NValue | None = None
    """The N-value for the tip resistance, where it is not the tip layer's."""
    tip_ratio: Annotated[float, Quantity("stress", 10, 500)] | None = None
    """qd/N of a driven tip, kN/m2, read from the code's chart."""
    tip_resistance: Annotated[float, Quantity("stress", 0, 30000)] | None = None
    """q_d, kN/m2, in place of the code's estimate."""
    bearing_layer: BearingLayer = BearingLayer.model_construct()
    """What the tip asks of its bearing layer, in place of the defaults."""
    idle_diameters: Annotated[float, Quantity("number", 0, 5)] | None = None
    """Diameters above the tip that give no friction in compression: 1 in the 2025 code, else 0."""
    axial_spring: Annotated[float, Quantity("force per length", 1e3, 1e8)] | None = None
    """The axial spring of one pile, kN/m, in place of the code's."""
    effective_unit_weight: UnitWeight = 14.5
    """Of the concrete, kN/m3. The default is reinforced concrete under water."""
    layout: Layout
    """Where the piles stand."""
    concrete: Concrete | None = None
    """Its strength and modulus, such as { strength = "24 N/mm2", modulus = "25000 N/mm2" }."""
    concrete_curve: Curve | None = None
    """The stress-strain curve of a precast pile's concrete in compression, in place of the default."""
    steel: Steel | None = None
    """The bars and hoops, such as { yield_strength = "345 N/mm2" }."""
    pipe: PipeSteel | None = None
    """Such as { yield_strength = "235 N/mm2", corrosion = "1 mm" }."""
    soil_cement: SoilCement | None = None
    """Such as { diameter = "1000 mm", strength = "1 N/mm2" }."""
    tendon_steel: TendonSteel | None = None
    """The prestressing steel, where it is not SBPD 1275/1420."""
    segments: Annotated[tuple[Segment, ...], Field(min_length=1, max_length=20)]
    """From the top down."""

    @property
    def method(self) -> Method:
        return self.installation or ("soil-cement" if self.type == "soil-cement" else "cast-in-place")

    @property
    def tip_kind(self) -> Literal["driven", "mixed", "given"]:
        """What gives qd: the chart for driven piles, the table for cement-mixed tips, or the user."""
        if self.method in ("hammer", "vibro") or self.tip_treatment == "final-blow":
            return "driven"
        mixed = self.method in ("soil-cement", "pre-bored") or self.tip_treatment == "cement-milk"
        return "mixed" if mixed else "given"

    @property
    def width(self) -> float:
        """D as the soil meets it, m."""
        return self.soil_cement.diameter if self.soil_cement else self.diameter

    @property
    def bore(self) -> float:
        """The inside diameter of a precast pile, m; 0 for the others."""
        return self.diameter - 2 * self.wall_thickness if self.wall_thickness else 0.0

    @property
    def tendon_material(self) -> TendonSteel:
        return self.tendon_steel or TendonSteel()

    @property
    def embedded_length(self) -> float:
        """L, in the ground, m."""
        return self.length_below_footing - self.free_length

    @property
    def length_below_footing(self) -> float:
        """With the free length, m."""
        return self.length - self.embedment

    @property
    def segment_bottoms(self) -> list[float]:
        """The lower end of each segment, m below the footing's base."""
        ends = [segment.bottom or self.length for segment in self.segments[:-1]]
        return [end - self.embedment for end in (*ends, self.length)]

    @consistency
    def _has_the_keys_of_its_type(self) -> Faults:
        owners = [("", self, 0), *((f"segments[{n}].", one, 2) for n, one in enumerate(self.segments, 1))]
        for prefix, owner, column in owners:
            needed, optional = _KEYS[self.type][column : column + 2]
            for key in dict.fromkeys(k for keys in _KEYS.values() for k in keys[column] + keys[column + 1]):
                given = bool(getattr(owner, key, key in needed))  # a bad value has its own message
                if key in needed and not given:
                    about = owner.__class__.model_fields[key].description
                    yield prefix + key, f'is missing. Piles of type "{self.type}" need it: {about}'
                elif given and key not in needed + optional:
                    yield (
                        prefix + key,
                        f'does not belong to piles of type "{self.type}". Remove it, or set type.',
                    )
        if self.type == "phc" and self.steel is None and any(segment.hoops for segment in self.segments):
            yield "steel", 'is missing. Add that of the hoops, such as { yield_strength = "345 N/mm2" }.'

    @consistency
    def _installation_suits_the_type(self) -> Faults:
        if self.type in ("cast-in-place", "soil-cement"):
            if self.installation not in (None, self.type):
                yield "installation", f'does not install piles of type "{self.type}". Remove it, or set type.'
        elif self.installation not in _READY_MADE:
            yield "installation", f'must be one of {", ".join(_READY_MADE)} for piles of type "{self.type}".'
        if (self.installation == "inner-excavation") != (self.tip_treatment is not None):
            needed = 'is missing. Add "final-blow", "cement-milk" or "concrete-plug".'
            yield (
                "tip_treatment",
                "is only for inner excavation. Remove it." if self.tip_treatment else needed,
            )
        elif self.tip_ratio is not None and self.tip_kind != "driven":
            yield "tip_ratio", "is only for a driven tip. Remove it, or give tip_resistance."
        if self.plug_length is not None and self.tip_treatment != "concrete-plug":
            yield "plug_length", 'is only for tip_treatment = "concrete-plug". Remove it.'
        elif (self.plug_length or 0.0) > self.length:
            yield "plug_length", f"is longer than the pile, {self.length:g} m. Give it in m."

    @consistency
    def _reaches_the_ground(self) -> Faults:
        if self.embedded_length < self.width:
            yield "length", "leaves less than one diameter in the ground. Lengthen the pile."

    @consistency
    def _do_not_overlap(self) -> Faults:
        layout = self.layout
        gaps: dict[str, float | None] = {"piles": layout.least_spacing} if layout.piles else {}
        for name, rows in (("longitudinal", layout.longitudinal), ("transverse", layout.transverse)):
            if rows:
                gaps[f"{name}.{'positions' if rows.positions else 'spacing'}"] = rows.least_spacing
        for field, gap in gaps.items():
            if gap is not None and gap < self.width - 1e-9:
                yield (
                    f"layout.{field}",
                    f"puts piles of {self.width:g} m diameter {gap:g} m apart, so they "
                    f"overlap. Space them wider; {2.5 * self.width:g} m (2.5 D) is usual.",
                )

    @consistency
    def _walls_fit(self) -> Faults:
        yield from curve_faults("concrete_curve", self.concrete_curve)
        if self.soil_cement and self.soil_cement.diameter <= self.diameter:
            yield "soil_cement.diameter", "must be more than the pipe's diameter."
        if self.wall_thickness and self.bore <= 0:
            yield "wall_thickness", "leaves no bore. Make it less than half the diameter."
        wall = self.wall_thickness or self.diameter / 2
        for number, segment in enumerate(self.segments, 1):
            field = f"segments[{number}]"
            if segment.thickness and segment.thickness >= wall:
                yield f"{field}.thickness", f"fills the pile. Make it less than {wall * 1e3:g} mm."
            if segment.thickness and self.pipe:
                lost = self.pipe.corrosion + self.pipe.inner_corrosion
                if lost >= segment.thickness - 1e-9:
                    yield (
                        f"{field}.thickness",
                        f"is eaten through by {lost * 1e3:g} mm of corrosion. Thicken it.",
                    )
            if segment.tendons and segment.tendons.cover >= wall:
                yield (
                    f"{field}.tendons.cover",
                    f"puts the tendons in the bore. Use less than {wall * 1e3:g} mm.",
                )

    @consistency
    def _tendons_hold_the_prestress(self) -> Faults:
        area = math.pi * (self.diameter**2 - self.bore**2) / 4
        for number, segment in enumerate(self.segments, 1):
            if (tendons := segment.tendons) and self.bore > 0:
                steel, stress = self.tendon_material, tendons.prestress * area / tendons.area
                if stress > 0.9 * (steel.curve[0].stress if steel.curve else steel.yield_strength):
                    yield (
                        f"segments[{number}].tendons.area",
                        f"is too small: the prestress needs {stress / 1e3:.0f} N/mm2 in the tendons. "
                        "Give the area of them all.",
                    )

    @consistency
    def _segments_run_down(self) -> Faults:
        above = self.embedment
        for number, segment in enumerate(self.segments, 1):
            field, last = f"segments[{number}].bottom", number == len(self.segments)
            if segment.bottom is None:
                if not last:
                    yield field, "is missing. Add the segment's lower end, m below the top of the pile."
            elif last:
                if abs(segment.bottom - self.length) > 1e-6:
                    yield field, f"is not the tip, at {self.length:g} m. Leave it out of the last segment."
            elif not above + 0.01 < segment.bottom < self.length - 0.01:
                yield field, f"must lie between {above:g} m and the tip, at {self.length:g} m."
            else:
                above = segment.bottom

    @consistency
    def _bars_fit(self) -> Faults:
        for number, segment in enumerate(self.segments, 1):
            for place, ring in enumerate(segment.bars, 1):
                field, bar = f"segments[{number}].bars[{place}]", BARS[ring.size].diameter
                radius = self.diameter / 2 - ring.cover
                inmost = max(bar, (self.bore + bar) / 2)
                if ring.cover <= bar / 2 or radius <= inmost:
                    least, most = bar / 2e-3, (self.diameter / 2 - inmost) * 1e3
                    yield (
                        f"{field}.cover",
                        f"puts the bars outside the section. Use {least:.0f} to {most:.0f} mm.",
                    )
                elif 2 * radius * math.sin(math.pi / ring.count) < bar:
                    yield f"{field}.count", "makes the bars overlap. Use fewer, or a second ring."
            for one, other in combinations(segment.bars, 2):
                touching = (BARS[one.size].diameter + BARS[other.size].diameter) / 2
                if 1e-9 < abs(one.cover - other.cover) < touching:
                    yield f"segments[{number}].bars", "has two rings that overlap. Move their covers apart."
            if segment.hoops and (segment.hoops.effective_length or 0) > self.diameter:
                yield f"segments[{number}].hoops.effective_length", "is wider than the pile. Shorten it."
