"""The simplified method beside the pushover."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from taishin.cases.wharf.history import BentHistory, PileHistory
from taishin.closed_form.wharf import HingedPile, mechanism_force, simplified_elastic_limit
from taishin.codes.port.capacity import seismic_capacity
from taishin.codes.port.lateral import characteristic_length
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, warn


def _plastic_moment(history: PileHistory, distance: float) -> float:
    """Mp under the permanent loads, just below a distance from the head."""
    pile = history.pile
    stretch = pile.stretch_at(distance)
    if stretch.segment.curve:
        return stretch.segment.curve[-1].moment
    force = np.interp(distance, pile.middles, history.axial_forces[0])
    return stretch.section.plastic_moment(float(force))


def _hinged(history: PileHistory, depth: float | None) -> HingedPile:
    pile = history.pile
    with topic(label=message("wharf_pile_number", number=pile.number)):
        if depth is None:
            rely_on("rule_fixity_depth")
            entering = pile.stretch_at(pile.free_length)
            depth = characteristic_length(
                pile.beds.values(), entering.segment.diameter, entering.bending_stiffness
            )
        note("wharf_fixity_depth", "1/β", depth, "m")
        head = 0.0 if pile.type.head == "hinged" else _plastic_moment(history, 0.0)
        return HingedPile(head, _plastic_moment(history, pile.free_length + depth), pile.free_length, depth)


def cross_check(history: BentHistory, analysis: Mapping[str, Any]) -> dict[str, Any]:
    """0.82 Σ2Mp/l and its Ra, with a warning where they exceed those in `analysis`, a push's values."""
    bent = history.layout.bent
    if any(pile.batter for pile in bent.piles):
        warn("wharf_simplified_not_for_batter")
        return {}
    piles = [_hinged(pile, bent.rules.fixity_depth) for pile in history.piles]
    if any(pile.free_length + pile.fixity_depth < 1e-6 for pile in piles):
        return {}
    mechanism = mechanism_force(piles)
    limit = simplified_elastic_limit(mechanism)
    capacity = seismic_capacity(limit, analysis["allowable_ductility"], 0.0)
    pairs = (limit, analysis["elastic_limit_force"]), (capacity, analysis["seismic_capacity"])
    ratios = [simple / pushed if pushed else None for simple, pushed in pairs]
    unsafe = any(simple > pushed for simple, pushed in pairs)
    if unsafe:
        numbers = (f"{value:.0f}" for pair in pairs for value in pair)
        warn("wharf_simplified_unsafe", **dict(zip(("py", "push_py", "ra", "push_ra"), numbers, strict=True)))
    return {
        "mechanism_force": mechanism,
        "simplified_elastic_limit": limit,
        "simplified_capacity": capacity,
        "simplified_elastic_limit_ratio": ratios[0],
        "simplified_capacity_ratio": ratios[1],
        "simplified_is_unsafe": unsafe,
    }
