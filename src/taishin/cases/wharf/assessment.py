"""The seismic capacity of one push, and its checks."""

from dataclasses import dataclass, replace
from typing import Any, get_args

import numpy as np
import pandas as pd

from taishin.builders.wharf import BentLayout
from taishin.cases.wharf.events import DECK_YIELD, HINGE, PULL_LIMIT, PUSH_LIMIT, Event, pile_strains
from taishin.cases.wharf.history import BentHistory, at_step
from taishin.cases.wharf.points import NOT_REACHED, Points
from taishin.checks.wharf import check_local_buckling, check_response_displacement, check_seismic_capacity
from taishin.codes.pile_ductility import response_ductility
from taishin.codes.port import capacity as code
from taishin.core.check import Check, Verdict
from taishin.core.text import Message, message
from taishin.core.trace import note, topic, untraced, warn
from taishin.inputs.wharf import SeismicDesign
from taishin.inputs.wharf.design import Importance

ABOVE_CURVE = 1.02
"""A chosen force may be this many times the curve's, for rounding. More belongs to some other design."""


@dataclass(frozen=True)
class SeismicCapacity:
    """μa, θ as it counts, and Ra in kN."""

    ductility: float
    slope_ratio: float
    force: float


def allowable_ductility(layout: BentLayout, importance: Importance) -> float:
    """μa of a class. That of the special class is set by the least t/D after corrosion."""
    sections = (stretch.section for pile in layout.piles for stretch in pile.stretches)
    slender = min(sections, key=lambda section: section.thickness / section.outer_radius)
    return code.class_ductility(importance, slender.thickness, 2 * slender.outer_radius)


def capacity(
    layout: BentLayout, points: Points, importance: Importance, given: float | None = None
) -> SeismicCapacity:
    limit, ultimate = points.elastic_limit, points.ultimate
    if given is None:
        ductility = allowable_ductility(layout, importance)
    else:
        ductility = note("allowable_ductility", "μ_a", given, source="point_chosen")
    slope = 0.0
    if importance == "special" and ultimate.displacement > limit.displacement and limit.force > 0:
        if ultimate.displacement - limit.displacement < (limit.displacement - points.start) / 4:
            slope = code.short_second_slope_ratio(limit.force, ultimate.force)
        else:
            slope = code.second_slope_ratio(
                limit.force, limit.displacement, ultimate.force, ultimate.displacement, points.start
            )
        if not 0 <= slope <= 1:
            used = min(max(slope, 0.0), 1.0)
            warn("wharf_slope_clipped", found=f"{slope:.3f}", used=f"{used:g}")
            slope = used
    return SeismicCapacity(ductility, slope, code.seismic_capacity(limit.force, ductility, slope))


def capacity_table(layout: BentLayout, points: Points) -> pd.DataFrame:
    """Ra for every importance class."""
    with untraced():
        found = {importance: capacity(layout, points, importance) for importance in get_args(Importance)}
    return pd.DataFrame(
        {
            "importance_class": [f"importance_{importance.lower()}" for importance in found],
            "allowable_ductility": [item.ductility for item in found.values()],
            "second_slope_ratio": [item.slope_ratio for item in found.values()],
            "seismic_capacity": [item.force for item in found.values()],
            "capacity_coefficient": [item.force / layout.weight for item in found.values()],
        }
    )


def _response(demand: float, points: Points, slope: float) -> tuple[float | None, float | None]:
    """μr and δr, by the same balance of energy as Ra."""
    limit = points.elastic_limit
    if limit.force <= 0:
        return None, None
    with untraced():
        ductility = response_ductility(demand, limit.force, slope)
    note("ductility", "μ_r", ductility, source="wharf_energy_balance")
    return ductility, code.wharf_response_displacement(ductility, limit.displacement, points.start)


def _buckling_checks(history: BentHistory, response: float | None) -> list[Check]:
    step = history.step_at(response) if response is not None else 0.0
    reached = response is not None and response <= history.displacements[-1]
    checks = []
    for pile in history.piles:
        strains = pile_strains(pile, history.layout.bent.rules)
        # A strain that was reached on the way counts, even if the element has unloaded since.
        strains = np.maximum(at_step(strains, step), strains[: int(step) + 1].max(axis=0))
        worst = int((strains / pile.strain_limits).argmax())
        section = pile.pile.stretch_at(float(pile.pile.distances[worst])).section
        where = message("wharf_pile_at", number=pile.pile.number, distance=f"{pile.pile.middles[worst]:.2f}")
        with topic(label=where):
            strain = note("compressive_strain", "ε", float(strains[worst]))
            checks.append(
                check_local_buckling(strain, section.thickness, 2 * section.outer_radius, where, reached)
            )
    return checks


