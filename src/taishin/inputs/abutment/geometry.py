"""The named dimensions of a box abutment.

x runs from the tip of the toe backwards, y up from the base of the footing.
"""

from itertools import accumulate
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Quantity

_SIZE = Quantity("length", 0.1, 100)
Size = Annotated[float, _SIZE]
Thickness = Annotated[float, Quantity("length", 0.1, 10)]
Offset = Annotated[float, Quantity("length", 0, 50)]
MOST_CELLS = 30
SLACK = 1e-6
"""Dimensions that agree to this, in m, are equal."""
LEAST_OPENING = 0.5
"""The smallest clear length, width and height of a cell, m."""


def _cells(given: Any) -> int | tuple[float, ...]:
    if isinstance(given, list | tuple) and 1 <= len(given) <= MOST_CELLS:
        try:
            return tuple(_SIZE.read(width) for width in given)
        except ValueError as error:
            raise ValueError(f"holds a width that {error}") from None
    if type(given) is int and 1 <= given <= MOST_CELLS:
        return given
    raise ValueError(f"should be a number of cells from 1 to {MOST_CELLS}, or a list of their clear widths.")


def _as_given(cells: int | tuple[float, ...]) -> int | list[float]:
    return cells if isinstance(cells, int) else list(cells)


class Footing(Input):
    """The footing, which ends at the rear face of the box."""

    length: Size
    """From the tip of the toe to the rear face, m."""
    thickness: Thickness
    """Under the box, m."""
    toe_length: Offset
    """From the tip of the toe to the front wall, m."""
    toe_tip_thickness: Thickness | None = None
    """At the tip of the toe, m. Without it, the toe does not taper."""
    toe_level_length: Offset = 0.0
    """The level part of the toe's top, next to the front wall, m."""

    @consistency
    def _toe_fits(self) -> Faults:
        if self.tip_thickness > self.thickness:
            yield "toe_tip_thickness", f"exceeds thickness ({self.thickness:g} m). Make the tip no thicker."
        if self.toe_level_length > self.toe_length:
            yield "toe_level_length", f"exceeds toe_length ({self.toe_length:g} m). Shorten it."
        elif self.slope_length == 0 and self.tip_thickness < self.thickness:
            yield "toe_tip_thickness", "needs a taper, but toe_level_length takes up all of toe_length."

    @property
    def slope(self) -> float:
        """tan θ of the toe's tapered top."""
        return (self.thickness - self.tip_thickness) / self.slope_length if self.slope_length else 0.0

    @property
    def tip_thickness(self) -> float:
        return self.toe_tip_thickness or self.thickness

    @property
    def slope_length(self) -> float:
        return self.toe_length - self.toe_level_length

    def thickness_at(self, x: float) -> float:
        """The thickness at a distance from the tip of the toe, m."""
        if x >= self.slope_length:
            return self.thickness
        return self.tip_thickness + self.slope * x


class WallThicknesses(Input):
    """The thickness of each wall of the box."""

    front: Thickness
    """The front wall, m."""
    rear: Thickness
    """The rear wall, m."""
    side: Thickness
    """Each of the two side walls, m."""
    partition: Thickness | None = None
    """Each wall between two cells, m."""


class Seat(Input):
    """The block on the front wall that carries the bearings and the parapet."""

    width: Thickness
    """From the front face of the wall to the front face of the parapet, m."""
    depth: Thickness
    """Of the block, below the seat, m."""
    haunch_height: Offset = 0.0
    """Of the haunch under the block's overhang, m."""
    bearing_offset: Offset
    """From the front face of the parapet to the bearing line, m."""
    bearing_height: Offset = 0.0
    """From the seat up to where the girders' horizontal force acts, m."""

    @consistency
    def _bearing_is_on_the_seat(self) -> Faults:
        if not 0 < self.bearing_offset < self.width:
            yield "bearing_offset", f"must lie between 0 and width ({self.width:g} m), on the seat."


class Parapet(Input):
    """The wall from the seat to the road."""

    thickness: Thickness
    """Thickness, m."""
    height: Size
    """From the seat to the road, m."""


class Corbel(Input):
    """The ledge behind the parapet that carries the top slab."""

    width: Thickness
    """Projection from the parapet, m."""
    depth: Thickness
    """Depth at its tip, m."""
    taper: Offset = 0.0
    """Further depth at the parapet, m."""


class TopSlab(Input):
    """The slab over the cells."""

    thickness: Thickness
    """Thickness, m."""
    cover: Offset
    """From the road down to the slab, m."""


