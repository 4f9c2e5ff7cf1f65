"""One pier by the ductility method, in one direction under one type of motion, and what its piles get."""

from dataclasses import dataclass
from typing import Any

from taishin.builders.bridge.frames import Stand
from taishin.cases.bridge.waves import Motions
from taishin.cases.pile_foundation.design import dead_load_factor
from taishin.cases.whole_bridge.design import Bridge, flexibility, shear_capacities
from taishin.codes.highway_1996 import pier
from taishin.codes.highway_2025.loads import pier_equivalent_weight
from taishin.codes.highway_spectra import StandardSpectrum
from taishin.codes.seismic_coefficient import ground_coefficient, seismic_coefficient, static_period
from taishin.core.check import Check
from taishin.core.text import message
from taishin.core.trace import note, topic
from taishin.inputs.members import MotionType
from taishin.inputs.pile_level2 import Shaking

CLAUSE = "ductility_method_clause"
PILE_SPECTRA = "2017"
"""The latest spectra that the package has. The 2025 pile report's coefficients agree with them."""

COEFFICIENT_RANGE = 0.01, 5.0


@dataclass(frozen=True)
class Statics:
    """Forces in kN and displacements in m, at the deck's inertia and from the top of the footing.

    The field names are catalogue keys. `failure_mode` is None where the shear capacity is not known.
    """

    deck_share: float
    static_period: float
    pier_ultimate_force: float
    pier_shear_capacity: float | None
    failure_mode: pier.FailureMode | None
    pier_capacity: float
    hand_first_yield_displacement: float
    pier_yield_displacement: float
    pier_ultimate_displacement: float
    allowable_ductility: float
    equivalent_pier_weight: float
    level2_seismic_coefficient: float
    required_capacity: float
    least_pier_capacity: float
    equal_energy_ductility: float
    estimated_displacement: float
    system_displacement: float
    estimated_residual: float

    @property
    def is_brittle(self) -> bool:
        return self.failure_mode in ("shear_after_yield", "shear_failure")


def pier_statics(bridge: Bridge, stand: Stand, site: StandardSpectrum, safety: float) -> Statics:
    """`safety` is α on the plastic displacement."""
    column, rules = stand.column, stand.column.rules
    motion_type: MotionType = "I" if site.motion_type == "I" else "II"
    hinge, height = column.pieces[0], column.inertia_height
    *_, yielded, yielding, last, ultimate = hinge.skeletons[motion_type]
    with topic("pier_shear_strength"):
        shears = shear_capacities(column, motion_type)
    with topic("pier_ductility"):
        force = pier.pier_ultimate_force(ultimate, height)
        first = note("hand_first_yield_displacement", "δ_y0", column.deflection(yielding / height), "m")
        corner = pier.pier_yield_displacement(first, ultimate, yielding)
        reach = pier.pier_ultimate_displacement(corner, last, yielded, ultimate, yielding, hinge.top, height)
        mode = pier.failure_mode(force, *shears) if shears else None
        capacity = note("pier_capacity", "P_a", min(force, shears[1]) if shears else force, "kN")
        if mode in ("flexural_failure", None):
            allowed = pier.allowable_pier_ductility(reach, corner, safety)
        else:
            allowed = note("allowable_ductility", "μ_a", 1.0)
    with topic("equal_energy"):
        share, deflection = bridge.deck_share(stand, motion_type)
        period = static_period(deflection)
        given = rules.seismic_coefficient_i if motion_type == "I" else rules.seismic_coefficient_ii
        coefficient = given or seismic_coefficient(site, period)
        weight = pier.equivalent_pier_weight(share, 1.0 if mode == "shear_failure" else 0.5, column.weight())
        rule = pier.equal_energy_ductility if coefficient * weight > force else pier.elastic_pier_ductility
        ductility = rule(coefficient, weight, force)
        series = note("series_flexibility", "f", flexibility(stand), "m/kN")
        return Statics(
            share,
            period,
            force,
            shears[0] if shears else None,
            mode,
            capacity,
            first,
            corner,
            reach,
            allowed,
            weight,
            coefficient,
            pier.equivalent_coefficient(coefficient, allowed) * weight,
            pier.least_pier_capacity(rules.least_coefficient, site.factor, weight),
            ductility,
            pier.estimated_displacement(ductility, corner),
            pier.system_displacement(ductility, corner, force, series),
            pier.estimated_residual(rules.residual_factor, ductility, corner),
        )


def static_checks(stand: Stand, statics: Statics, motion_type: MotionType) -> list[Check]:
    """The least strength, and that no cut-off yields before the base reaches its ultimate moment."""
    column = stand.column
    checks = [Check("least_pier_capacity", statics.least_pier_capacity, statics.pier_capacity, "kN", CLAUSE)]
    for height in () if column.support.given_skeletons(column.direction) else column.cut_offs:
        moment = statics.pier_ultimate_force * (column.inertia_height - height)
        where = message("section_at", height=f"{height:g}")
        limit = column.skeletons(height)[motion_type].yield_moment
        checks.append(Check("cut_off_moment", moment, limit, "kN·m", "", where))
    return checks


def pile_site(stand: Stand, motions: Motions, motion_type: MotionType) -> StandardSpectrum:
    zone = stand.foundation.zone or motions.zone
    return StandardSpectrum(
        edition=PILE_SPECTRA,
        motion_type=motion_type,
        ground_class=motions.ground_class,
        zone=zone,
        zone_factor=motions.zone_factor,
    )


def pile_shaking(stand: Stand, statics: Statics, site: StandardSpectrum) -> Shaking:
    """The coefficients of the piles' own edition, with k_hp from the pier's strength."""
    column, group = stand.column, stand.foundation.pile_group
    assert group
    given = stand.foundation.type_i if site.motion_type == "I" else stand.foundation.type_ii
    with topic("loads_from_pier"):
        period = note("static_period", "T", statics.static_period, "s")
        design = given.seismic_coefficient or seismic_coefficient(site, period)
        ground = ground_coefficient(site) if given.ground_coefficient is None else given.ground_coefficient
        factor = dead_load_factor(group.level2, group.code)
        weight = pier_equivalent_weight(factor, statics.deck_share, column.weight())
        coefficients: dict[str, Any] = {
            "seismic_coefficient": design,
            "pier_coefficient": pier.passed_coefficient(
                column.rules.overstrength, statics.pier_ultimate_force, weight
            ),
            "required_coefficient": pier.equivalent_coefficient(design, statics.allowable_ductility),
        }
    least, most = COEFFICIENT_RANGE
    return Shaking(
        **{key: min(max(value, least), most) for key, value in coefficients.items()},
        ground_coefficient=ground,
        pier_strength=statics.pier_capacity,
        equivalent_weight=weight,
    )
