"""The standard acceleration spectra of the Specifications for Highway Bridges, Part V."""

from functools import lru_cache
from typing import Annotated, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BeforeValidator

from taishin.core.formula import formula
from taishin.core.trace import note, rely_on, untraced
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Quantity
from taishin.motions.fitting import Envelope, compatible_motion
from taishin.motions.motion import Array, Motion

Edition = Annotated[Literal["1996", "2002", "2012", "2017"], BeforeValidator(str)]
Zone = Literal["A", "B", "C", "A1", "A2", "B1", "B2"]


class Shape(NamedTuple):
    """S0, m/s2: `rising` T^p (at least `floor`) to `start`, `plateau` to `end`, then `falling` / T^q."""

    rising: float
    floor: float
    plateau: float
    start: float
    end: float
    falling: float
    p: float = 1 / 3
    q: float = 1.0


LEVEL_1 = {
    "I": Shape(4.31, 1.60, 2.00, 0.1, 1.1, 2.20),
    "II": Shape(4.27, 2.00, 2.50, 0.2, 1.3, 3.25),
    "III": Shape(4.30, 2.40, 3.00, 0.34, 1.5, 4.50),
}
TYPE_I_1996 = {
    "I": Shape(0.0, 7.00, 7.00, 0.0, 1.4, 9.80),
    "II": Shape(15.05, 7.00, 8.50, 0.18, 1.6, 13.60),
    "III": Shape(15.11, 7.00, 10.00, 0.29, 2.0, 20.00),
}
TYPE_I_2012 = {
    "I": Shape(25.79, 0.0, 14.00, 0.16, 0.6, 8.40),
    "II": Shape(21.53, 0.0, 13.00, 0.22, 0.9, 11.70),
    "III": Shape(17.19, 0.0, 12.00, 0.34, 1.4, 16.80),
}
TYPE_II = {
    "I": Shape(44.63, 0.0, 20.00, 0.3, 0.7, 11.04, 2 / 3, 5 / 3),
    "II": Shape(32.24, 0.0, 17.50, 0.4, 1.2, 23.71, 2 / 3, 5 / 3),
    "III": Shape(23.81, 0.0, 15.00, 0.5, 1.5, 29.48, 2 / 3, 5 / 3),
}
ZONE_FACTORS = {"A": 1.0, "B": 0.85, "C": 0.7}
TYPE_I_ZONE_FACTORS_2012 = {"A1": 1.2, "A2": 1.0, "B1": 1.2, "B2": 1.0, "C": 0.8}

# Our own choice, not the code's: long shaking at a plate boundary, short shaking near an inland fault.
ENVELOPES = {"level-1": Envelope(3, 12, 30), "I": Envelope(4, 20, 40), "II": Envelope(2, 8, 25)}


@formula("c_D", damping="h")
def spectrum_damping_factor(damping: float) -> float:
    """Correction of a standard spectrum for a damping ratio other than 0.05."""
    return 1.5 / (40 * damping + 1) + 0.5


@formula("S", "m/s2", zone_factor="c_z", damping_factor="c_D", standard="S_0")
def design_spectral_acceleration(zone_factor: float, damping_factor: float, standard: float) -> float:
    """The design acceleration response at one period."""
    return zone_factor * damping_factor * standard


class StandardSpectrum(Input):
    """A design spectrum. Called with periods (s), it gives absolute accelerations (m/s2)."""

    edition: Edition
    """The year of the specifications: 1996, 2002, 2012 or 2017."""
    motion_type: Literal["level-1", "I", "II"]
    """Level 1, or Type I or II of Level 2."""
    ground_class: Literal["I", "II", "III"]
    """The ground class for seismic design: I, II or III."""
    zone: Zone
    """A, B or C; from 2012, A1, A2, B1, B2 or C."""
    zone_factor: Annotated[float, Quantity("number", 0.1, 3)] | None = None
    """Replaces the zone's factor."""
    damping: Annotated[float, Quantity("number", 0, 0.5)] = 0.05
    """The damping ratio h."""

    @consistency
    def _zone_of_the_edition(self) -> Faults:
        zones = TYPE_I_ZONE_FACTORS_2012 if self._since_2012 else ZONE_FACTORS
        if self.zone not in zones:
            yield (
                "zone",
                f'"{self.zone}" is not a zone of the {self.edition} edition. Use {", ".join(zones)}.',
            )

    @property
    def _since_2012(self) -> bool:
        return int(self.edition) >= 2012

    @property
    def factor(self) -> float:
        """The zone factor, by which a standard wave is scaled too."""
        if self.zone_factor is not None:
            return self.zone_factor
        if self._since_2012:
            rely_on("rule_zone_factors")
        own = self._since_2012 and self.motion_type == "I"
        return TYPE_I_ZONE_FACTORS_2012[self.zone] if own else ZONE_FACTORS[self.zone[0]]

    def standard(self, periods: ArrayLike) -> Array:
        """S0: the spectrum at 5 % damping, before the zone factor."""
        rely_on("rule_standard_spectra")
        shapes = {"level-1": LEVEL_1, "I": TYPE_I_2012 if self._since_2012 else TYPE_I_1996, "II": TYPE_II}
        shape = shapes[self.motion_type][self.ground_class]
        period = np.asarray(periods, dtype=float)
        rising = np.maximum(shape.rising * period**shape.p, shape.floor)
        falling = shape.falling / np.maximum(period, shape.end) ** shape.q
        return np.where(period < shape.start, rising, np.where(period <= shape.end, shape.plateau, falling))

    def __call__(self, periods: ArrayLike) -> Array:
        with untraced():
            damping_factor = spectrum_damping_factor(self.damping)
        return self.factor * damping_factor * self.standard(periods)

    def trace(self, period: float) -> float:
        """The spectrum at one period, leaving each step in the report."""
        return design_spectral_acceleration(
            note("zone_factor", "c_z", self.factor),
            spectrum_damping_factor(self.damping),
            note("standard_acceleration", "S_0", float(self.standard(period)), "m/s2"),
        )

    def wave(self, seed: int) -> Motion:
        """An artificial wave, one for each `seed`, that fits the spectrum at 5 % damping.

        It is not one of the standard waves.
        """
        self.standard(1.0)  # a cached wave rests on the same rules
        unscaled = self.model_copy(update={"zone_factor": 1.0, "damping": 0.05})
        return _wave(unscaled, seed).scaled(self.factor)


@lru_cache(maxsize=32)
def _wave(spectrum: StandardSpectrum, seed: int) -> Motion:
    # Each type draws from its own stream, so that waves of two types are not alike.
    stream = len(ENVELOPES) * seed + list(ENVELOPES).index(spectrum.motion_type)
    name = f"synthetic-{spectrum.motion_type}-{seed}"
    return compatible_motion(spectrum, ENVELOPES[spectrum.motion_type], stream, name)