class Geometry(Input):
    """The dimensions of a box abutment. Levels follow from `height`, and the cells fill what is left."""

    height: Size
    """From the base of the footing to the road, m."""
    width: Size
    """Across the bridge, m."""
    cells: Annotated[
        int | tuple[float, ...],
        PlainValidator(_cells, json_schema_input_type=int | list[float | str]),
        PlainSerializer(_as_given),
    ]
    """The number of equal cells, or a list of their clear widths in m."""
    footing: Footing
    """The footing and its toe."""
    walls: WallThicknesses
    """Wall thicknesses."""
    seat: Seat
    """The bearing seat."""
    parapet: Parapet
    """The parapet."""
    corbel: Corbel
    """The corbel under the top slab."""
    slab: TopSlab
    """The top slab."""

    @consistency
    def _cells_fill_the_width(self) -> Faults:
        if self.cell_count > 1 and self.walls.partition is None:
            yield "walls.partition", "is missing. Add the thickness of the walls between the cells."
            return
        walls = f"2 x walls.side and {self.cell_count - 1} x walls.partition"
        if abs(sum(self.cell_widths) + self.cross_wall_width - self.width) > 1e-3:
            total = sum(self.cell_widths) + self.cross_wall_width
            mend = "Make them agree, or give the number of cells."
            yield "cells", f"with {walls} add up to {total:g} m, but width is {self.width:g} m. {mend}"
        elif min(self.cell_widths) < LEAST_OPENING:
            least = self.cross_wall_width + self.cell_count * LEAST_OPENING
            mend = f"Cells of {LEAST_OPENING:g} m or more need width = {least:g} m; it is {self.width:g} m."
            yield "cells", f"with {walls} leave a cell {min(self.cell_widths):.3g} m wide. {mend}"

    @consistency
    def _seat_covers_the_wall(self) -> Faults:
        block = self.seat.width + self.parapet.thickness
        if block < self.walls.front - SLACK:
            mend = "Thin the wall or widen the seat."
            yield "walls.front", f"exceeds seat.width + parapet.thickness ({block:g} m). {mend}"

    @consistency
    def _box_is_long_enough(self) -> Faults:
        least = self.parapet_back + self.corbel.width + LEAST_OPENING + self.walls.rear
        if self.footing.length < least - SLACK:
            parts = "footing.toe_length + seat.width + parapet.thickness + corbel.width + walls.rear"
            opening = f"an opening of {LEAST_OPENING:g} m"
            yield "footing.length", f"is too short: {parts} and {opening} need {least:g} m."

    @consistency
    def _front_wall_is_high_enough(self) -> Faults:
        least = self.height - self.haunch_level + self.footing.thickness + LEAST_OPENING
        if self.height < least - SLACK:
            parts = "parapet.height + seat.depth + seat.haunch_height + footing.thickness"
            yield "height", f"is too low: {parts} and {LEAST_OPENING:g} m of front wall need {least:g} m."

    @consistency
    def _corbel_is_on_the_parapet(self) -> Faults:
        least = self.slab.cover + self.slab.thickness + self.corbel_depth
        if self.parapet.height < least - SLACK:
            parts = "slab.cover + slab.thickness + corbel.depth + corbel.taper"
            yield "parapet.height", f"is too low: {parts} need {least:g} m."

    @property
    def cell_count(self) -> int:
        return self.cells if isinstance(self.cells, int) else len(self.cells)

    @property
    def cross_walls(self) -> list[float]:
        """The thickness of each side wall and partition, from one side to the other, m."""
        return [self.walls.side, *[self.walls.partition or 0.0] * (self.cell_count - 1), self.walls.side]

    @property
    def cross_wall_width(self) -> float:
        return sum(self.cross_walls)

    @property
    def cell_widths(self) -> tuple[float, ...]:
        """Clear widths, m."""
        if isinstance(self.cells, int):
            return ((self.width - self.cross_wall_width) / self.cells,) * self.cells
        return self.cells

    @property
    def cell_starts(self) -> list[float]:
        """From one side of the abutment to the near side of each cell, m."""
        steps = (cell + wall for cell, wall in zip(self.cell_widths[:-1], self.cross_walls[1:], strict=False))
        return list(accumulate(steps, initial=self.walls.side))

    @property
    def slab_spans(self) -> list[float]:
        """Between the centres of partitions, and from the end ones to the outer faces, m."""
        carried = [self.walls.side, *(wall / 2 for wall in self.cross_walls[1:-1]), self.walls.side]
        return [carried[i] + cell + carried[i + 1] for i, cell in enumerate(self.cell_widths)]

    @property
    def box_length(self) -> float:
        """From the front face of the front wall to the rear face, m."""
        return self.footing.length - self.footing.toe_length

    @property
    def cell_length(self) -> float:
        return self.box_length - self.walls.front - self.walls.rear

    @property
    def slab_length(self) -> float:
        return self.footing.length - self.parapet_back

    @property
    def parapet_front(self) -> float:
        return self.footing.toe_length + self.seat.width

    @property
    def parapet_back(self) -> float:
        return self.parapet_front + self.parapet.thickness

    @property
    def bearing_line(self) -> float:
        return self.parapet_front - self.seat.bearing_offset

    @property
    def seat_level(self) -> float:
        return self.height - self.parapet.height

    @property
    def haunch_level(self) -> float:
        """y of the bottom of the haunch, m."""
        return self.seat_level - self.seat.depth - self.seat.haunch_height

    @property
    def soffit_level(self) -> float:
        """y of the underside of the top slab, m."""
        return self.height - self.slab.cover - self.slab.thickness

    @property
    def corbel_depth(self) -> float:
        """At the parapet, m."""
        return self.corbel.depth + self.corbel.taper
