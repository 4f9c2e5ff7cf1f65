"""The two design points of a push: the elastic limit and the ultimate point."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

import numpy as np

from taishin.cases.wharf.events import (
    BURIED,
    DECK_ULTIMATE,
    DECK_YIELD,
    HINGE,
    PULL_LIMIT,
    PUSH_LIMIT,
    SPAN_ENDS,
    Event,
)
from taishin.cases.wharf.history import BentHistory
from taishin.checks.pushover_curve import log_log_kink
from taishin.core.errors import InputError, Problem
from taishin.core.trace import note, rely_on
from taishin.inputs.wharf import DesignPoint, DesignPoints

MECHANISM = 0.02
"""A bent whose tangent stiffness is under this share of its first has become a mechanism."""
NOT_REACHED, CHOSEN = "ultimate_not_reached", "point_chosen"


class Point(NamedTuple):
    """A displacement, m, a force, kN, and the catalogue key of the reason why it is this point."""

    displacement: float
    force: float
    basis: str


@dataclass(frozen=True)
class Points:
    """`start` is the displacement under the permanent loads. `automatic` are the two points by rule."""

    start: float
    elastic_limit: Point
    ultimate: Point
    automatic: tuple[Point, Point]


def _ends(history: BentHistory, events: list[Event]) -> list[tuple[float, str]]:
    """The steps at which the bent is spent, each with its reason."""
    ends = []
    hinged = {pile.number for pile in history.layout.piles if pile.type.head == "hinged"}
    for event in events:
        if event.kind == HINGE and event.pile:
            if event.place == BURIED:
                ends.append((event.step, "ultimate_ground_hinge"))
            elif event.pile in hinged:
                ends.append((event.step, "ultimate_second_hinge"))
            hinged.add(event.pile)
        elif event.kind == DECK_ULTIMATE and event.followed:
            ends.append((event.step, "ultimate_deck"))
    forces = history.forces
    if forces[-1] < 0.999 * forces.max():
        ends.append((float(forces.argmax()), "ultimate_peak"))
    slopes = np.diff(forces) / np.diff(history.displacements)
    if slopes[-1] < MECHANISM * slopes[0]:
        ends.append(
            (float((slopes >= MECHANISM * slopes[0]).nonzero()[0].max(initial=-1) + 1), "ultimate_mechanism")
        )
    return ends


def automatic_ultimate(history: BentHistory, events: list[Event]) -> Point:
    """The first in-ground hinge, or whatever spends the bent before it; failing those, the last step."""
    step, basis = min(_ends(history, events), default=(history.steps[-1], NOT_REACHED))
    return Point(*history.point(step), basis)


def _releases(history: BentHistory, events: list[Event]) -> list[float]:
    """The step at which each head that takes moment stops taking more, in order.

    Its pile hinges or pulls out, or the deck yields on every side of it, which shields the head from Mp.
    """
    joints, steps = history.layout.bent.joints, []

    def yields(span: int, end: str) -> float:
        here = (DECK_YIELD, span, end, True)
        return min((e.step for e in events if (e.kind, e.span, e.place, e.followed) == here), default=inf)

    for pile in history.layout.piles:
        if pile.type.head != "hinged":
            joint = joints.index(pile.given.position)
            sides = zip((joint + 1, joint), SPAN_ENDS, strict=True)
            deck = max((yields(span, end) for span, end in sides if 0 < span < len(joints)), default=inf)
            own = [e.step for e in events if e.pile == pile.number and e.kind in (HINGE, PULL_LIMIT)]
            steps.append(min([deck, *own]))
    return sorted(steps)


def automatic_elastic_limit(history: BentHistory, events: list[Event], ultimate: Point) -> Point:
    """The earliest of the note's two accounts of it, sections 3.2 and 4.1, and of a loss of axial support."""
    start = history.displacements[0]
    if ultimate.displacement <= start or history.point(history.step_at(ultimate.displacement))[1] <= 0:
        return Point(start, 0.0, "elastic_limit_kink")
    kink = start + log_log_kink(history.displacements - start, history.forces, ultimate.displacement - start)
    limits = [(history.step_at(kink), "elastic_limit_kink")]
    if releases := _releases(history, events):
        limits.append((releases[(len(releases) - 1) // 2], "elastic_limit_heads"))
    raked = {pile.number for pile in history.layout.piles if pile.given.batter}
    limits += [
        (event.step, "elastic_limit_axial")
        for event in events
        if event.kind == PUSH_LIMIT or (event.kind == PULL_LIMIT and event.pile in raked)
    ]
    step, basis = min(limits)
    return Point(*history.point(step), basis)


def _chosen(history: BentHistory, given: DesignPoint, field: str) -> Point:
    start, end = history.displacements[[0, -1]] * 1e3
    if not start < given.displacement * 1e3 <= end + 1e-3:
        words = f"is off the curve, which runs from {start:.1f} to {end:.1f} mm. Move it, or push further."
        raise InputError([Problem(f"{field}.displacement", words)])
    return Point(
        given.displacement, given.force or history.point(history.step_at(given.displacement))[1], CHOSEN
    )


def design_points(history: BentHistory, events: list[Event], given: DesignPoints, field: str) -> Points:
    """The points of one push. `field` is where the case file holds `given`."""
    ultimate = automatic_ultimate(history, events)
    automatic = automatic_elastic_limit(history, events, ultimate), ultimate
    if given.ultimate:
        ultimate = _chosen(history, given.ultimate, f"{field}.ultimate")
    if given.elastic_limit:
        limit = _chosen(history, given.elastic_limit, f"{field}.elastic_limit")
        if limit.displacement >= ultimate.displacement:
            words = (
                f"is not before the ultimate point at {ultimate.displacement * 1e3:.1f} mm. Move one of them."
            )
            raise InputError([Problem(f"{field}.elastic_limit.displacement", words)])
    else:
        rely_on("rule_elastic_limit")
        limit = automatic_elastic_limit(history, events, ultimate)
    start = note("permanent_sway", "δ_0", float(history.displacements[0]), "m")
    for name, index, point in (("elastic_limit", "y", limit), ("ultimate", "u", ultimate)):
        note(f"{name}_force", f"P_{index}", point.force, "kN", point.basis)
        note(f"{name}_displacement", f"δ_{index}", point.displacement, "m", point.basis)
    return Points(start, limit, ultimate, automatic)
