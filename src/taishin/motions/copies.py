"""Motions that are one wave, whatever their names, signs, scales, time steps and starts."""

from collections.abc import Mapping

import numpy as np

from taishin.motions.motion import Array

LEAST_CORRELATION = 0.97
"""At the best shift. Artificial waves of different seeds stay under 0.4."""
FINEST_STEP = 0.002


def originals(motions: Mapping[str, tuple[Array, Array]]) -> dict[str, str]:
    """Each copy's name, and its original's. A motion is its times and its accelerations."""
    step = max(min(times[1] for times, _ in motions.values()) / 2, FINEST_STEP)
    size = 1 << int(2 * max(times[-1] for times, _ in motions.values()) / step + 2).bit_length()
    distinct: dict[str, np.ndarray] = {}
    copies = {}
    for name, (times, acceleration) in motions.items():
        samples = np.interp(np.arange(0, times[-1] + step / 2, step), times, acceleration)
        spectrum = np.fft.rfft(samples / (np.linalg.norm(samples) or 1.0), size)
        for original, other in distinct.items():
            if np.abs(np.fft.irfft(spectrum * other.conj(), size)).max() >= LEAST_CORRELATION:
                copies[name] = original
                break
        else:
            distinct[name] = spectrum
    return copies
