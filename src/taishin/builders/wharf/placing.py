"""Each pile in its ground: its sections after corrosion, its mesh and its springs."""

import math
from dataclasses import dataclass
from itertools import accumulate, groupby

import numpy as np

from taishin.builders.pile_mesh import SHORTEST_ELEMENT, at_nodes, lateral_springs
from taishin.builders.wharf.mesh import pile_nodes
from taishin.builders.wharf.supports import Embedment, PileSupport, axial_support
from taishin.codes.pile_lateral import Bed
from taishin.codes.port.lateral import wharf_beds
from taishin.core.errors import InputError, Problem
from taishin.core.text import message
from taishin.core.trace import rely_on, topic
from taishin.engine.session import Array
from taishin.inputs.pipe import Pipe
from taishin.inputs.wharf import Bent, PileSegment, PileType, WharfPile
from taishin.materials.pipe import PipeSection, pipe_section


@dataclass(frozen=True)
class PileStretch:
    """The elements of a pile that have one section. `number` is the segment's."""

    elements: range
    number: int
    segment: PileSegment
    section: PipeSection

    @property
    def bending_stiffness(self) -> float:
        """EI, kN·m2."""
        if self.segment.curve:
            return self.segment.curve[0].stiffness
        return self.segment.modulus * (self.segment.inertia or self.section.inertia)

    @property
    def span(self) -> slice:
        return slice(self.elements.start, self.elements.stop)


@dataclass(frozen=True)
class BentPile:
    """`distances` run along the pile from its head, one for each node.

    `free_length` reaches to the surface at which the lateral springs start. The depths in `beds` are
    vertical, below that surface.
    """

    number: int
    given: WharfPile
    type: PileType
    head_level: float
    ground_level: float
    surface_level: float
    distances: Array
    stretches: list[PileStretch]
    beds: dict[int, Bed]
    axial: PileSupport

    @property
    def axis(self) -> tuple[float, float]:
        """The unit vector from head to toe."""
        return math.sin(self.given.batter), -math.cos(self.given.batter)

    @property
    def normal(self) -> tuple[float, float]:
        """The unit vector across the pile, landward."""
        return math.cos(self.given.batter), math.sin(self.given.batter)

    @property
    def positions(self) -> Array:
        return self.given.position + self.axis[0] * self.distances

    @property
    def levels(self) -> Array:
        return self.head_level + self.axis[1] * self.distances

    @property
    def middles(self) -> Array:
        return (self.distances[:-1] + self.distances[1:]) / 2

    @property
    def free_length(self) -> float:
        return (self.head_level - self.surface_level) / -self.axis[1]

    def stretch_at(self, distance: float) -> PileStretch:
        """The stretch just below a distance from the head."""
        below = (s for s in self.stretches if self.distances[s.elements.stop] > distance + SHORTEST_ELEMENT)
        return next(below, self.stretches[-1])

    def lateral_springs(self) -> tuple[Array, Array]:
        """The stiffness (kN/m) and the strength (kN) at each node, from half of each element beside it."""
        halves = lateral_springs(self.surface_level - self.levels, list(self.beds.values()), 1.0)
        widths = [stretch.segment.diameter for stretch in self.stretches for _ in stretch.elements]
        faces = np.array(widths)[:, None] / -self.axis[1]
        return at_nodes(halves.half_stiffness * faces), at_nodes(halves.half_limits * faces)


def _surface_level(bent: Bent, ground: float) -> float:
    if bent.slope is None or bent.slope.surface == "actual":
        return ground
    share = bent.rules.virtual_surface_share
    if share is None:
        rely_on("rule_virtual_surface")
        share = 0.5
    return min(ground, bent.slope.toe_level + share * (ground - bent.slope.toe_level))


class _Placer:
    """Places the piles of one bent. A section that several share is derived once."""

    def __init__(self, bent: Bent) -> None:
        self.bent = bent
        self.sections: dict[Pipe, PipeSection] = {}

    def section(self, pile: int, number: int, segment: PileSegment, loss: float) -> PipeSection:
        if segment.corrosion + segment.inner_corrosion + loss >= segment.thickness - 1e-9:
            raise InputError(f"corrosion eats through the wall of segment {number}. Thicken it.")
        fields = {name: getattr(segment, name) for name in Pipe.model_fields}
        fields["corrosion"] += loss
        pipe = Pipe.model_construct(**fields)
        if pipe not in self.sections:
            with topic("wharf_section_topic", message("wharf_pile_segment", pile=pile, number=number)):
                self.sections[pipe] = pipe_section(pipe)
        return self.sections[pipe]

    def stretches(self, number: int, pile: WharfPile, distances: Array, ground: float) -> list[PileStretch]:
        bent, segments = self.bent, self.bent.type_of(pile).segments
        ends = list(accumulate(segment.length for segment in segments))

        def kind(element: int) -> tuple[int, float]:
            middle = float(distances[element] + distances[element + 1]) / 2
            level = bent.deck.level - middle * math.cos(pile.batter)
            loss = max((zone.loss for zone in bent.corrosion if zone.covers(level, ground)), default=0.0)
            return sum(middle > end for end in ends[:-1]), loss

        stretches = []
        for (index, loss), group in groupby(range(len(distances) - 1), kind):
            elements, segment = list(group), segments[index]
            section = self.section(number, index + 1, segment, loss)
            stretches.append(PileStretch(range(elements[0], elements[-1] + 1), index + 1, segment, section))
        return stretches

    def place(self, number: int, pile: WharfPile) -> BentPile:
        bent, head, lean = self.bent, self.bent.deck.level, math.cos(pile.batter)
        kind, soil, ground = bent.type_of(pile), bent.soil_of(pile), bent.ground_level(pile)
        surface = _surface_level(bent, ground)
        if bent.toe_level(pile) > surface - 1:
            raise InputError(f"does not reach 1 m below its virtual ground at {surface:g} m. Lengthen it.")
        top = bent.soil_top(pile)
        distances = pile_nodes(bent, pile, surface)
        stretches = self.stretches(number, pile, distances, ground)
        pieces = [(distances[s.elements.start], distances[s.elements.stop], s) for s in stretches]
        entering = next(s for _, end, s in pieces if end > (head - surface) / lean + SHORTEST_ELEMENT)
        label = message("wharf_pile_number", number=number)
        with topic("wharf_lateral_topic", label):
            beds = wharf_beds(
                soil,
                top - surface,
                surface - bent.toe_level(pile),
                entering.segment.diameter,
                entering.bending_stiffness,
                bent.rules.seismic_modulus_factor,
                number,
            )
        with topic("wharf_axial_topic", label):
            embedment = Embedment(
                [(float(start), float(end), s.segment, s.section) for start, end, s in pieces],
                (head - ground) / lean,
                soil.below(top - ground)[0],
                lean,
            )
            axial = axial_support(pile.axial or kind.axial, embedment, bent.rules.body_limit_factor)
        placed = BentPile(number, pile, kind, head, ground, surface, distances, stretches, beds, axial)
        if np.count_nonzero(np.prod(placed.lateral_springs(), axis=0)) < 2:
            raise InputError("has no lateral support: kH or p_max is zero all along it. Check its soil.")
        return placed


def place_piles(bent: Bent) -> list[BentPile]:
    placer, piles, problems = _Placer(bent), [], []
    for number, pile in enumerate(bent.piles, 1):
        try:
            piles.append(placer.place(number, pile))
        except InputError as error:
            problems += [Problem(f"piles[{number}]", problem.message) for problem in error.problems]
    if problems:
        raise InputError(problems)
    return piles
