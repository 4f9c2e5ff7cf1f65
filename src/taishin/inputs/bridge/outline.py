"""The shape of a column's section: a rectangle with rounded corners, which covers ovals and circles."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Outline(NamedTuple):
    """Half the depth (in the direction of loading), half the breadth, and the corners' radius, m."""

    half_depth: float
    half_breadth: float
    radius: float

    def inset(self, distance: float) -> "Outline":
        """The outline that runs `distance` inside this one."""
        return Outline(
            self.half_depth - distance, self.half_breadth - distance, max(self.radius - distance, 0.0)
        )

    def area_up_to(self, positions: Array) -> Array:
        """The area between the centre line and each position along the depth, with the position's sign."""
        depth, breadth, radius = self
        reach = np.abs(positions)
        rounded = np.clip(reach - (depth - radius), 0, radius)
        area = 2 * breadth * np.minimum(reach, depth - radius) + 2 * (breadth - radius) * rounded
        if radius:
            area += rounded * np.sqrt(radius**2 - rounded**2) + radius**2 * np.arcsin(rounded / radius)
        return np.asarray(np.sign(positions) * area)

    @property
    def area(self) -> float:
        return 4 * self.half_depth * self.half_breadth - (4 - math.pi) * self.radius**2

    @property
    def inertia(self) -> float:
        depth, breadth, radius = self
        straight = depth - radius
        middle = 4 / 3 * (radius * straight**3 + (breadth - radius) * depth**3)
        return middle + radius**2 * (math.pi * (radius**2 / 4 + straight**2) + 8 / 3 * straight * radius)

    @property
    def perimeter(self) -> float:
        return 4 * (self.half_depth + self.half_breadth) - (8 - 2 * math.pi) * self.radius

    def points(self, count: int) -> Array:
        """Evenly spaced points, from the middle of one face. A row is a place and its outward normal."""
        depth, breadth, radius = self
        quarter, arc = self.perimeter / 4, math.pi * radius / 2
        turn, run = np.divmod(np.arange(count) * 4 / count, 1)
        run = np.where(turn % 2, 1 - run, run) * quarter
        angle = np.clip(run - (breadth - radius), 0, arc) / radius if radius else (run > breadth) * np.pi / 2
        along = depth - radius + radius * np.cos(angle) - np.maximum(run - (breadth - radius) - arc, 0)
        across = np.minimum(run, breadth - radius) + radius * np.sin(angle)
        signs = np.column_stack([np.where((turn == 1) | (turn == 2), -1, 1), np.where(turn < 2, 1, -1)])
        return np.asarray(np.column_stack([along, across, np.cos(angle), np.sin(angle)]) * np.tile(signs, 2))
