"""A wharf pile's axial spring and its limits, given or computed by either code."""

from dataclasses import dataclass
from math import pi
from typing import NamedTuple

from taishin.codes import pile_axial
from taishin.codes.pile_installation import layer_at
from taishin.codes.pile_tip import GREATEST_N, WEAKER_SHARE
from taishin.codes.port import axial as port
from taishin.core.errors import InputError
from taishin.core.trace import note, rely_on, untraced
from taishin.inputs.soil import Soil
from taishin.inputs.wharf import AxialSupport, PileSegment
from taishin.materials.pipe import PipeSection

SUBMERGED_STEEL = 77.0 - 10.0
"""kN/m3."""
TOE_ZONE = 1.0, 3.0
"""Diameters above and below the toe, whose ground it needs."""


class PileSupport(NamedTuple):
    """Kv at the head, kN/m, and the greatest compression and tension, kN.

    `sure_push_limit` is the push limit if the toe bears only as the weakest ground round it does.
    """

    stiffness: float
    push_limit: float
    pull_limit: float
    sure_push_limit: float


@dataclass(frozen=True)
class Embedment:
    """A pile as (start, end, segment, section) along its axis, in `soil` from `free_length` on.

    `lean` is the cosine of its batter.
    """

    pieces: list[tuple[float, float, PileSegment, PipeSection]]
    free_length: float
    soil: Soil
    lean: float

    @property
    def length(self) -> float:
        return self.pieces[-1][1] - self.free_length

    @property
    def diameter(self) -> float:
        """The smallest in the ground."""
        return min(segment.diameter for _, end, segment, _ in self.pieces if end > self.free_length + 1e-6)

    @property
    def soil_along_axis(self) -> Soil:
        layers = [
            layer.model_copy(update={"thickness": layer.thickness / self.lean}) for layer in self.soil.layers
        ]
        return Soil.model_construct(layers=tuple(layers))

    def rigidity(self, top: float, bottom: float) -> float:
        """The EA of a uniform pile that shortens as this one does between two distances."""
        return (bottom - top) / sum(
            max(min(end, bottom) - max(start, top), 0.0) / section.axial_stiffness
            for start, end, _, section in self.pieces
        )

    def weight(self) -> float:
        """W: the soil inside, and the submerged steel that is not already a load, along the axis."""
        steel = sum(s.area * (end - start) for start, end, given, s in self.pieces if not given.weight)
        bore = pi * min(section.inner_radius for *_, section in self.pieces) ** 2
        plug = bore * self.soil.overburden(self.length * self.lean)
        return note("wharf_pile_weight", "W", SUBMERGED_STEEL * steel * self.lean + plug, "kN")


def _stiffness(given: AxialSupport, pile: Embedment) -> float:
    if given.stiffness is not None:
        return note("pile_axial_spring", "K_v", given.stiffness, "kN/m")
    length, diameter, free = pile.length, pile.diameter, pile.free_length
    rigidity = pile.rigidity(free, free + length)
    if given.stiffness_method == "highway":
        spring = pile_axial.axial_spring(given.installation, diameter, length, rigidity)
    else:
        if given.stiffness_method == "load-test":
            factor = port.load_test_spring_factor(length, diameter)
        else:
            assert given.tip_subgrade_reaction
            assert given.shaft_slip_modulus
            area = given.plugged_share * pi * diameter**2 / 4
            factor = port.soil_test_spring_factor(
                port.toe_stiffness_ratio(area, given.tip_subgrade_reaction, length, rigidity),
                port.shaft_stiffness_ratio(given.shaft_slip_modulus, diameter, length, rigidity),
            )
        spring = pile_axial.embedded_axial_spring(factor, rigidity, length)
    if free < 1e-6:
        return spring
    return pile_axial.axial_spring_with_free_length(spring, pile.rigidity(0.0, free), free)


def _toe_resistance(given: AxialSupport, pile: Embedment) -> float:
    """qd, kN/m2, times the D_E of the layer that the toe is in."""
    soil, toe = pile.soil_along_axis, given.tip_resistance
    if toe is None:
        toe = port.toe_resistance(soil, pile.diameter, pile.length)
    reduction = layer_at(soil, pile.length).reduction
    return pile_axial.liquefied_tip(reduction, toe) if reduction < 1 else toe


def _sure_share(given: AxialSupport, pile: Embedment) -> float:
    """The least N round the toe over that which its qd stands for; 1 unless it is much weaker."""
    soil, above, below = pile.soil_along_axis, *(n * pile.diameter for n in TOE_ZONE)
    lengths = soil.lengths_between(pile.length - above, pile.length + below)
    own = layer_at(soil, pile.length)
    least = min(
        layer.n_value * (layer.reduction / own.reduction if layer.reduction < own.reduction else 1)
        for layer, part in zip(soil.layers, lengths, strict=True)
        if part > 1e-6
    )
    presumed = min(max(own.n_value, (given.tip_resistance or 0) / 300), GREATEST_N)
    return least / presumed if least < WEAKER_SHARE * presumed else 1.0


def _limits(given: AxialSupport, pile: Embedment, body: float) -> tuple[float, float]:
    soil, diameter, length = pile.soil_along_axis, pile.diameter, pile.length
    push, pull = given.push_limit, given.pull_limit
    if given.limit_method == "highway":
        friction = pile_axial.friction_sum(soil, given.installation, 0.0, length)
        if push is None:
            toe = _toe_resistance(given, pile) * given.plugged_share
            push = port.wharf_push_limit(pile_axial.ultimate_push_resistance(toe, diameter, friction), body)
        if pull is None:
            ground = pile_axial.ultimate_pull_resistance(diameter, friction)
            pull = port.wharf_pull_limit(ground, pile.weight(), body)
        return push, pull
    shaft = port.shaft_resistance(soil, diameter, length)
    if push is None:
        area = given.plugged_share * pi * diameter**2 / 4
        push = port.wharf_push_limit(
            port.port_push_resistance(_toe_resistance(given, pile), area, shaft), body
        )
    return push, port.wharf_pull_limit(shaft, 0.0, body) if pull is None else pull


def axial_support(given: AxialSupport, pile: Embedment, body_factor: float | None) -> PileSupport:
    stiffness = _stiffness(given, pile)
    if given.push_limit is not None and given.pull_limit is not None:
        return PileSupport(stiffness, given.push_limit, given.pull_limit, given.push_limit)
    if body_factor is None:
        rely_on("rule_pipe_body_limit")
    body = (body_factor or 1.0) * min(section.squash_load for *_, section in pile.pieces)
    push, pull = _limits(given, pile, body)
    if push <= 0:
        raise InputError("gets no bearing from its soil. Check the layers, or give push_limit.")
    with untraced():
        share = given.plugged_share * _sure_share(given, pile)
        sure, _ = _limits(given.model_copy(update={"plugged_share": share}), pile, body)
    return PileSupport(stiffness, push, pull, sure)
