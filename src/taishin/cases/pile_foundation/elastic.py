"""From the inputs of one normal or Level 1 load to the springs that both solutions use."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from taishin.builders.elastic_piles import ElasticFrame, elastic_mesh
from taishin.cases.pile_foundation.capacity import axial_spring
from taishin.closed_form.lateral_pile import HeadSprings, LayeredPile, PileSpan, chang_springs
from taishin.closed_form.pile_group import GroupResponse, PileRow, solve_group
from taishin.closed_form.pile_space import SinglePile, SpaceResponse, solve_in_space
from taishin.codes.pile_displacement import reference_displacements, relaxation_factor
from taishin.codes.pile_lateral import characteristic_value, iterated_width, layer_reaction, reduced_reaction
from taishin.core.errors import InputError, Problem
from taishin.core.text import Message, message
from taishin.core.trace import note, rely_on, topic, untraced, warn
from taishin.inputs.pile_allowables import PileRules
from taishin.inputs.pile_loads import FootingLoad
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil
from taishin.materials.pile_body import bending_stiffness, segment_section
from taishin.materials.pile_section import PileSection

LONG_PILE = 3.0
"""The least βL at which Hayashi-Chang's formulas hold."""
UNIFORM_ENOUGH = 0.05
"""The most that those formulas may differ from the layered solution before a warning."""


@dataclass(frozen=True, eq=False)
class ElasticGroup:
    """One load on the group. `soil` has the reductions that this load sees, and `reactions` is kH by layer.

    `beta` and `uniform` are those of uniform soil. `springs` are the ones that are used.
    """

    soil: Soil
    piles: Piles
    load: FootingLoad
    sections: list[PileSection]
    loaded_width: float
    reactions: list[float]
    beta: float
    axial: float
    pile: LayeredPile
    layered: HeadSprings
    uniform: HeadSprings
    springs: HeadSprings

    @cached_property
    def plane_rows(self) -> list[PileRow]:
        """In rising order of position."""
        return [PileRow(*row) for row in self.piles.layout.rows(self.load.direction)]

    @cached_property
    def off_centre(self) -> bool:
        """Whether the load also tilts or twists the footing out of its own plane."""
        return bool(self.load.cross_moment) or not self.piles.layout.is_centred(self.load.direction)

    @cached_property
    def single_piles(self) -> list[SinglePile]:
        heads = self.piles.layout.heads(self.load.direction)
        return [SinglePile(head.along, 1, head.batter, head.across) for head in heads]

    @cached_property
    def in_space(self) -> SpaceResponse | None:
        """The response of an off-centre group. None too if its piles cannot hold the footing."""
        if not self.off_centre:
            return None
        loads = self.forces | {"cross_moment": self.load.cross_moment or 0.0}
        return solve_in_space(self.single_piles, self.axial, self.springs, **loads)

    @property
    def rows(self) -> Sequence[PileRow]:
        """What `response` gives forces for: each row, or in space each pile in the layout's order."""
        return self.single_piles if self.in_space else self.plane_rows

    @cached_property
    def places(self) -> list[dict[str, int]]:
        """The number of each of `rows`: of its row, and in space of its pile."""
        numbers = {(row.position, row.batter): number for number, row in enumerate(self.plane_rows, 1)}
        return [
            {"row": numbers[row.position, row.batter]} | ({"pile": number} if self.in_space else {})
            for number, row in enumerate(self.rows, 1)
        ]

    @cached_property
    def names(self) -> list[Message]:
        return [
            message("pile_of_row", **place) if self.in_space else message("row_number", number=place["row"])
            for place in self.places
        ]

    @property
    def forces(self) -> dict[str, float]:
        return {name: getattr(self.load, name) for name in ("vertical_force", "horizontal_force", "moment")}

    @cached_property
    def plane_response(self) -> GroupResponse:
        return solve_group(self.plane_rows, self.axial, self.springs, **self.forces)

    @property
    def response(self) -> GroupResponse:
        """By the displacement method."""
        return self.in_space or self.plane_response

    @property
    def head_loads(self) -> list[list[tuple[float, float]]]:
        """For each of `rows`, the head's shear and moment in the load's plane, and in space across it too."""
        pairs = [(self.response.head_shears, self.response.head_moments)]
        if space := self.in_space:
            pairs.append((space.cross_shears, space.cross_moments))
        return [
            [(shear, moment) for shear, moment in head] for head in np.transpose(pairs, (2, 0, 1)).tolist()
        ]

    @cached_property
    def frame(self) -> ElasticFrame:
        piles = self.piles
        return ElasticFrame(self.plane_rows, elastic_mesh(self.pile.spans), self.axial, piles.head, piles.tip)


