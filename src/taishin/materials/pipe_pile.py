"""The bilinear curve of a steel pipe pile (headworks 18.7-26 to -29), and its check by fibers."""

from taishin.core.formula import formula
from taishin.materials.fibers import Fibers, bend
from taishin.materials.laws import flat_topped
from taishin.materials.pipe import PipeSection, pipe_fibers
from taishin.materials.skeleton import Skeleton

FAR_STRAIN = 30
"""Times the yield strain at the pipe's face, at which the fibers are taken to be fully plastic."""


@formula("φ_y", "1/m", "pipe_curve_clause", moment="M_y", bending_stiffness="EI")
def pipe_pile_yield_curvature(moment: float, bending_stiffness: float) -> float:
    return moment / bending_stiffness


@formula("φ_y'", "1/m", "pipe_curve_clause", plastic="M_p", first_yield="M_y", curvature="φ_y")
def corner_curvature(plastic: float, first_yield: float, curvature: float) -> float:
    """Where the elastic line meets Mp."""
    return plastic / first_yield * curvature


def pipe_skeleton(section: PipeSection, axial_force: float) -> Skeleton:
    """Elastic up to Mp, which is its ultimate point. Nothing cracks: that point only lies on the line."""
    first, plastic = section.yield_moment(axial_force), section.plastic_moment(axial_force)
    curvature = pipe_pile_yield_curvature(first, section.bending_stiffness)
    corner = corner_curvature(plastic, first, curvature)
    return Skeleton(curvature / 2, first / 2, curvature, first, corner, plastic)


def fiber_moments(section: PipeSection, axial_force: float) -> tuple[float, float, float]:
    """EI, My and Mp of a fiber section. It uses the live OpenSees domain."""
    law = flat_topped(section.modulus, section.yield_strength)
    fibers = Fibers(law, *zip(*pipe_fibers(section), strict=True))
    face, strain = section.outer_radius, section.yield_strength / section.modulus
    events = tuple(((face, -times * strain), (-face, times * strain)) for times in (1, FAR_STRAIN))
    first, far = bend((fibers,), axial_force, events)
    assert first is not None
    assert far is not None
    return first[1] / first[0], first[1], far[1]
