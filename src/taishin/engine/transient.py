"""Newmark time history of a plane model shaken in X. Exported scripts embed this module."""

import contextlib
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Literal

import numpy as np

from taishin.engine.commands import LOAD_COMMANDS, sets_damping
from taishin.engine.condensed import MOST_FREEDOMS, Condensed
from taishin.engine.energy import ENERGY_COLUMNS, Balance, Stretch
from taishin.engine.excitation import Excitation
from taishin.engine.mechanism import loose_freedom
from taishin.engine.session import AnalysisFailed, Array, Session, StartAgain
from taishin.engine.springs import DrivenSprings
from taishin.engine.stiffness import Linearised, Mesh
from taishin.engine.survey import survey
from taishin.engine.tape import APPLIED, UNBALANCE, Scratch, Tape
from taishin.engine.ties import Ties

Scheme = Literal["auto", "fast", "newton", "condensed"]

RUNAWAY = 1e6
"""A displacement, in m, that only a diverging run reaches."""

TANGENT_DIVISIONS = 4
"""Without its initial damping, a driven hinge errs by 5 % in whole steps at an energy error within bounds."""

MOST_DIVISIONS = 16
MOST_STEP_HALVINGS = 6
MOST_STEP_RETRIES = 2000
STEP_FALLBACKS = ("NewtonLineSearch", "KrylovNewton")
VALUES_AT_ONCE = 60_000
"""A stretch holds about this many displacements, whatever the model's size or the duration."""


@dataclass(frozen=True)
class Newmark:
    """Average-acceleration steps through a record and the free vibration after it.

    `acceleration` is sampled every `record_step` from time 0. Damping is C = `mass_damping` × M +
    `stiffness_damping` × K, with the initial K or, with `tangent_damping`, the last committed one. Damping
    that the model sets itself governs where it is set. The stage's own loads follow their time series.

    The "fast" scheme factorises once and does not iterate; "newton" iterates to equilibrium; "auto" is fast
    where the materials are ones on which that is proven. "condensed" takes the fast scheme's steps outside
    OpenSees, in a last stage whose elements are all elastic or driven; in any other it means "auto". A model
    with its own damping, loads, element mass, rigid links or OpenSees recorders is always iterated.

    If the unbalanced energy passes `energy_tolerance`, a share of the input, the whole model is run again:
    iterated, then with each step cut into more `divisions`. Each fallback is noted, and the stage fails when
    none is left.

    Besides the model's recorders, it leaves the tables "energy", "node_peaks" and, for the elements in
    `beams`, "beam_peaks".

    The ground moves in X. `acceleration` is in m/s2; `record_step`, `step` and `free_vibration` are in s.
    """

    name: str
    acceleration: Sequence[float]
    record_step: float
    step: float
    free_vibration: float = 0.0
    mass_damping: float = 0.0
    stiffness_damping: float = 0.0
    tangent_damping: bool = False
    beams: Sequence[int] = ()
    scheme: Scheme = "auto"
    energy_tolerance: float = 5e-4
    divisions: int = 1
    system: str = "ProfileSPD"

    @property
    def steps(self) -> int:
        return max(
            round(((len(self.acceleration) - 1) * self.record_step + self.free_vibration) / self.step), 1
        )

    def run(self, session: Session) -> None:
        driven = any(isinstance(controller, DrivenSprings) for controller in session.controllers)
        least = TANGENT_DIVISIONS if driven and self.tangent_damping else 1
        # OpenSees is given bare file names, since on Windows it cannot open a path with Japanese in it.
        # But it opens a model's own recorder files at the first step, so for those the folder must stay.
        stays = any(command[0] == "recorder" for command in session.given)
        scratch = tempfile.TemporaryDirectory(
            "", "taishin-", "." if stays else None, ignore_cleanup_errors=True
        )
        with scratch as made, contextlib.chdir("." if stays else made), np.errstate(all="ignore"):
            folder = Path(Path(made).name if stays else ".")
            _Shaking(replace(self, divisions=max(self.divisions, least)), session, folder).run()


