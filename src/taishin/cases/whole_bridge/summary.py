"""The findings of the whole bridge: modes, the checks on the means, and statics beside dynamics."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

import pandas as pd

from taishin.builders.frame import build_frame
from taishin.cases.bridge.case import TimeHistoryCase, combined
from taishin.cases.whole_bridge.design import Bridge, Unit
from taishin.cases.whole_bridge.dynamics import mean_of, stand_checks
from taishin.cases.whole_bridge.piles import ground_checks
from taishin.cases.whole_bridge.scope import bridge_scope, lacking_data
from taishin.cases.whole_bridge.statics import Statics
from taishin.core.check import Check
from taishin.core.result import LoadCaseResult
from taishin.core.text import Message, message
from taishin.core.trace import current_trace, untraced
from taishin.inputs.members import MotionType
from taishin.inputs.pile_layout import Direction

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
    first = case.motions.waves[0].motion_type
    frame = bridge.frame(unit, first)
    model = build_frame(frame, first, case.hysteresis)
    for stand in bridge.stands(unit, first):
        bridge.derive_stand(stand.name, unit.direction, first)
    modal = case.modal_findings(model, waves)
    suites = case.suites(waves, modal, frame)
    checks, rows = list[Check](), []
    for suite in suites:
        motion_type = suite.motion_type
        frame, stands = bridge.frame(unit, motion_type), bridge.stands(unit, motion_type)
        if motion_type != first:
            build_frame(frame, motion_type, case.hysteresis)  # for the derivation of its hinges
        piers = {s.name: statics[s.name, unit.direction, motion_type] for s in stands if s.column.is_pier}
        brittle = {name for name, own in piers.items() if own.is_brittle}
        checks += stand_checks(frame, stands, suite, brittle)
        for name, own in piers.items():
            moved = mean_of(suite, "pier_displacement", name)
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
                    "mean_residual_displacement": mean_of(suite, "residual_displacement", name),
                }
            )
    means = case.mean_findings(frame, suites)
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


def summary(
    bridge: Bridge, cases: Mapping[Unit, TimeHistoryCase], waves: Mapping[Unit, Waves], statics: AllStatics
) -> LoadCaseResult:
    """Each unit has its case, with its own damping, and its findings by the name of the wave."""
    parts = []
    for unit, case in cases.items():
        with _about(unit):
            parts.append(_unit_findings(bridge, unit, case, waves[unit], statics))
    bridge_scope(bridge.drawing)
    with untraced():
        columns = [bridge.column(name, "longitudinal") for name in bridge.supports]
        weights = [(c.name, c.reaction, c.weight(), c.footing_weight) for c in columns]
    table = pd.DataFrame(
        weights, columns=["support", "deck_reaction", "substructure_weight", "footing_own_weight"]
    )
    checks = [*ground_checks(bridge.drawing), *lacking_data(bridge.drawing)]
    return combined([*parts, LoadCaseResult("", {}, checks, {"support_weights": table})])
