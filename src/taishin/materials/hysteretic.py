"""OpenSees' own `Hysteretic` material, calibrated to unload like the Takeda rule."""

from collections.abc import Sequence
from math import log

from taishin.materials.takeda import Unloading, unloading_stiffness


def hysteretic_arguments(
    points: Sequence[float], exponent: float = 0.4, unloading: Unloading = "takeda", ductility: float = 2.0
) -> list[float]:
    """The material's arguments after its tag, with Takeda's unloading stiffness at `ductility`.

    `Hysteretic` counts ductility from the cracking point, so Takeda's exponent is not its beta.
    """
    cracked, cracking, yielded, yielding, last, ultimate = points
    peak = ductility * yielded
    target = unloading_stiffness(points, peak, exponent, unloading)
    beta = log(cracking / cracked / target) / log(peak / cracked)
    side = [cracking, cracked, yielding, yielded, ultimate, last]
    return [*side, *(-value for value in side), 1.0, 1.0, 0.0, 0.0, beta]
