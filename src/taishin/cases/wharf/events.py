"""What happens during a push, in order."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from taishin.cases.wharf.history import BentHistory, PileHistory, SpanHistory, at_step
from taishin.checks.pushover_curve import first_crossing
from taishin.core.trace import rely_on
from taishin.engine.session import Array
from taishin.inputs.wharf import WharfRules

EDGE_YIELD, HINGE, BUCKLING = "edge_yield", "plastic_hinge", "local_buckling"
PUSH_LIMIT, PULL_LIMIT = "push_limit_reached", "pull_limit_reached"
DECK_CRACKING, DECK_YIELD, DECK_ULTIMATE = "deck_cracking", "deck_yield", "deck_ultimate"
HEAD, EXPOSED, BURIED, TOE = "at_head", "above_ground", "below_ground", "at_toe"
SPAN_ENDS, SPAN_MIDDLE = ("seaward_end", "landward_end"), "span_middle"

REACHED = 0.999
"""The share of Mp that counts as a hinge where the law reaches Mp: its table is only so exact."""
APPROACHED = 0.97
"""The same for the laws that only approach Mp."""


@dataclass(frozen=True)
class Event:
    """Something that happens at a fractional step, in a pile or a span, at the point (x, level).

    `kind` and `place` are catalogue keys. `distance` runs from the head, or from the span's seaward joint.
    `followed` is False where the member is modelled as linear, so that the model ignores the event.
    """

    step: float
    kind: str
    place: str
    pile: int | None
    span: int | None
    distance: float
    x: float
    level: float
    followed: bool = True


def hinge_ratios(history: PileHistory, rules: WharfRules) -> Array:
    """Each element's moment over that at which it counts as a hinge."""
    rounded = [stretch.segment.law in ("chen", "fiber") for stretch in history.pile.stretches]
    if any(rounded) and rules.hinge_share is None:
        rely_on("rule_hinge_share")
    shares = history.per_element(
        [(rules.hinge_share or APPROACHED) if is_so else REACHED for is_so in rounded]
    )
    return history.middle_moments / (shares * history.strengths[1])


def pile_strains(history: PileHistory, rules: WharfRules) -> Array:
    if rules.buckling_length is None:
        rely_on("rule_buckling_length")
    return history.strains(1.0 if rules.buckling_length is None else rules.buckling_length)


def _first(ratios: Array, counts: NDArray[np.bool_], places: Array) -> tuple[float, int] | None:
    """The step and the element at which a ratio first reaches 1 among the elements that count."""
    reached = np.where(counts, ratios, 0.0)
    steps = np.flatnonzero((reached >= 1).any(axis=1))
    if not steps.size:
        return None
    element = int(reached[steps[0]].argmax())
    step = first_crossing(ratios[: steps[0] + 1, element], places) or 0.0
    return max(step, float(steps[0] - 1)), element


def _pile_events(history: PileHistory, rules: WharfRules, places: Array) -> Iterator[Event]:
    pile = history.pile

    def event(step: float, kind: str, place: str, distance: float, followed: bool = True) -> Event:
        x, level = np.add((pile.given.position, pile.head_level), np.multiply(pile.axis, distance)).tolist()
        return Event(step, kind, place, pile.number, None, distance, x, level, followed)

    head = np.arange(len(pile.middles)) == 0
    buried = pile.levels[1:] < pile.ground_level + 0.03
    linear = history.per_element([stretch.segment.law == "linear" for stretch in pile.stretches])
    # The free length bends both ways, and can yield once in each.
    positive = history.moments[:, 1:] + history.moments[:, :-1] > 0
    for kind, ratios in (
        (EDGE_YIELD, history.end_moments / history.strengths[0]),
        (HINGE, hinge_ratios(history, rules)),
        (BUCKLING, pile_strains(history, rules) / history.strain_limits),
    ):
        # Yielding that spreads from one place is not a new event: only a peak along the pile is.
        peaks = ~head & (ratios > np.roll(ratios, 1, axis=1) + 1e-9)
        peaks[:, :-1] &= ratios[:, :-1] >= ratios[:, 1:] - 1e-9
        for place, counts in (
            (HEAD, head),
            (EXPOSED, peaks & ~buried & positive),
            (EXPOSED, peaks & ~buried & ~positive),
            (BURIED, peaks & buried),
        ):
            if found := _first(ratios, counts, places):
                step, element = found
                distance = float(pile.middles[element])
                if kind == EDGE_YIELD:
                    ends = np.abs(at_step(history.moments, step)[element : element + 2])
                    distance = float(pile.distances[element + ends.argmax()])
                yield event(step, kind, place, distance, kind != HINGE or not linear[element])
    for kind, limit in ((PUSH_LIMIT, pile.axial.push_limit), (PULL_LIMIT, -max(pile.axial.pull_limit, 1e-3))):
        if (crossed := first_crossing(history.spring_force / limit, places)) is not None:
            yield event(crossed, kind, TOE, float(pile.distances[-1]))


def _span_events(history: SpanHistory, level: float, places: Array) -> Iterator[Event]:
    span = history.span
    if not span.curves:
        return
    zones = np.array([piece.zone for piece in span.pieces])
    soft, middles = zones == "nonlinear", np.array([(piece.start + piece.end) / 2 for piece in span.pieces])
    # A nonlinear element acts at its middle; a linear one is judged by its worst point.
    points = np.stack([history.moments[:, :-1], history.middle_moments, history.moments[:, 1:]])
    sagging = np.where(soft, points[1], points.max(axis=0))
    hogging = -np.where(soft, points[1], points.min(axis=0))
    up, down = span.curves.sagging, span.curves.hogging
    ratios = [np.maximum(sagging / up[n][1], hogging / down[n][1]) for n in range(3)]
    bent = np.maximum(history.curvatures / up[2][0], -history.curvatures / down[2][0])
    ratios[2] = np.where(soft, bent, ratios[2])
    sides = np.array([piece.side for piece in span.pieces])
    if not soft.any():
        flexible = (zones == "linear").nonzero()[0]
        sides[:] = -1
        sides[flexible[:1]], sides[flexible[-1:]] = 0, 1
    else:
        sides[~soft] = -1
    for kind, ratio in zip((DECK_CRACKING, DECK_YIELD, DECK_ULTIMATE), ratios, strict=True):
        for side, place in enumerate((SPAN_MIDDLE, *SPAN_ENDS), -1):
            if found := _first(ratio, (sides == side) & (zones != "rigid"), places):
                step, element = found
                x, followed = float(middles[element]), bool(soft[element]) or kind == DECK_CRACKING
                yield Event(
                    step, kind, place, None, span.number, x - span.pieces[0].start, x, level, followed
                )


def find_events(history: BentHistory) -> list[Event]:
    bent, places = history.layout.bent, history.displacements
    events = [event for pile in history.piles for event in _pile_events(pile, bent.rules, places)]
    for span in history.spans:
        events += _span_events(span, bent.deck.level + bent.deck.depth / 2, places)
    return sorted(events, key=lambda event: event.step)
