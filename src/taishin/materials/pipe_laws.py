"""A pipe's moment-curvature law as OpenSees materials, and its table over the axial force."""

from dataclasses import dataclass

import numpy as np

from taishin.codes.port.pipe_laws import MOST_AXIAL_RATIO, Corners, PipeLaw
from taishin.core.trace import untraced
from taishin.engine import Model
from taishin.engine.session import Array
from taishin.materials.pipe import PipeSection

RATIO_SPACING = 0.01
"""The step of N/Ny in a law's table. Interpolating in it moves Mp by under 0.01 %."""


def pipe_law(section: PipeSection, stiffness: float, axial_force: float) -> PipeLaw:
    ratio = abs(axial_force) / section.squash_load
    return PipeLaw(stiffness, ratio, section.yield_moment(axial_force), section.plastic_moment(axial_force))


def plastic_parts(corners: Corners, hardening: float = 0.0) -> Array:
    """(stiffness, strength) of the elastic-perfectly plastic parts whose sum has these corners.

    They are scaled to leave room for an elastic part of `hardening` times the first slope.
    """
    curvatures, moments = np.array([(0.0, 0.0), *corners]).T
    slopes = np.append(np.diff(moments) / np.diff(curvatures), 0.0)
    # A corner on a straight line still needs a part, since another axial force may bend the line there.
    drops = np.maximum(-np.diff(slopes), 1e-9 * slopes[0]) * (1 - hardening)
    return np.column_stack([drops, drops * curvatures[1:]])


@dataclass(frozen=True)
class BendingMaterial:
    """A material for a section's moment. Column j of `table` sets the parameter at `paths[j]`.

    Row i of the table holds at the axial force `i * spacing`. A law that ignores that force has no table.
    """

    tag: int
    paths: tuple[tuple[str, ...], ...] = ()
    table: tuple[tuple[float, ...], ...] = ()
    spacing: float = 0.0


def _add_parts(model: Model, corners: Corners, hardening: float) -> tuple[int, list[int]]:
    parts = [
        model.material("ElasticPP", stiffness, strength / stiffness)
        for stiffness, strength in plastic_parts(corners, hardening)
    ]
    rest = model.material("Elastic", hardening * corners[0][1] / corners[0][0])
    return model.material("Parallel", *parts, rest), parts


def add_fixed_law(model: Model, corners: Corners, hardening: float) -> BendingMaterial:
    """A law through given corners."""
    return BendingMaterial(_add_parts(model, corners, hardening)[0])


def add_following_law(
    model: Model, law: str, section: PipeSection, stiffness: float, hardening: float
) -> BendingMaterial:
    """The "bilinear", "trilinear" or "chen" law at no axial force, with the table that updates it."""
    spacing = RATIO_SPACING * section.squash_load
    with untraced():
        curves = [
            pipe_law(section, stiffness, row * spacing).corners(law)
            for row in range(round(MOST_AXIAL_RATIO[law] / RATIO_SPACING) + 1)
        ]
    tag, parts = _add_parts(model, curves[0], hardening)
    table = np.array([plastic_parts(corners, hardening).ravel() for corners in curves])
    # A bare "Fy" would set every part to one value; each part has to be named.
    paths = [("material", str(tag), "material", str(part), name) for part in parts for name in ("E", "Fy")]
    if len(parts) == 1:
        paths, table = paths[1:], table[:, 1:]
    return BendingMaterial(tag, tuple(paths), tuple(map(tuple, table.tolist())), spacing)
