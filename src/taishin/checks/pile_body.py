"""The body of a pile against its allowable stresses."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from math import inf
from typing import NamedTuple, TypeVar

from taishin.checks.rc_member import Findings, check_bending, check_shear
from taishin.closed_form.rc_section import MODULAR_RATIO, RcSection
from taishin.codes import pile_stress
from taishin.codes.allowable_stress import AllowableStresses
from taishin.codes.pile_shear import equivalent_square
from taishin.codes.pile_stress import PileStresses
from taishin.codes.shear_factors import axial_force_factor, decompression_moment
from taishin.core.check import Check
from taishin.core.text import Message
from taishin.core.trace import note, topic, untraced
from taishin.materials.pile_section import ConcreteSection, PileSection, casing_rings
from taishin.materials.pipe import PipeSection

Where = Message | str
Limits = TypeVar("Limits", bound=AllowableStresses)
_CLAUSE = "allowable_stress_tables"


class SectionForces(NamedTuple):
    """N (kN, compression positive), M (kN·m) and S (kN) in one pile."""

    axial: float
    moment: float
    shear: float


def governing(
    check: Callable[[SectionForces, Limits, Where], Findings],
    forces: Mapping[Where, SectionForces],
    limits: Limits,
) -> tuple[list[dict[str, float]], list[Check]]:
    """Check a section under each set of forces. Only the worst of each check is kept and traced."""
    with untraced():
        spare = replace(limits)  # a limit is traced only on its first use
        found = {where: check(load, spare, where) for where, load in forces.items()}
    worst: dict[str, Check] = {}
    for _, checks in found.values():
        for one in checks:
            worst[one.name] = max(worst.get(one.name, one), one, key=_severity)
    for where in dict.fromkeys(one.where for one in worst.values()):
        with topic(label=where):
            check(forces[where], limits, where)
    return [findings for findings, _ in found.values()], list(worst.values())


def _severity(check: Check) -> tuple[float, float]:
    demand = check.demand or 0.0
    return (inf if demand else 0.0) if check.ratio is None else check.ratio, demand


def check_pile_bending(
    section: PileSection, forces: SectionForces, limits: PileStresses, where: Where = ""
) -> Findings:
    """The stresses along the pile: elastic in pipes and PHC piles, cracked in the others."""
    axial, moment, _ = forces
    if isinstance(section, PipeSection):
        stress = pile_stress.pile_pipe_stress(axial, section.area, moment, section.elastic_modulus)
        return _held(where, pile_pipe_stress=(stress, limits.pipe))
    if section.casing:
        return _check_cased(section, section.casing, forces, limits, where)
    if section.prestress:
        area = note("transformed_pile_area", "A_e", section.transformed_area, "m2")
        modulus = note("transformed_modulus", "Z_e", 2 * section.transformed_inertia / section.diameter, "m3")
        state = section.prestress, axial, area, moment, modulus
        return _held(
            where,
            concrete_stress=(pile_stress.prestressed_compression(*state), limits.concrete),
            prestressed_tension=(pile_stress.prestressed_tension(*state), limits.concrete_tension),
        )
    cracked = RcSection.circle(section.diameter, section.rings, bore=section.bore)
    return check_bending(cracked, abs(moment), limits, where, axial)


def _check_cased(
    section: ConcreteSection, casing: PipeSection, forces: SectionForces, limits: PileStresses, where: Where
) -> Findings:
    state = RcSection.circle(
        section.diameter,
        casing_rings(casing),
        pile_stress.CASED_MODULAR_RATIO,
        bore=section.bore,
        casing=2 * casing.outer_radius - section.diameter,
    ).stresses(abs(forces.moment), forces.axial)
    concrete = note("concrete_stress", "σ_c", state.concrete, "kN/m2", "cracked_section")
    steel = max(state.steel, state.steel_compression)
    note("pile_pipe_stress", "σ", steel, "kN/m2", "cracked_section")
    return _held(where, concrete_stress=(concrete, limits.concrete), pile_pipe_stress=(steel, limits.pipe))


def check_pile_shear(
    section: PileSection,
    hoops: tuple[float, float] | None,
    forces: SectionForces,
    limits: PileStresses,
    where: Where = "",
) -> Findings:
    """The shear stress. `hoops` gives Aw (m2) and their spacing (m). A casing carries the shear alone."""
    pipe = section if isinstance(section, PipeSection) else section.casing
    if pipe:
        return _held(
            where, pile_pipe_shear=(pile_stress.pile_pipe_shear(forces.shear, pipe.area), limits.pipe_shear)
        )
    assert isinstance(section, ConcreteSection)
    squeeze = forces.axial + section.prestress * section.area
    relief = decompression_moment(squeeze, section.area, section.inertia, section.diameter / 2)
    factor = axial_force_factor(relief, max(abs(forces.moment), 1e-9))
    if section.prestress:
        stress = pile_stress.prestressed_shear_stress(forces.shear, section.transformed_area)
        limit = pile_stress.prestressed_shear_limit(factor, limits.shear)
        found, checks = _held(where, shear_stress=(stress, limit))
        found = {"mean_shear_stress": stress, "concrete_shear_limit": limit}
    else:
        width, depth = equivalent_square(section.diameter, section.ring_radius, section.bore)
        found, checks = check_shear(
            forces.shear, width, depth, section.steel_area / 2, limits, where, hoops, factor
        )
    return found | {"axial_force_factor": factor}, checks


def check_axial_compression(
    section: ConcreteSection, forces: SectionForces, limits: PileStresses, where: Where = ""
) -> Findings:
    """The concrete under the axial force alone. Steel counts with the same n as in bending."""
    if section.casing:
        area = section.area + pile_stress.CASED_MODULAR_RATIO * section.casing.area
    else:
        area = (
            section.transformed_area
            if section.prestress
            else section.area + MODULAR_RATIO * section.steel_area
        )
    stress = pile_stress.axial_compression(section.prestress, forces.axial, area)
    return _held(where, axial_compression=(stress, limits.axial_compression))


def _held(where: Where, **stresses: tuple[float, float]) -> Findings:
    checks = [Check(name, *sides, "kN/m2", _CLAUSE, where) for name, sides in stresses.items()]
    return {name: stress for name, (stress, _) in stresses.items()}, checks
