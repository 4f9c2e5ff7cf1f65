"""Inputs of a bent that can be solved but contradict each other.

The bounds are our own, and wide: they catch a slip of a unit or a digit, and judge no design.
"""

from itertools import combinations
from math import pi

from taishin.core.text import message
from taishin.inputs.contradictions import MOST_STEP, Contradictions, against, far_apart
from taishin.inputs.frame_slips import MOST_CONCRETE_MODULUS
from taishin.inputs.wharf import Bent, DeckBeam

LEAST_WEIGHT = 0.75
"""Of the deck's vertical loads, some of which may have no inertia."""
MOST_BENDING_STRESS = 15e3
"""M/(b·h²) at yield, kN/m2: over 5 % of SD345 on each face."""


def _weight_slips(bent: Bent) -> Contradictions:
    carried, given = sum(bent.joint_weights), bent.push.weight
    if given is not None and carried > 0:
        moving = given + sum(load.horizontal for load in bent.loads.nodal if load.with_push)
        if not LEAST_WEIGHT * carried <= moving <= MOST_STEP * carried:
            yield from against("push.weight", moving, "loads", carried, "kN")


def _place_slips(bent: Bent) -> Contradictions:
    for (first, one), (second, other) in combinations(enumerate(bent.piles, 1), 2):
        reach = sum(bent.type_of(pile).segments[0].diameter for pile in (one, other)) / 2
        if other.position - one.position < reach and abs(one.batter - other.batter) < 0.01:
            yield f"piles[{first}].position", f"piles[{second}].position", message("wharf_piles_overlap")


def _corrosion_slips(bent: Bent) -> Contradictions:
    head = bent.deck.level
    for number, zone in enumerate(bent.corrosion, 1):
        stretches = [
            (
                bent.ground_level(pile) if zone.where == "exposed" else bent.toe_level(pile),
                bent.ground_level(pile) if zone.where == "buried" else head,
            )
            for pile in bent.piles
        ]
        if not any(
            max(low, low if zone.bottom is None else zone.bottom)
            < min(high, high if zone.top is None else zone.top) - 1e-6
            for low, high in stretches
        ):
            toe = min(map(bent.toe_level, bent.piles))
            how = message("wharf_zone_misses", head=f"{head:g}", toe=f"{toe:.4g}")
            yield f"corrosion[{number}]", "deck.level", how


def _ground_slips(bent: Bent) -> Contradictions:
    for number, shift in enumerate(bent.loads.ground, 1):
        piles = [bent.piles[shift.pile - 1]] if shift.pile else bent.piles
        ground, toe = max(map(bent.ground_level, piles)), min(map(bent.toe_level, piles))
        levels = [ground, toe, *(point.level for point in shift.profile if toe < point.level < ground)]
        if any(point.displacement for point in shift.profile) and not any(map(shift.at, levels)):
            how = message("wharf_shift_misses", ground=f"{ground:g}", toe=f"{toe:.4g}")
            yield f"loads.ground[{number}].profile", "piles", how


def _pipe_slips(bent: Bent) -> Contradictions:
    for name, kind in bent.pile_types.items():
        for number, pipe in enumerate(kind.segments, 1):
            at, mean = f"pile_types.{name}.segments[{number}]", pipe.diameter - pipe.thickness
            inertia, plastic = (
                pi / 8 * mean**3 * pipe.thickness,
                mean**2 * pipe.thickness * pipe.yield_strength,
            )
            if pipe.inertia and far_apart(pipe.inertia, inertia):
                yield from against(f"{at}.inertia", pipe.inertia, f"{at}.thickness", inertia, "m4")
            if pipe.curve and far_apart(moment := pipe.curve[-1].moment, plastic):
                yield from against(f"{at}.curve[3].moment", moment, f"{at}.thickness", plastic, "kN·m")
            if pipe.curve and far_apart(
                slope := pipe.curve[0].stiffness, stiffness := pipe.modulus * inertia
            ):
                yield from against(f"{at}.curve[1]", slope, f"{at}.thickness", stiffness, "kN·m2")


def _beam_slips(at: str, beam: DeckBeam, depth: float) -> Contradictions:
    stiffness = beam.modulus * (beam.inertia or beam.width * depth**3 / 12)
    strongest = MOST_BENDING_STRESS * (beam.area or beam.width * depth) * depth
    for key in ("curve", "hogging_curve"):
        if curve := getattr(beam, key):
            if not stiffness / 20 <= curve[0].stiffness <= MOST_STEP * stiffness:
                yield from against(f"{at}.{key}[1]", curve[0].stiffness, f"{at}.modulus", stiffness, "kN·m2")
            if beam.modulus <= MOST_CONCRETE_MODULUS and curve[1].moment > strongest:
                how = message("wharf_beam_too_strong", given=f"{curve[1].moment:g}", depth=f"{depth:g}")
                yield f"{at}.{key}[2].moment", "deck.depth", how


def bent_slips(bent: Bent) -> Contradictions:
    for slips in (_weight_slips, _place_slips, _corrosion_slips, _ground_slips, _pipe_slips):
        yield from slips(bent)
    for at, beam in bent.deck.beams.items():
        yield from _beam_slips(f"deck.{at}", beam, bent.deck.depth)
