"""The moment-curvature curve of a fiber section, solved in the live OpenSees domain.

A position is a distance from the axis about which moments are taken, towards the compressed face.
Strains are positive in tension.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from taishin.core.errors import InputError
from taishin.engine import Limit, Model, Push
from taishin.materials.laws import Law
from taishin.materials.skeleton import Point

STRIPS = 100
_STEP_GROWTH = 1.5
_STRAIN_RANGE = 2e-4, 0.6
"""Across the section's depth, at the first step and the last."""


@dataclass(frozen=True)
class Fibers:
    """Fibers of one material: their positions (m) and areas (m2)."""

    law: Law
    positions: tuple[float, ...]
    areas: tuple[float, ...]


Strain = tuple[float, float]
"""A position, and the strain to be reached there."""


def circle_strips(diameter: float, bore: float = 0.0) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The centroids and exact areas of the strips of a solid or hollow circle."""
    edges = np.linspace(-diameter / 2, diameter / 2, STRIPS + 1)
    areas, moments = np.zeros(STRIPS), np.zeros(STRIPS)
    for sign, radius in ((1, diameter / 2), (-1, bore / 2)):
        if radius:
            sine = np.clip(edges / radius, -1, 1)
            cosine = np.sqrt(1 - sine**2)
            areas += sign * radius**2 * np.diff(np.arcsin(sine) + sine * cosine)
            moments -= sign * radius**3 * np.diff(2 / 3 * cosine**3)
    return tuple((moments / areas).tolist()), tuple(areas.tolist())


def ring_positions(radius: float, bars: int) -> tuple[float, ...]:
    """Evenly spaced bars, with one at the most compressed place."""
    return tuple(radius * math.cos(2 * math.pi * bar / bars) for bar in range(bars))


def section_model(fibers: Sequence[Fibers], axial_force: float, events: Sequence[Sequence[Strain]]) -> Model:
    """Hold a compression, then bend until the last event. An event is the first of its strains reached."""
    model = Model()
    materials = [group.law.add_to(model) for group in fibers]
    section = model.section("Fiber", "-noCentroid")
    for group, material in zip(fibers, materials, strict=True):
        for position, area in zip(group.positions, group.areas, strict=True):
            model.command("fiber", position, 0.0, area, material)
    # The section has no shear stiffness.
    ground, end = model.node(0, 0, fix=(1, 1, 1)), model.node(0, 0, fix=(0, 1, 0))
    model.element("zeroLengthSection", ground, end, section)
    model.record("section", "nodeDisp", {"section": end}, ("strain", "shear", "curvature"))

    model.stage(Push("axial force", tolerance=1e-11)).load(end, -axial_force, 0, 0)
    depth = float(np.ptp([position for group in fibers for position in group.positions]))
    steps = math.ceil(math.log(_STRAIN_RANGE[1] / _STRAIN_RANGE[0], _STEP_GROWTH))
    curvatures = (np.geomspace(*_STRAIN_RANGE, steps) / depth).tolist()
    limits = [
        Limit(
            str(n), "section", [[0, 2]] * len(event), [[1 / e, -y / e] for y, e in event], either_sign=False
        )
        for n, event in enumerate(events)
    ]
    stop = [[limits[-1].name]]
    bending = Push("bending", curvatures, (end, 3), limits, stop, True, ("Newton",), tolerance=1e-11)
    model.stage(bending).load(end, 0, 0, 1)
    return model


@lru_cache(maxsize=512)
def bend(
    fibers: tuple[Fibers, ...], axial_force: float, events: tuple[tuple[Strain, ...], ...]
) -> tuple[Point | None, ...]:
    """(curvature, moment) at each event under a constant compression; None if the last one came first."""
    response = section_model(fibers, axial_force, events).solve()
    last = response.marks.get(str(len(events) - 1))
    if not len(response) or (last is not None and response.stages[last] != "bending"):
        raise InputError(f"the section cannot carry an axial force of {axial_force:.0f} kN. Enlarge it.")
    if last is None:
        response.finished()
        raise InputError("the section never reaches its ultimate strain. Check its bars and axial force.")
    curvatures = response.array("section")[:, 0, 2]
    steps = [response.marks.get(str(number)) for number in range(len(events))]
    return tuple(
        None if step is None else (float(curvatures[step]), float(response.times[step])) for step in steps
    )
