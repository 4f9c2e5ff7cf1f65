"""A pier's section against closed forms, and against strain compatibility worked out on a plain grid."""

from math import pi, sqrt

import numpy as np
import pytest
from bridges import section
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from taishin.inputs.bridge.outline import Outline
from taishin.inputs.bridge.rules import PierRules
from taishin.inputs.bridge.section import Section
from taishin.materials.rc_pier import PierSection

RING = "D32", 0.15, {"spacing": 0.125}
D32, D22 = 794.2e-6, 387.1e-6


def bent(data, direction="longitudinal", height=0.0, **rules):
    return PierSection(Section(**data), direction, PierRules(**rules), height)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.floats(0.2, 5), st.floats(0.2, 5), st.booleans())
def test_an_outline_agrees_with_the_polygon_of_its_own_points(depth, breadth, rounded):
    outline = Outline(depth, breadth, min(depth, breadth) * rounded)
    x, z, normal_x, normal_z = outline.points(4000).T
    cross = x * np.roll(z, -1) - np.roll(x, -1) * z
    assert cross.sum() / 2 == pytest.approx(outline.area, rel=1e-4)
    inertia = cross @ (x**2 + x * np.roll(x, -1) + np.roll(x, -1) ** 2) / 12
    assert inertia == pytest.approx(outline.inertia, rel=2e-4)
    assert np.median(np.hypot(np.diff(x), np.diff(z))) == pytest.approx(outline.perimeter / 4000, rel=1e-4)
    assert (x * normal_x + z * normal_z > 0).all()
    assert 2 * outline.area_up_to(np.array([9.0]))[0] == pytest.approx(outline.area)


@pytest.mark.parametrize(
    ("layer", "count"),
    [
        ({"spacing": 0.1}, 2 * (17 + 37)),
        ({"spacing": 0.1, "faces": "front-and-back"}, 2 * 38),
        ({"spacing": 0.1, "faces": "sides"}, 2 * 16),
        *(({"count": 20, "faces": faces}, 20) for faces in ("all", "front-and-back", "sides")),
    ],
)
def test_a_rectangle_has_the_bars_that_one_would_count(layer, count):
    outer = "D13", 0.08, {"spacing": 0.3}
    given = Section(**section("rectangle", outer, ("D32", 0.15, layer), length=2.0, width=4.0))
    bars = given.places(given.bars[1])
    assert len(np.unique(bars[:, :2].round(6), axis=0)) == len(bars) == count
    assert bars[:, :2].sum(axis=0) == pytest.approx(0, abs=1e-9)


def test_a_cut_off_layer_ends_at_its_height():
    data = section(
        "circle", ("D32", 0.15, {"count": 40}), ("D25", 0.25, {"count": 20, "cut_off": 4}), diameter=2
    )
    assert [len(bent(data, height=height).bars) for height in (0, 3.99, 4)] == [60, 60, 40]


def test_confinement_follows_the_face_that_is_compressed():
    oval = section("oval", RING, length=2.0, width=5.0)
    flat, ratio = bent(oval).concrete(), 4 * D22 / (0.15 * 4.7 / 3)
    assert flat.peak == pytest.approx(24e3 + 3.8 * 0.2 * ratio * 345e3)
    assert flat.peak_strain == pytest.approx(0.002 + 0.033 * 0.4 * ratio * 345 / 24)
    assert bent(oval, "transverse").concrete().peak == pytest.approx(
        24e3 + 3.8 * 4 * D22 / (0.15 * 1.7) * 345e3
    )


SHAPES = {
    "rectangle": (
        section("rectangle", RING, length=2.0, width=4.0),
        lambda x, z, c: (x < 1 - c) & (z < 2 - c),
    ),
    "circle": (section("circle", RING, diameter=3.0), lambda x, z, c: np.hypot(x, z) < 1.5 - c),
    "oval": (
        section("oval", RING, length=4.0, width=2.0),
        lambda x, z, c: np.hypot((x - 1).clip(0), z) < 1 - c,
    ),
    "box": (
        section(
            "rectangle", RING, ("D25", 0.45, {"spacing": 0.25}), length=3.0, width=4.0, wall_thickness=0.6
        ),
        lambda x, z, c: (x < 1.5 - c) & (z < 2 - c) & ((x > 0.9) | (z > 1.4)),
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_yield_and_both_ultimate_points(shape):
    data, inside = SHAPES[shape]
    pier, force = bent(data), 8000.0
    law, (places, *_, areas) = pier.concrete(), pier.bars.T
    grid = (np.arange(-1000, 1000) + 0.5) * 0.002

    def point(position, strain, cover):
        """Compression is positive."""
        strips = inside(np.abs(grid)[:, None], np.abs(grid), cover).sum(axis=1) * 0.002**2

        def forces(curvature):
            concrete = strips * [law.stress(e) for e in strain + curvature * (grid - position)]
            steel = areas * np.clip(2e8 * (strain + curvature * (places - position)), -345e3, 345e3)
            return concrete.sum() + steel.sum() - force, concrete @ grid + steel @ places

        curvature = brentq(lambda c: forces(c)[0], 1e-5, 0.5 if strain > 0 else 0.002, rtol=1e-6)
        return curvature, forces(curvature)[1]

    first, second = pier.skeletons(force).values()
    assert first[:4] == second[:4]
    assert first[2:4] == pytest.approx(point(-places.max(), -345 / 2e5, 0), rel=0.004)
    assert first[4:] == pytest.approx(point(places.max(), law.peak_strain, 0.15), rel=0.01)
    softened = law.peak_strain + 0.2 * law.peak / law.slope
    assert second[4:] == pytest.approx(point(places.max(), softened, 0.15), rel=0.01)


def test_the_shear_section_of_a_rectangle_a_box_and_a_circle():
    faces = "D32", 0.15, {"count": 40, "faces": "front-and-back"}
    solid = section("rectangle", faces, length=2.0, width=4.0)
    assert bent(solid).shear_section() == pytest.approx((4, 1.85, 20 * D32 / (4 * 1.85)))
    assert bent(solid | {"wall_thickness": 0.5}).shear_section()[:2] == pytest.approx((1, 1.85))
    side = sqrt(pi) * 1.5
    circle = bent(section("circle", ("D16", 0.15, {"count": 398}), diameter=3.0)).shear_section()
    assert circle[:2] == pytest.approx((side, side / 2 + 2 * sqrt(2) * 1.35 / pi), rel=2e-3)
