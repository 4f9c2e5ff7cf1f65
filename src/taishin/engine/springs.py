"""Bending laws that OpenSees does not have, driven from Python. Exported scripts embed this module.

The element stays elastic. A pair of end moments, renewed after each step, takes off its *excess*: the
moment that it would carry beyond what the law gives. So the system is factorised only once, and
Rayleigh damping acts on the initial stiffness unless the excess also takes that off.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import repeat
from math import isfinite
from typing import Any, NamedTuple, Protocol

import numpy as np

from taishin.engine.session import AnalysisFailed, Array, Readings, Session

DRIVING_TAG = 2_000_000
"""The tag of the end moments' series and pattern, and of their first parameter."""


class Branch(NamedTuple):
    """A straight piece of a law. `sense` is the one direction in which it holds, or 0 for both."""

    slope: float
    intercept: float
    lowest: float
    highest: float
    sense: int


class Law(Protocol):
    """A piecewise-linear relation of moment to rotation, with its memory."""

    branch: Branch

    def move(self, deformation: float) -> float: ...


@dataclass
class DrivenSprings:
    """A controller for plane elements whose moment follows a law of the rotation of end J less end I.

    Each element's own stiffness against that rotation must be the first slope of its law. A model has one
    such controller at most.
    """

    elements: list[int] = field(default_factory=list)

    def laws(self) -> Sequence[Law]:
        """A new law for each element."""
        raise NotImplementedError

    def drive(self, ops: Any) -> "Drive":
        """The state in the live domain, made at the first call."""
        if "_drive" not in vars(self):
            self._drive = Drive(ops, self.elements, self.laws())
        return self._drive

    def after_step(self, session: Session, readings: Readings) -> bool:
        """Only `Newmark` drives the laws. Any other analysis is right only while they stay elastic."""
        drive = self.drive(session.ops)
        turns = drive.turns()
        if drive.softening.any() or ((turns < drive.lowest) | (turns > drive.highest)).any():
            raise AnalysisFailed(
                "a member has cracked, and its rule is followed only in a time history. "
                'Build the model with the rule "hysteretic" for this analysis'
            )
        return False


class Drive:
    """All the laws at once. A law itself is called only when it leaves its branch."""

    def __init__(self, ops: Any, elements: Sequence[int], laws: Sequence[Law]) -> None:
        self.ops, self.elements, self.laws = ops, elements, laws
        nodes, ends = np.unique([ops.eleNodes(element) for element in elements], return_inverse=True)
        self.nodes: list[int] = nodes.tolist()
        self.starts, self.ends = ends.reshape(-1, 2).T.copy()
        branches = np.array([law.branch for law in laws], float).T.copy()
        self.softening, self.intercepts, self.lowest, self.highest, self.senses = branches
        self.stiffness: list[float] = self.softening.tolist()
        self.softening[:] = 0.0
        self.turn, self.excess, self.viscous, self.rate = np.zeros((4, len(laws)))
        self.applied, self.foreseen = np.zeros((2, len(laws)))  # in the last step, and for the next
        self.parameters = range(DRIVING_TAG, DRIVING_TAG + len(self.nodes))
        self.loaded = False

    def turns(self) -> Array:
        rotations = np.fromiter(map(self.ops.nodeDisp, self.nodes, repeat(3)), np.float64, len(self.nodes))
        turns: Array = rotations[self.ends] - rotations[self.starts]
        return turns

    def start(self) -> None:
        """Put the end moments in the domain, and take up the present state."""
        ops = self.ops
        if not self.loaded:
            ops.timeSeries("Constant", DRIVING_TAG)
            ops.pattern("Plain", DRIVING_TAG, DRIVING_TAG)
            for parameter, node in zip(self.parameters, self.nodes, strict=True):
                ops.load(node, 0.0, 0.0, 0.0)
                ops.parameter(parameter, "loadPattern", DRIVING_TAG, "loadAtNode", node, 3)
            self.loaded = True
        self.turn = self.turns()

    @property
    def state(self) -> tuple[Array, ...]:
        return self.turn, self.excess, self.viscous, self.applied

    def advance(self, step: float, lag: float) -> tuple[Array, ...]:
        """Follow the step that OpenSees has just solved, and give it the end moments for the next."""
        state, count = self.follow(self.turns(), step, lag), len(self.nodes)
        moments = np.bincount(self.ends, self.foreseen, count) - np.bincount(
            self.starts, self.foreseen, count
        )
        deque(map(self.ops.updateParameter, self.parameters, moments.tolist()), 0)
        return state

    def follow(self, turn: Array, step: float, lag: float) -> tuple[Array, ...]:
        """Take the laws to new rotations, and foresee the excess at the end of the next step.

        `lag` is the coefficient, in s, of a damping that is to follow the laws' committed tangents.
        """
        before, change, softening = self.turn, turn - self.turn, self.softening
        onward = change
        if lag:
            rate = change * (2 / step) - self.rate
            onward = change + lag * (rate + rate - self.rate)
            self.rate, self.viscous = rate, softening * rate * lag
        leaving = (change * self.senses < 0.0) | (turn < self.lowest) | (turn > self.highest)
        for index in leaving.nonzero()[0].tolist():
            if not isfinite(before.item(index) + turn.item(index)):
                continue  # the run has diverged, which the analysis finds for itself
            law = self.laws[index]
            law.move(before.item(index))
            law.move(turn.item(index))
            slope, self.intercepts[index], self.lowest[index], self.highest[index], self.senses[index] = (
                law.branch
            )
            softening[index] = self.stiffness[index] - slope
        self.turn, self.excess = turn, softening * turn - self.intercepts
        self.applied, self.foreseen = self.foreseen, self.excess + softening * onward
        return self.state
