"""The fiber sections of precast piles, against a solution that shares no code with them."""

import numpy as np
import pytest
from pile_cases import weir
from scipy.optimize import brentq

from taishin.cases.pile_foundation.curves import segment_curves
from taishin.inputs.pile_level2 import Level2Rules

ANGLES = (np.arange(360) + 0.5) * np.pi / 180


def ring(inner, outer):
    radii = inner + (np.arange(30) + 0.5) * (outer - inner) / 30
    return np.outer(radii, np.cos(ANGLES)).ravel(), np.repeat(radii * (outer - inner) / 30 * np.pi / 180, 360)


def parabola(strain):
    share = np.clip(strain / 0.002, 0, 1)
    return 68e3 * share * (2 - share)


def point(parts, force, place, strain):
    """Curvature and moment where the strain at a place is given; compression is positive."""

    def resultants(curvature):
        forces = [(y, law(strain + curvature * (y - place)) * area) for y, area, law in parts]
        return sum(f.sum() for _, f in forces), sum(f @ y for y, f in forces)

    curvature = brentq(lambda curvature: resultants(curvature)[0] - force, 1e-5, 0.5)
    return curvature, resultants(curvature)[1]


def curve(pile_type, force, changes=None):
    return segment_curves(weir(changes, pile_type).piles, Level2Rules(), force)[0]


def phc(corners):
    area = np.pi * (0.4**2 - 0.29**2)
    shift = 8e3 * area / 2700e-6 / 2e8 + 0.002 * (1 - np.sqrt(1 - 8 / 68))

    def tendon(strain):
        return -np.sign(shift - strain) * np.interp(abs(shift - strain), *np.transpose([(0, 0), *corners]))

    return [(*ring(0.29, 0.4), parabola), (0.345 * np.cos(ANGLES), 2700e-6 / 360, tendon)], shift


@pytest.mark.parametrize("force", [0, 1500])
def test_a_phc_pile(force):
    parts, shift = phc([(0.006375, 1275e3), (0.015, 1420e3)])
    area = np.pi * (0.4**2 - 0.29**2) + 5 * 2700e-6
    inertia = np.pi * (0.4**4 - 0.29**4) / 4 + 5 * 2700e-6 * 0.345**2 / 2
    cracking = inertia / 0.4 * (8e3 + 230 * 80 ** (2 / 3) + force / area)
    expected = (
        cracking / (4e7 * inertia),
        cracking,
        *point(parts, force, -0.345, shift - 0.006375),
        *point(parts, force, 0.4, 0.0025),
    )
    assert curve("phc", force) == pytest.approx(expected, rel=0.003)


def test_given_curves_replace_the_defaults_and_a_tendon_may_break_first():
    corners = [(0.006, 1200e3), (0.008, 1300e3)]
    parts, shift = phc(corners)
    concrete = [{"strain": e, "stress": parabola(e)} for e in [*np.linspace(1e-4, 0.002, 20), 0.01]]
    steel = {"curve": [{"strain": strain, "stress": stress} for strain, stress in corners]}
    found = curve("phc", 0, {"piles.concrete_curve": concrete, "piles.tendon_steel": steel})
    expected = [value for strain, _ in corners for value in point(parts, 0, -0.345, shift - strain)]
    assert found[2:] == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(("force", "side"), [(0, -1), (6000, 1)])
def test_an_sc_pile_yields_at_either_face_of_its_tube(force, side):
    tube = *ring(0.391, 0.399), lambda strain: np.clip(2e8 * strain, -235e3, 235e3)
    parts = [(*ring(0.29, 0.391), parabola), tube]
    expected = *point(parts, force, side * 0.399, side * 0.001175), *point(parts, force, 0.391, 0.0035)
    assert curve("sc", force)[2:] == pytest.approx(expected, rel=0.003)
