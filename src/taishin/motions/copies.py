"""Motions that are one wave, whatever their names, signs, scales, time steps and starts."""

from collections.abc import Sequence

import numpy as np

from taishin.motions.motion import Motion

LEAST_CORRELATION = 0.97
"""At the best shift. Artificial waves of different seeds stay under 0.4."""
FINEST_STEP = 0.002


def originals(motions: Sequence[Motion]) -> dict[str, str]:
    """The name of each motion that is a copy of an earlier one, and the name of that one."""
    step = max(min(motion.dt for motion in motions) / 2, FINEST_STEP)
    size = 1 << int(2 * max(motion.duration for motion in motions) / step + 2).bit_length()
    distinct: dict[str, np.ndarray] = {}
    copies = {}
    for motion in motions:
        samples = np.interp(np.arange(0, motion.duration + step / 2, step), motion.time, motion.acceleration)
        spectrum = np.fft.rfft(samples / (np.linalg.norm(samples) or 1.0), size)
        for name, other in distinct.items():
            if np.abs(np.fft.irfft(spectrum * other.conj(), size)).max() >= LEAST_CORRELATION:
                copies[motion.name] = name
                break
        else:
            distinct[motion.name] = spectrum
    return copies