def _spans(soil: Soil, piles: Piles, stiffnesses: list[float], reactions: list[float]) -> list[PileSpan]:
    """The pile cut at the ground surface, at each layer and at each segment."""
    bottoms, tops = piles.segment_bottoms, [piles.free_length + depth for depth in soil.boundaries[:-1]]
    edges = sorted({0.0, *bottoms, *(top for top in tops if top < bottoms[-1])})
    beds = [0.0, *(reaction * piles.width for reaction in reactions)]
    return [
        PileSpan(
            bottom - top,
            stiffnesses[int(np.searchsorted(bottoms, (top + bottom) / 2))],
            beds[int(np.searchsorted(tops, (top + bottom) / 2))],
        )
        for top, bottom in pairwise(edges)
        if bottom - top > 1e-9
    ]


def _uniform_reaction(soil: Soil, piles: Piles, reactions: list[float], stiffness: float) -> float:
    """The mean kH over the depth 1/β that this mean gives, or over the whole of a shorter pile."""

    def mean(depth: float) -> float:
        lengths = soil.lengths_between(0, min(depth, piles.embedded_length))
        return float(np.dot(lengths[: len(reactions)], reactions) / sum(lengths))

    def excess(depth: float) -> float:
        return characteristic_value(mean(depth), piles.width, stiffness) * depth - 1

    with untraced():
        length = piles.embedded_length
        return mean(brentq(excess, 1e-3, length) if excess(length) > 0 else length)


def _reactions(soil: Soil, piles: Piles, width: float, seismic: bool, factor: float) -> list[float]:
    reactions = []
    lengths = soil.lengths_between(0, piles.embedded_length)
    for number, (layer, length) in enumerate(zip(soil.layers, lengths, strict=True), 1):
        if length:
            with topic(label=message("layer_number", number=number)):
                reaction = layer_reaction(layer, width, seismic)
                if factor * layer.reduction != 1:
                    reaction = reduced_reaction(factor, layer.reduction, reaction)
            reactions.append(reaction)
    if not any(reactions):
        raise InputError([Problem("soil.layers", "give the piles no lateral support. Lengthen the piles.")])
    return reactions


def elastic_group(
    soil: Soil, piles: Piles, code: PileCode, load: FootingLoad, rules: PileRules
) -> ElasticGroup:
    """Work out the springs, leaving their derivation in the trace."""
    seismic = load.situation == "level1"
    soil = soil.under("level1") if seismic else soil.intact()
    sections, stiffnesses = [], []
    for number, segment in enumerate(piles.segments, 1):
        with topic("pile_sections", message("segment_number", number=number)):
            sections.append(segment_section(piles, segment))
            stiffnesses.append(note("pile_bending_stiffness", "EI", bending_stiffness(sections[-1]), "kN·m2"))
    with topic("axial_stiffness"):
        axial = axial_spring(piles)
    if code == "headworks":
        rely_on("rule_headworks_subgrade")
    with topic("pile_loaded_width"):
        width = iterated_width(soil, piles.width, stiffnesses[0])
    with topic("elastic_subgrade"):
        factor = rules.subgrade_factor
        if load.relaxed_displacement:
            reference = reference_displacements(piles.width)[rules.reference_displacement]
            factor *= relaxation_factor(load.relaxed_displacement, reference)
        reactions = _reactions(soil, piles, width, seismic, factor)

    pile = LayeredPile(_spans(soil, piles, stiffnesses, reactions), piles.tip)
    springs = layered = pile.springs(piles.head)
    with topic("head_springs"):
        mean = note(
            "uniform_reaction", "k_H", _uniform_reaction(soil, piles, reactions, stiffnesses[0]), "kN/m3"
        )
        beta = characteristic_value(mean, piles.width, stiffnesses[0])
        uniform = chang_springs(stiffnesses[0], beta, piles.free_length, piles.head)
        if rules.lateral_springs == "chang":
            level = _spans(soil, piles, [stiffnesses[0]] * len(sections), [mean] * len(reactions))
            pile, springs = LayeredPile(level, piles.tip), uniform
            apart = max(abs(one / other - 1) for one, other in zip(uniform, layered, strict=True) if other)
            if apart > UNIFORM_ENOUGH:
                warn("chang_not_uniform", percent=f"{100 * apart:.0f}")
        else:
            for name, symbol, unit, spring in zip(
                HeadSprings._fields, ("K_1", "K_2", "K_4"), ("kN/m", "kN", "kN·m/rad"), layered, strict=True
            ):
                note(f"head_{name}_spring", symbol, spring, unit, "by_layered_pile")
    if (slenderness := beta * piles.embedded_length) < LONG_PILE:
        warn(f"short_pile_{rules.lateral_springs}", product=f"{slenderness:.2f}")
    return ElasticGroup(
        soil, piles, load, sections, width, reactions, beta, axial, pile, layered, uniform, springs
    )
