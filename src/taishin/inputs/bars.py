"""Deformed reinforcing bars (JIS G 3112)."""

from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator


class BarSize(NamedTuple):
    """Nominal dimensions: diameter in m, area in m2, perimeter in m."""

    diameter: float
    area: float
    perimeter: float


BARS = {
    name: BarSize(diameter * 1e-3, area * 1e-6, perimeter * 1e-3)
    for name, diameter, area, perimeter in [
        ("D6", 6.35, 31.67, 20),
        ("D10", 9.53, 71.33, 30),
        ("D13", 12.7, 126.7, 40),
        ("D16", 15.9, 198.6, 50),
        ("D19", 19.1, 286.5, 60),
        ("D22", 22.2, 387.1, 70),
        ("D25", 25.4, 506.7, 80),
        ("D29", 28.6, 642.4, 90),
        ("D32", 31.8, 794.2, 100),
        ("D35", 34.9, 956.6, 110),
        ("D38", 38.1, 1140, 120),
        ("D41", 41.3, 1340, 130),
        ("D51", 50.8, 2027, 160),
    ]
}

Bar = Annotated[
    Literal["D6", "D10", "D13", "D16", "D19", "D22", "D25", "D29", "D32", "D35", "D38", "D41", "D51"],
    BeforeValidator(lambda name: name.strip().upper() if isinstance(name, str) else name),
]
"""A bar's designation, such as "D32"; `BARS[name]` gives its size."""