def _doubt(
    history: BentHistory, events: list[Event], points: Points, response: float | None
) -> Message | None:
    """Warn of what the checks do not cover, and return the reason, if any, why they cannot be trusted."""
    doubts = []
    ultimate = history.step_at(points.ultimate.displacement)
    design = ultimate if response is None else history.step_at(response)
    for event in events:
        force = f"{history.point(event.step)[1]:.0f}"
        if event.kind in (PUSH_LIMIT, PULL_LIMIT) and event.step <= max(ultimate, design):
            warn(f"wharf_{event.kind}", pile=event.pile, force=force)
        elif event.kind == DECK_YIELD and not event.followed and event.step < ultimate:
            doubts.append(message("wharf_linear_deck_yields", span=event.span, force=force))
        elif event.kind == HINGE and not event.followed and event.step <= ultimate:
            doubts.append(message("wharf_linear_pile_hinges", pile=event.pile, force=force))
    for pile in history.piles:
        greatest = float(at_step(np.maximum.accumulate(pile.spring_force), max(ultimate, design)))
        if (sure := pile.pile.axial.sure_push_limit) < min(greatest, pile.pile.axial.push_limit):
            doubts.append(message("wharf_toe_is_unsure", pile=pile.pile.number, limit=f"{sure:.0f}"))
    for displacement, chosen, _ in (points.elastic_limit, points.ultimate):
        on_curve = history.point(history.step_at(displacement))[1]
        if chosen > ABOVE_CURVE * max(on_curve, 0.0):
            doubts.append(message("wharf_point_above_curve", chosen=f"{chosen:.0f}", force=f"{on_curve:.0f}"))
    spent = points.automatic[1]
    if (
        response
        and spent.basis != NOT_REACHED
        and spent.displacement < response <= points.ultimate.displacement
    ):
        moved = {"response": f"{response * 1e3:.0f}", "spent": f"{spent.displacement * 1e3:.0f}"}
        doubts.append(message("wharf_past_computed_ultimate", **moved))
    if points.ultimate.basis == NOT_REACHED:
        pushed = f"{history.displacements[-1] * 1e3:.0f}"
        doubts.insert(0, message("wharf_push_too_short", displacement=pushed))
    for doubt in {doubt.key: doubt for doubt in reversed(doubts)}.values():  # the first of each kind
        warn(doubt.key, **doubt.values)
    return next(iter(doubts), None)


def assess(
    history: BentHistory, events: list[Event], points: Points, design: SeismicDesign
) -> tuple[dict[str, Any], list[Check]]:
    """The values and the checks of one push."""
    layout, limit, ultimate = history.layout, points.elastic_limit, points.ultimate
    found = capacity(layout, points, design.importance, design.allowable_ductility)
    demand = code.design_seismic_force(design.seismic_coefficient, layout.weight)
    ductility, response = _response(demand, points, found.slope_ratio)
    checks = [
        check_seismic_capacity(demand, found.force),
        check_response_displacement(response, ultimate.displacement, points.start),
        *_buckling_checks(history, response),
    ]
    if ultimate.basis == NOT_REACHED:
        # The limits are then only lower bounds, and passing them proves nothing.
        checks[:2] = [
            check if check.verdict == Verdict.OK else replace(check, conclusive=False) for check in checks[:2]
        ]
    if doubt := _doubt(history, events, points, response):
        checks = [check.doubted(doubt) for check in checks]
    spare = (
        (ultimate.displacement - points.start) / (limit.displacement - points.start) if limit.force else None
    )
    if spare is not None and spare < found.ductility and ultimate.basis != NOT_REACHED:
        warn("wharf_ductility_not_available", allowed=f"{found.ductility:.2f}", available=f"{spare:.2f}")
    values = {
        "elastic_limit_force": limit.force,
        "elastic_limit_displacement": limit.displacement,
        "elastic_limit_basis": limit.basis,
        "ultimate_force": ultimate.force,
        "ultimate_displacement": ultimate.displacement,
        "ultimate_basis": ultimate.basis,
        "automatic_elastic_limit_force": points.automatic[0].force,
        "automatic_ultimate_force": points.automatic[1].force,
        "available_ductility": spare,
        "allowable_ductility": found.ductility,
        "second_slope_ratio": found.slope_ratio,
        "seismic_capacity": found.force,
        "design_seismic_force": demand,
        "ductility": ductility,
        "response_displacement": response,
    }
    return values, checks
