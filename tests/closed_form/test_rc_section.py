import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize

from taishin.closed_form.rc_section import RcSection
from taishin.core.errors import InputError

D35 = 956.6e-6
PILE = RcSection.circle(1.2, [(0.45, 24, D35), (0.35, 12, D35)])
COLUMN = RcSection.circle(1.4, [(0.45, 24, D35)])


def test_warner_reinforced_concrete_basics_example_3_1():
    section = RcSection.rectangle(0.3, 0.45, [(0.39, 3 * 450e-6)], 200 / 30.1)
    stresses = section.stresses(100)
    found = stresses.neutral_axis, section.cracked_inertia, stresses.concrete, stresses.steel
    assert found == pytest.approx((0.125, 821e-6, 15.3e3, 213e3), rel=0.01)


@pytest.mark.parametrize(
    ("section", "axial", "concrete", "steel"),
    [
        (PILE, 2597.748, 5.769, 31.187),
        (PILE, -1165.334, 5.001, 145.129),
        (COLUMN, 2597.748, 4.663, 16.928),
        (COLUMN, -1165.334, 5.349, 182.449),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_circles_of_the_box_abutment_sample(section, axial, concrete, steel, sign):
    stresses = section.stresses(sign * 897.352, axial)
    assert (stresses.concrete, stresses.steel) == pytest.approx((concrete * 1e3, steel * 1e3), rel=1e-3)


def test_t_beam_of_the_box_abutment_sample():
    section = RcSection.tee(3.949, 0.7, 0.9, 10.4, [(10.3, 82.08e-4)])
    stresses = section.stresses(22353.164)
    assert (section.area, section.section_modulus) == pytest.approx((11.4943, 20.544652), rel=1e-5)
    found = stresses.neutral_axis, stresses.concrete, stresses.steel
    assert found == pytest.approx((0.77314, 1467, 271110), rel=2e-3)


def test_axial_force_alone():
    pushed, pulled = PILE.stresses(0, 1000), PILE.stresses(0, -1000)
    assert pushed.concrete == pytest.approx(1000 / (math.pi * 0.36 + 15 * 36 * D35))
    assert (pushed.steel, pushed.steel_compression) == pytest.approx((0, 15 * pushed.concrete))
    assert (pulled.concrete, pulled.steel) == pytest.approx((0, 1000 / (36 * D35)))
    assert (pushed.neutral_axis, pulled.neutral_axis) == (math.inf, -math.inf)
    assert PILE.stresses(0, 0).concrete == 0


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.integers(-2000, 2000), st.integers(-3000, 9000), st.booleans())
def test_agrees_with_fibres_at_least_energy(moment, axial, round_section):
    depth = (np.arange(3000) + 0.5) / 3000 * 1.2
    if round_section:
        section, width = RcSection.circle(1.2, [(0.45, 7, D35)]), 2 * np.sqrt(depth * (1.2 - depth))
    else:
        section = RcSection.tee(2.0, 0.2, 0.5, 1.2, [(0.1, 0.002), (1.1, 0.006)])
        width = np.where(depth < 0.2, 2.0, 0.5)
    centroid = np.average(depth, weights=width)
    at, steel = np.transpose(section.bars)
    fibres, bars = (np.column_stack([np.ones_like(d), centroid - d]) for d in (depth, at))

    def energy(plane):
        concrete, bar = np.maximum(fibres @ plane, 0) * width * 1.2 / 3000, 15 * steel * (bars @ plane)
        forces = concrete @ fibres + bar @ bars
        return (forces / 2 - [axial, moment]) @ plane, forces - [axial, moment]

    plane = minimize(energy, [1.0, 1.0], jac=True, tol=1e-8).x
    faces = plane[0] + plane[1] * (centroid - np.array([0, 1.2]))
    stresses = section.stresses(moment, axial)
    assert stresses.concrete == pytest.approx(max(0, *faces), rel=1e-3, abs=1)
    assert stresses.steel == pytest.approx(max(0, *(-15 * bars @ plane)), rel=1e-3, abs=15)


@pytest.mark.parametrize(
    "make",
    [
        lambda: RcSection.rectangle(1, 0.5, []),
        lambda: RcSection.rectangle(1, 0.5, [(0.6, 0.001)]),
        lambda: RcSection.rectangle(-1, 0.5, [(0.4, 0.001)]),
        lambda: RcSection.tee(1, 0.6, 0.3, 0.5, [(0.4, 0.001)]),
        lambda: RcSection.circle(1, [(0.6, 12, D35)]),
        lambda: PILE.stresses(math.nan),
    ],
)
def test_nonsense_is_refused(make):
    with pytest.raises(InputError):
        make()
