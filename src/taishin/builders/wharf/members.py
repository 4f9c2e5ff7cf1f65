"""The beam element of wharf piles and deck hinges: one section, at mid-length.

A single section gives the right rotation but misses the deflection l³/12EI of a varying moment. A shear
stiffness of 12EI/l² restores exactly that, so the element is exact while elastic, and the section's
curvature is the element's mean curvature once it yields.
"""

from taishin.engine import Model

RIGID = 1000.0
"""How many times stiffer than its neighbours a rigid part is."""


def _add(model: Model, ends: tuple[int, int], section: int, transformation: int) -> int:
    integration = model.integration("UserDefined", 1, section, 0.5, 1.0)
    return model.element("forceBeamColumn", *ends, transformation, integration)


def shear_material(model: Model, length: float, bending_stiffness: float, flexibility: float = 0.0) -> int:
    """`flexibility` is 1/GA of a member with real shear deformation."""
    length = round(length, 9)
    return model.material("Elastic", 1 / (length**2 / (12 * bending_stiffness) + flexibility), shared=True)


def add_member(
    model: Model, ends: tuple[int, int], transformation: int, axial_stiffness: float, bending: int, shear: int
) -> int:
    """An element with the moment-curvature material `bending`."""
    axial = model.material("Elastic", axial_stiffness, shared=True)
    section = model.section("Aggregator", axial, "P", bending, "Mz", shear, "Vy", shared=True)
    return _add(model, ends, section, transformation)


def add_fiber_member(
    model: Model, ends: tuple[int, int], transformation: int, fibers: int, shear: int
) -> int:
    """An element with the fiber section `fibers`."""
    section = model.section("Aggregator", shear, "Vy", "-section", fibers, shared=True)
    return _add(model, ends, section, transformation)
