"""The `bridge` case, and what it shares with any other case that shakes a frame."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd

from taishin.builders.frame import build_frame
from taishin.cases.base import Case
from taishin.cases.bridge.estimate import spectrum_estimate
from taishin.cases.bridge.means import mean_findings
from taishin.cases.bridge.modes import Vibration, changed_modes, modal_findings, own_modes, vibration
from taishin.cases.bridge.response import (
    frame_findings,
    record_frame,
    watched_beams,
    yields_under_coarse_steps,
)
from taishin.cases.bridge.scope import frame_scope, lacking_data, shaking_scope
from taishin.cases.bridge.suite import Suite, wave_suite
from taishin.cases.bridge.waves import Motions, Wave
from taishin.core.errors import InputError, Problem, SolverError
from taishin.core.result import LoadCaseResult
from taishin.core.trace import rely_on, untraced, warn
from taishin.engine import Model, Newmark
from taishin.inputs.dynamics import Damping, DynamicLimits, Hysteresis, Integration
from taishin.inputs.frame import Frame, MotionType
from taishin.inputs.quantities import Quantity
from taishin.motions import Motion, misfit
from taishin.motions.tables import spectrum_table, wave_table

MOST_TIME_STEPS = 1_000_000


def combined(parts: Sequence[LoadCaseResult]) -> LoadCaseResult:
    """Several findings as one: tables of one name are stacked, and values by support are merged."""
    values: dict[str, Any] = {}
    for key, value in (item for part in parts for item in part.values.items()):
        values[key] = values.get(key, {}) | value if isinstance(value, dict) else value
    tables = {}
    for name in dict.fromkeys(name for part in parts for name in part.tables):
        given = [part.tables[name] for part in parts if name in part.tables]
        tables[name] = pd.concat([table for table in given if len(table)] or given[:1], ignore_index=True)
    return replace(
        parts[0], values=values, tables=tables, check_list=[c for p in parts for c in p.check_list]
    )


def _history(model: Model) -> Newmark:
    """The time history that is checked."""
    if not model.stages or not isinstance(last := model.stages[-1].analysis, Newmark):
        raise InputError("the model's last stage must be its time history. Put other stages before it.")
    return last


def _warn_of_steps(history: Newmark, main_period: float) -> None:
    if 0 < history.free_vibration < 4 * main_period:
        warn("short_free_vibration", needed=f"{4 * main_period:.1f}")
    if history.step > min(history.record_step * (1 + 1e-6), main_period / 20):
        needed = min(history.record_step, main_period / 20)
        warn("coarse_step", step=f"{history.step:g}", needed=f"{needed:.3g}")


class TimeHistoryCase(Case):
    """A case whose frames are shaken by Level 2 waves, and checked by the 1996 edition."""

    code: Literal["highway-1996"]
    """The code of the checks: "highway-1996"."""
    motions: Motions
    """The site and its waves."""
    motion_scale: Annotated[float, Quantity("number", 0.001, 20)] = 1.0
    """A factor on every wave."""
    hysteresis: Hysteresis = Hysteresis()
    """The cyclic rule."""
    damping: Damping = Damping()
    """Rayleigh damping."""
    analysis: Integration = Integration()
    """The eigen analysis and the time steps."""
    limits: DynamicLimits = DynamicLimits()
    """The limits of the checks."""

    def wave(self, name: str) -> Wave:
        return {wave.name: wave for wave in self.motions.waves}[name]

    def shake(self, model: Model, frame: Frame, wave: Wave, found: Vibration | None = None) -> Model:
        """Add a wave's time history, after the stages that the frame's model has, and its recorders.

        `found` gives the Rayleigh damping, where it is not to come from this model's own modes.
        """
        damping, analysis = self.damping, self.analysis
        with untraced():
            found = found or vibration(model, damping, analysis.modes)
        motion = wave.motion().scaled(self.motion_scale)
        record_frame(model, frame)
        history = Newmark(
            "time history",
            motion.acceleration.tolist(),
            motion.dt,
            analysis.step,
            analysis.free_vibration,
            mass_damping=found.by_mass,
            stiffness_damping=found.by_stiffness,
            tangent_damping=damping.stiffness == "committed-tangent",
            beams=[model.parts["members"][beam.name] for beam in watched_beams(frame)],
            scheme=analysis.scheme,
            energy_tolerance=analysis.energy_tolerance,
        )
        if history.steps > MOST_TIME_STEPS:
            fault = f"makes {history.steps} steps of {wave.name}; the limit is {MOST_TIME_STEPS}."
            raise InputError([Problem("analysis.step", f"{fault} Use a larger step, or a shorter record.")])
        _warn_of_steps(history, found.modes.periods[found.modes.mass_ratios[:, 0].argmax()])
        model.stage(history)
        return model

    def wave_findings(self, model: Model, frame: Frame, wave: Wave) -> LoadCaseResult:
        """Solve a model that `shake` has completed. The motion reported is the one in the model."""
        history = _history(model)
        motion = Motion(wave.name, np.array(history.acceleration), history.record_step)
        values = {
            "motion_type": wave.motion_type,
            "peak_acceleration": motion.peak_acceleration,
            "spectrum_misfit": misfit(motion, wave.target).rms,
        }
        tables = {"wave": wave_table(motion), "spectrum": spectrum_table(motion, wave.target)}
        response = model.solve()
        if yields_under_coarse_steps(frame, model, response):
            warn("yield_tried_with_finer_steps")
            divisions = 2 * round(history.step / response.facts["solver_step"])
            model.stages[-1].analysis = replace(history, divisions=divisions)
            response = model.solve()
        found = frame_findings(frame, model, response, self.analysis)
        return replace(found, values=values | dict(found.values), tables=tables | dict(found.tables))

    def with_own_modes(self, found: LoadCaseResult, model: Model) -> LoadCaseResult:
        """A wave's findings with the modes of its changed `model`, under the damping that it was given."""
        history = _history(model)
        try:
            modal = own_modes(model, history, self.analysis.modes)
        except SolverError as error:
            warn("changed_modes_not_found", reason=str(error))
            return found
        _warn_of_steps(history, modal.values["periods"][np.argmax(modal.values["effective_mass_x"])])
        return replace(
            found, values={**found.values, **modal.values}, tables={**found.tables, **modal.tables}
        )

    def modal_findings(self, model: Model, by_wave: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
        """The modes of the built `model`, unless a script changed the models that were shaken."""
        return changed_modes(by_wave.values()) or modal_findings(model, self.damping, self.analysis.modes)

    def suites(
        self, by_wave: Mapping[str, LoadCaseResult], modal: LoadCaseResult, frame: Frame
    ) -> list[Suite]:
        """Each motion type that has waves, from the findings of each wave by its name."""
        types: dict[MotionType, dict[str, LoadCaseResult]] = {}
        for wave in self.motions.waves:
            types.setdefault(wave.motion_type, {})[wave.name] = by_wave[wave.name]
        softens, modes = bool(frame.hinges or frame.nonlinear_beams), modal.tables["modes"]
        return [wave_suite(self.motions, t, waves, modes, softens) for t, waves in types.items()]

    def mean_findings(self, frame: Frame, suites: Sequence[Suite]) -> LoadCaseResult:
        """The five checks for each motion type."""
        parts = [mean_findings(frame, suite, self.limits) for suite in suites]
        shaking_scope(self.motions)
        if self.motion_scale != 1:
            warn("motions_scaled", scale=f"{self.motion_scale:g}")
        if frame.hinges or frame.nonlinear_beams:
            rely_on("rule_takeda")
            if self.hysteresis.rule == "hysteretic":
                warn("stock_residual")
        return combined(parts)


class BridgeCase(TimeHistoryCase):
    """Any plane frame, given as tables, shaken along its axis."""

    kind: Literal["bridge"] = "bridge"
    """The kind of structure."""
    frame: Frame
    """The nodes, members and supports."""

    def load_case_names(self) -> list[str]:
        return [wave.name for wave in self.motions.waves]

    def build(self, name: str) -> Model:
        wave = self.wave(name)
        with untraced():
            model = build_frame(
                self.frame, wave.motion_type, self.hysteresis, condense=self.analysis.merge_beams
            )
        return self.shake(model, self.frame, wave)

    def solve(self, name: str, model: Model) -> LoadCaseResult:
        return self.wave_findings(model, self.frame, self.wave(name))

    def solve_changed(self, name: str, model: Model) -> LoadCaseResult:
        return self.with_own_modes(self.solve(name, model), model)

    def summarise(self, load_cases: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
        # Each type's hinges are derived once, here. The modes are the same for both types.
        types = dict.fromkeys(wave.motion_type for wave in self.motions.waves)
        models = [build_frame(self.frame, motion_type, self.hysteresis) for motion_type in types]
        modal = self.modal_findings(models[0], load_cases)
        found = combined([modal, self.mean_findings(self.frame, self.suites(load_cases, modal, self.frame))])
        estimates = [
            spectrum_estimate(self.frame, found, self.motions.target(t), self.motion_scale) for t in types
        ]
        frame_scope(self.frame)
        return combined([found, *estimates, LoadCaseResult(check_list=list(lacking_data(self.frame)))])
