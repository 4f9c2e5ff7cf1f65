"""Static analysis under load or displacement control. Exported scripts embed this module."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from taishin.engine.mechanism import loose_freedom
from taishin.engine.session import AnalysisFailed, Array, Readings, Session
from taishin.engine.ties import Ties

LANDING = 2e-5
"""A limit is reached when its ratio is within this of 1."""

FAR_PAST = 3.0
MOST_HALVINGS = 8
MOST_RETRIES = 300
MOST_TRIALS_PER_LIMIT = 40
FALLBACKS = (("NewtonLineSearch",), ("KrylovNewton",), ("Newton",))


@dataclass(frozen=True)
class Limit:
    """A named event: the first step at which any of several weighted sums of readings reaches 1.

    Sum j is over the columns `columns[j]` of the recorder, times `weights[j]`; all have as many terms.
    With `either_sign` its magnitude counts.
    """

    name: str
    recorder: str
    columns: Sequence[Sequence[int]]
    weights: Sequence[Sequence[float]]
    either_sign: bool = True


class _Watch:
    """The ratios of all limits, computed together."""

    def __init__(self, limits: Sequence[Limit]) -> None:
        self.limits = limits
        self.pending = np.ones(len(limits), bool)
        self.recorders = list(dict.fromkeys(limit.recorder for limit in limits))
        sums = [len(limit.columns) for limit in limits]
        terms = np.repeat([len(limit.columns[0]) for limit in limits], sums).astype(int)
        self.first_sums, self.first_terms = np.cumsum(sums) - sums, np.cumsum(terms) - terms
        self.either_sign = np.repeat([limit.either_sign for limit in limits], sums)
        self.sources = np.repeat([self.recorders.index(limit.recorder) for limit in limits], sums).repeat(
            terms
        )
        self.columns = np.array([column for limit in limits for row in limit.columns for column in row])
        self.weights = np.array([weight for limit in limits for row in limit.weights for weight in row])

    def ratios(self, readings: Readings) -> Array:
        """Zero for a limit that has been reached."""
        if not self.limits:
            return np.zeros(0)
        read = [readings[name] for name in self.recorders]
        starts = np.cumsum([0, *map(len, read)])
        terms = np.concatenate(read)[starts[self.sources] + self.columns] * self.weights
        sums = np.add.reduceat(terms, self.first_terms)
        ratios = np.maximum.reduceat(np.where(self.either_sign, np.abs(sums), sums), self.first_sums)
        return np.where(self.pending, ratios, 0.0)

    def share_to_next(self, start: Array, end: Array) -> float:
        """The share of the way from one state to another at which, on a straight line, a limit comes."""
        rising = self.pending & (end > start)
        aim = 1 - LANDING / 4  # just short, since the limit may be the edge of a plateau
        return float(((aim - start[rising]) / (end[rising] - start[rising])).min(initial=np.inf))


@dataclass(frozen=True)
class Push:
    """Raise the stage's loads through `targets`, then hold them for the stages that follow.

    The targets are load factors or, with `control` = (node, freedom), that freedom's displacement from
    where the stage starts. Each of `limits` is marked at the step that reaches it, and the stage ends
    once all the limits of any one group in `stop_at` are reached.

    With `reversible`, a step that passes a limit is taken back until it lands on it. That is right only
    if every material is path-independent.

    A step that fails is tried with the other algorithms, then halved; each fallback is noted. Where
    `constraints` would not honour the model's ties, a handler that does is used instead.
    """

    name: str
    targets: Sequence[float] = (1.0,)
    control: tuple[int, int] | None = None
    limits: Sequence[Limit] = ()
    stop_at: Sequence[Sequence[str]] = ()
    reversible: bool = False
    algorithm: tuple[Any, ...] = ("NewtonLineSearch",)
    test: str = "NormDispIncr"
    tolerance: float = 1e-8
    iterations: int = 30
    system: str = "BandGeneral"
    constraints: str = "Plain"

    def run(self, session: Session) -> None:
        handler = Ties(session.given).handler(self.constraints, self.control[0] if self.control else None)
        test = self.test, self.tolerance, self.iterations
        session.prepare(self.system, test, self.algorithm, ("LoadControl", 0.0), "Static", handler)
        _Pushing(self, session).run()


class _Pushing:
    """The state of one Push."""

    def __init__(self, push: Push, session: Session) -> None:
        self.push, self.session, self.ops = push, session, session.ops
        self.watch = _Watch(push.limits)
        self.position = 0.0
        self.trials_left = MOST_TRIALS_PER_LIMIT * len(push.limits)

    def run(self) -> None:
        ratios = self.watch.ratios(self.session.read()) if self.push.limits else np.zeros(0)
        # A limit that the earlier stages already passed belongs to their last step.
        if self.session.times and self.mark(ratios):
            return
        reach = np.inf
        for target in self.push.targets:
            while abs(target - self.position) > 1e-12 * abs(target):
                start, time, before = self.position, self.ops.getTime(), ratios
                self.move(float(np.clip(target - start, -reach, reach)))
                readings, ratios = self.land(start, time, before)
                stopped = self.session.keep(readings)
                if self.mark(ratios) or stopped:
                    return
                if self.push.reversible and self.trials_left > 0:
                    # Aim the next step at the nearest limit, so that one at collapse is met from below.
                    share = self.watch.share_to_next(before, ratios) - 1
                    reach = share * abs(self.position - start)
                    self.trials_left -= reach < abs(target - self.position)
                else:
                    reach = np.inf

    def land(self, start: float, time: float, before: Array) -> tuple[Readings, Array]:
        """Take the step just made back towards `start`, which was at `time`, until it has passed no limit."""
        while True:
            readings = self.session.read()
            ratios = self.watch.ratios(readings)
            if not self.push.reversible or ratios.max(initial=0) <= 1 + LANDING:
                return readings, ratios
            self.trials_left -= 1
            if self.trials_left < 0:
                raise AnalysisFailed(f"{self.push.limits[int(ratios.argmax())].name} could not be located")
            share = self.watch.share_to_next(before, ratios)
            if ratios.max() > FAR_PAST:  # a straight line to a collapsed state would creep up on the limit
                share = max(share, 0.5)
            goal = start + share * (self.position - start)
            try:
                self.move_to(goal)
            except AnalysisFailed:
                # The way back from a flat branch may not converge, where the way up from no load does.
                if not self.start_over(time):
                    raise
                self.session.retries.append(f"{self.push.name} at {start:.6g}: loaded again from zero")
                self.position = start
                self.move_to(goal)

    def move_to(self, goal: float) -> None:
        while abs(goal - self.position) > 1e-12 * abs(goal):
            self.move(goal - self.position)

    def start_over(self, time: float) -> bool:
        """Unload the model, then apply the earlier stages' loads, and this one's up to `time`."""
        self.ops.reset()
        for step in (0.0, time / 2, time / 2):
            self.ops.integrator("LoadControl", step)
            if not self.converges() and self.other_algorithm() is None:
                return False
        return True

    def mark(self, ratios: Array) -> bool:
        """Mark the limits just reached. True if the stage is to end."""
        marks = self.session.marks
        for index in (self.watch.pending & (ratios >= 1 - LANDING)).nonzero()[0].tolist():
            self.watch.pending[index] = False
            marks.setdefault(self.push.limits[index].name, len(self.session.times) - 1)
        return any(all(name in marks for name in group) for group in self.push.stop_at)

    def move(self, step: float) -> None:
        """Go one step, or as large a half of it as converges."""
        push, retries = self.push, self.session.retries
        for halvings in range(MOST_HALVINGS + 1):
            if push.control:
                self.ops.integrator("DisplacementControl", *map(int, push.control), step)
            else:
                self.ops.integrator("LoadControl", step)
            self.session.heed()
            fallback = "" if self.converges() else self.other_algorithm()
            if fallback is not None:
                if fallback or halvings:
                    how = ", ".join(filter(None, [fallback, f"step / {2**halvings}" if halvings else ""]))
                    retries.append(f"{push.name} at {self.position:.6g}: {how}")
                    if len(retries) > MOST_RETRIES:
                        raise AnalysisFailed(f"gave up at {self.position:.6g} after {MOST_RETRIES} retries")
                self.position += step
                return
            step /= 2
        raise AnalysisFailed(
            f"no convergence beyond {self.position:.6g} of {push.targets[-1]:.6g}. "
            f"OpenSees said: {self.session.chatter.take()}{self.loose()}"
        )

    def converges(self) -> bool:
        self.session.chatter.take()
        if self.ops.analyze(1) != 0:
            return False
        # OpenSees' LAPACK solvers return success when the very first pivot is zero, and the step may
        # then pass the test far from equilibrium. It is committed by now, so it cannot be tried again.
        if "singular" in self.session.chatter.words and not np.abs(self.ops.printB("-ret")).max() < 1e-6:
            raise AnalysisFailed(
                f"no convergence beyond {self.position:.6g}: the structure is a mechanism.{self.loose()}"
            )
        if self.session.chatter.words:
            self.session.listen()
        return True

    def loose(self) -> str:
        """Where a structure that takes no load at all is loose. One that has collapsed needs no telling."""
        return "" if self.position else loose_freedom(self.session)

    def other_algorithm(self) -> str | None:
        """The name of the first other algorithm that solves the step, if any does."""
        try:
            for algorithm in FALLBACKS:
                if algorithm != self.push.algorithm:
                    self.ops.algorithm(*algorithm)
                    if self.converges():
                        return algorithm[0]
            return None
        finally:
            self.ops.algorithm(*self.push.algorithm)
