"""Stresses in a cracked elastic reinforced-concrete section under axial force and moment.

Plane sections stay plane, concrete carries no tension, and bars count n times their area with no
deduction of the concrete that they displace. Depths run down from the top face. A positive moment
compresses the top, and a positive axial force compresses; it acts at the concrete's centroid.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

from scipy.optimize import brentq

from taishin.core.errors import InputError

MODULAR_RATIO = 15.0
"""n = Es/Ec of allowable-stress design."""


class BarLevel(NamedTuple):
    """Bars at one depth: that depth in m, and their whole area in m2."""

    depth: float
    area: float


@dataclass(frozen=True)
class Stresses:
    """The state of a cracked section, in kN/m2, with no stress negative.

    `concrete` is σc, `steel` the greatest tension σs, and `steel_compression` σs'. `neutral_axis` x (m) is
    from the more compressed face.
    """

    concrete: float
    """σc, the greatest compression in the concrete."""
    steel: float
    """σs, the greatest tension in a bar."""
    steel_compression: float
    """σs', the greatest compression in a bar."""
    neutral_axis: float
    """x, m, from the more compressed face. Outside the section if all of it is in compression (x > h) or
    in tension (x < 0); infinite under a uniform stress."""


class _Shape:
    def integrals(self, depth: float) -> tuple[float, float, float]:
        """The area above a depth, and its first and second moments about the top face."""
        raise NotImplementedError


@dataclass(frozen=True)
class _Rectangles(_Shape):
    parts: tuple[tuple[float, float, float], ...]
    """Width, top and bottom of each."""

    def integrals(self, depth: float) -> tuple[float, float, float]:
        area, first, second = (
            sum(b * (min(depth, low) ** k - top**k) / k for b, top, low in self.parts if depth > top)
            for k in (1, 2, 3)
        )
        return area, first, second


@dataclass(frozen=True)
class _Circle(_Shape):
    radius: float

    def integrals(self, depth: float) -> tuple[float, float, float]:
        r = self.radius
        angle = math.acos(min(1.0, max(-1.0, 1 - depth / r)))
        area = r**2 * (angle - math.sin(2 * angle) / 2)
        first = 2 / 3 * (r * math.sin(angle)) ** 3  # about the centre, upwards
        second = r**4 / 4 * (angle - math.sin(4 * angle) / 4)
        return area, r * area - first, r**2 * area - 2 * r * first + second


@dataclass(frozen=True)
class _Annulus(_Shape):
    outer: float
    inner: float

    def integrals(self, depth: float) -> tuple[float, float, float]:
        wall = self.outer - self.inner
        area, first, second = _Circle(self.outer).integrals(depth)
        hole, about_hole, second_of_hole = _Circle(self.inner).integrals(depth - wall)
        return (
            area - hole,
            first - about_hole - wall * hole,
            second - second_of_hole - 2 * wall * about_hole - wall**2 * hole,
        )


