"""Adjusting a record, or seeded noise, until its acceleration spectrum follows a target."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from taishin.core.errors import InputError
from taishin.core.text import message
from taishin.motions.motion import Array, Motion
from taishin.motions.spectra import histories, oscillators, response_spectrum

Target = Callable[[Array], Array]
"""Absolute acceleration (m/s2) at each period (s)."""

PERIOD_RANGE = (0.1, 5.0)
MAX_FITTED_SAMPLES = 200_000

_CONTROL_PERIODS = 120
_MISFIT_PERIODS = 200
_SCALING_PASSES, _PULSE_PASSES = 6, 14
_RIDGE = 0.03


@dataclass(frozen=True)
class Misfit:
    """Spectrum over target, less 1: its root mean square and its extremes."""

    rms: float
    lowest: float
    highest: float


@dataclass(frozen=True)
class Envelope:
    """Grows as t² until `rise`, holds until `hold`, and decays to 2 % at `duration`; all in s."""

    rise: float
    hold: float
    duration: float

    def __call__(self, time: Array) -> Array:
        decay = 0.02 ** (np.maximum(time - self.hold, 0) / (self.duration - self.hold))
        return np.asarray(np.minimum(time / self.rise, 1) ** 2 * decay)


def _periods(period_range: tuple[float, float], count: int) -> Array:
    shortest, longest = period_range
    if not 0.01 <= shortest < longest <= 20:
        raise InputError(f"the periods {shortest:g} to {longest:g} s must increase, within 0.01 to 20 s.")
    return np.geomspace(shortest, longest, count)


def misfit(
    motion: Motion, target: Target, damping: float = 0.05, period_range: tuple[float, float] = PERIOD_RANGE
) -> Misfit:
    """How far the spectrum of a `motion` is from a `target`, at other periods than a fit controls.

    `target` gives absolute accelerations (m/s2) at periods (s). `damping` is the ratio h, and `period_range`
    is in s.
    """
    periods = _periods(period_range, _MISFIT_PERIODS)
    error = response_spectrum(motion, periods, damping) / target(periods) - 1
    return Misfit(float(np.sqrt(np.mean(error**2))), float(error.min()), float(error.max()))


def fit_motion(
    motion: Motion, target: Target, damping: float = 0.05, period_range: tuple[float, float] = PERIOD_RANGE
) -> Motion:
    """The motion adjusted to a target spectrum. The ground ends at rest, where it began.

    Fourier amplitudes are scaled first, with the phases kept. What misfit remains is removed by the smallest
    change, within the record's envelope, that moves each oscillator's peak to the target.

    `motion` is fitted to `target`, which gives absolute accelerations (m/s2) at periods (s), with the ratio h
    = `damping`, over `period_range` (s).
    """
    periods = _periods(period_range, _CONTROL_PERIODS)
    _require_fittable(motion, periods)
    wanted, size = target(periods), 1 << (2 * motion.npts).bit_length()
    log_frequency = np.log(np.maximum(np.fft.rfftfreq(size, motion.dt), 1e-6))
    envelope, taper = _envelope(motion), _taper(motion)
    for _ in range(_SCALING_PASSES):
        shortfall = np.log(wanted / response_spectrum(motion, periods, damping))
        # Beyond the range the gain returns to the mean, so that noise there is not raised pass after pass.
        knots = -np.log([2 * periods[-1], *periods[::-1], periods[0] / 2])
        outside = np.minimum(shortfall[[-1, 0]], shortfall.mean())
        gain = np.exp(np.interp(log_frequency, knots, [outside[0], *shortfall[::-1], outside[1]]))
        scaled = np.fft.irfft(np.fft.rfft(motion.acceleration, size) * gain, size)[: motion.npts]
        motion = _at_rest(motion, scaled * taper, envelope)
    best, least = motion, np.inf
    for _ in range(_PULSE_PASSES):
        error, change = _correction(motion, periods, wanted, damping, envelope)
        if error < least:
            best, least = motion, error
        motion = _at_rest(motion, motion.acceleration + change, envelope)
    return replace(best, warnings=())


def _require_fittable(motion: Motion, periods: Array) -> None:
    if not motion.peak_acceleration:
        fault = "is zero throughout, so it cannot be fitted."
    elif motion.npts > MAX_FITTED_SAMPLES:
        fault = f"has more than {MAX_FITTED_SAMPLES} samples, the limit for fitting. Trim it."
    elif periods[0] < 3 * motion.dt:
        fault = (
            f"has too long a step to fit {periods[0]:g} s. Start the range at {3 * motion.dt:g} s or later."
        )
    elif periods[-1] > motion.duration / 2:
        fault = (
            f"is too short to fit {periods[-1]:g} s. End the range at {motion.duration / 2:g} s or sooner."
        )
    else:
        return
    raise InputError(fault, motion.name)


def _taper(motion: Motion) -> Array:
    time = motion.time
    return np.sin(np.pi / 2 * np.minimum(np.minimum(time, time[::-1]) / (0.01 * motion.duration), 1))


def _envelope(motion: Motion) -> Array:
    """The record's strength, smoothed over a sixth of its length, and zero at both ends."""
    half, size = motion.npts // 12 + 1, 1 << (2 * motion.npts).bit_length()
    product = np.fft.rfft(np.abs(motion.acceleration), size) * np.fft.rfft(np.hanning(2 * half + 1), size)
    smooth = np.fft.irfft(product, size)[half : half + motion.npts]
    envelope: Array = np.maximum(smooth / smooth.max(), 0.02) * _taper(motion)
    return envelope


