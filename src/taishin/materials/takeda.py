"""The degrading trilinear Takeda rule, with its inner loops. Exported scripts embed this module.

1. The skeleton is trilinear and symmetric, and elastic until cracking.
2. Before yield, unloading heads for the opposite cracking point.
3. After yield, the unloading stiffness falls with the largest deformation on that side. Reloading before
   the moment is zero retraces the unloading line.
4. From zero moment, the rule heads for the opposite extreme point. Once either side has yielded that is at
   least the yield point, reached by way of the cracking moment if that side is uncracked.
5. In an inner loop it heads first for the last reversal on that side, then for the earlier ones. A
   reversal is forgotten once loading has passed it, whatever has happened on the other side, or if the
   way to it is steeper than the unloading, or far flatter than the way to the extreme point.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf, isfinite
from typing import Literal, get_args

from taishin.core.errors import InputError, suggestion
from taishin.engine.springs import Branch, DrivenSprings

Unloading = Literal["takeda", "yield-secant", "initial"]
Point = tuple[float, float]
"""A deformation and its moment."""
FLATTEST_RELOADING = 0.25
"""The least slope of the way to a reversal, over that of the way to the extreme point. Our own bound."""


def unloading_stiffness(points: Sequence[float], peak: float, exponent: float, unloading: Unloading) -> float:
    """Ku after yield, from a largest deformation `peak`."""
    cracked, cracking, yielded, yielding = points[:4]
    stiffness, reference = {
        "takeda": ((cracking + yielding) / (cracked + yielded), yielded),
        "yield-secant": (yielding / yielded, yielded),
        "initial": (cracking / cracked, cracked),
    }[unloading]
    return float(stiffness * (peak / reference) ** -exponent)


def _check_rule(points: Sequence[float], exponent: float, unloading: Unloading) -> None:
    try:
        cracked, cracking, yielded, yielding, ultimate, strength = map(float, points)
    except (TypeError, ValueError):
        raise InputError(f"Takeda's points are {points}. Give six numbers in a row.") from None
    if not (0 < cracked < yielded < ultimate < inf and 0 < cracking <= yielding < inf and 0 < strength < inf):
        raise InputError(
            f"Takeda's points are {points}. Give deformation and moment at cracking, at yield and at the "
            "ultimate point: all positive, with deformations that grow, and no fall of moment before yield."
        )
    if max(yielding / yielded, (strength - yielding) / (ultimate - yielded)) > cracking / cracked * 1.000001:
        raise InputError(f"Takeda's points are {points}. No slope may be steeper than the first.")
    if not 0 <= exponent < inf:
        raise InputError(f"Takeda's exponent is {exponent}. Give 0 or more; 0.4 is usual.")
    if unloading not in get_args(Unloading):
        mend = suggestion(str(unloading), get_args(Unloading))
        raise InputError(f'Takeda\'s unloading cannot be "{unloading}". {mend}')


class Takeda:
    """One spring or section. `move` takes it to a deformation and gives the moment.

    `points` are deformation and moment at cracking, at yield and at the ultimate point, beyond which the last
    slope goes on.

    They are six numbers in a row. Unloading softens with the ductility to the power of −`exponent`, from the
    stiffness that `unloading` names. `inner_loops` turns the rules of the small loops on.
    """

    def __init__(
        self,
        points: Sequence[float],
        exponent: float = 0.4,
        unloading: Unloading = "takeda",
        inner_loops: bool = True,
    ) -> None:
        _check_rule(points, exponent, unloading)
        self.points, self.exponent, self.inner_loops = points, exponent, inner_loops
        self.unloading: Unloading = unloading
        cracked, cracking = points[:2]
        self.deformation = 0.0
        self.branch = Branch(cracking / cracked, 0.0, -cracked, cracked, 0)
        self._extremes = {side: (side * cracked, side * cracking) for side in (1, -1)}
        self._side = 0  # the sign of the moment; 0 until cracking
        self._targets: list[Point] = []  # the way from the inner loops to the skeleton; none once on it
        self._turn: Point | None = None  # where the present unloading began
        self._ahead: list[Point] = []  # this side's reversals that have not been passed, the latest last
        self._behind: list[Point] = []  # the other side's

    @property
    def moment(self) -> float:
        return self.branch.slope * self.deformation + self.branch.intercept

    def move(self, deformation: float) -> float:
        """Go to a `deformation` (rad or 1/m), through every change of branch, and return the moment."""
        if not isfinite(deformation):
            raise InputError(f"Takeda cannot move to a deformation of {deformation}. Give a finite one.")
        if (deformation - self.deformation) * self.branch.sense < 0:
            self._unload()
        while not self.branch.lowest <= deformation <= self.branch.highest:
            direction = 1 if deformation > self.branch.highest else -1
            self.deformation = self.branch.highest if direction > 0 else self.branch.lowest
            self._leave(direction)
        self.deformation = deformation
        return self.moment

    def _leave(self, direction: int) -> None:
        """Take the branch that follows the end of this one."""
        here, turn, self._turn = (self.deformation, self.moment), self._turn, None
        if turn and direction != self._side:
            self._cross_zero(turn)
        elif not turn and self._targets:
            self._arrive()
        self._side = direction
        self._load(here)

    def _unload(self) -> None:
        self._turn = deformation, moment = self.deformation, self.moment
        if not self._targets:
            self._extremes[self._side] = self._turn
        slope = self._unloading_slope(self._side)
        zero = deformation - moment / slope
        self.branch = Branch(slope, -slope * zero, min(zero, deformation), max(zero, deformation), 0)

    def _has_yielded(self) -> bool:
        return max(self._extremes[1][0], -self._extremes[-1][0]) > self.points[2]

    def _unloading_slope(self, side: int) -> float:
        cracked, cracking, yielded, yielding = self.points[:4]
        peak, moment = side * self._extremes[side][0], side * self._extremes[side][1]
        if not self._has_yielded():
            return (moment + cracking) / (peak + cracked)
        peak, moment = max(peak, yielded), max(moment, yielding)
        # Anything softer than the secant would make a loop give energy back.
        return max(unloading_stiffness(self.points, peak, self.exponent, self.unloading), moment / peak)

    def _cross_zero(self, turn: Point) -> None:
        if self._targets and self.inner_loops:
            self._ahead.append(turn)
        self._ahead, self._behind = self._behind, self._ahead
        side, ahead = -self._side, self._ahead
        # Loading that is steeper than the unloading would give energy back.
        steepest = self._unloading_slope(side) * (1 + 1e-9)
        # A ripple near zero moment, far away, would draw the spring there with next to no resistance.
        extreme, strength = self._extremes[side]
        flattest = (
            FLATTEST_RELOADING * side * strength / max(side * (extreme - self.deformation), self.points[0])
        )
        while ahead:
            way, rise = side * (ahead[-1][0] - self.deformation), side * ahead[-1][1]
            if way * flattest <= rise <= way * steepest:
                break
            ahead.pop()
        cracked, cracking, yielded, yielding = self.points[:4]
        peak = side * self._extremes[side][0]
        if peak >= yielded or not self._has_yielded():
            self._targets = [self._extremes[side]]
            return
        self._targets = [(side * yielded, side * yielding)]
        start, moment = (side * value for value in (ahead[0] if ahead else (self.deformation, 0.0)))
        slope = self.branch.slope
        if peak <= cracked and moment < cracking and slope * (yielded - start) > yielding - moment:
            self._targets.insert(0, (side * (start + (cracking - moment) / slope), side * cracking))

    def _arrive(self) -> None:
        if self._ahead:
            self._ahead.pop()
        elif len(self._targets) > 1:
            self._targets = self._targets[1:]
            # The side is cracked from now on; the least step past φc says so.
            cracked, cracking = self.points[:2]
            self._extremes[self._side] = (self._side * cracked * (1 + 1e-12), self._side * cracking)
        else:
            self._targets = []

    def _target(self) -> Point:
        return self._ahead[-1] if self._ahead else self._targets[0]

    def _load(self, here: Point) -> None:
        side = self._side
        while self._targets and side * (self._target()[0] - here[0]) <= 1e-12 * self.points[0]:
            self._arrive()
        if self._targets:
            start, end = here, self._target()
            reach = end[0]
        else:
            first = 0 if side * here[0] < self.points[2] else 2
            d1, m1, d2, m2 = (side * value for value in self.points[first : first + 4])
            start, end, reach = (d1, m1), (d2, m2), side * inf if first else d2
        slope = (end[1] - start[1]) / (end[0] - start[0])
        lowest, highest = (-inf, reach) if side > 0 else (reach, inf)
        self.branch = Branch(slope, start[1] - slope * start[0], lowest, highest, side)


@dataclass
class TakedaSprings(DrivenSprings):
    """The controller that makes elastic elements follow the rule. `skeletons` are in moment and rotation."""

    skeletons: list[Sequence[float]] = field(default_factory=list)
    exponent: float = 0.4
    unloading: Unloading = "takeda"
    inner_loops: bool = True

    def laws(self) -> list[Takeda]:
        return [Takeda(points, self.exponent, self.unloading, self.inner_loops) for points in self.skeletons]
