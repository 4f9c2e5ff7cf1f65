"""Elastic response spectra, exact for an acceleration that is linear between samples.

With the pole s = -hω + iω√(1 - h²), the oscillator is the one complex equation z' = s z - a(t), and
every response is the real part of a multiple of z. Within a step z is a line plus a decaying
rotation, so both the samples and the peaks between them follow in closed form.
"""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from taishin.core.errors import InputError, suggestion
from taishin.motions.motion import Array, Motion

Complex = NDArray[np.complex128]
Response = Literal["acceleration", "pseudo-acceleration", "velocity", "displacement"]

SHORTEST_PERIOD, LONGEST_PERIOD = 0.001, 100.0
_CANDIDATES_AT_ONCE = 20_000
_BLOCK = 12


def oscillators(periods: Array, damping: float, of: Response) -> tuple[Complex, Complex]:
    """Each oscillator's pole s, and the weight c for which the response is Re(c z)."""
    circular = 2 * np.pi / periods
    poles = np.asarray(circular * complex(-damping, np.sqrt(1 - damping**2)), complex)
    multiples = {
        "acceleration": poles**2,
        "pseudo-acceleration": circular**2,
        "velocity": poles,
        "displacement": 1.0,
    }
    if of not in multiples:
        raise InputError(f'there is no spectrum of "{of}". {suggestion(of, multiples)}')
    return poles, multiples[of] / (1j * poles.imag)


def _block_response(poles: Complex, weights: Complex, dt: float) -> Complex:
    """For each oscillator, the matrix that gives c z at each step of a block.

    Its rows stand for the block's samples, then the real and the imaginary part of c z at its start.
    """
    growth = np.expm1(poles * dt)
    new = (1 - growth / (poles * dt)) / poles
    old = -growth / poles - new
    matrix = np.zeros((poles.size, _BLOCK + 3, _BLOCK + 1), complex)
    matrix[:, -2:, 0] = 1, 1j
    for step in range(1, _BLOCK + 1):
        matrix[:, :, step] = matrix[:, :, step - 1] * (1 + growth)[:, None]
        matrix[:, step - 1, step] += weights * old
        matrix[:, step, step] += weights * new
    return matrix


def histories(motion: Motion, poles: Complex, weights: Complex) -> Iterator[Complex]:
    """c z at each sample, from rest, for one oscillator after another.

    Only the state from block to block is a recurrence, a bidiagonal system. The rest is a matrix product.
    """
    from scipy.linalg.blas import ztbsv

    count = motion.npts // _BLOCK + 1
    padded = np.append(motion.acceleration, np.zeros(_BLOCK + 1))
    blocks = np.zeros((count, _BLOCK + 3))
    blocks[:, :-2] = padded[_BLOCK * np.arange(count)[:, None] + np.arange(_BLOCK + 1)]
    band = np.empty((2, count), complex, order="F")
    for matrix in _block_response(poles, weights, motion.dt).view(float):
        band[1] = -complex(*matrix[-2, -2:])
        forced = (blocks[:, :-2] @ matrix[:-2, -2:]).view(complex).ravel()
        ends = ztbsv(1, band, forced, lower=1, diag=1, overwrite_x=1)
        blocks[1:, -2:] = ends.view(float).reshape(-1, 2)[:-1]
        yield (blocks @ matrix[:, :-2]).view(complex).ravel()[: motion.npts]


def response_spectrum(
    motion: Motion,
    periods: ArrayLike,
    damping: float = 0.05,
    of: Response = "acceleration",
    between_samples: bool = True,
) -> Array:
    """The peak response, during a `motion`, of oscillators of `periods` (s) and the ratio h = `damping`.

    The peak is `of` "acceleration" (m/s2; absolute, as in the Japanese codes), or of the relative "velocity"
    (m/s) or "displacement" (m). A period of 0 is a rigid oscillator. Without `between_samples` the peak is
    sought at the samples only, as most programs do, which reads low at short periods.
    """
    wanted = np.atleast_1d(np.asarray(periods, dtype=float))
    flexible = wanted != 0
    if not ((wanted[flexible] >= SHORTEST_PERIOD) & (wanted[flexible] <= LONGEST_PERIOD)).all():
        raise InputError(f"a period must be 0, or from {SHORTEST_PERIOD:g} to {LONGEST_PERIOD:g} s.")
    if not 0 <= damping < 1:
        raise InputError(f"the damping ratio {damping:g} must be from 0 to under 1. Write 5 % as 0.05.")
    spectrum = np.full(wanted.shape, motion.peak_acceleration if of.endswith("acceleration") else 0.0)
    spectrum[flexible] = _peaks(motion, *oscillators(wanted[flexible], damping, of), between_samples)
    return spectrum


