"""What a wharf is checked against."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.base import Input
from taishin.inputs.quantities import Factor, Quantity, SeismicCoefficient, Share

Importance = Literal["special", "A", "B", "C"]


class DesignPoint(Input):
    """A point of the load-displacement curve, chosen by the engineer."""

    displacement: Annotated[float, Quantity("length", 0.0001, 5)]
    """Displacement of the deck in the direction of the push, such as "70 mm"."""
    force: Annotated[float, Quantity("force", 0.1, 1e7)] | None = None
    """kN. Without it, the computed curve's."""


class DesignPoints(Input):
    """Points that replace the automatic ones, for one direction."""

    elastic_limit: DesignPoint | None = None
    """(δy, Py)."""
    ultimate: DesignPoint | None = None
    """(δu, Pu)."""


class SeismicDesign(Input):
    """The seismic check."""

    importance: Importance
    """"special" (a high earthquake-resistance facility), "A", "B" or "C"."""
    seismic_coefficient: SeismicCoefficient
    """kh of the elastic response. The design seismic force is kh·W."""
    allowable_ductility: Annotated[float, Quantity("number", 1, 10)] | None = None
    """μa, in place of that of the importance class."""
    seaward: DesignPoints = Field(default_factory=DesignPoints)
    """The engineer's own design points for the seaward push."""
    landward: DesignPoints = Field(default_factory=DesignPoints)
    """The same for the landward push."""


class WharfRules(Input):
    """Rules that the source does not print, each of which can be replaced."""

    virtual_surface_share: Share | None = None
    """Height of the virtual ground surface, as a share of the slope's height at the pile. Otherwise 0.5."""
    seismic_modulus_factor: Factor | None = None
    """The highway kH in an earthquake over the normal one. Otherwise 2."""
    body_limit_factor: Factor | None = None
    """A computed axial limit is at most this times σy·A. Otherwise 1."""
    hinge_share: Annotated[float, Quantity("number", 0.8, 0.999)] | None = None
    """The share of Mp that is a hinge for "chen" and "fiber", which only approach it. Otherwise 0.97."""
    buckling_length: Annotated[float, Quantity("number", 0, 5)] | None = None
    """The length, in diameters, over which strain is averaged for local buckling; 0 takes single elements.
    Otherwise 1."""
    deck_hinge_length: Annotated[float, Quantity("length", 0.05, 5)] | None = None
    """Length of the deck's hinge beside each rigid zone, m, at most its trilinear zone. Otherwise 0.3 times
    the depth."""
    pile_hinge_length: Annotated[float, Quantity("length", 0.05, 1)] | None = None
    """Length of a pile's element at its head and beside each change of section, m. A hinge acts at its
    middle. Otherwise a quarter of the diameter; N-Pier's usual mesh makes it 0.5 m."""
    fixity_depth: Annotated[float, Quantity("length", 0, 50)] | None = None
    """Depth of the simplified method's fixed point below the ground, m. Otherwise 1/β of each pile."""
