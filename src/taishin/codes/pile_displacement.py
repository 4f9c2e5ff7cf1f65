"""How far a pile foundation may move, and the relaxation of that limit in soft clay (headworks 18.7.4)."""

from taishin.codes.pile_installation import SOFT_CLAY_N
from taishin.core.formula import formula
from taishin.inputs.soil import Soil


@formula("δ_a", "m", "displacement_limit_clause", diameter="D")
def allowable_pile_displacement(diameter: float) -> float:
    """1 % of the diameter, and 15 mm for piles up to 1.5 m."""
    return max(0.01 * diameter, 0.015)


@formula("y'_max", "m", "relaxation_clause", diameter="D")
def greatest_relaxed_displacement(diameter: float) -> float:
    """The furthest that the limit may be relaxed."""
    return min(0.035 * diameter, 0.05)


@formula("k_H'/k_H", "", "relaxation_clause", relaxed="y'", reference="Y")
def relaxation_factor(relaxed: float, reference: float) -> float:
    """The share of kH that is left at the relaxed displacement. The soil never stiffens."""
    return min((relaxed / reference) ** -0.5, 1)


def reference_displacements(diameter: float) -> dict[str, float]:
    """The two readings of Y: 18.7-13 has 1 % of D, and the text before it adds a floor of 15 mm."""
    return {"one-percent": 0.01 * diameter, "at-least-15mm": max(0.01 * diameter, 0.015)}


def soft_clay_and_sand(soil: Soil, depth: float) -> tuple[float, float, bool]:
    """Above a depth: the thickness of soft clay, that of sand and gravel, and whether the clay was tested."""
    parts = [part for part in zip(soil.layers, soil.lengths_between(0, depth), strict=True) if part[1]]
    soft = [
        (layer, length) for layer, length in parts if layer.soil == "clay" and layer.n_value < SOFT_CLAY_N
    ]
    return (
        sum(length for _, length in soft),
        sum(length for layer, length in parts if layer.soil != "clay"),
        all(layer.modulus_test != "spt" for layer, _ in soft),
    )