def _at_rest(motion: Motion, acceleration: Array, envelope: Array) -> Motion:
    """Remove the slow trend that would leave the ground moving, or displaced, at the end."""
    powers = np.vander(np.linspace(1, 0, motion.npts), 4, increasing=True).T
    shapes = powers * envelope
    drift = np.linalg.solve(powers @ shapes.T, powers @ acceleration) @ shapes
    return replace(motion, acceleration=acceleration - drift)


def _correction(
    motion: Motion, periods: Array, wanted: Array, damping: float, envelope: Array
) -> tuple[float, Array]:
    """The present misfit, and the change of acceleration that reduces it.

    A peak is linear in the record while its time stays put; the coefficients are the oscillator's
    impulse response, reversed from that time.
    """
    influence = np.zeros((periods.size, motion.npts))
    shortfall = np.zeros(periods.size)
    time = motion.time
    poles, weights = oscillators(periods, damping, "acceleration")
    weights /= wanted
    for index, history in enumerate(histories(motion, poles, weights)):
        response = history.real
        peak = int(np.abs(response).argmax())
        shortfall[index] = np.sign(response[peak]) - response[peak]
        impulse = -(weights[index] * np.exp(poles[index] * time[: peak + 1])).real * motion.dt
        influence[index, : peak + 1] = impulse[::-1]
    pulses = influence * envelope
    coupling = influence @ pulses.T
    # Neighbouring oscillators ask for nearly the same pulse; the ridge keeps them from fighting.
    coupling += np.diag(_RIDGE * coupling.diagonal() + 1e-12 * coupling.trace())
    return float(np.sqrt(np.mean(shortfall**2))), np.linalg.solve(coupling, shortfall) @ pulses


def compatible_motion(
    target: Target, envelope: Envelope, seed: int, name: str = "synthetic", damping: float = 0.05
) -> Motion:
    """An artificial wave at 0.01 s, called `name`. The same `seed` gives the same wave.

    It has the shape of `envelope`, and fits `target`, which gives absolute accelerations (m/s2) at periods
    (s), with the ratio h = `damping`.
    """
    dt = 0.01
    time = np.arange(round(envelope.duration / dt) + 1, dtype=float) * dt
    frequency = np.fft.rfftfreq(time.size, dt)[1:]
    # The raw stream of a bit generator is the same in every numpy release; its distributions are not.
    phase = 2 * np.pi * np.random.PCG64(seed).random_raw(frequency.size) / 2.0**64
    band = 1 / np.sqrt((1 + (0.15 / frequency) ** 8) * (1 + (frequency / 12) ** 8))
    amplitude = target(1 / frequency) / np.sqrt(frequency) * band
    noise = np.fft.irfft(np.concatenate([[0], amplitude * np.exp(1j * phase)]), time.size)
    wave = fit_motion(Motion(name, noise * envelope(time), dt, synthetic=True), target, damping)
    return replace(wave, warnings=(message("synthetic_wave"),))