@dataclass(frozen=True)
class RcSection:
    """A reinforced-concrete section of a `height` (m). Make one with `rectangle`, `tee` or `circle`."""

    shape: _Shape
    height: float
    bars: tuple[BarLevel, ...]
    modular_ratio: float = MODULAR_RATIO
    casing: float = 0.0
    """How far outside the concrete its steel may lie."""

    def __post_init__(self) -> None:
        _positive(height=self.height, modular_ratio=self.modular_ratio)
        if not self.bars:
            raise InputError("A cracked section needs at least one bar.")
        for depth, area in self.bars:
            _positive(bar_area=area)
            if not -self.casing < depth < self.height + self.casing:
                raise InputError(f"Bars at {depth:g} m lie outside a section {self.height:g} m deep.")

    @classmethod
    def rectangle(
        cls,
        width: float,
        height: float,
        bars: Iterable[tuple[float, float]],
        modular_ratio: float = MODULAR_RATIO,
    ) -> Self:
        """A rectangle of `width` b and `height` h (m), with `modular_ratio` n = Es/Ec.

        `bars` gives the depth from the top (m) and the area (m2) of each layer.
        """
        _positive(width=width)
        layers = tuple(BarLevel(*layer) for layer in bars)
        return cls(_Rectangles(((width, 0.0, height),)), height, layers, modular_ratio)

    @classmethod
    def tee(
        cls,
        flange_width: float,
        flange_thickness: float,
        web_width: float,
        height: float,
        bars: Iterable[tuple[float, float]],
        modular_ratio: float = MODULAR_RATIO,
    ) -> Self:
        """A T with its flange at the top, and with `modular_ratio` n = Es/Ec.

        `flange_width`, `flange_thickness`, `web_width` and the whole `height` are in m. `bars` gives the
        depth from the top (m) and the area (m2) of each layer.
        """
        _positive(flange_width=flange_width, flange_thickness=flange_thickness, web_width=web_width)
        if flange_thickness > height:
            raise InputError(f"A flange {flange_thickness:g} m thick exceeds the height, {height:g} m.")
        shape = _Rectangles(((flange_width, 0.0, flange_thickness), (web_width, flange_thickness, height)))
        return cls(shape, height, tuple(BarLevel(*layer) for layer in bars), modular_ratio)

    @classmethod
    def circle(
        cls,
        diameter: float,
        rings: Iterable[tuple[float, int, float]],
        modular_ratio: float = MODULAR_RATIO,
        *,
        bore: float = 0.0,
        casing: float = 0.0,
    ) -> Self:
        """A circle of `diameter` D (m), with `modular_ratio` n = Es/Ec.

        `rings` gives the radius (m), number of bars and area of one bar (m2) of each ring. Each has one bar
        at its very bottom, which is the worst position for the steel. `bore` is the diameter of a hollow
        core, and `casing` the thickness of a steel tube that the rings stand for, in m.
        """
        layers: list[BarLevel] = []
        for radius, bars, bar_area in rings:
            _positive(ring_radius=radius, number_of_bars=bars)
            depths = (diameter / 2 + radius * math.cos(2 * math.pi * i / bars) for i in range(bars))
            layers += (BarLevel(depth, bar_area) for depth in depths)
        if not 0 <= bore < diameter:
            raise InputError(f"A bore of {bore:g} m does not fit a section {diameter:g} m across.")
        shape = _Annulus(diameter / 2, bore / 2) if bore else _Circle(diameter / 2)
        return cls(shape, diameter, tuple(layers), modular_ratio, casing)

    @property
    def area(self) -> float:
        """Ac, of the whole concrete, m2."""
        return self.shape.integrals(self.height)[0]

    @property
    def centroid(self) -> float:
        """The depth of the whole concrete's centroid, m."""
        area, first, _ = self.shape.integrals(self.height)
        return first / area

    @property
    def inertia(self) -> float:
        """Ic, of the whole concrete about its centroid, m4."""
        area, first, second = self.shape.integrals(self.height)
        return second - first**2 / area

    @property
    def section_modulus(self) -> float:
        """Zc, of the whole concrete at the bottom face, m3."""
        return self.inertia / (self.height - self.centroid)

    @property
    def steel_area(self) -> float:
        """As, of all the bars, m2."""
        return sum(layer.area for layer in self.bars)

    @property
    def effective_depth(self) -> float:
        """d, to the centroid of all the bars, m."""
        return sum(layer.depth * layer.area for layer in self.bars) / self.steel_area

    @property
    def cracked_inertia(self) -> float:
        """Icr, in concrete units, under a positive moment alone, m4."""
        stresses = self.stresses(1.0)
        return stresses.neutral_axis / stresses.concrete

    def stresses(self, moment: float, axial_force: float = 0.0) -> Stresses:
        """The stresses under a `moment` M (kN·m) and an `axial_force` N (kN).

        A positive M compresses the top. A positive N compresses, and acts at the concrete's centroid.
        """
        if not (math.isfinite(moment) and math.isfinite(axial_force)):
            raise InputError("The moment and the axial force must be finite numbers.")
        height, centroid = self.height, self.centroid
        load = (axial_force, moment / height)
        if not any(load):
            return Stresses(0.0, 0.0, 0.0, math.inf)

        def forces(angle: float) -> tuple[float, float]:
            slope = math.sin(angle) / height
            force, about_top = self._resultants(math.cos(angle) + slope * centroid, slope)
            return force, (force * centroid - about_top) / height

        # The forces scale with the stress plane, so only its direction is unknown. It does positive
        # work on the load, which brackets it within a right angle of the load's own direction.
        aim = math.atan2(load[1], load[0])

        def misalignment(angle: float) -> float:
            force, couple = forces(angle)
            return couple * math.cos(aim) - force * math.sin(aim)

        angle = brentq(misalignment, aim - math.pi / 2, aim + math.pi / 2, xtol=1e-14)
        scale = math.hypot(*load) / math.hypot(*forces(angle))
        slope = scale * math.sin(angle) / height
        top = scale * math.cos(angle) + slope * centroid
        face = max(top, top - slope * height)
        bars = [self.modular_ratio * (top - slope * layer.depth) for layer in self.bars]
        axis = face / abs(slope) if abs(math.sin(angle)) > 1e-12 else math.copysign(math.inf, face)
        return Stresses(max(0.0, face), max(0.0, -min(bars)), max(0.0, *bars), axis)

    def _resultants(self, top: float, slope: float) -> tuple[float, float]:
        """The force, and its first moment about the top face, of the stress `top - slope * depth`."""
        bottom = top - slope * self.height
        zero = top / slope if top * bottom < 0 else 0.0
        start = 0.0 if top > 0 else zero
        end = self.height if bottom > 0 or (bottom == 0 and top > 0) else zero
        upper, lower = self.shape.integrals(start), self.shape.integrals(end)
        area, first, second = (b - a for a, b in zip(upper, lower, strict=True))
        force, moment = top * area - slope * first, top * first - slope * second
        for depth, steel in self.bars:
            bar = self.modular_ratio * steel * (top - slope * depth)
            force, moment = force + bar, moment + bar * depth
        return force, moment


def _positive(**sizes: float) -> None:
    for name, size in sizes.items():
        if not 0 < size < math.inf:
            raise InputError(f"The {name.replace('_', ' ')} of a section must be positive, not {size:g}.")
