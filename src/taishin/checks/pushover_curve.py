"""Points read from a pushover: where a limit is reached between two steps, and where the curve bends."""

import numpy as np
from numpy.typing import ArrayLike

KINK_FROM = 0.15
"""The fit for the kink starts at this share of the last force."""
STRAIGHT = 0.9
"""A curve whose second log-log slope is over this share of its first has no kink."""
_SAMPLES = 201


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
    """The displacement at which a curve from the origin bends most clearly on log-log axes.

    Two joined lines are fitted by least squares, from 15 % of the force at the displacement `end` up to
    `end`, at points evenly spaced in the logarithm of displacement. A straight curve gives `end`.
    """
    sway, force = np.asarray(displacements, float), np.asarray(forces, float)
    lowest = KINK_FROM * float(np.interp(end, sway, force))
    step = int((force >= lowest).argmax())
    start = np.interp(lowest, force[step - 1 : step + 1], sway[step - 1 : step + 1])
    x = np.linspace(np.log(start), np.log(end), _SAMPLES)
    y = np.log(np.maximum(np.interp(np.exp(x), sway, force), 1e-3 * lowest))
    kinks = np.linspace(x[1], x[-2], 5 * _SAMPLES)
    # What is left of y and of each bend once the best straight line is taken away.
    line = np.linalg.qr(np.column_stack([np.ones_like(x), x]))[0]
    bends = np.maximum(x[:, None] - kinks, 0.0)
    rest = bends - line @ (line.T @ bends)
    changes = (y @ rest) / (rest**2).sum(axis=0)
    best = int((changes * (y @ rest)).argmax())
    first = np.polyfit(x, y - changes[best] * bends[:, best], 1)[0]
    return end if first + changes[best] > STRAIGHT * first else float(np.exp(kinks[best]))
