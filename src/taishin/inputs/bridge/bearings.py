"""The bearings of one support."""

from typing import Annotated, Literal

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.members import DampingRatio
from taishin.inputs.quantities import Count, Quantity

_Side = Annotated[float, Quantity("length", 100, 5000, "mm")]
_Stiffness = Annotated[float, Quantity("force per length", 10, 1e8)]
_Force = Annotated[float, Quantity("force", 1, 1e6)]
_Travel = Annotated[float, Quantity("length", 1, 3000, "mm")]

# What each kind needs, and what else it may have.
_FIELDS = {
    "fixed": ((), ()),
    "sliding": (("friction",), ("travel", "slip")),
    "rubber": (("rubber_thickness", "shear_modulus"), ("length", "width", "diameter")),
    "isolator": (
        ("rubber_thickness", "initial_stiffness", "post_yield_stiffness", "yield_force"),
        ("design_displacement",),
    ),
}


class Bearings(Input):
    """A line of like bearings. Sizes, stiffnesses and forces are those of one."""

    kind: Literal["fixed", "sliding", "rubber", "isolator"]
    """fixed, sliding (with friction), rubber (linear) or isolator (bilinear)."""
    count: Count = 1
    """How many there are in the line."""
    across: Literal["fixed", "moving"] | None = None
    """Across the bridge. Without it, rubber and isolators move, and the others are fixed."""
    strength: _Force | None = None
    """The horizontal force that one may carry in a direction in which it is fixed, kN."""
    friction: Annotated[float, Quantity("number", 0, 1)] | None = None
    """The coefficient of friction, on the dead reaction."""
    slip: Annotated[float, Quantity("length", 0.1, 20, "mm")] | None = None
    """The movement at which sliding starts; 1 mm without it."""
    travel: _Travel | None = None
    """How far a sliding bearing may move each way."""
    length: _Side | None = None
    """Of the rubber, along the bridge."""
    width: _Side | None = None
    """Of the rubber, across the bridge."""
    diameter: _Side | None = None
    """Of round rubber."""
    rubber_thickness: Annotated[float, Quantity("length", 5, 1000, "mm")] | None = None
    """Σte, such as "200 mm"."""
    shear_modulus: Annotated[float, Quantity("stress", 0.2, 3, "N/mm2")] | None = None
    """G, such as "1.2 N/mm2"."""
    initial_stiffness: _Stiffness | None = None
    """K1 of an isolator, kN/m."""
    post_yield_stiffness: _Stiffness | None = None
    """K2 of an isolator, kN/m."""
    yield_force: _Force | None = None
    """Qy of an isolator, kN."""
    design_displacement: _Travel | None = None
    """Where an isolator's secant stiffness is taken, for modes and statics; at 175 % strain without it."""
    damping: DampingRatio = 0.02
    """Of rubber. Sliding bearings and isolators dissipate by their loops alone."""

    @property
    def is_held_across(self) -> bool:
        return self.across == "fixed" or self.kind in ("fixed", "sliding")

    @consistency
    def _fits_its_kind(self) -> Faults:
        needed, allowed = _FIELDS[self.kind]
        for name in dict.fromkeys(name for pair in _FIELDS.values() for names in pair for name in names):
            if name in needed and getattr(self, name) is None:
                yield name, f'is missing. The kind "{self.kind}" needs {", ".join(needed)}.'
            elif name not in (*needed, *allowed) and getattr(self, name) is not None:
                yield name, f'does not belong to the kind "{self.kind}". Remove it.'
        sizes = [name for name in ("length", "width", "diameter") if getattr(self, name)]
        if self.kind == "rubber" and sizes not in (["length", "width"], ["diameter"]):
            yield "length", "and width, or else diameter, must give the rubber's size."
        if self.initial_stiffness and (self.post_yield_stiffness or 0) >= self.initial_stiffness:
            yield "post_yield_stiffness", "must be less than initial_stiffness."
        if self.kind in ("fixed", "sliding") and self.across == "moving":
            yield "across", 'is "moving", which only rubber and isolators can be. Remove it.'
