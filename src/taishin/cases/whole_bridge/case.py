"""The `whole-bridge` case: time histories, a pushover of each pier, and the Level 2 check of its piles."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal

import pandas as pd
from pydantic import model_validator

from taishin.builders.bridge.frames import Stand
from taishin.builders.bridge.models import build_model, with_fiber_hinges
from taishin.builders.frame import build_frame
from taishin.cases.bridge.case import TimeHistoryCase
from taishin.cases.bridge.modes import vibration
from taishin.cases.bridge.waves import Wave
from taishin.cases.pile_foundation import PileFoundationCase
from taishin.cases.whole_bridge.design import Bridge, Unit
from taishin.cases.whole_bridge.dynamics import record_stands, stand_values, with_linear_bearings
from taishin.cases.whole_bridge.faults import drawing_faults
from taishin.cases.whole_bridge.piles import ANY_SHAKING, pile_case
from taishin.cases.whole_bridge.pushover import PierModel, pushover_model, solve_pushover
from taishin.cases.whole_bridge.site import class_slips, site_scope
from taishin.cases.whole_bridge.slips import drawing_slips
from taishin.cases.whole_bridge.statics import Statics, pier_statics, pile_shaking, pile_site, static_checks
from taishin.cases.whole_bridge.summary import summary
from taishin.core.errors import InputError, Problem
from taishin.core.result import LoadCaseResult
from taishin.core.text import Message
from taishin.core.trace import rely_on, untraced, warn
from taishin.engine import Model
from taishin.inputs.base import Faults, consistency
from taishin.inputs.bridge.drawing import Drawing
from taishin.inputs.bridge.rules import PierDamping
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.frame import Frame, MotionType
from taishin.inputs.pile_layout import Direction
from taishin.materials.skeleton import Skeleton

PIER_MODES = 3
"""Across the bridge: the sway of the deck and of the footing, and the heave. The rest hold little mass."""


@dataclass(frozen=True)
class Job:
    """One load case. `detail` is the name of its wave, or of the pile case's own load case."""

    kind: Literal["history", "pushover", "piles"]
    direction: Direction
    pier: str
    motion_type: MotionType
    detail: str = ""

    @property
    def unit(self) -> Unit:
        return Unit(self.direction, self.pier if self.direction == "transverse" else "")

    @property
    def name(self) -> str:
        words = {
            "history": (self.pier, self.direction, self.detail),
            "pushover": (self.pier, self.kind, self.direction, self.motion_type),
            "piles": (self.pier, self.kind, self.detail),
        }
        return "-".join(filter(None, words[self.kind]))


_latest: dict[str, tuple[Bridge, dict[str, Job]]] = {}
"""The latest case's derivation and load cases. A worker solves many, and each needs all the supports."""