def _peaks(motion: Motion, poles: Complex, weights: Complex, between_samples: bool) -> Array:
    ground, dt = motion.acceleration, motion.dt
    jerk = np.diff(ground) / dt
    # A curve rises at most max|y''| dt²/8 above its chord, which rules out nearly every step.
    from_state = np.sqrt(2) * abs(poles * dt) ** 2 / 8
    from_ground = abs(weights * poles) * motion.peak_acceleration * (1 + abs(poles) * dt) * dt**2 / 8
    from_ground += abs(weights.real) * abs(jerk).max() * dt**2 / 8
    peaks = np.zeros(poles.size)
    held: list[tuple[NDArray[np.intp], NDArray[np.intp], Complex]] = []
    count = 0
    for index, history in enumerate(histories(motion, poles, weights)):
        parts = np.abs(history.view(float))
        response = parts[::2].copy()
        peaks[index] = response.max()
        if not between_samples:
            continue
        rise = from_state[index] * parts.max() + from_ground[index]
        near = response > peaks[index] - rise
        steps = np.flatnonzero(near[:-1] | near[1:])
        held.append((np.full(steps.size, index), steps, history[steps]))
        count += steps.size
        if count > _CANDIDATES_AT_ONCE or index == poles.size - 1:
            owner, steps, start = (np.concatenate(column) for column in zip(*held, strict=True))
            inside = _within_steps(
                poles[owner], weights[owner], start, ground[steps], jerk[steps], dt, peaks[owner]
            )
            np.maximum.at(peaks, owner, inside)
            held, count = [], 0
    return peaks


def _within_steps(
    pole: Complex, weight: Complex, start: Complex, ground: Array, jerk: Array, dt: float, known: Array
) -> Array:
    """The largest response within each step, where that can exceed `known`."""
    forced = (ground + jerk / pole) / pole
    swing, offset, slope = start - weight * forced, (weight * forced).real, (weight * jerk / pole).real
    ends = np.maximum(abs(offset + swing.real), abs(offset + slope * dt + (swing * np.exp(pole * dt)).real))
    line = np.maximum(abs(offset), abs(offset + slope * dt))
    bound = np.minimum(ends + abs(swing) * abs(pole * dt) ** 2 / 8, line + abs(swing))
    # Each step that is still open is cut into pieces of under a twelfth of a cycle. The envelope is convex,
    # so of many cycles in one step only the first and the last can hold the peak.
    span = np.minimum(dt, 4 * np.pi / pole.imag)
    pieces = np.where(bound > known, 2 * np.ceil(abs(pole) * span), 0).astype(int)
    step = np.repeat(np.arange(pieces.size), pieces)
    width = span[step] / pieces[step]
    piece = np.arange(step.size) - (pieces.cumsum() - pieces)[step]
    earliest = piece * width + (2 * piece >= pieces[step]) * (dt - span[step])
    pole, swing, offset, slope = pole[step], swing[step], offset[step], slope[step]
    time = earliest + width / 2
    for _ in range(3):
        rate = pole * swing * np.exp(pole * time)
        curvature = (pole * rate).real
        newton = np.divide(rate.real + slope, curvature, out=np.zeros(step.size), where=curvature != 0)
        time = np.clip(time - newton, earliest, earliest + width)
    peaks = np.zeros(pieces.size)
    np.maximum.at(peaks, step, abs(offset + slope * time + (swing * np.exp(pole * time)).real))
    return peaks
