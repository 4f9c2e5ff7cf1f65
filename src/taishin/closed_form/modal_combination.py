"""The response-spectrum method: peak responses of modes, combined."""

import numpy as np
from numpy.typing import ArrayLike


def complete_quadratic(peaks: ArrayLike, periods: ArrayLike, ratios: ArrayLike) -> float:
    """The complete quadratic combination (CQC) of modes with these signed peaks and damping ratios."""
    period, h = np.asarray(periods, float), np.maximum(np.asarray(ratios, float), 1e-9)
    r, hi, hj = period[:, None] / period, h[:, None], h
    correlation = (8 * np.sqrt(hi * hj) * (hi + r * hj) * r**1.5) / (
        (1 - r**2) ** 2 + 4 * hi * hj * r * (1 + r**2) + 4 * (hi**2 + hj**2) * r**2
    )
    peak = np.asarray(peaks, float)
    return float(np.sqrt(max(peak @ correlation @ peak, 0.0)))
