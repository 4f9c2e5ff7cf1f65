"""The parts of a box abutment as prisms: an outline in the long section, and a width across the bridge."""

from typing import NamedTuple

from taishin.closed_form.polygon import Polygon
from taishin.inputs.abutment.geometry import Geometry


class Prism(NamedTuple):
    outline: Polygon
    width: float

    @property
    def volume(self) -> float:
        return self.outline.area * self.width


def concrete_parts(box: Geometry) -> dict[str, Prism]:
    """Every piece of concrete once, by its catalogue key."""
    footing = box.footing
    face, rear, floor = footing.toe_length, footing.length, footing.thickness
    back, soffit = box.parapet_back, box.soffit_level
    inside, rear_inside = face + box.walls.front, rear - box.walls.rear
    # The two edges that the cross walls share with the front wall and with the corbel, from below.
    wall_back = ((inside, floor), (inside, box.haunch_level), (back, box.seat_level - box.seat.depth))
    tip = back + box.corbel.width
    ledge = ((back, soffit - box.corbel_depth), (tip, soffit - box.corbel.depth), (tip, soffit))
    toe_top = ((footing.slope_length, floor), (0.0, footing.tip_thickness))
    full_width = {
        "abutment_footing": Polygon.of((0.0, 0.0), (rear, 0.0), (rear, floor), *toe_top),
        "front_wall": Polygon.of((face, floor), *wall_back, (back, box.seat_level), (face, box.seat_level)),
        "parapet": Polygon.box(box.parapet_front, box.seat_level, back, box.height),
        "corbel": Polygon.of(*ledge, (back, soffit)),
        "top_slab": Polygon.box(back, soffit, rear, soffit + box.slab.thickness),
        "rear_wall": Polygon.box(rear_inside, floor, rear, soffit),
    }
    cell = Polygon.of((rear_inside, floor), (rear_inside, soffit), *ledge[::-1], *wall_back[::-1])
    parts = {name: Prism(outline, box.width) for name, outline in full_width.items()}
    return parts | {"cross_walls": Prism(cell, box.cross_wall_width)}


def slab_fill(box: Geometry) -> Polygon:
    """What lies between the top slab and the road."""
    return Polygon.box(box.parapet_back, box.height - box.slab.cover, box.footing.length, box.height)


def over_toe(box: Geometry, level: float) -> Polygon:
    """The space between the toe and a level."""
    footing = box.footing
    top = ((0.0, footing.tip_thickness), (footing.slope_length, footing.thickness))
    root = footing.toe_length
    return Polygon.of(*top, (root, footing.thickness), (root, box.height), (0.0, box.height)).below(level)
