"""The Level 2 checks of a pile foundation. They take plain numbers, so they serve any model."""

import numpy as np
from numpy.typing import ArrayLike

from taishin.codes import pile_shear
from taishin.codes.highway_2025 import shear
from taishin.codes.pile_shear import equivalent_square
from taishin.codes.shear_factors import (
    axial_force_factor,
    decompression_moment,
    depth_factor,
    steel_ratio_factor,
)
from taishin.core.check import Check
from taishin.core.text import message
from taishin.core.trace import untraced
from taishin.inputs.bars import BARS
from taishin.inputs.reinforcement import Hoops
from taishin.materials.pile_section import ConcreteSection

CLAUSE = "highway_2025"


def check_rows_stay_elastic(moments: ArrayLike, yield_moments: ArrayLike) -> Check:
    """The foundation has not yielded while one row is below My, so the least-stressed row is checked.

    `moments` M and `yield_moments` My are one pile's, in kN·m, by row and by place along the pile.
    """
    moments, yield_moments = np.broadcast_arrays(np.abs(moments), np.asarray(yield_moments, float))
    ratios = moments / yield_moments
    row = int(ratios.max(axis=1).argmin())
    place = row, int(ratios[row].argmax())
    where = message("row_number", number=row + 1)
    return Check("last_row_yield", moments[place], yield_moments[place], "kN·m", CLAUSE, where)


def check_pile_bearing(axial_forces: ArrayLike, push_limit: float) -> Check:
    """The greatest of `axial_forces` (one pile of each row, compression positive) against `push_limit`.

    That is P_NU; both are in kN.
    """
    forces = np.asarray(axial_forces, float)
    where = message("row_number", number=int(forces.argmax()) + 1)
    return Check("pile_bearing", forces.max(), push_limit, "kN", CLAUSE, where)


def check_group_shear(
    horizontal_force: float,
    piles: int,
    section: ConcreteSection,
    hoops: Hoops,
    hoop_strength: float,
    axial_force: float,
    ultimate_moment: float,
    stresses: shear.ShearStresses,
) -> list[Check]:
    """The group's shear (kN) against diagonal tension and web crushing of a `section`.

    `axial_force` is one pile's under dead load, and `ultimate_moment` its Mu under that force.
    """
    force = abs(horizontal_force)
    width, depth = equivalent_square(section.diameter, section.ring_radius, section.bore)
    by_steel = steel_ratio_factor(shear.pile_tension_steel_ratio(section.steel_area, width, depth))
    stress = shear.concrete_shear_strength(stresses.concrete, depth_factor(depth), by_steel)
    decompression = decompression_moment(axial_force, section.area, section.inertia, section.diameter / 2)
    concrete = shear.shear_by_concrete(
        stress, width, depth, force / piles, decompression, ultimate_moment, stresses.greatest_concrete
    )
    steel = shear.shear_by_hoops(
        2 * hoops.bundle * BARS[hoops.size].area, hoop_strength, depth, hoops.spacing
    )
    crushing = shear.web_crushing_limit(piles, stresses.crushing, width, depth)
    return [
        Check("shear", force, shear.diagonal_tension_limit(piles, concrete, steel), "kN", CLAUSE),
        Check("web_crushing", force, crushing, "kN", CLAUSE),
    ]


def check_shear_capacity(
    horizontal_force: float,
    piles: int,
    section: ConcreteSection,
    hoops: tuple[float, float, float] | None,
    axial_force: float,
    ultimate_moment: float,
    stress: float,
) -> Check:
    """The group's shear against Sc + Ss of a `section`, as the 2012 highway code has it.

    `hoops` gives Aw (m2), their spacing (m) and σsy, and `stress` is τc; both in kN/m2.
    """
    width, depth = equivalent_square(section.diameter, section.ring_radius, section.bore)
    by_steel = steel_ratio_factor(shear.pile_tension_steel_ratio(section.steel_area, width, depth))
    squeeze = axial_force + section.prestress * section.area
    relief = decompression_moment(squeeze, section.area, section.inertia, section.diameter / 2)
    factors = depth_factor(depth), by_steel, axial_force_factor(relief, ultimate_moment)
    concrete = pile_shear.concrete_shear_capacity(*factors, stress, width, depth)
    steel = pile_shear.hoop_shear_capacity(*hoops, depth) if hoops else 0.0
    limit = pile_shear.group_shear_capacity(piles, concrete, steel)
    return Check("shear", abs(horizontal_force), limit, "kN", "highway_2012_level2")


def check_group_crushing(
    horizontal_force: float, piles: int, section: ConcreteSection, stress: float
) -> Check:
    """The group's shear against the mean `stress` (kN/m2) that crushes its webs, as the 2012 code has it."""
    with untraced():
        width, depth = equivalent_square(section.diameter, section.ring_radius, section.bore)
    limit = pile_shear.group_crushing_capacity(piles, stress, width, depth)
    return Check("web_crushing", abs(horizontal_force), limit, "kN", "highway_2012_level2")
