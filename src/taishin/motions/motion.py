"""One component of ground acceleration."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from taishin.core.errors import InputError
from taishin.core.text import Message

Array = NDArray[np.float64]

MAX_SAMPLES = 1_000_000
SHORTEST_STEP, LONGEST_STEP = 1e-5, 0.1
"""The range of the time step, s."""


@dataclass(frozen=True, eq=False, repr=False)
class Motion:
    """Ground acceleration in m/s2, sampled every `dt` s from time 0, and linear between samples.

    `layout` names the format of its file. `synthetic` marks a wave that was generated, not recorded.
    """

    name: str
    acceleration: Array
    dt: float
    layout: str = ""
    component: str = ""
    synthetic: bool = False
    warnings: tuple[Message, ...] = ()

    def __post_init__(self) -> None:
        samples = np.array(self.acceleration, dtype=float)
        if samples.ndim != 1 or not 2 <= samples.size <= MAX_SAMPLES:
            raise InputError(
                f"needs one series of 2 to {MAX_SAMPLES} samples, not {samples.size}.", self.name
            )
        if not (finite := np.isfinite(samples)).all():
            raise InputError(f"sample {finite.argmin() + 1} is NaN or infinite. Mend the record.", self.name)
        if not SHORTEST_STEP <= self.dt <= LONGEST_STEP:
            bounds = f"{SHORTEST_STEP:g} to {LONGEST_STEP:g} s"
            raise InputError(f"the time step {self.dt:g} s is outside {bounds}. Give it in s.", self.name)
        samples.flags.writeable = False
        object.__setattr__(self, "acceleration", samples)
        object.__setattr__(self, "dt", float(self.dt))

    @property
    def npts(self) -> int:
        """The number of samples."""
        return self.acceleration.size

    @property
    def duration(self) -> float:
        """From the first sample to the last, s."""
        return (self.npts - 1) * self.dt

    @property
    def time(self) -> Array:
        """The time of each sample, s."""
        return np.arange(self.npts, dtype=float) * self.dt

    @property
    def peak_acceleration(self) -> float:
        """The greatest magnitude, m/s2."""
        return float(np.abs(self.acceleration).max())

    @property
    def velocity(self) -> Array:
        """Ground velocity from rest, m/s, with no baseline correction."""
        gains = (self.acceleration[:-1] + self.acceleration[1:]) * self.dt / 2
        return np.concatenate([[0.0], gains.cumsum()])

    @property
    def displacement(self) -> Array:
        """Ground displacement from rest, m, with no baseline correction."""
        bend = (2 * self.acceleration[:-1] + self.acceleration[1:]) * self.dt**2 / 6
        return np.concatenate([[0.0], (self.velocity[:-1] * self.dt + bend).cumsum()])

    def scaled(self, factor: float) -> Self:
        """The same motion, with every acceleration multiplied by `factor`."""
        return replace(self, acceleration=self.acceleration * factor)

    def __repr__(self) -> str:
        return (
            f"<Motion {self.name}: {self.npts} samples at {self.dt:g} s, {self.peak_acceleration:.3f} m/s2>"
        )
