"""The trilinear curves of precast RC, PHC and SC piles (headworks 18.7.5(4)イ).

The standard's figures of the material curves were not available, so the defaults are recalled.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.core.formula import formula
from taishin.core.trace import note, rely_on
from taishin.inputs.pile_materials import CurvePoint, TendonSteel
from taishin.inputs.piles import Piles, Segment
from taishin.materials.concrete import flexural_tensile_strength
from taishin.materials.fibers import STRIPS, Fibers, Strain, bend, circle_strips, ring_positions
from taishin.materials.laws import SLACK, Law, flat_topped
from taishin.materials.pile_section import ConcreteSection
from taishin.materials.pipe import pipe_fibers
from taishin.materials.rc_pile import segment_concrete
from taishin.materials.skeleton import Skeleton, cracking_curvature, ordered_skeleton

PEAK_STRAIN = 0.002
_ULTIMATE_STRAINS = (50e3, 60e3), (0.0035, 0.0025)
"""εcu of unconfined concrete, which falls as σck rises."""
CASED_ULTIMATE_STRAIN = 0.0035
TENDON_PEAK_STRAIN, TENDON_ULTIMATE_STRAIN = 0.015, 0.05

Corners = Sequence[tuple[float, float]]
"""(strain, stress) after the origin, both positive. The last is the ultimate strain."""


@dataclass(frozen=True)
class _Steel:
    """Fibers, and the section strains at which they yield and break."""

    fibers: tuple[Fibers, ...]
    yielding: tuple[Strain, ...]
    breaking: tuple[Strain, ...] = ()


@formula(
    "M_c",
    "kN·m",
    "precast_cracking_clause",
    inertia="I_e",
    radius="r_0",
    prestress="σ_ce",
    tensile_strength="σ_bt",
    axial_force="N",
    area="A_e",
)
def precast_cracking_moment(
    inertia: float, radius: float, prestress: float, tensile_strength: float, axial_force: float, area: float
) -> float:
    return inertia / radius * (prestress + tensile_strength + axial_force / area)


@formula("σ_pe", "kN/m2", prestress="σ_ce", area="A_c", tendon_area="A_p")
def effective_tendon_stress(prestress: float, area: float, tendon_area: float) -> float:
    """The tension that balances the concrete's prestress."""
    return prestress * area / tendon_area


def _given(curve: Sequence[CurvePoint]) -> Corners:
    return [(point.strain, point.stress) for point in curve]


def _unconfined(section: ConcreteSection) -> Corners:
    """A parabola to 0.85 σck at 0.002, then flat."""
    shares = (np.arange(1, 21) / 20).tolist()
    last = CASED_ULTIMATE_STRAIN if section.casing else float(np.interp(section.strength, *_ULTIMATE_STRAINS))
    peak = 0.85 * section.strength
    return [*((PEAK_STRAIN * share, peak * share * (2 - share)) for share in shares), (last, peak)]


def concrete_law(
    piles: Piles, segment: Segment, section: ConcreteSection, hoop_ratio: float, softening_share: float
) -> tuple[Law, float]:
    """The concrete's law and its ultimate strain. The last two are the rules for confined concrete."""
    if piles.concrete_curve:
        corners = _given(piles.concrete_curve)
    else:
        rely_on("rule_precast_concrete")
        if segment.hoops:
            confined = segment_concrete(piles, segment, hoop_ratio)
            return confined.law(), confined.ultimate_strain(softening_share)
        corners = _unconfined(section)
    ultimate = note("precast_ultimate_strain", "ε_cu", corners[-1][0])
    strains, stresses = zip(*[(1.0, corners[-1][1]), *reversed(corners)], strict=True)
    return Law((*(-e for e in strains), SLACK, 1.0), (*(-s for s in stresses), 0.0, 0.0)), ultimate


def tendon_corners(steel: TendonSteel) -> Corners:
    if steel.curve:
        return _given(steel.curve)
    rely_on("rule_tendon_curve")
    peak = steel.tensile_strength
    yielding = steel.yield_strength / steel.modulus, steel.yield_strength
    return [yielding, (max(TENDON_PEAK_STRAIN, 1.1 * yielding[0]), peak), (TENDON_ULTIMATE_STRAIN, peak)]


def _tendons(section: ConcreteSection, steel: TendonSteel, concrete: Law) -> _Steel:
    """The section's strain is the concrete's, so the tendons' law is shifted by their prestrain."""
    corners, [ring] = tendon_corners(steel), section.rings
    stress = effective_tendon_stress(section.prestress, section.area, ring.area)
    peak = int(np.argmin(concrete.forces[::-1]))
    rising = slice(len(concrete.forces) - 1 - peak, -1)
    squeezed = float(np.interp(-section.prestress, concrete.forces[rising], concrete.deformations[rising]))
    shift = note("tendon_prestrain", "ε_p0", stress * corners[0][0] / corners[0][1] - squeezed)
    side = [*corners, (1.0, corners[-1][1])]
    points = [*((-strain, -force) for strain, force in reversed(side)), *side]
    law = Law(tuple(strain - shift for strain, _ in points), tuple(force for _, force in points))
    fibers = Fibers(law, ring_positions(ring.radius, ring.bars), (ring.bar_area,) * ring.bars)
    return _Steel((fibers,), *(((-ring.radius, corners[n][0] - shift),) for n in (0, -1)))


def _plain_steel(section: ConcreteSection) -> _Steel:
    if casing := section.casing:
        law, strain = (
            flat_topped(casing.modulus, casing.yield_strength),
            casing.yield_strength / casing.modulus,
        )
        either_face = (-casing.outer_radius, strain), (casing.outer_radius, -strain)
        return _Steel((Fibers(law, *zip(*pipe_fibers(casing, STRIPS), strict=True)),), either_face)
    law = flat_topped(section.steel_modulus, section.steel_strength)
    bars = (Fibers(law, ring_positions(r.radius, r.bars), (r.bar_area,) * r.bars) for r in section.rings)
    outermost = max(ring.radius for ring in section.rings)
    return _Steel(tuple(bars), ((-outermost, section.steel_strength / section.steel_modulus),))


def precast_skeleton(
    section: ConcreteSection,
    concrete: Law,
    ultimate_strain: float,
    tendon_steel: TendonSteel,
    axial_force: float,
) -> Skeleton:
    """The curve under a constant compression, kN. It uses the live OpenSees domain.

    Yield is that of the outermost steel. The ultimate point is εcu at the face, or the tendons' last strain.
    """
    radius = section.diameter / 2
    area = note("transformed_pile_area", "A_e", section.transformed_area, "m2")
    inertia = note("transformed_section_inertia", "I_e", section.transformed_inertia, "m4")
    strength = flexural_tensile_strength(section.strength)
    cracking = precast_cracking_moment(inertia, radius, section.prestress, strength, axial_force, area)
    cracked = cracking_curvature(cracking, section.modulus, inertia)
    steel = _tendons(section, tendon_steel, concrete) if section.prestress else _plain_steel(section)
    fibers = Fibers(concrete, *circle_strips(section.diameter, section.bore)), *steel.fibers
    yielding, ultimate = bend(
        fibers, axial_force, (steel.yielding, ((radius, -ultimate_strain), *steel.breaking))
    )
    assert ultimate is not None
    return ordered_skeleton((cracked, cracking), yielding, ultimate)
