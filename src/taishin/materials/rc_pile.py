"""The trilinear curve of a cast-in-place pile."""

from taishin.core.errors import InputError
from taishin.core.trace import note, rely_on
from taishin.inputs.bars import BARS
from taishin.inputs.piles import Piles, Segment
from taishin.materials.concrete import (
    ConfinedConcrete,
    confined_concrete,
    flexural_tensile_strength,
    hoop_volume_ratio,
)
from taishin.materials.fibers import Fibers, bend, circle_strips, ring_positions
from taishin.materials.laws import flat_topped
from taishin.materials.pile_section import ConcreteSection
from taishin.materials.skeleton import Skeleton, cracking_curvature, cracking_moment, ordered_skeleton


def segment_concrete(piles: Piles, segment: Segment, greatest_ratio: float) -> ConfinedConcrete:
    hoops = segment.hoops
    assert hoops is not None
    assert piles.concrete is not None
    assert piles.steel is not None
    cover = segment.tendons.cover if segment.tendons else min(ring.cover for ring in segment.bars)
    length = hoops.effective_length or piles.diameter - 2 * cover
    ratio = hoop_volume_ratio(hoops.bundle * BARS[hoops.size].area, hoops.spacing, length, greatest_ratio)
    if ratio == greatest_ratio:
        rely_on("rule_hoop_ratio")
    return confined_concrete(
        piles.concrete.strength, piles.concrete.modulus, ratio, piles.steel.hoop_strength
    )


def section_fibers(section: ConcreteSection, concrete: ConfinedConcrete) -> tuple[Fibers, ...]:
    """Strips of confined concrete over the whole circle, cover included, and one fiber per bar."""
    steel = flat_topped(section.steel_modulus, section.steel_strength)
    bars = [Fibers(steel, ring_positions(r.radius, r.bars), (r.bar_area,) * r.bars) for r in section.rings]
    return Fibers(concrete.law(), *circle_strips(section.diameter, section.bore)), *bars


def rc_skeleton(
    section: ConcreteSection, concrete: ConfinedConcrete, axial_force: float, softening_share: float = 0.2
) -> Skeleton:
    """The curve of a `section` of confined `concrete`, under a compression `axial_force` N (kN).

    Yield is the yield strain on the tension side of the outermost ring, whether or not a bar is there. The
    ultimate point is εcu at the outer face, where the stress has lost `softening_share` of its peak. This
    uses the live OpenSees domain.
    """
    if section.prestress or section.casing or not section.rings:
        raise InputError("rc_skeleton needs a section with bars, and with no prestress or casing.")
    rely_on("rule_pile_curve")
    radius = section.diameter / 2
    area = note("transformed_section_area", "A_t", section.transformed_area, "m2")
    inertia = note("transformed_section_inertia", "I_t", section.transformed_inertia, "m4")
    cracking = cracking_moment(
        inertia, radius, flexural_tensile_strength(section.strength), axial_force, area
    )
    cracked = cracking_curvature(cracking, section.modulus, inertia)
    yield_strain = -max(ring.radius for ring in section.rings), section.steel_strength / section.steel_modulus
    events = (yield_strain,), ((radius, -concrete.ultimate_strain(softening_share)),)
    yielding, ultimate = bend(section_fibers(section, concrete), axial_force, events)
    assert ultimate is not None
    return ordered_skeleton((cracked, cracking), yielding, ultimate)
