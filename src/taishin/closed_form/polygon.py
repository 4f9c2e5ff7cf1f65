"""Area and centroid of a plane figure, and its part to one side of a line."""

import math
from dataclasses import dataclass
from itertools import pairwise

Point = tuple[float, float]


@dataclass(frozen=True)
class Polygon:
    """Corners in anticlockwise order. One with no area has its centroid at the origin."""

    corners: tuple[Point, ...]

    @classmethod
    def of(cls, *corners: Point) -> "Polygon":
        return cls(corners)

    @classmethod
    def box(cls, left: float, bottom: float, right: float, top: float) -> "Polygon":
        return cls(((left, bottom), (right, bottom), (right, top), (left, top)))

    @property
    def _sides(self) -> list[tuple[Point, Point]]:
        return list(pairwise(self.corners + self.corners[:1]))

    @property
    def area(self) -> float:
        area = sum(a[0] * b[1] - b[0] * a[1] for a, b in self._sides) / 2
        return area if abs(area) > 1e-10 else 0.0

    @property
    def centroid(self) -> Point:
        area = self.area or math.inf
        x, y = (
            sum((a[i] + b[i]) * (a[0] * b[1] - b[0] * a[1]) for a, b in self._sides) / (6 * area)
            for i in (0, 1)
        )
        return x, y

    def below(self, level: float) -> "Polygon":
        return self._cut(1, level, -1)

    def above(self, level: float) -> "Polygon":
        return self._cut(1, level, 1)

    def left_of(self, x: float) -> "Polygon":
        return self._cut(0, x, -1)

    def _cut(self, axis: int, at: float, side: int) -> "Polygon":
        kept: list[Point] = []
        for a, b in self._sides:
            here, there = side * (a[axis] - at), side * (b[axis] - at)
            if here >= 0:
                kept.append(a)
            if here * there < 0:
                share = here / (here - there)
                kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
        return Polygon(tuple(kept))