class _Shaking:
    """The state of one Newmark stage."""

    def __init__(self, analysis: Newmark, session: Session, folder: Path) -> None:
        self.analysis, self.session, self.ops = analysis, session, session.ops
        self.step = analysis.step / analysis.divisions
        self.lag = analysis.stiffness_damping if analysis.tangent_damping else 0.0
        self.mesh = mesh = Mesh(session)
        self.nonlinear, proven = survey(session.given)
        proven &= not (self.nonlinear and analysis.tangent_damping)
        # The balance by elements starts from a state of rest, which an earlier wave does not leave.
        moving = bool(mesh.read(self.ops.nodeVel).any())
        self.loaded = any(command[0] in LOAD_COMMANDS for command in session.fresh)
        self.penalised = Ties(session.given).penalised
        own = any(sets_damping(command) or command[0] == "recorder" for command in session.given)
        unusual = moving or own or self.loaded or self.penalised or bool(mesh.carried_masses.size)
        self.iterates = unusual or analysis.scheme == "newton" or (analysis.scheme != "fast" and not proven)
        self.controllers = [c for c in session.controllers if not isinstance(c, DrivenSprings)]
        drives = [c.drive(self.ops) for c in session.controllers if isinstance(c, DrivenSprings)]
        if len(drives) > 1:
            raise AnalysisFailed("the model has several sets of driven springs. Put them all in one")
        self.drive = drives[0] if drives else None
        self.tape = Tape(mesh, analysis.beams, self.drive.elements if self.drive else ())
        self.frame = None if self.iterates else Linearised(mesh, self.nonlinear)
        nodal = [UNBALANCE] * self.iterates + [APPLIED] * self.loaded
        self.scratch = Scratch(mesh, folder, self.nonlinear if self.frame else self.tape.elements, nodal)
        damping = analysis.mass_damping, analysis.stiffness_damping
        self.balance = Balance(mesh, self.step, damping, self.drive.stiffness if self.drive else ())
        if self.drive:
            self.drive.start()
        self.condensed = None
        alone = not (self.nonlinear or self.controllers or self.tape.polled or session.stages_left)
        if analysis.scheme == "condensed" and self.frame and alone and mesh.masses.size <= MOST_FREEDOMS:
            with contextlib.suppress(np.linalg.LinAlgError):  # a part that only its own mass holds
                self.condensed = Condensed(mesh, self.frame, self.drive, self.step, damping)
        self.scheme = "condensed" if self.condensed else "newton" if self.iterates else "fast"
        self.record = np.array([*analysis.acceleration, 0.0])
        self.record_times = np.arange(self.record.size) * analysis.record_step
        self.energies: list[Array] = []
        self.done = self.retries = 0
        self.stopped = False

    def run(self) -> None:
        analysis, session = self.analysis, self.session
        excitation = Excitation(self.mesh, self.record, analysis.record_step, session.fresh)
        self.prepare()
        total = analysis.steps * analysis.divisions
        length = max(VALUES_AT_ONCE // self.mesh.masses.size // analysis.divisions, 20) * analysis.divisions
        try:
            while self.done < total and not self.stopped:
                self.stretch(min(length, total - self.done))
                # Early on the input is small, so only an error far out of bounds ends the run there.
                if self.balance.error > max(100 * analysis.energy_tolerance, 0.1):
                    break
        finally:
            session.summaries |= self.tape.envelopes()
            session.summaries["energy"] = ENERGY_COLUMNS, np.vstack([np.zeros(5), *self.energies])
            session.facts |= {
                "scheme": self.scheme,
                "solver_step": self.step,
                "energy_error": self.balance.error,
            }
        if self.balance.error > analysis.energy_tolerance:
            self.fall_back(f"{self.balance.error:.3%} of the input energy is unbalanced")
        excitation.stop()

    def prepare(self) -> None:
        analysis = self.analysis
        by_stiffness = [0.0, 0.0, 0.0]
        by_stiffness[2 if analysis.tangent_damping and self.nonlinear else 1] = analysis.stiffness_damping
        self.ops.rayleigh(analysis.mass_damping, *by_stiffness)
        self.session.issue([c for c in self.session.given if sets_damping(c)])  # which that has overwritten
        inertia = self.mesh.inertia(0)[::3].sum() * np.abs(self.record).max()
        test = ("NormUnbalance", max(1e-6 * float(inertia), 1e-9), 25)
        if self.loaded or self.penalised or not inertia:  # no force is known to be small
            test = ("NormDispIncr", 1e-10, 25)
        # Without iteration, only the acceleration form predicts where a nonlinear element will be.
        form = ("-form", "A") if self.nonlinear and not self.iterates else ()
        algorithm = ("Newton",) if self.iterates else ("Linear", "-factorOnce")
        self.session.prepare(analysis.system, test, algorithm, ("Newmark", 0.5, 0.25, *form), "Transient")

    def fall_back(self, reason: str) -> None:
        """Have the model run again by the next scheme."""
        analysis = self.analysis
        fault = f"{self.scheme} steps of {self.step:.3g} s: {reason}"
        if not self.iterates and (self.nonlinear or not self.drive):
            raise StartAgain(replace(analysis, scheme="newton"), f"{fault}; run again with iteration")
        if self.drive and analysis.divisions < MOST_DIVISIONS:
            # The error falls as the square of the step, or a little faster.
            factor = 2 if self.balance.error < 4 * analysis.energy_tolerance else 4
            finer = replace(analysis, divisions=min(factor * analysis.divisions, MOST_DIVISIONS))
            raise StartAgain(
                finer, f"{fault}; run again with steps of {analysis.step / finer.divisions:.3g} s"
            )
        raise AnalysisFailed(f"{fault}. Use a smaller step")

    def stretch(self, count: int) -> None:
        """Solve, check and keep `count` steps, or as many of them as converge."""
        session = self.session
        times: Array = (self.done + np.arange(count + 1.0)) * self.step
        ground = np.interp(times, self.record_times, self.record)
        ground[times == 0] = 0.0  # the structure starts at rest, whatever the first sample is
        states = [self.drive.state] if self.drive else []
        polled: list[list[Array]] = []
        if self.condensed:
            velocity, solved = self.condensed.velocity, count
            displacements = self.condensed.solve(ground, self.lag, states)
            read = {"force": np.zeros((0, 6, count + 1))}
        else:
            velocity = self.mesh.read(self.ops.nodeVel)
            self.scratch.start()
            solved = self.solve(count, states, polled)
            times, ground = times[: solved + 1], ground[: solved + 1]
            read = self.scratch.stop(times)
            displacements = read["disp"]
        if not np.abs(displacements[-1]).max() < RUNAWAY:
            self.fall_back(f"the response grew without bound before {times[-1]:.3f} s")
        if solved:
            springs = np.concatenate([*chain(*states), []]).reshape(solved + 1, 4, -1).transpose(1, 0, 2)
            self.keep(Stretch(times, ground, velocity, displacements, *springs), read)
            for index, recorder in enumerate(self.tape.polled if polled else ()):
                session.rows[recorder.name].append(np.array([row[index] for row in polled]))
        self.done += solved
        if solved < count and not self.stopped:
            reason = f"no convergence beyond {times[-1]:.3f} s. OpenSees said: {session.chatter.take()}"
            if self.iterates:
                loose = "" if self.done else loose_freedom(session, 4 * self.mesh.masses / self.step**2)
                raise AnalysisFailed(reason + loose)
            self.fall_back(reason)
        session.heed()
        session.listen()

    def keep(self, stretch: Stretch, read: dict[str, Array]) -> None:
        """Add a stretch to the balance and to the tables. `read` is what the scratch files hold."""
        session, frame, divisions, forces = self.session, self.frame, self.analysis.divisions, read["force"]
        if frame:
            shifts, changes = frame.deform(stretch.displacements)
            nonlinear = forces - frame.resting[: frame.nonlinear, :, None]
            energies = self.balance.add_by_elements(stretch, shifts, changes, nonlinear)
            changes[: frame.nonlinear] = nonlinear
            wanted = [frame.place[element] for element in self.tape.elements]
            forces = changes[wanted]
            forces += frame.resting[wanted, :, None]
        else:
            energies = self.balance.add_by_unbalance(stretch, read[UNBALANCE], read.get(APPLIED))
        rows = slice(divisions, None, divisions)
        self.energies.append(energies[divisions - 1 :: divisions])
        self.tape.keep(stretch.displacements, forces, stretch.excess, rows)
        session.times += stretch.times[rows].tolist()
        session.stages += [session.stage] * len(stretch.times[rows])

    def solve(self, count: int, states: list[tuple[Array, ...]], polled: list[list[Array]]) -> int:
        """Take the steps in OpenSees, adding to the two lists. Returns how many were taken."""
        session, drive, analyze, step = self.session, self.drive, self.ops.analyze, self.step
        polls = bool(self.tape.polled or self.controllers)
        for number in range(1, count + 1):
            if analyze(1, step) and not (self.iterates and self.retry(step)):
                return number - 1
            if (
                polls and number % self.analysis.divisions == 0
            ):  # first: reactions take the loads as they stand
                readings = session.read(None if self.controllers else self.tape.polled)
                polled.append([readings[recorder.name] for recorder in self.tape.polled])
                self.stopped = any([c.after_step(session, readings) for c in self.controllers])  # noqa: C419
            if drive:
                states.append(drive.advance(step, self.lag))
            if self.stopped:
                return number
        return count

    def retry(self, step: float, halvings: int = 0) -> bool:
        """Solve a step on which Newton failed: by the other algorithms, then in two halves."""
        self.retries += 1
        if self.retries > MOST_STEP_RETRIES:
            return False
        time, solved = self.ops.getTime(), ""
        for algorithm in STEP_FALLBACKS:
            self.ops.algorithm(algorithm)
            if self.ops.analyze(1, step) == 0:
                solved = algorithm
                break
        self.ops.algorithm("Newton")
        if not solved and halvings == MOST_STEP_HALVINGS:
            return False
        self.session.chatter.take()  # the note of the retry stands for it
        self.session.retries.append(
            f"{self.analysis.name} at {time:.6g} s: {solved or f'step / {2 ** (halvings + 1)}'}"
        )
        return bool(solved) or all(
            self.ops.analyze(1, step / 2) == 0 or self.retry(step / 2, halvings + 1) for _ in range(2)
        )
