"""The loads on a bent, and the push."""

from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Count, Distance, Moment, Quantity, Switch
from taishin.inputs.wharf.ground import Level

Direction = Literal["seaward", "landward"]
SignedForce = Annotated[float, Quantity("force", -1e7, 1e7)]
LineLoad = Annotated[float, Quantity("force per length", -1e5, 1e5)]


class NodalLoad(Input):
    """A load on the deck's axis, over a pile."""

    pile: Count
    """The pile's number, counted from the sea."""
    vertical: SignedForce = 0.0
    """Downward, kN."""
    horizontal: SignedForce = 0.0
    """Landward, kN."""
    moment: Moment = 0.0
    """kN·m, positive when it presses the landward side down."""
    with_push: Switch = False
    """True: the values are those at a seismic coefficient of 1 in a landward push. They grow with the
    push, and change sign in a seaward one."""


class SpanLoad(Input):
    """A uniform load on the deck."""

    intensity: LineLoad
    """Downward, kN/m."""
    span: Count | None = None
    """The span's number, counted from the sea. Without it, every span."""


class PileLoad(Input):
    """A load that varies linearly along part of a pile."""

    pile: Count
    """The pile's number, counted from the sea."""
    start: Distance
    """Distance from the head at which it starts, m."""
    end: Distance
    """Distance from the head at which it ends, m."""
    intensity: LineLoad
    """kN per metre of pile at the start: landward, or downward."""
    end_intensity: LineLoad | None = None
    """kN/m at the end. Without it, the load is uniform."""
    direction: Literal["horizontal", "vertical"] = "horizontal"
    """The way it acts."""
    with_push: Switch = False
    """As for a nodal load: for the inertia of the pile and of the water."""

    @consistency
    def _has_length(self) -> Faults:
        if self.end <= self.start:
            yield "end", f"must be further from the head than the start at {self.start:g} m."

    @property
    def intensities(self) -> tuple[float, float]:
        return self.intensity, self.intensity if self.end_intensity is None else self.end_intensity

    @property
    def resultant(self) -> float:
        return sum(self.intensities) / 2 * (self.end - self.start)


class ShiftPoint(Input):
    """The ground's displacement at one level."""

    level: Level
    """Level, m."""
    displacement: Annotated[float, Quantity("length", -5, 5)]
    """Landward, m; negative towards the sea."""


class GroundShift(Input):
    """A horizontal displacement of the ground, imposed on the far ends of the springs before the push."""

    profile: Annotated[tuple[ShiftPoint, ...], Field(min_length=1, max_length=200)]
    """From the top down. It is straight between the points, and constant beyond the first and the last."""
    pile: Count | None = None
    """The pile's number. Without it, every pile. Several displacements of one pile add up."""

    @consistency
    def _runs_downward(self) -> Faults:
        for number, (upper, lower) in enumerate(pairwise(self.profile), 2):
            if lower.level >= upper.level:
                yield f"profile[{number}].level", f"must be below the one before it, at {upper.level:g} m."

    def at(self, level: float) -> float:
        """The displacement at a level, m."""
        points = self.profile[::-1]
        return float(np.interp(level, [p.level for p in points], [p.displacement for p in points]))


class Loads(Input):
    """What acts on the bent. Nothing has weight unless it is given here or in a pile's segment."""

    nodal: Annotated[tuple[NodalLoad, ...], Field(max_length=500)] = ()
    """Loads over the piles."""
    span: Annotated[tuple[SpanLoad, ...], Field(max_length=500)] = ()
    """Uniform loads on the spans."""
    pile: Annotated[tuple[PileLoad, ...], Field(max_length=500)] = ()
    """Loads along the piles."""
    ground: Annotated[tuple[GroundShift, ...], Field(max_length=100)] = ()
    """Imposed displacements of the ground."""


class Pushover(Input):
    """The push, under displacement control, and the mesh."""

    direction: Literal["seaward", "landward", "both"] = "both"
    """Each direction is a load case."""
    displacement: Annotated[float, Quantity("length", 0.001, 5)] = 0.6
    """How far the deck is pushed, m. The push ends sooner if the load falls to half its peak."""
    step: Annotated[float, Quantity("length", 0.1, 100, "mm")] = 0.005
    """The largest step. The first steps are a tenth of it, and at most 1 mm."""
    weight: Annotated[float, Quantity("force", 0, 1e7)] | None = None
    """W, kN, whose inertia acts on the deck. Without it, the sum of the deck's permanent vertical loads."""
    distribution: Literal["equal", "weight"] = "equal"
    """How the inertia is shared among the deck's joints: equally, or as the vertical loads are."""
    p_delta: Switch = False
    """Whether the axial force acts on the displaced piles."""
    element_length: Annotated[float, Quantity("length", 0.05, 2)] = 0.5
    """The longest pile element, m. Where a hinge can form, elements are never over 0.5 m."""

    @consistency
    def _is_not_endless(self) -> Faults:
        if self.displacement / self.step > 2000:
            yield "step", f"makes over 2000 steps. Use at least {self.displacement / 2:g} mm."
