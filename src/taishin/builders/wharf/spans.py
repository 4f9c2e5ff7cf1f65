"""Each span of the deck cut into its zones."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from taishin.core.errors import InputError, Problem
from taishin.core.trace import rely_on, topic
from taishin.inputs.wharf import Bent, DeckBeam
from taishin.materials.beam_curves import BeamCurves, beam_curves

LINEAR_DIVISIONS = 4
"""Elements in the linear zone, so that its largest moment is seen."""
HINGE_DEPTHS = 0.3
"""The length of a hinge over the beam's depth: that of the element that hinges in the note's example."""
FEWEST_DIVISIONS = 4
"""Beyond the hinge. With fewer, the yielding that spreads from it would follow the mesh."""
SHORTEST = 0.05
"""m. A sliver of a zone would spoil the matrix, so the others share its length."""


class DeckPiece(NamedTuple):
    """One element, from x = `start` to `end`. `side` is 0 at the seaward end of its span, 1 at the other."""

    start: float
    end: float
    zone: Literal["rigid", "nonlinear", "linear"]
    side: int


@dataclass(frozen=True)
class PlacedSpan:
    """`inertia` is that of the linear zone; `load` the uniform load, kN/m."""

    number: int
    modulus: float
    area: float
    inertia: float
    curves: BeamCurves | None
    pieces: list[DeckPiece]
    load: float


def _trilinear_parts(bent: Bent, length: float) -> list[tuple[float, int]]:
    """The (length, divisions) of a trilinear zone's hinge, then of the rest of it.

    Curvature gathers in the element beside the rigid zone, and the law acts at its middle. So that element's
    length sets both the strength and the rotation of the hinge, and must not follow the mesh.
    """
    hinge = bent.rules.deck_hinge_length
    if hinge is None:
        hinge = max(HINGE_DEPTHS * bent.deck.depth, SHORTEST)
        if length:
            rely_on("rule_deck_hinge_length")
    if length < hinge + SHORTEST:
        return [(length, 1)]
    return [(hinge, 1), (length - hinge, max(bent.deck.divisions - 1, FEWEST_DIVISIONS))]


def _pieces(bent: Bent, number: int) -> list[DeckPiece]:
    start, end = bent.joints[number - 1 : number + 1]
    rigid, soft = bent.rigid_lengths(number), bent.nonlinear_lengths(number)
    zones: list[tuple[float, int, Literal["rigid", "nonlinear", "linear"], int]] = [
        (rigid[0], 1, "rigid", 0),
        *((*part, "nonlinear", 0) for part in _trilinear_parts(bent, soft[0])),
        (end - start - sum(rigid) - sum(soft), LINEAR_DIVISIONS, "linear", 0),
        *((*part, "nonlinear", 1) for part in _trilinear_parts(bent, soft[1])[::-1]),
        (rigid[1], 1, "rigid", 1),
    ]
    zones = [zone for zone in zones if zone[0] > SHORTEST - 1e-4]
    scale, pieces = (end - start) / sum(zone[0] for zone in zones), []
    for length, divisions, zone, side in zones:
        cuts = np.linspace(
            start, start + length * scale, min(divisions, int(length / SHORTEST) or 1) + 1
        ).tolist()
        pieces += [DeckPiece(left, right, zone, side) for left, right in pairwise(cuts)]
        start = cuts[-1]
    return pieces


def place_spans(bent: Bent) -> list[PlacedSpan]:
    deck, spans = bent.deck, []
    curves: dict[DeckBeam, BeamCurves | None] = {}
    for number in range(1, len(bent.joints)):
        beam = deck.span(number).beam or deck.beam
        if beam not in curves:
            try:
                with topic("wharf_deck_topic"):
                    curves[beam] = beam_curves(beam, deck.depth, number)
            except InputError as error:
                raise InputError([Problem("deck", f"in span {number}, {error}")]) from None
        inertia, curve = beam.inertia or beam.width * deck.depth**3 / 12, curves[beam]
        if curve and deck.model == "yield-stiffness":
            inertia = curve.yield_stiffness / beam.modulus
        area = beam.area or beam.width * deck.depth
        pieces = _pieces(bent, number)
        spans.append(PlacedSpan(number, beam.modulus, area, inertia, curve, pieces, bent.span_load(number)))
    return spans
