"""The moment-curvature laws of a steel pipe under axial force, as corners of a polygon.

The moment is constant beyond the last corner. All of them are concave, so each is a sum of
elastic-perfectly plastic parts.
"""

from dataclasses import dataclass
from math import sqrt

from taishin.core.formula import formula
from taishin.core.trace import untraced

Corners = list[tuple[float, float]]
"""(curvature, moment), without the origin."""

MOST_AXIAL_RATIO = {"bilinear": 0.98, "trilinear": 0.6, "chen": 0.6}
"""Beyond N/Ny = 0.6 the second yield moment Ms passes Mp; near 1 no moment is left."""

_CHEN_SAMPLES = (1, 1.15, 1.35, 1.6, 2, 2.6, 3.6, 5.5, 9, 25)


@formula("M_s", "kN·m", "note943_eq40", moment="M_y0", axial_ratio="α")
def second_yield_moment(moment: float, axial_ratio: float) -> float:
    return moment * (1 + 0.21 * axial_ratio - 1.05 * axial_ratio**2)


@formula("φ_s", "1/m", "note943_eq40", curvature="φ_y0", axial_ratio="α")
def second_yield_curvature(curvature: float, axial_ratio: float) -> float:
    return curvature / (1 - 1.395 * axial_ratio + 1.206 * axial_ratio**2)


@formula("φ_u", "1/m", "note943_eq40", first="φ_y", second="φ_s", yielding="M_y", middle="M_s", plastic="M_p")
def full_plastic_curvature(
    first: float, second: float, yielding: float, middle: float, plastic: float
) -> float:
    return first + (second - first) * (plastic - yielding) / (middle - yielding)


@dataclass(frozen=True)
class PipeLaw:
    """A pipe at one axial ratio α = |N|/Ny: its EI, and its My and Mp at that ratio."""

    stiffness: float
    axial_ratio: float
    yield_moment: float
    plastic_moment: float

    @property
    def yield_curvature(self) -> float:
        return self.yield_moment / self.stiffness

    def second_yield(self) -> tuple[float, float]:
        """(φs, Ms)."""
        unloaded = self.yield_moment / (1 - self.axial_ratio)
        return (
            second_yield_curvature(unloaded / self.stiffness, self.axial_ratio),
            second_yield_moment(unloaded, self.axial_ratio),
        )

    def chen_moment(self, curvature: float) -> float:
        """Chen's curve. The printed last branch is wrong in dimension; this one is continuous at φs."""
        if curvature <= self.yield_curvature:
            return self.stiffness * curvature
        with untraced():
            second, moment = self.second_yield()
        if curvature >= second:
            return self.plastic_moment - (self.plastic_moment - moment) * (second / curvature) ** 2
        share = (1 - sqrt(self.yield_curvature / curvature)) / (1 - sqrt(self.yield_curvature / second))
        return self.yield_moment + (moment - self.yield_moment) * share

    def corners(self, law: str) -> Corners:
        """The corners of "bilinear", "trilinear" or "chen". Their number does not depend on α."""
        first, yielding, plastic = self.yield_curvature, self.yield_moment, self.plastic_moment
        if law == "bilinear":
            return [(plastic / self.stiffness, plastic)]
        second, middle = self.second_yield()
        if law == "chen":
            sampled = [(first * ratio, self.chen_moment(first * ratio)) for ratio in _CHEN_SAMPLES[:-1]]
            return _concave([*sampled, (first * _CHEN_SAMPLES[-1], plastic)])
        if self.axial_ratio < 1e-9:
            return [(first, yielding), (2 * first, plastic)]
        return [
            (first, yielding),
            (full_plastic_curvature(first, second, yielding, middle, plastic), plastic),
        ]


def _concave(corners: Corners) -> Corners:
    """Lift the corners that lie under a chord: Chen's curve has a slight dent at φs."""
    return [
        (
            curvature,
            max(
                [moment]
                + [
                    low + (high - low) * (curvature - left) / (right - left)
                    for left, low in corners[:index]
                    for right, high in corners[index + 1 :]
                ]
            ),
        )
        for index, (curvature, moment) in enumerate(corners)
    ]
