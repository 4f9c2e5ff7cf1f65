"""The section of a pier's column or an abutment's wall. `length` runs along the bridge, `width` across."""

import math
from itertools import combinations
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from taishin.inputs.bars import BARS, Bar
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.bridge.outline import Array, Outline
from taishin.inputs.pile_layout import Direction
from taishin.inputs.quantities import Count, Length, Quantity
from taishin.inputs.reinforcement import Concrete, Cover, Pitch, Steel

Size = Annotated[float, Quantity("length", 0.3, 50)]
_Legs = Annotated[int, Field(strict=True, ge=2, le=200)]
_Confined = Annotated[float, Quantity("length", 100, 20000, "mm")]


class BarLayer(Input):
    """Main bars at one depth below the outer face."""

    size: Bar
    """Such as "D32"."""
    cover: Cover
    """From the outer face to the bars' centres, such as "150 mm"."""
    spacing: Pitch | None = None
    """Their pitch. It is rounded so that whole bays fit."""
    count: Annotated[int, Field(strict=True, ge=4, le=2000, multiple_of=2)] | None = None
    """Their number, in place of spacing."""
    faces: Literal["all", "front-and-back", "sides"] = "all"
    """Of a rectangle. The front and the back look along the bridge, and hold the corner bars."""
    cut_off: Length | None = None
    """The height above the column's base up to which they are fully effective."""

    @consistency
    def _spacing_or_count(self) -> Faults:
        if (self.spacing is None) == (self.count is None):
            yield "spacing", "or count is needed, and not both."


class Ties(Input):
    """Hoops and cross-ties."""

    size: Bar
    """Such as "D19"."""
    spacing: Pitch
    """s, such as "150 mm"."""
    bundle: Count = 1
    """Bars in each leg."""
    legs_along: _Legs = 2
    """The legs that run along the bridge, the hoop's own two included. They carry that shear."""
    legs_across: _Legs = 2
    """The legs that run across the bridge."""
    effective_length_along: _Confined | None = None
    """d for loading along the bridge. Without it, the mean distance between the legs that run that way."""
    effective_length_across: _Confined | None = None
    """d for loading across the bridge."""

    def legs(self, direction: Direction) -> int:
        return self.legs_along if direction == "longitudinal" else self.legs_across

    def effective_length(self, direction: Direction) -> float | None:
        return self.effective_length_along if direction == "longitudinal" else self.effective_length_across


