"""The deck and the supports."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.members import DampingRatio, MomentCurvature, Name
from taishin.inputs.pile_layout import Direction
from taishin.inputs.pile_level2 import Weight
from taishin.inputs.quantities import Distance, Length, Quantity
from taishin.inputs.tables import Heading, Table

MOST_SPANS = 100

_Height = Annotated[float, Quantity("length", 0.2, 30)]


def _listed(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


_BY_SPAN = (
    BeforeValidator(_listed, json_schema_input_type=float | str | list[float | str]),
    Field(min_length=1, max_length=MOST_SPANS),
)


class Deck(Input):
    """One straight, continuous deck. A property is one value, or a list with one for each span."""

    spans: Annotated[tuple[Annotated[float, Quantity("length", 3, 300)], ...], *_BY_SPAN]
    """The spans' lengths, m."""
    weight: Annotated[tuple[Annotated[float, Quantity("force per length", 1, 5000)], ...], *_BY_SPAN]
    """The dead load, kN/m."""
    modulus: Annotated[float, Quantity("stress", 1e3, 1e6, "N/mm2")]
    """Young's modulus E."""
    area: Annotated[tuple[Annotated[float, Quantity("area", 1e-3, 500)], ...], *_BY_SPAN]
    """A, m2."""
    inertia: Annotated[tuple[Annotated[float, Quantity("second moment of area", 1e-4, 1e4)], ...], *_BY_SPAN]
    """I for vertical bending, m4."""
    centroid_height: _Height
    """Of the deck's axis and its mass above the bearings, m."""
    damping: DampingRatio = 0.03
    """Damping ratio h, for the strain-energy damping of the modes."""

    def by_span(self, name: Literal["weight", "area", "inertia"]) -> tuple[float, ...]:
        values: tuple[float, ...] = getattr(self, name)
        return values * len(self.spans) if len(values) == 1 else values

    @property
    def total_weight(self) -> float:
        return sum(span * weight for span, weight in zip(self.spans, self.by_span("weight"), strict=True))

    @consistency
    def _one_for_each_span(self) -> Faults:
        for name in ("weight", "area", "inertia"):
            if (given := len(getattr(self, name))) not in (1, len(self.spans)):
                yield name, f"has {given} values for {len(self.spans)} spans. Give one, or one for each."


class Block(Input):
    """A cap or a footing, which is rigid."""

    height: _Height
    """Its thickness, m."""
    length: Length
    """Along the bridge, m."""
    width: Length
    """Across the bridge, m."""
    weight: Weight | None = None
    """kN, where it is not that of the box: for a tapered cap, or with a parapet."""

    def weighs(self, unit_weight: float) -> float:
        return self.weight or unit_weight * self.height * self.length * self.width


class GivenSkeleton(MomentCurvature):
    """A column's M-φ points from one height up to that of the next row."""

    direction: Annotated[Direction, Heading("方向", words={"橋軸": "longitudinal", "直角": "transverse"})] = (
        "longitudinal"
    )
    """longitudinal or transverse."""
    height: Annotated[Distance, Heading("高さ")]
    """Above the column's base, m. The row at 0 is the hinge's."""


class Replacements(Input):
    """Values of one support in one direction, in place of those that the rules give."""

    deck_share: Weight | None = None
    """Wu, kN: the part of the deck whose inertia the support takes."""
    hinge_length: Annotated[float, Quantity("length", 0.05, 20)] | None = None
    """Lp, m."""
    shear_capacity_i: Weight | None = None
    """Ps for Type I motion, kN."""
    shear_capacity_ii: Weight | None = None
    """Ps for Type II motion, kN."""


class Substructure(Input):
    """A single-column pier, or an abutment, which stays elastic."""

    name: Annotated[Name, Field(max_length=24)]
    """Such as A1 or P1."""
    kind: Literal["pier", "abutment"] = "pier"
    """pier or abutment."""
    height: Annotated[float, Quantity("length", 1, 150)]
    """From the top of the footing to the bearings, with the cap, m."""
    section: Name
    """The name of its section."""
    bearings: Name
    """The name of its bearings."""
    foundation: Name
    """The name of its foundation."""
    cap: Block | None = None
    """Such as { height = 2.0, length = 2.2, width = 9.0 }."""
    footing: Block
    """Such as { height = 2.2, length = 8.5, width = 9.0 }."""
    dead_reaction: Weight | None = None
    """Rd, kN, in place of the continuous beam's."""
    skeletons: Annotated[tuple[GivenSkeleton, ...], Table(), Field(max_length=200)] = ()
    """M-φ points worked out elsewhere, in place of the fiber section's."""
    longitudinal: Replacements = Replacements()
    """Replacements along the bridge."""
    transverse: Replacements = Replacements()
    """Replacements across the bridge."""
    damping: DampingRatio = 0.02
    """Damping ratio h, for the strain-energy damping of the modes."""

    @property
    def column_height(self) -> float:
        return self.height - (self.cap.height if self.cap else 0.0)

    def given(self, direction: Direction) -> Replacements:
        return self.longitudinal if direction == "longitudinal" else self.transverse

    def given_skeletons(self, direction: Direction) -> list[GivenSkeleton]:
        """From the base up."""
        return sorted((row for row in self.skeletons if row.direction == direction), key=lambda r: r.height)

    @consistency
    def _has_a_column(self) -> Faults:
        if self.column_height < 0.5:
            yield "height", "leaves less than 0.5 m of column below the cap. It includes the cap's height."

    @consistency
    def _skeletons_cover_the_column(self) -> Faults:
        if self.skeletons and self.kind == "abutment":
            yield "skeletons", "are for a pier. An abutment stays elastic."
        for direction in ("longitudinal", "transverse"):
            heights = [row.height for row in self.given_skeletons(direction)]
            if heights and (
                heights[0] or heights[-1] >= self.column_height or len(set(heights)) < len(heights)
            ):
                mend = f"Start at 0, give each height once, and stay below {self.column_height:g} m."
                yield "skeletons", f"do not cover the column in the {direction} direction. {mend}"
