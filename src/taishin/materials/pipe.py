"""The section of a steel pipe: its constants, its moments under axial force, and its fibers."""

import math
from dataclasses import dataclass
from math import cos, pi

import numpy as np
from numpy.typing import NDArray

from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.engine import Model
from taishin.inputs.pipe import Pipe

FIBER_COUNT = 16
"""Strips across the section: enough for Mp within 0.3 % at any axial force."""


@formula("A", "m2", outer="r_o", inner="r_i")
def pipe_area(outer: float, inner: float) -> float:
    return pi * (outer**2 - inner**2)


@formula("I", "m4", outer="r_o", inner="r_i")
def pipe_inertia(outer: float, inner: float) -> float:
    return pi * (outer**4 - inner**4) / 4


@formula("Z_e", "m3", inertia="I", outer="r_o")
def pipe_elastic_modulus(inertia: float, outer: float) -> float:
    return inertia / outer


@formula("Z_p", "m3", outer="r_o", inner="r_i")
def pipe_plastic_modulus(outer: float, inner: float) -> float:
    return 4 * (outer**3 - inner**3) / 3


@formula("N_y", "kN", strength="σ_y", area="A")
def pipe_squash_load(strength: float, area: float) -> float:
    return strength * area


@formula("M_y", "kN·m", strength="σ_y", axial_force="N", area="A", section_modulus="Z_e")
def pipe_yield_moment(strength: float, axial_force: float, area: float, section_modulus: float) -> float:
    return (strength - abs(axial_force) / area) * section_modulus


@formula("M_p", "kN·m", strength="σ_y", section_modulus="Z_p", axial_force="N", squash_load="N_y")
def pipe_plastic_moment(
    strength: float, section_modulus: float, axial_force: float, squash_load: float
) -> float:
    return strength * section_modulus * cos(pi * axial_force / (2 * squash_load))


@dataclass(frozen=True)
class PipeSection:
    """What is left of a pipe after corrosion. Make one with `pipe_section`.

    `outer_radius` and `inner_radius` are in m, `area` A in m2 and `inertia` I in m4. `elastic_modulus` and
    `plastic_modulus` are the section moduli Ze and Zp, in m3. `yield_strength` σy and Young's `modulus` E are
    in kN/m2, and `squash_load` σy·A is in kN. Tension and compression weaken the section alike.
    """

    outer_radius: float
    inner_radius: float
    yield_strength: float
    modulus: float
    area: float
    inertia: float
    elastic_modulus: float
    plastic_modulus: float
    squash_load: float

    @property
    def thickness(self) -> float:
        """t, m."""
        return self.outer_radius - self.inner_radius

    @property
    def axial_stiffness(self) -> float:
        """EA, kN."""
        return self.modulus * self.area

    @property
    def bending_stiffness(self) -> float:
        """EI, kN·m2."""
        return self.modulus * self.inertia

    def yield_moment(self, axial_force: float = 0.0) -> float:
        """My, kN·m, at which the outermost fiber yields under an `axial_force` N (kN)."""
        self._carries(axial_force)
        return pipe_yield_moment(self.yield_strength, axial_force, self.area, self.elastic_modulus)

    def plastic_moment(self, axial_force: float = 0.0) -> float:
        """Mp, kN·m, at which the whole section has yielded under an `axial_force` N (kN)."""
        self._carries(axial_force)
        return pipe_plastic_moment(self.yield_strength, self.plastic_modulus, axial_force, self.squash_load)

    def moments(self, axial_forces: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """My and Mp at many axial forces, untraced. Both all but vanish from the squash load on."""
        ratios = np.minimum(np.abs(axial_forces) / self.squash_load, 1 - 1e-9)
        return (
            self.yield_strength * self.elastic_modulus * (1 - ratios),
            self.yield_strength * self.plastic_modulus * np.cos(pi / 2 * ratios),
        )

    def _carries(self, axial_force: float) -> None:
        if abs(axial_force) >= self.squash_load:
            raise InputError(
                f"an axial force of {abs(axial_force):.0f} kN yields the whole pipe, whose σy·A is "
                f"{self.squash_load:.0f} kN. Use a thicker pipe or more piles."
            )


def pipe_section(pipe: Pipe) -> PipeSection:
    """The constants of a `pipe` after its corrosion."""
    outer = pipe.diameter / 2 - pipe.corrosion
    inner = pipe.diameter / 2 - pipe.thickness + pipe.inner_corrosion
    area, inertia = pipe_area(outer, inner), pipe_inertia(outer, inner)
    return PipeSection(
        outer,
        inner,
        pipe.yield_strength,
        pipe.modulus,
        area,
        inertia,
        pipe_elastic_modulus(inertia, outer),
        pipe_plastic_modulus(outer, inner),
        pipe_squash_load(pipe.yield_strength, area),
    )


def pipe_fibers(section: PipeSection, count: int = FIBER_COUNT) -> list[tuple[float, float]]:
    """(distance from the axis, area) of equal strips of a thin ring that has the section's A and I."""
    radius = math.sqrt(2 * section.inertia / section.area)
    return [(radius * cos((strip + 0.5) * pi / count), section.area / count) for strip in range(count)]


def add_pipe_fibers(model: Model, section: PipeSection, piles: float = 1, hardening: float = 1e-5) -> int:
    """Add the 2-D fiber section of `piles` pipes side by side, and return its tag."""
    steel = model.material("Steel01", section.yield_strength, section.modulus, hardening, shared=True)
    tag = model.section("Fiber")
    for distance, area in pipe_fibers(section):
        model.command("fiber", distance, 0.0, area * piles, steel)
    return tag
