import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from taishin.core.errors import InputError
from taishin.materials.concrete import confined_concrete
from taishin.materials.fibers import Fibers, bend, circle_strips
from taishin.materials.laws import flat_topped
from taishin.materials.pile_section import ConcreteSection, SteelRing
from taishin.materials.rc_pile import rc_skeleton
from taishin.materials.skeleton import ordered_skeleton


def test_confined_concrete_has_the_published_constants():
    concrete = confined_concrete(24e3, 25e6, 4 * 286.5e-6 / (0.88 * 0.15), 345e3)
    found = concrete.peak, concrete.peak_strain, concrete.slope, concrete.exponent
    assert found == pytest.approx((35.38e3, 0.006118, 2154e3, 1.301), rel=3e-4)


@given(st.floats(21e3, 40e3), st.floats(0.001, 0.018))
def test_confined_concrete_rises_to_its_peak_then_falls(strength, ratio):
    concrete = confined_concrete(strength, 30e6, ratio, 345e3)
    stresses = [concrete.stress(strain) for strain in np.linspace(0, concrete.peak_strain, 30)]
    assert (np.diff(stresses) > 0).all()
    assert stresses[-1] == pytest.approx(concrete.peak)
    assert concrete.stress(concrete.ultimate_strain(0.2)) == pytest.approx(0.8 * concrete.peak)


@pytest.mark.parametrize("bore", [0.0, 0.7])
def test_strips_have_the_area_and_inertia_of_the_circle(bore):
    positions, areas = map(np.array, circle_strips(1.2, bore))
    assert areas.sum() == pytest.approx(math.pi * (1.2**2 - bore**2) / 4)
    assert areas @ positions**2 == pytest.approx(math.pi * (1.2**4 - bore**4) / 64, rel=3e-4)


def test_a_steel_bar_yields_and_turns_plastic_as_in_closed_form():
    steel = Fibers(flat_topped(2e8, 3e5), *circle_strips(0.2))
    first, full = bend((steel,), 0.0, (((0.1, -1.5e-3),), ((0.1, -0.06),)))
    assert first == pytest.approx((0.015, 3e5 * math.pi * 0.2**3 / 32), rel=5e-4)
    assert full[1] == pytest.approx(3e5 * 0.2**3 / 6, rel=1e-3)


@given(st.floats(0.8, 2.5), st.floats(0.006, 0.03), st.floats(0, 0.2), st.floats(0.002, 0.018))
def test_the_curve_matches_direct_integration(diameter, steel_ratio, axial_ratio, hoop_ratio):
    area, radius = math.pi * diameter**2 / 4, diameter / 2
    ring = SteelRing(radius - 0.15, 24, steel_ratio * area / 24)
    concrete, force = confined_concrete(24e3, 25e6, hoop_ratio, 345e3), axial_ratio * 24e3 * area
    skeleton = rc_skeleton(ConcreteSection(diameter, 0, 24e3, 25e6, (ring,), 345e3), concrete, force)
    angles = (np.arange(200) + 0.5) * math.pi / 200
    heights, slices = radius * np.cos(angles), 2 * (radius * np.sin(angles)) ** 2 * math.pi / 200
    bars = ring.radius * np.cos(np.arange(24) * math.pi / 12)

    def resultants(curvature, height, shortening):
        pressed = slices * [concrete.stress(shortening + curvature * (y - height)) for y in heights]
        pulled = ring.bar_area * np.clip(2e8 * (shortening + curvature * (bars - height)), -345e3, 345e3)
        return pressed.sum() + pulled.sum() - force, pressed @ heights + pulled @ bars

    points = (skeleton[2:4], (-ring.radius, -345 / 2e5)), (skeleton[4:], (radius, concrete.ultimate_strain()))
    for (curvature, moment), strain in points:
        exact = brentq(lambda c, strain=strain: resultants(c, *strain)[0], 0.7 * curvature, 1.3 * curvature)
        assert curvature == pytest.approx(exact, rel=1e-2)
        assert moment == pytest.approx(resultants(exact, *strain)[1], rel=3e-3)


def test_an_axial_force_beyond_the_section_is_refused():
    section = ConcreteSection(0.6, 0, 24e3, 25e6, (SteelRing(0.2, 8, 5e-4),), 345e3)
    with pytest.raises(InputError, match="cannot carry"):
        rc_skeleton(section, confined_concrete(24e3, 25e6, 0.005, 345e3), 2e4)


@given(st.floats(50, 900), st.one_of(st.none(), st.tuples(st.floats(1e-3, 1.9e-2), st.floats(100, 900))))
def test_an_ordered_skeleton_only_rises_and_is_never_stronger(cracking, yielding):
    skeleton = ordered_skeleton((cracking / 3e6, cracking), yielding, (2e-2, 500))
    law = skeleton.law()
    assert (np.diff(law.deformations) > 0).all()
    assert (np.diff(law.forces) > 0).all()
    assert skeleton.cracking_moment <= cracking
    assert skeleton.yield_moment <= min(500, yielding[1] if yielding else 500)


def test_the_rc_curve_refuses_a_prestress_that_it_would_leave_out():
    section = ConcreteSection(0.8, 0.0, 24e3, 25e6, (SteelRing(0.3, 12, 5e-4),), 345e3, prestress=4e3)
    with pytest.raises(InputError, match="no prestress"):
        rc_skeleton(section, confined_concrete(24e3, 25e6, 0.008, 345e3), 0.0)