class Section(Input):
    """A solid or hollow section, the same over the column's height but for its cut-offs."""

    shape: Literal["rectangle", "oval", "circle"]
    """rectangle, oval (with semicircular ends) or circle."""
    length: Size | None = None
    """Along the bridge, m."""
    width: Size | None = None
    """Across the bridge, m."""
    diameter: Size | None = None
    """Of a circle, m."""
    wall_thickness: Annotated[float, Quantity("length", 0.1, 10)] | None = None
    """The wall's thickness, m, which makes the section hollow."""
    concrete: Concrete
    """Its strength and modulus."""
    steel: Steel | None = None
    """The bars' yield strength."""
    bars: Annotated[tuple[BarLayer, ...], Field(max_length=12)] = ()
    """The layers of main bars. An abutment needs none."""
    hoops: Ties | None = None
    """Such as { size = "D19", spacing = "150 mm", legs_along = 6 }."""

    def outline(self, direction: Direction = "longitudinal") -> Outline:
        along, across = ((size or self.diameter or 0.0) / 2 for size in (self.length, self.width))
        radius = 0.0 if self.shape == "rectangle" else min(along, across)
        return Outline(*((along, across) if direction == "longitudinal" else (across, along)), radius)

    def void(self, direction: Direction = "longitudinal") -> Outline:
        """The hollow; of no size in a solid section."""
        return (
            self.outline(direction).inset(self.wall_thickness)
            if self.wall_thickness
            else Outline(0.0, 0.0, 0.0)
        )

    @property
    def area(self) -> float:
        return self.outline().area - self.void().area

    def inertia(self, direction: Direction) -> float:
        """Of the concrete alone, m4."""
        return self.outline(direction).inertia - self.void(direction).inertia

    @property
    def cover(self) -> float:
        """To the outermost bars' centres."""
        return min(layer.cover for layer in self.bars)

    def places(self, layer: BarLayer, direction: Direction = "longitudinal") -> Array:
        """A row for each bar: its place along and across the loading, and the normal of its face."""
        line = self.outline().inset(layer.cover)
        if self.shape == "rectangle":
            bars = _rectangle_bars(line, layer)
        else:
            bars = line.points(layer.count or 4 * max(round(line.perimeter / 4 / (layer.spacing or 1)), 1))
        return bars if direction == "longitudinal" else bars[:, [1, 0, 3, 2]]

    def _size_faults(self) -> Faults:
        needed = ("diameter",) if self.shape == "circle" else ("length", "width")
        for name in ("length", "width", "diameter"):
            if (getattr(self, name) is None) == (name in needed):
                fault = "is missing" if name in needed else "is one too many"
                yield name, f"{fault}. The shape {self.shape} takes {' and '.join(needed)}."

    def _layer_faults(self) -> Faults:
        half = min(self.outline()[:2])
        if self.wall_thickness and self.wall_thickness >= half:
            yield "wall_thickness", f"leaves no hollow. Make it less than {half:g} m, or leave it out."
        for number, layer in enumerate(self.bars, 1):
            bar, room = BARS[layer.size].diameter, min(self.wall_thickness or half, half)
            if not bar / 2 < layer.cover < room - bar:
                mend = f"Use {bar / 2e-3:.0f} to {(room - bar) * 1e3:.0f} mm."
                yield f"bars[{number}].cover", f"puts the bars outside the concrete. {mend}"
            if layer.faces != "all" and self.shape != "rectangle":
                yield f"bars[{number}].faces", "is for a rectangle. Remove it."

    def _overlap_faults(self) -> Faults:
        layers = [(self.places(layer) @ [1, 1j, 0, 0], BARS[layer.size].diameter) for layer in self.bars]
        for number, (places, bar) in enumerate(layers, 1):
            if np.count_nonzero(np.abs(places[:, None] - places) < bar) > len(places):
                yield f"bars[{number}]", "has bars that overlap. Use fewer, or a second layer."
        for (first, (one, a)), (second, (other, b)) in combinations(enumerate(layers, 1), 2):
            if np.abs(one[:, None] - other).min() < (a + b) / 2:
                yield f"bars[{second}]", f"overlaps layer {first}. Change its cover or its faces."
        outermost = [layer for layer in self.bars if layer.cover == self.cover]
        cornered = [layer for layer in outermost if layer.faces != "sides"]
        # The ultimate strain is read at these bars. Read further in, it would overstate the ductility.
        if outermost and not cornered:
            mend = 'Give the outermost layer faces = "all", or add a "front-and-back" layer at its cover.'
            yield "bars", f"leave the corners, the front and the back without outer bars. {mend}"
        elif cornered and all(layer.cut_off for layer in cornered):
            yield "bars", "are cut off in the outermost layer. Let that one run to the top."

    @consistency
    def _can_be_built(self) -> Faults:
        return list(self._size_faults()) or list(self._layer_faults()) or list(self._overlap_faults())

    @consistency
    def _bars_come_with_hoops(self) -> Faults:
        for name in ("steel", "hoops") if self.bars else ():
            if getattr(self, name) is None:
                yield name, "is missing. A section with bars needs steel and hoops."


def _rectangle_bars(line: Outline, layer: BarLayer) -> Array:
    depth, breadth, _ = line
    if layer.spacing:
        front, side = (max(round(2 * half / layer.spacing), 1) for half in (breadth, depth))
    else:
        half = (layer.count or 0) // 2
        front = min(max(round(half * breadth / (breadth + depth)), 1), half - 1)
        front, side = (front, half - front) if layer.faces == "all" else (half - 1, half + 1)
    corner = math.sqrt(0.5)
    fronts = [
        [depth, z, *((corner, math.copysign(corner, z)) if abs(z) == breadth else (1, 0))]
        for z in np.linspace(-breadth, breadth, front + 1)
    ]
    sides = [
        [x, breadth, 0, 1] for x in np.linspace(-depth, depth, max(side, 2 * (layer.faces == "sides")) + 1)
    ]
    chosen = np.array(fronts * (layer.faces != "sides") + sides[1:-1] * (layer.faces != "front-and-back"))
    return np.vstack([chosen, -chosen])
