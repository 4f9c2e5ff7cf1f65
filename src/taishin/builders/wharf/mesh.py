"""Where a wharf pile's nodes lie. No choice of `push.element_length` may move its hinges."""

import math
from itertools import accumulate, pairwise

import numpy as np

from taishin.builders.pile_mesh import HINGE_DEPTH, mesh_depths
from taishin.core.trace import rely_on
from taishin.engine.session import Array
from taishin.inputs.wharf import Bent, WharfPile

HINGE_DIAMETERS = 0.25
"""The length of a hinge. Its law acts at its middle, so the moment at a head passes Mp by some 2 %."""
FINE_LENGTH, FINE_DIAMETERS = 0.5, 0.625
"""The longest element where a hinge can form, in m and in diameters: those of the note's example."""


def _section_changes(bent: Bent, pile: WharfPile) -> list[float]:
    """The distances from the head at which the section may change."""
    levels = [level for zone in bent.corrosion for level in (zone.top, zone.bottom) if level is not None]
    if any(zone.where != "anywhere" for zone in bent.corrosion):
        levels.append(bent.ground_level(pile))
    joints = accumulate(segment.length for segment in bent.type_of(pile).segments[:-1])
    return [*joints, *((bent.deck.level - level) / math.cos(pile.batter) for level in levels)]


def pile_nodes(bent: Bent, pile: WharfPile, surface: float) -> Array:
    """Each node's distance from the head, m. The lateral springs start at the level `surface`."""
    kind, layers, ground = bent.type_of(pile), bent.soil_of(pile).layers, bent.ground_level(pile)
    diameters, longest = [segment.diameter for segment in kind.segments], bent.push.element_length
    if (hinge := bent.rules.pile_hinge_length) is None:
        rely_on("rule_pile_hinge_length")
        hinge = min(HINGE_DIAMETERS * min(diameters), FINE_LENGTH)

    def distance(level: float) -> float:
        return (bent.deck.level - level) / math.cos(pile.batter)

    bottoms = [bent.soil_top(pile) - depth for depth in accumulate(layer.thickness for layer in layers)]
    liquefied = [level for level, layer in zip(bottoms, layers, strict=True) if layer.reduction < 1]
    deepest = distance(min([surface, *liquefied])) + HINGE_DEPTH * max(diameters)
    if bent.loads.ground:
        deepest = math.inf
    changes = [0.0, *(at for at in _section_changes(bent, pile) if 0 < at < kind.length)]
    breaks = [*changes, *(distance(level) for level in (surface, ground, *bottoms) if level <= ground)]
    edges = mesh_depths(kind.length, breaks, kind.length).tolist()
    # The moment is steep at a head and at a change of section, and level where it peaks in the ground.
    hinges = [at + side * hinge for at in changes if at < deepest for side in (-1, 1)]
    hinges = [at for at in hinges if min(abs(at - edge) for edge in edges) > hinge / 2]
    fine = min(longest, FINE_LENGTH, FINE_DIAMETERS * min(diameters))
    if longest > fine and min(abs(deepest - edge) for edge in [*edges, *hinges]) > fine:
        edges.append(deepest)
    nodes = []
    for top, bottom in pairwise(mesh_depths(kind.length, [*edges, *hinges], kind.length).tolist()):
        is_hinge = any(abs(top + bottom - 2 * at) < hinge + 1e-6 for at in changes)
        size = hinge if is_hinge else fine if top < deepest - fine else longest
        nodes += (top + mesh_depths(bottom - top, (), size)[:-1]).tolist()
    return np.array([*nodes, kind.length])
