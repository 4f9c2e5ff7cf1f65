"""A continuous beam on rigid supports, by the three-moment equation."""

from collections.abc import Sequence

import numpy as np


def support_reactions(
    spans: Sequence[float], loads: Sequence[float], inertias: Sequence[float]
) -> list[float]:
    """The upward reactions under a uniform load on each span, kN."""
    length, load = np.array(spans, float), np.array(loads, float)
    flexibility = length / np.array(inertias, float)
    matrix = np.diag(2 * (flexibility[:-1] + flexibility[1:]))
    inner = np.arange(len(spans) - 2)
    matrix[inner, inner + 1] = matrix[inner + 1, inner] = flexibility[1:-1]
    turning = load * length**2 * flexibility / 4
    moments = np.pad(np.linalg.solve(matrix, -turning[:-1] - turning[1:]), 1)
    shear, simple = np.diff(moments) / length, load * length / 2
    return [float(reaction) for reaction in np.append(simple + shear, 0) + np.append(0, simple - shear)]
