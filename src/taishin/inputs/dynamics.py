"""How a time history is to be run and judged."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Count, Quantity, Switch

SafetyFactor = Annotated[float, Quantity("number", 1, 10)]


class Hysteresis(Input):
    """The cyclic rule of the hinges and the nonlinear beams."""

    rule: Literal["takeda", "hysteretic"] = "takeda"
    """takeda is the full rule; hysteretic is OpenSees' own material, whose residual displacement is wrong."""
    unloading: Literal["takeda", "yield-secant", "initial"] = "takeda"
    """After yield: (Mc + My)/(dc + dy) μ^-α; My/dy μ^-α; or K0 (dm/dc)^-α."""
    exponent: Annotated[float, Quantity("number", 0, 1)] = 0.4
    """The exponent α of the unloading stiffness."""
    inner_loops: Switch = True
    """Whether reloading heads for the last reversal before the extreme point. The full rule only."""
    matched_ductility: Annotated[float, Quantity("number", 1, 20)] = 2.0
    """The ductility at which the hysteretic material unloads as the full rule does."""


class Damping(Input):
    """Rayleigh damping, on every member and spring."""

    modes: tuple[Count, Count] | None = None
    """The two modes whose strain-energy damping it meets. Left out, a pair is proposed."""
    mass_factor: Annotated[float, Quantity("number", 0, 100)] | None = None
    """The factor on the mass matrix, 1/s, in place of modes."""
    stiffness_factor: Annotated[float, Quantity("time", 0, 0.2)] | None = None
    """The factor on the stiffness matrix, s, in place of modes."""
    stiffness: Literal["initial", "committed-tangent"] = "initial"
    """The stiffness that it is proportional to."""

    @consistency
    def _one_way(self) -> Faults:
        given = [name for name in ("mass_factor", "stiffness_factor") if getattr(self, name) is not None]
        if given and self.modes:
            yield given[0], "cannot be given with modes. Remove one."
        elif len(given) == 1:
            yield given[0], "is one of a pair. Give both mass_factor and stiffness_factor."
        if self.modes and self.modes[0] == self.modes[1]:
            yield "modes", "names one mode twice. Name two."


class Integration(Input):
    """The eigen analysis, and Newmark's average-acceleration steps."""

    modes: Annotated[Count, Field(le=300)] = 20
    """How many modes to find."""
    step: Annotated[float, Quantity("time", 1e-4, 0.02)] = 0.002
    """The time step."""
    free_vibration: Annotated[float, Quantity("time", 0, 600)] = 10.0
    """How long to go on after the record. The residual displacement is the mean of its second half."""
    scheme: Literal["auto", "fast", "newton", "condensed"] = "auto"
    """fast does not iterate; newton does; auto is fast where that is proven; condensed is for many runs."""
    energy_tolerance: Annotated[float, Quantity("number", 1e-6, 0.05)] = 5e-4
    """The unbalanced share of the input energy above which the wave is run again more finely."""
    merge_beams: Switch = True
    """Whether to take weightless nodes out of straight runs of equal beams, which changes no result."""


class DynamicLimits(Input):
    """The limits of the five checks. The defaults are those of a class B bridge."""

    safety_factor_i: SafetyFactor = 3.0
    """α on the hinge's plastic rotation, for Type I motion."""
    safety_factor_ii: SafetyFactor = 1.5
    """α on the hinge's plastic rotation, for Type II motion."""
    residual_drift: Annotated[float, Quantity("number", 0.001, 0.05)] = 0.01
    """The allowable residual displacement over the pier's height."""
    bearing_strain: Annotated[float, Quantity("number", 0.5, 4)] = 2.5
    """The allowable shear strain of rubber."""

    def safety_factor(self, motion_type: str) -> float:
        return self.safety_factor_i if motion_type == "I" else self.safety_factor_ii
