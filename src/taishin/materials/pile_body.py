"""From the piles as they are given to their sections, stiffness and weight."""

from math import pi

from taishin.core.formula import formula
from taishin.inputs.bars import BARS
from taishin.inputs.piles import Piles, Segment
from taishin.inputs.pipe import Pipe
from taishin.materials.pile_section import ConcreteSection, PileSection, SteelRing
from taishin.materials.pipe import PipeSection, pipe_section

TENDON_FIBERS = 72
"""The standard takes the tendons as a thin tube."""


def segment_section(piles: Piles, segment: Segment) -> PileSection:
    """The section of one segment, after corrosion."""
    pipe = None
    if (steel := piles.pipe) and segment.thickness:
        given = dict(steel) | {"diameter": piles.diameter, "thickness": segment.thickness}
        given["yield_strength"] = segment.yield_strength or steel.yield_strength
        pipe = pipe_section(Pipe(**{name: given[name] for name in Pipe.model_fields}))
    if piles.concrete is None:
        assert pipe is not None
        return pipe
    concrete, radius = (piles.concrete.strength, piles.concrete.modulus), piles.diameter / 2
    if pipe:
        return ConcreteSection(
            piles.diameter - 2 * (segment.thickness or 0), piles.bore, *concrete, casing=pipe
        )
    if tendons := segment.tendons:
        ring = SteelRing(radius - tendons.cover, TENDON_FIBERS, tendons.area / TENDON_FIBERS)
        strands = piles.tendon_material.yield_strength, piles.tendon_material.modulus
        return ConcreteSection(piles.diameter, piles.bore, *concrete, (ring,), *strands, tendons.prestress)
    assert piles.steel is not None
    rings = tuple(SteelRing(radius - ring.cover, ring.count, BARS[ring.size].area) for ring in segment.bars)
    return ConcreteSection(
        piles.diameter, piles.bore, *concrete, rings, piles.steel.yield_strength, piles.steel.modulus
    )


def bending_stiffness(section: PileSection) -> float:
    """EI, kN·m2: of the concrete alone in a solid pile, and with its steel in a hollow, precast one."""
    if isinstance(section, PipeSection):
        return section.bending_stiffness
    return section.modulus * (section.transformed_inertia if section.bore else section.inertia)


def axial_rigidity(section: PileSection) -> float:
    """Ap·Ep, kN: of the net section, with the tube of an SC pile or the tendons of a PHC pile."""
    if isinstance(section, PipeSection):
        return section.axial_stiffness
    if section.prestress:  # Ac + (n − 1)·Ap, as a published sample has it
        return section.modulus * (section.transformed_area - section.steel_area)
    return section.modulus * (section.transformed_area if section.casing else section.area)


def hoop_steel(segment: Segment) -> tuple[float, float] | None:
    """Aw (m2) and the spacing (m) of a segment's hoops."""
    hoops = segment.hoops
    return (2 * hoops.bundle * BARS[hoops.size].area, hoops.spacing) if hoops else None


def body_volumes(piles: Piles, top: float, bottom: float) -> tuple[float, float]:
    """One pile's steel, before corrosion, and concrete between two depths below the footing; m3."""
    steel = concrete = 0.0
    ends = [-piles.embedment, *piles.segment_bottoms]
    for segment, upper, lower in zip(piles.segments, ends, ends[1:], strict=False):
        length, wall = max(min(bottom, lower) - max(top, upper), 0.0), segment.thickness or 0.0
        steel += length * pi * (piles.diameter - wall) * wall
        if piles.concrete:
            concrete += length * pi * ((piles.diameter - 2 * wall) ** 2 - piles.bore**2) / 4
    return steel, concrete


@formula("W_p", "kN", steel_weight="γ'_s", steel="V_s", concrete_weight="γ'_c", concrete="V_c")
def pile_body_weight(steel_weight: float, steel: float, concrete_weight: float, concrete: float) -> float:
    """Effective weight of the pile without the soil in it."""
    return steel_weight * steel + concrete_weight * concrete


def body_weight(piles: Piles, bottom: float) -> float:
    """Effective weight of one pile from the footing down to a depth, kN."""
    steel, concrete = body_volumes(piles, 0.0, bottom)
    steel_weight = piles.pipe.effective_unit_weight if piles.pipe else 0.0
    return pile_body_weight(steel_weight, steel, piles.effective_unit_weight if concrete else 0.0, concrete)
