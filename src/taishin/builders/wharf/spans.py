"""Each span of the deck cut into its zones."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from taishin.core.errors import InputError, Problem
from taishin.core.trace import topic
from taishin.inputs.wharf import Bent, DeckBeam
from taishin.materials.beam_curves import BeamCurves, beam_curves

LINEAR_DIVISIONS = 4
"""Elements in the linear zone, so that its largest moment is seen."""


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


def _pieces(bent: Bent, number: int) -> list[DeckPiece]:
    start, end = bent.joints[number - 1 : number + 1]
    rigid, soft, count = bent.rigid_lengths(number), bent.nonlinear_lengths(number), bent.deck.divisions
    zones: list[tuple[float, int, Literal["rigid", "nonlinear", "linear"], int]] = [
        (rigid[0], 1, "rigid", 0),
        (soft[0], count, "nonlinear", 0),
        (end - start - sum(rigid) - sum(soft), LINEAR_DIVISIONS, "linear", 0),
        (soft[1], count, "nonlinear", 1),
        (rigid[1], 1, "rigid", 1),
    ]
    # A sliver of a zone would spoil the matrix, so the others share its length.
    zones = [zone for zone in zones if zone[0] > 0.0499]
    scale, pieces = (end - start) / sum(zone[0] for zone in zones), []
    for length, divisions, zone, side in zones:
        cuts = np.linspace(
            start, start + length * scale, min(divisions, int(length / 0.05) or 1) + 1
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
