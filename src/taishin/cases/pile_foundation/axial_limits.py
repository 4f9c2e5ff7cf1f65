"""The bilinear axial spring of a pile at Level 2, by each code."""

from functools import partial

from taishin.builders.pile import AxialSpring
from taishin.cases.pile_foundation.capacity import axial_spring, capacity, tabulated_tip
from taishin.codes.highway_2025 import axial
from taishin.codes.pile_axial import axial_spring_with_free_length, friction_sum, ultimate_pull_resistance
from taishin.codes.pile_installation import layer_at
from taishin.codes.pile_lateral import layer_modulus
from taishin.core.errors import InputError, Problem
from taishin.core.text import message
from taishin.core.trace import citing, note, rely_on, topic, untraced
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil
from taishin.materials.pile_body import segment_section
from taishin.materials.pile_section import ConcreteSection, PileSection
from taishin.materials.pipe import PipeSection, pipe_squash_load

CLAUSES: dict[PileCode, str] = {
    "headworks": "headworks_level2",
    "highway-2012": "highway_2012_level2",
    "highway-2025": "highway_2025",
}


def _ground_2025(soil: Soil, piles: Piles) -> tuple[float, float, float]:
    """qd, Ru and Pu."""
    layer = layer_at(soil, piles.embedded_length)
    if piles.tip_resistance is not None:
        tip = note("given_tip_resistance", "q_d", layer.reduction * piles.tip_resistance, "kN/m2")
    elif piles.support == "friction":
        tip = note("idle_tip", "q_d", 0.0, "kN/m2")
    else:
        tip = tabulated_tip(soil, piles, partial(axial.bored_tip, layer.reduction))
    if piles.idle_diameters is None:
        rely_on("rule_idle_length")
    idle = piles.diameter * (1.0 if piles.idle_diameters is None else piles.idle_diameters)
    return tip, *axial.ground_resistance(soil, piles.diameter, piles.embedded_length, tip, idle)


def _spring_2025(soil: Soil, piles: Piles, section: ConcreteSection) -> float:
    """K_VE, which liquefaction does not change."""
    length = piles.embedded_length
    reaction = axial.tip_subgrade_reaction(*layer_modulus(layer_at(soil, length)), piles.diameter)
    if not reaction:
        raise InputError([Problem("piles.length", "ends the pile in soil with no stiffness. Lengthen it.")])
    with untraced():
        tip, pushed, _ = _ground_2025(soil.intact(), piles)
    share = axial.tip_share(tip, section.area, pushed)
    spring = axial.level2_axial_spring(length, section.area, section.modulus, share, piles.diameter, reaction)
    if piles.free_length:
        return axial_spring_with_free_length(spring, section.area * section.modulus, piles.free_length)
    return spring


def friction_above(soil: Soil, piles: Piles, code: PileCode, depth: float) -> float:
    """The most that the ground takes off a pile down to a depth in it, kN."""
    if code == "highway-2025":
        return axial.ground_resistance(soil, piles.diameter, max(depth, 0.0), 0.0, 0.0)[1]
    return ultimate_pull_resistance(piles.width, friction_sum(soil, piles.method, 0.0, max(depth, 0.0)))


def body_limits(section: PileSection) -> tuple[float, float]:
    """R_PU and P_PU."""
    if isinstance(section, PipeSection):
        squash = pipe_squash_load(section.yield_strength, section.area)
        return squash, squash
    tube = section.casing
    steel = (tube.yield_strength, tube.area) if tube else (section.steel_strength, section.steel_area)
    return axial.body_push_resistance(section.strength, section.area, *steel), axial.body_pull_resistance(
        *steel
    )


def axial_limits(soil: Soil, piles: Piles, code: PileCode) -> AxialSpring:
    """K_VE, P_NU and P_TU. The pile's body counts with its top section."""
    with untraced():
        section = segment_section(piles, piles.segments[0])
    with topic("axial_limits"):
        if code == "highway-2025":
            _, pushed, pulled = _ground_2025(soil, piles)
            with topic(label=message("whole_pile")):
                length = piles.length_below_footing
                weight = axial.effective_pile_weight(piles.effective_unit_weight, section.area, length)
        else:
            found = capacity(soil, piles)
            pushed, pulled, weight = found.ground.push, found.ground.pull, found.weight
        if not pushed:
            raise InputError(
                [Problem("soil.layers", "give the pile no bearing. Lengthen it into firm ground.")]
            )
        with topic(label=message("whole_pile")), citing(CLAUSES[code]):
            body = body_limits(section)
            limits = axial.push_limit(pushed, body[0]), axial.pull_limit(pulled, weight, body[1])
    with topic("axial_stiffness"):
        if code == "highway-2025" and piles.axial_spring is None:
            assert isinstance(section, ConcreteSection)
            return AxialSpring(_spring_2025(soil, piles, section), *limits)
        return AxialSpring(axial_spring(piles), *limits)
