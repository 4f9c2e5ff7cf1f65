"""From a solved push to its result."""

from dataclasses import replace

import pandas as pd

from taishin.builders.wharf import PERMANENT, PUSH, BentLayout
from taishin.builders.wharf.piles import ratio_mark
from taishin.cases.wharf import tables
from taishin.cases.wharf.assessment import assess, capacity_table
from taishin.cases.wharf.events import find_events
from taishin.cases.wharf.history import BentHistory, read_history
from taishin.cases.wharf.points import NOT_REACHED, Points, design_points
from taishin.cases.wharf.simplified import cross_check
from taishin.checks.wharf import check_permanent_squash, check_permanent_support
from taishin.codes.port.pipe_laws import MOST_AXIAL_RATIO
from taishin.core.check import Check, Verdict
from taishin.core.errors import InputError, Problem
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.core.trace import leave_out, note, topic, warn
from taishin.engine import Model, Response
from taishin.inputs.wharf import DesignPoints, SeismicDesign
from taishin.inputs.wharf.loads import Direction
from taishin.materials.pipe_laws import pipe_law


def _outgrown_law(layout: BentLayout, response: Response) -> tuple[int, Problem, dict[str, object]] | None:
    """The first row of the recorders at which a pile's axial force is more than its law can represent."""
    marked = [
        (response.marks[ratio_mark(pile.number, stretch.number)], pile, stretch)
        for pile in layout.piles
        for stretch in pile.stretches
        if ratio_mark(pile.number, stretch.number) in response.marks
    ]
    if not marked:
        return None
    row, pile, stretch = min(marked, key=lambda mark: mark[0])
    law, most = stretch.segment.law, MOST_AXIAL_RATIO[stretch.segment.law]
    when = "under the permanent loads" if response.stages[row] == PERMANENT else "before the ultimate point"
    if law == "bilinear":
        reason = "no bending strength is left. Use a thicker pipe or more piles."
    else:
        reason = 'its second yield moment passes Mp. Use "fiber" or "bilinear", or a thicker pipe.'
    words = f'"{law}" cannot represent pile {pile.number}: {when} its |N|/Ny passes {most:g}, where {reason}'
    field = f"pile_types.{layout.bent.type_name(pile.given)}.segments[{stretch.number}].law"
    return row, Problem(field, words), {"pile": pile.number, "law": law, "ratio": f"{most:g}"}


def _overloads(history: BentHistory) -> list[Check]:
    """The piles that the permanent loads alone sink, lift or crush. Such a bent has no curve to speak of."""
    checks = []
    for pile in history.piles:
        where, axial = message("wharf_pile_number", number=pile.pile.number), pile.pile.axial
        # A pile that the ground drags to its limit still carries the deck.
        if not history.layout.bent.loads.ground:
            checks.append(
                check_permanent_support(pile.spring_force[0], axial.push_limit, axial.pull_limit, where)
            )
        for stretch in pile.pile.stretches:
            share = MOST_AXIAL_RATIO["bilinear"] if stretch.segment.law == "bilinear" else 1.0
            force = abs(pile.axial_forces[0, stretch.span]).max()
            checks.append(check_permanent_squash(force, share * stretch.section.squash_load, where))
    return [check for check in checks if check.verdict == Verdict.NG]


def _trace_laws(history: BentHistory) -> None:
    """Leave the steps of each law at its permanent axial force, so that the report shows how it is made."""
    for pile in history.piles:
        for stretch in pile.pile.stretches:
            if stretch.segment.curve:
                continue
            distance = f"{pile.pile.distances[stretch.elements.start]:.2f}"
            with topic(
                "wharf_law_topic", message("wharf_pile_at", number=pile.pile.number, distance=distance)
            ):
                force = float(pile.axial_forces[0, stretch.elements.start])
                law = pipe_law(stretch.section, stretch.bending_stiffness, force)
                if stretch.segment.law == "trilinear":
                    law.corners("trilinear")
                elif stretch.segment.law == "chen":
                    law.second_yield()


def _warn_of_given_sections(layout: BentLayout) -> None:
    for pile in layout.piles:
        for stretch in pile.stretches:
            segment = stretch.segment
            if (segment.curve or segment.inertia) and stretch.section.thickness < segment.thickness - 1e-9:
                warn(
                    "wharf_corrosion_not_in_law",
                    pile=pile.number,
                    field="curve" if segment.curve else "inertia",
                )
                break


def _model_tables(layout: BentLayout) -> dict[str, pd.DataFrame]:
    found = {
        "piles": tables.pile_table(layout),
        "pile_sections": tables.section_table(layout),
        "lateral_springs": tables.soil_table(layout),
        "deck_curves": tables.deck_curve_table(layout),
    }
    return {name: table for name, table in found.items() if len(table)}


def _step_tables(history: BentHistory, points: Points) -> tuple[dict[str, pd.DataFrame], pd.DataFrame]:
    every, ultimate = tables.profile_tables(history, history.step_at(points.ultimate.displacement))
    found = {
        "curve": tables.step_table(history),
        "pile_heads": tables.head_table(history),
        "pile_stresses": tables.stress_table(history),
        "ultimate_profiles": ultimate,
    }
    return found | ({"deck_forces": tables.deck_table(history)} if history.spans else {}), every


def findings(
    layout: BentLayout, design: SeismicDesign, direction: Direction, model: Model, response: Response
) -> LoadCaseResult:
    """Everything that one push shows. A push that failed keeps what converged."""
    bent = layout.bent
    result = LoadCaseResult(
        direction,
        {
            "weight": layout.weight,
            "soffit_level": bent.deck.level,
            "deck_depth": bent.deck.depth,
        },
        tables=_model_tables(layout),
        recorded=response.tables,
        model=model.to_data(),
        retries=response.retries,
        failure=response.failure,
    )
    outgrown = _outgrown_law(layout, response)
    if not len(response):
        return result
    history = read_history(layout, direction, model, response)
    if overloads := _overloads(history):
        # The step that shows them converged, whatever became of the push.
        leave_out("seismic_force", "wharf_fails_at_rest")
        return replace(result, check_list=overloads, failure="")
    if outgrown and response.stages[outgrown[0]] == PERMANENT:
        raise InputError([outgrown[1]])
    if PUSH not in response.stages:
        return result
    _trace_laws(history)
    _warn_of_given_sections(layout)
    events = find_events(history)
    with topic("wharf_capacity_topic"):
        note("weight", "W", layout.weight, "kN")
        # A chosen point may lie past the end of a curve that failed, which is not the user's fault.
        chosen = DesignPoints() if response.failure else getattr(design, direction)
        points = design_points(history, events, chosen, f"design.{direction}")
        if outgrown:
            if points.ultimate.basis == NOT_REACHED:
                raise InputError([outgrown[1]])
            warn("wharf_law_outgrown", **outgrown[2])
        values, checks = assess(history, events, points, design)
    if points.ultimate.basis != NOT_REACHED:
        with topic("wharf_simplified_topic"):
            values |= cross_check(history, values)
    found, profiles = _step_tables(history, points)
    values |= {
        "permanent_sway": points.start,
        "peak_force": history.forces.max(),
        "curve": {"displacement": history.displacements, "force": history.forces},
    }
    found = {
        "events": tables.event_table(history, events),
        "importance_classes": capacity_table(layout, points),
    } | found
    return replace(
        result,
        values={**result.values, **values},
        check_list=checks,
        tables={**result.tables, **found},
        recorded={**result.recorded, "pile_profiles": profiles},
    )
