"""The bars of each member of a box abutment."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from taishin.inputs.bars import BARS, Bar
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.quantities import Quantity
from taishin.inputs.reinforcement import bars_given_twice

Spacing = Annotated[float, Quantity("length", 20, 2000, "mm")]


class BarRow(Input):
    """One layer of evenly spaced bars."""

    size: Bar
    """Such as "D22"."""
    spacing: Spacing
    """Centre to centre, such as "250 mm"."""
    cover: Annotated[float, Quantity("length", 20, 2000, "mm")]
    """From the face to the centre of the bars, such as "100 mm"."""

    @consistency
    def _bars_have_room(self) -> Faults:
        if self.spacing <= BARS[self.size].diameter:
            yield "spacing", f"is no more than the diameter of a {self.size}. Widen it."
        if self.cover <= BARS[self.size].diameter / 2:
            yield "cover", f"leaves a {self.size} outside the concrete. It is measured to the bar's centre."

    @property
    def area(self) -> float:
        """Per metre of width, m2/m."""
        return BARS[self.size].area / self.spacing


def _listed(given: Any) -> Any:
    return [given] if isinstance(given, dict | BarRow) else given


Bars = Annotated[
    tuple[BarRow, ...],
    Field(min_length=1, max_length=10),
    BeforeValidator(_listed, json_schema_input_type=BarRow | list[BarRow]),
]
"""The bars at one face: a layer, or a list of layers."""


class Stirrups(Input):
    """Shear reinforcement."""

    size: Bar
    """Such as "D13"."""
    legs: Annotated[float, Quantity("number", 0.5, 50)]
    """In one set: per metre of a slab or a wall, and in the whole web of a T-beam."""
    spacing: Spacing
    """Between sets, along the member, such as "500 mm"."""

    @property
    def area(self) -> float:
        """Aw of one set, m2."""
        return BARS[self.size].area * self.legs


class MemberBars(Input):
    """A reinforced member."""

    stirrups: Stirrups | None = None
    """Without them, the concrete must carry all the shear."""

    @agreement
    def _layers_differ(self) -> Contradictions:
        for face, rows in self:
            if isinstance(rows, tuple):
                yield from bars_given_twice(face, ((row.size, round(row.cover, 4)) for row in rows))


class SlabBars(MemberBars):
    """The top slab."""

    bottom: Bars
    """Bottom bars across the bridge."""
    top: Bars
    """Top bars across the bridge, over the walls."""
    longitudinal: Bars
    """Bottom bars along the bridge."""


class ParapetBars(MemberBars):
    """The parapet, at the seat."""

    front: Bars
    """Vertical bars at the front face."""
    back: Bars
    """Vertical bars at the back face."""


class CorbelBars(MemberBars):
    """The corbel."""

    top: Bars
    """Bars at the top face."""


class WallBars(MemberBars):
    """The bars at the face in tension, at each design point of a wall panel.

    A wall that inertia alone bends needs them at both faces.
    """

    edge: Bars
    """Horizontal bars at the side edges, half a span above the base (point B)."""
    mid_span: Bars
    """Horizontal bars at mid-span, at that height (B')."""
    base_middle: Bars
    """Vertical bars at the middle of the base (E)."""
    upper_edge: Bars | None = None
    """At the side edges higher up (A), if not as `edge`."""
    upper_span: Bars | None = None
    """At mid-span higher up (A'), if not as `mid_span`."""
    lower_edge: Bars | None = None
    """At the side edges near the base (C), if not as `edge`."""
    base_quarter: Bars | None = None
    """At the quarter points of the base (D), if not as `base_middle`."""
    vertical_span: Bars | None = None
    """Vertical bars for the span moment (F), which only the plate has."""

    def at(self, point: str) -> tuple[BarRow, ...] | None:
        return {
            "A": self.upper_edge or self.edge,
            "A'": self.upper_span or self.mid_span,
            "B": self.edge,
            "B'": self.mid_span,
            "C": self.lower_edge or self.edge,
            "D": self.base_quarter or self.base_middle,
            "E": self.base_middle,
            "F": self.vertical_span,
        }[point]


class BeamBars(MemberBars):
    """A side wall or a partition as the web of a T-beam, whose flange is the front wall."""

    rear: Bars
    """Vertical bars at the rear end, spaced across the wall's thickness."""
    front: Bars | None = None
    """Vertical bars at the front end, likewise. Needed only if a load case bends the box backwards."""
    share: Annotated[float, Quantity("length", 0.1, 100)] | None = None
    """The width of abutment whose load one such beam carries, m, in place of the rule's."""
    flange_width: Annotated[float, Quantity("length", 0.1, 100)] | None = None
    """The effective width of its flange, m, in place of the rule's."""


class ToeBars(MemberBars):
    """The toe."""

    top: Bars | None = None
    """Bars at the top face."""
    bottom: Bars | None = None
    """Bars at the bottom face."""


class Reinforcement(Input):
    """The bars of every member."""

    slab: SlabBars
    """The top slab."""
    parapet: ParapetBars
    """The parapet."""
    corbel: CorbelBars
    """The corbel."""
    front_wall: WallBars
    """The front wall's panels."""
    rear_wall: WallBars
    """The rear wall's panels."""
    side_wall: WallBars
    """The side walls as panels."""
    partition: WallBars | None = None
    """The partitions as panels."""
    side_beam: BeamBars
    """The side walls as T-beams."""
    partition_beam: BeamBars | None = None
    """The partitions as T-beams."""
    toe: ToeBars | None = None
    """The toe."""