class WholeBridgeCase(Drawing, TimeHistoryCase):
    """A bridge as it is drawn, shaken along its axis, and pier by pier across it."""

    kind: Literal["whole-bridge"] = "whole-bridge"
    """The kind of structure."""
    transverse_damping: PierDamping = PierDamping()
    """Rayleigh damping of each pier across the bridge; `damping` is for the bridge along its axis."""

    @model_validator(mode="before")
    @classmethod
    def _fibers_damp_by_their_tangent(cls, data: Any) -> Any:
        """A cracked hinge lengthens; damping on its initial stiffness would give it a false axial force."""
        if not isinstance(data, Mapping):
            return data
        modelling, damping = data.get("modelling"), data.get("damping", {})
        piers = (
            modelling.get("piers") if isinstance(modelling, Mapping) else getattr(modelling, "piers", None)
        )
        if str(piers).strip().lower() != "fiber" or not isinstance(damping, Mapping):
            return data
        return {**data, "damping": {"stiffness": "committed-tangent", **damping}}

    @consistency
    def _can_be_modelled(self) -> Faults:
        return [] if list(self._parts_fit()) else drawing_faults(Bridge(self), self.motions)

    @agreement
    def _parts_agree(self) -> Contradictions:
        with untraced():
            return [*class_slips(self, self.motions), *drawing_slips(Bridge(self), self.motions)]

    def _derived(self) -> tuple[Bridge, dict[str, Job]]:
        key = self.model_dump_json(include={*Drawing.model_fields, "motions"})
        if key not in _latest:
            bridge = Bridge(self)
            _latest.clear()
            _latest[key] = bridge, {job.name: job for job in self._jobs(bridge)}
        return _latest[key]

    @property
    def _bridge(self) -> Bridge:
        return self._derived()[0]

    def frame(self, pier: str = "", motion_type: MotionType = "II") -> Frame:
        """The tables that a `bridge` case would take: the whole bridge's, or one `pier`'s across the bridge.

        They differ by `motion_type` only where the ground liquefies. Bearings are linear in them, and piers
        are Takeda beams on linear springs. It wipes the live OpenSees domain.
        """
        return self._bridge.frame(Unit("transverse" if pier else "longitudinal", pier), motion_type)

    def _jobs(self, bridge: Bridge) -> list[Job]:
        waves = self.motions.waves
        types = dict.fromkeys(wave.motion_type for wave in waves)
        jobs = [Job("history", *unit, wave.motion_type, wave.name) for unit in bridge.units for wave in waves]
        for support in self.piers:
            statics = [(d, t) for d in self.modelling.directions for t in types]
            jobs += [
                Job("pushover", direction, support.name, motion_type) for direction, motion_type in statics
            ]
            foundation = self.foundations[support.foundation]
            for direction, motion_type in statics if foundation.pile_group else ():
                with untraced():
                    piles = pile_case(
                        bridge.column(support.name, direction), foundation, 1, {motion_type: ANY_SHAKING}
                    )
                jobs += [
                    Job("piles", direction, support.name, motion_type, n) for n in piles.load_case_names()
                ]
        return jobs

    def load_case_names(self) -> list[str]:
        return list(self._derived()[1])

    def _job(self, name: str) -> Job:
        self.require_load_case(name)
        return self._derived()[1][name]

    def _stand(self, job: Job) -> Stand:
        return self._bridge.stand(job.pier, job.direction, job.motion_type)

    def _statics(self, job: Job) -> Statics:
        site, safety = self.motions.target(job.motion_type), self.limits.safety_factor(job.motion_type)
        return pier_statics(self._bridge, self._stand(job), site, safety)

    def _pile_case(self, job: Job) -> PileFoundationCase:
        stand = self._stand(job)
        with untraced():
            statics = self._statics(job)
        site = pile_site(stand, self.motions, job.motion_type)
        shakings = {job.motion_type: pile_shaking(stand, statics, site)}
        with untraced():
            return pile_case(stand.column, stand.foundation, statics.deck_share, shakings, site.factor)

    def _pushover(self, job: Job, kind: PierModel) -> Model:
        with untraced():
            return pushover_model(self._stand(job).column, job.motion_type, kind, self._statics(job))

    def _other_pier_model(self, job: Job) -> PierModel | None:
        """The model that cross-checks the chosen one, if the pier has what it needs."""
        if self.modelling.piers == "fiber":
            return "takeda"
        return None if self._stand(job).column.support.given_skeletons(job.direction) else "fiber"

    def _shaken(self, unit: Unit) -> "WholeBridgeCase":
        """The case with the unit's own damping."""
        analysis = self.analysis.model_copy(update={"modes": min(self.analysis.modes, PIER_MODES)})
        across = {"damping": self.transverse_damping, "analysis": analysis}
        return self.model_copy(update=across) if unit.pier else self

    def _read_frame(self, job: Job) -> Frame:
        frame = self._bridge.frame(job.unit, job.motion_type)
        return with_fiber_hinges(frame) if self.modelling.piers == "fiber" else frame

    def _history(self, job: Job, wave: Wave) -> Model:
        case, bridge = self._shaken(job.unit), self._bridge
        frame, stands = bridge.frame(job.unit, job.motion_type), bridge.stands(job.unit, job.motion_type)
        fibers = [s.column for s in stands if s.column.is_pier and self.modelling.piers == "fiber"]
        if fibers and case.damping.stiffness == "initial":
            warn("fibers_clamped")
        with untraced():
            # The plain frame sets the damping, so that a change of model changes nothing else.
            try:
                modes = vibration(
                    build_frame(frame, job.motion_type, self.hysteresis), case.damping, case.analysis.modes
                )
            except InputError as error:
                prefix = "transverse_" if job.pier else ""
                raise InputError(
                    [Problem(prefix + field, fault) for field, fault in error.problems]
                ) from None
            model = build_model(frame, job.motion_type, self.hysteresis, fibers, stands)
        record_stands(case.shake(model, self._read_frame(job), wave, modes), stands)
        return model

    def build(self, name: str) -> Model:
        job = self._job(name)
        if job.kind == "history":
            return self._history(job, self.wave(job.detail))
        if job.kind == "piles":
            return self._pile_case(job).build(job.detail)
        self._stand(job).column.trace()
        self._statics(job)
        return self._pushover(job, self.modelling.piers)

    def solve(self, name: str, model: Model) -> LoadCaseResult:
        job = self._job(name)
        if job.kind == "pushover":
            found = self._solve_pushover(job, model)
        elif job.kind == "piles":
            with untraced():
                piles = self._pile_case(job)
            found = piles.solve(job.detail, model)
            assert piles.level2
            shaking = piles.level2.axes[job.direction].shakings[job.motion_type]
            found = replace(found, values={"passed_coefficient": shaking.pier_coefficient, **found.values})
        else:
            found = self.wave_findings(model, self._read_frame(job), self.wave(job.detail))
            if "history" in found.tables:
                stands = self._bridge.stands(job.unit, job.motion_type)
                own = stand_values(model, stands, found, self.analysis.free_vibration / 2)
                found = replace(found, values={**found.values, **own})
        return replace(found, values={"analysis_kind": f"{job.kind}_analysis", **found.values})

    def solve_changed(self, name: str, model: Model) -> LoadCaseResult:
        job, found = self._job(name), self.solve(name, model)
        if job.kind != "history":
            return found
        linear = with_linear_bearings(model, self._bridge.stands(job.unit, job.motion_type))
        return self._shaken(job.unit).with_own_modes(found, linear)

    def _solve_pushover(self, job: Job, model: Model) -> LoadCaseResult:
        stand, chosen = self._stand(job), self.modelling.piers
        with untraced():
            statics = self._statics(job)
            checks = static_checks(stand, statics, job.motion_type)
        curves = {chosen: solve_pushover(stand.column, model, chosen)}
        if other := self._other_pier_model(job):
            curves[other] = solve_pushover(stand.column, self._pushover(job, other), other)
        values: dict[str, Any] = {
            "support": job.pier,
            "loading_direction": f"{job.direction}_direction",
            "motion_type": job.motion_type,
            **asdict(statics),
        }
        for kind, curve in curves.items():
            for event, point in (("first_yield", curve.first_yield), ("last", curve.ultimate)):
                for quantity, value in zip(("displacement", "force"), point or (None, None), strict=True):
                    values[f"{kind}_{event}_{quantity}"] = value
            if curve.ultimate is None:
                warn("pushover_stopped_short", model=Message(f"{kind}_pier"))
        if "fiber" in curves:
            rely_on("rule_cyclic_fibers")
        if statics.is_brittle:
            warn("pier_fails_in_shear")
        pieces = [
            (piece.bottom, piece.top, piece.axial_force, *piece.skeletons[job.motion_type])
            for piece in reversed(stand.column.pieces)
        ]
        tables = {
            "pier_curves": pd.concat(
                [curve.table(kind) for kind, curve in curves.items()], ignore_index=True
            ),
            "pier_skeletons": pd.DataFrame(
                pieces, columns=["piece_bottom", "piece_top", "axial_force", *Skeleton._fields]
            ),
        }
        response = curves[chosen].response
        return LoadCaseResult(
            "", values, checks, tables, response.tables, retries=response.retries, failure=response.failure
        )

    def exported_model(self, name: str) -> Model:
        job = self._job(name)
        return self._pile_case(job).exported_model(job.detail) if job.kind == "piles" else self.build(name)

    def further_models(self, name: str) -> dict[str, Model]:
        job = self._job(name)
        other = self._other_pier_model(job) if job.kind == "pushover" else None
        return {f"{other}-pier": self._pushover(job, other)} if other else {}

    def summarise(self, load_cases: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
        bridge, jobs = self._bridge, self._derived()[1].values()
        waves = {
            unit: {j.detail: load_cases[j.name] for j in jobs if j.kind == "history" and j.unit == unit}
            for unit in bridge.units
        }
        with untraced():
            statics = {
                (j.pier, j.direction, j.motion_type): self._statics(j) for j in jobs if j.kind == "pushover"
            }
        found = summary(bridge, {unit: self._shaken(unit) for unit in waves}, waves, statics)
        site_scope(self, self.motions)
        return found

    def material_volume(self) -> float:
        """The concrete of the supports and their piles."""
        volume = 0.0
        for support in self.supports:
            column, foundation = (
                self._bridge.column(support.name, "longitudinal"),
                self.foundations[support.foundation],
            )
            with untraced():
                volume += (column.weight() + column.footing_weight) / self.modelling.unit_weight
                if foundation.pile_group:
                    volume += pile_case(column, foundation, 1, {"II": ANY_SHAKING}).material_volume()
        return volume
