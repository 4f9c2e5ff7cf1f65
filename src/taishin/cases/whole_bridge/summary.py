"""The findings of the whole bridge: modes, the checks on the means, and statics beside dynamics."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

import pandas as pd

from taishin.builders.frame import build_frame
from taishin.cases.bridge.case import TimeHistoryCase, combined
from taishin.cases.bridge.modes import modal_findings
from taishin.cases.whole_bridge.design import Bridge, Unit
from taishin.cases.whole_bridge.dynamics import mean_of, stand_checks
from taishin.cases.whole_bridge.statics import Statics
from taishin.core.check import Check
from taishin.core.result import LoadCaseResult
from taishin.core.text import Message, message
from taishin.core.trace import current_trace, untraced, warn
from taishin.inputs.members import MotionType
from taishin.inputs.pile_layout import Direction
from taishin.materials.rc_pier import MOTION_TYPES

Waves = Mapping[str, LoadCaseResult]
AllStatics = Mapping[tuple[str, Direction, MotionType], Statics]

_ESTIMATES = (
    "static_period",
    "level2_seismic_coefficient",
    "allowable_ductility",
    "equal_energy_ductility",
    "estimated_displacement",
    "system_displacement",
    "estimated_residual",
)
_OF_EACH_PIER = "first_period", "rayleigh_mass_factor", "rayleigh_stiffness_factor"


def _placed(words: Message | str, unit: Unit) -> Message:
    direction = Message(f"{unit.direction}_direction")
    place = words or unit.pier
    return message("comma_pair", first=place, second=direction) if place else direction


@contextmanager
def _about(unit: Unit) -> Iterator[None]:
    """Add the unit to the labels of the block's steps, and to those of its warnings that are about modes."""
    trace = current_trace()
    steps, warnings = (len(trace.steps), len(trace.warnings)) if trace else (0, 0)
    yield
    if trace:
        trace.steps[steps:] = [replace(step, label=_placed(step.label, unit)) for step in trace.steps[steps:]]
        trace.warnings[warnings:] = [
            message("colon_pair", first=_placed("", unit), second=w)
            if "mode" in w.key or "rayleigh" in w.key
            else w
            for w in trace.warnings[warnings:]
        ]


def _unit_findings(
    bridge: Bridge, unit: Unit, case: TimeHistoryCase, waves: Waves, statics: AllStatics
) -> LoadCaseResult:
    by_type = {
        t: {w.name: waves[w.name] for w in case.motions.waves if w.motion_type == t} for t in MOTION_TYPES
    }
    types = [motion_type for motion_type in MOTION_TYPES if by_type[motion_type]]
    checks, rows = list[Check](), []
    for motion_type in types:
        frame, stands = bridge.frame(unit, motion_type), bridge.stands(unit, motion_type)
        model = build_frame(frame, motion_type, case.hysteresis)
        if motion_type == types[0]:
            for stand in stands:
                bridge.derive_stand(stand.name, unit.direction, motion_type)
            modal = modal_findings(model, case.damping, case.analysis.modes)
        piers = {s.name: statics[s.name, unit.direction, motion_type] for s in stands if s.column.is_pier}
        brittle = {name for name, own in piers.items() if own.is_brittle}
        checks += stand_checks(frame, stands, motion_type, by_type[motion_type], brittle)
        for name, own in piers.items():
            moved = mean_of(by_type[motion_type], "pier_displacement", name)
            rows.append(
                {
                    "support": name,
                    "loading_direction": f"{unit.direction}_direction",
                    "motion_type": motion_type,
                }
                | {key: getattr(own, key) for key in _ESTIMATES}
                | {
                    "dynamic_ductility": moved / own.pier_yield_displacement,
                    "mean_pier_displacement": moved,
                    "mean_residual_displacement": mean_of(
                        by_type[motion_type], "residual_displacement", name
                    ),
                }
            )
    means = case.mean_findings(frame, waves)
    checks = [replace(check, where=_placed(check.where, unit)) for check in (*means.check_list, *checks)]
    values = dict(means.values)
    tables = {
        "wave_peaks": means.tables["wave_peaks"].assign(loading_direction=f"{unit.direction}_direction"),
        "estimates": pd.DataFrame(rows),
    }
    if not unit.pier:
        return LoadCaseResult(
            "", {**modal.values, **values}, checks, {**modal.tables, **tables}, model=modal.model
        )
    values = {key: {f"{place}/transverse": v for place, v in own.items()} for key, own in values.items()}
    values |= {f"transverse_{key}": {unit.pier: modal.values[key]} for key in _OF_EACH_PIER}
    modes = modal.tables["modes"].copy()
    modes.insert(0, "support", unit.pier)
    return LoadCaseResult("", values, checks, tables | {"transverse_modes": modes})


def _warn_of_gaps(bridge: Bridge) -> None:
    drawing = bridge.drawing
    for direction in {"longitudinal", "transverse"} - set(drawing.modelling.directions):
        warn("direction_not_run", direction=Message(f"{direction}_direction"))
    if walls := [support.name for support in drawing.supports if support.kind == "abutment"]:
        warn("abutments_not_checked", supports=", ".join(walls))
    for name in dict.fromkeys(support.foundation for support in drawing.supports):
        model, group = drawing.foundations[name].model, drawing.foundations[name].pile_group
        if group and model in ("sway-rocking", "piles"):
            if any(group.soil.under(t).liquefies_above(group.piles.embedded_length) for t in MOTION_TYPES):
                warn("shaken_only_liquefied", foundation=name)
            if group.level2.footing_front:
                warn("front_not_in_springs", foundation=name)
    if bare := [pier.name for pier in drawing.piers if not drawing.foundations[pier.foundation].pile_group]:
        warn("foundation_not_checked", supports=", ".join(bare))
    moving = [s.name for s in drawing.supports if not drawing.bearings[s.bearings].is_held_across]
    held = [pier.name for pier in drawing.piers if pier.name not in moving and not pier.transverse.deck_share]
    if moving and held and "transverse" in drawing.modelling.directions:
        warn("deck_share_too_small", held=", ".join(held), moving=", ".join(moving))


def _unchecked_foundations(bridge: Bridge) -> Iterator[Check]:
    for pier in bridge.drawing.piers:
        foundation = bridge.drawing.foundations[pier.foundation]
        if not (foundation.pile_group or foundation.checked_elsewhere):
            yield Check("pier_foundation", None, None, where=pier.name, remark=Message("no_pile_group"))


def summary(
    bridge: Bridge, cases: Mapping[Unit, TimeHistoryCase], waves: Mapping[Unit, Waves], statics: AllStatics
) -> LoadCaseResult:
    """Each unit has its case, with its own damping, and its findings by the name of the wave."""
    parts = []
    for unit, case in cases.items():
        with _about(unit):
            parts.append(_unit_findings(bridge, unit, case, waves[unit], statics))
    _warn_of_gaps(bridge)
    with untraced():
        columns = [bridge.column(name, "longitudinal") for name in bridge.supports]
        weights = [(c.name, c.reaction, c.weight(), c.footing_weight) for c in columns]
    table = pd.DataFrame(
        weights, columns=["support", "deck_reaction", "substructure_weight", "footing_own_weight"]
    )
    unchecked = list(_unchecked_foundations(bridge))
    return combined([*parts, LoadCaseResult("", {}, unchecked, {"support_weights": table})])
