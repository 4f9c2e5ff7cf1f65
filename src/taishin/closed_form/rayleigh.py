"""Rayleigh damping, C = a_M M + a_K K, through the damping ratios of two modes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from taishin.core.formula import formula
from taishin.core.trace import untraced

_PAIR = {"low": "ω_i", "low_ratio": "h_i", "high": "ω_j", "high_ratio": "h_j"}


@formula("a_M", "1/s", **_PAIR)
def rayleigh_mass_factor(low: float, low_ratio: float, high: float, high_ratio: float) -> float:
    """The factor on the mass matrix."""
    return 2 * low * high * (low_ratio * high - high_ratio * low) / (high**2 - low**2)


@formula("a_K", "s", **_PAIR)
def rayleigh_stiffness_factor(low: float, low_ratio: float, high: float, high_ratio: float) -> float:
    """The factor on the stiffness matrix."""
    return 2 * (high_ratio * high - low_ratio * low) / (high**2 - low**2)


def rayleigh_factors(frequencies: ArrayLike, ratios: ArrayLike, pair: Sequence[int]) -> tuple[float, float]:
    """a_M and a_K through two modes, counted from 1. At one frequency, each gives half of the damping."""
    (low, low_ratio), (high, high_ratio) = np.transpose([frequencies, ratios])[
        [n - 1 for n in sorted(pair)]
    ].tolist()
    if high < low * (1 + 1e-6):
        return low_ratio * low, low_ratio / low
    given = low, low_ratio, high, high_ratio
    return rayleigh_mass_factor(*given), rayleigh_stiffness_factor(*given)


def rayleigh_ratio(frequencies: ArrayLike, by_mass: float, by_stiffness: float) -> NDArray[np.float64]:
    """The damping ratio at circular frequencies."""
    omega = np.asarray(frequencies, float)
    return np.asarray(by_mass / (2 * omega) + by_stiffness * omega / 2)


def propose_pair(frequencies: ArrayLike, ratios: ArrayLike, mass_ratios: ArrayLike) -> tuple[int, int]:
    """The mode with the largest effective mass, and the partner that damps no mode more than it should.

    Where every partner overdamps some mode, it is the one that does so least.
    """
    main = int(np.argmax(mass_ratios)) + 1
    excesses = {}
    with untraced():
        for other in range(1, np.size(frequencies) + 1):
            factors = rayleigh_factors(frequencies, ratios, (main, other))
            if other != main and min(factors) >= 0:
                excesses[other] = np.maximum(
                    rayleigh_ratio(frequencies, *factors) - np.asarray(ratios), 0
                ).sum()
    partner = min(excesses, key=lambda other: round(excesses[other], 9), default=main)
    return min(main, partner), max(main, partner)
