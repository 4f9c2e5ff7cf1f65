"""Points read from a pushover: where a limit is reached between two steps, and where the curve bends."""

from math import sqrt

import numpy as np
from numpy.typing import ArrayLike

_SAMPLES = 1000


def first_crossing(ratios: ArrayLike, places: ArrayLike) -> float | None:
    """The fractional step at which `ratios` first reaches 1; `places` is what is stepped.

    A force stops growing at its limit, so a chord over that step would always put the event late.
    The line through the two steps before it is used where it comes sooner.
    """
    ratio, place = np.asarray(ratios, float), np.asarray(places, float)
    if not (ratio >= 1).any():
        return None
    step = int((ratio >= 1).argmax())
    if step == 0:
        return 0.0
    rise = ratio[step] - ratio[step - 1]
    if step > 1 and place[step - 1] != place[step - 2]:
        slope = (ratio[step - 1] - ratio[step - 2]) / (place[step - 1] - place[step - 2])
        rise = max(rise, slope * (place[step] - place[step - 1]))
    return step - 1 + float((1 - ratio[step - 1]) / rise)


def log_log_kink(displacements: ArrayLike, forces: ArrayLike, end: float) -> float:
    """The displacement at which the slope of a curve from the origin first falls to 1/2 on log-log axes.

    That is midway between elastic, 1, and plastic, 0. The slope is the chord's over a doubling of the
    displacement, which evens out the steps, and the curve counts as level beyond `end`. So an elastic-plastic
    curve gives its corner, a straight one gives `end`, and what follows the kink does not move it.
    """
    sway, force = np.asarray(displacements, float), np.asarray(forces, float)
    middles = np.geomspace(min(sway[1], end / 2), end, _SAMPLES)
    low, high = (np.interp(np.minimum(middles * sqrt(2) ** side, end), sway, force) for side in (-1, 1))
    spare = high - sqrt(2) * low
    if not (spare < 0).any():
        return end
    past = int((spare < 0).argmax())
    around = [past, max(past - 1, 0)]
    return float(np.interp(0.0, spare[around], middles[around]))
