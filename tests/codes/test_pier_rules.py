"""The pier's rules and the seismic coefficients, against the published pile report and plain arithmetic."""

import pytest

from taishin.closed_form.continuous_beam import support_reactions
from taishin.codes.highway_1996 import pier
from taishin.codes.highway_spectra import StandardSpectrum
from taishin.codes.seismic_coefficient import ground_coefficient, seismic_coefficient


def site(motion_type, edition="2017", ground="II"):
    zone = "A2" if edition == "2017" else "A"
    return StandardSpectrum(edition=edition, motion_type=motion_type, ground_class=ground, zone=zone)


def test_the_published_pile_reports_coefficients():
    assert [seismic_coefficient(site(t), 0.6) for t in ("I", "II")] == pytest.approx([1.30, 1.75])
    assert [ground_coefficient(site(t)) for t in ("I", "II")] == pytest.approx([0.45, 0.70])
    assert pier.passed_coefficient(1.1, 8099, 5772) == pytest.approx(1.54, abs=0.005)


def test_a_coefficient_falls_more_slowly_than_its_spectrum():
    assert seismic_coefficient(site("II"), 2.0) == pytest.approx(2.23 * 2 ** (-4 / 3), rel=2e-3)
    assert seismic_coefficient(site("I", "1996", "I"), 2.0) == pytest.approx(0.876 * 2 ** (-2 / 3), rel=2e-3)


def test_the_equal_energy_rule_and_its_inverse():
    ductility = pier.equal_energy_ductility(1.75, 5000, 3000)
    assert 3000 * (ductility - 0.5) == pytest.approx((1.75 * 5000) ** 2 / 3000 / 2)
    assert pier.equivalent_coefficient(1.75, ductility) * 5000 == pytest.approx(3000)


def test_failure_modes():
    modes = [pier.failure_mode(force, 100, 120) for force in (100, 120, 121)]
    assert modes == ["flexural_failure", "shear_after_yield", "shear_failure"]


@pytest.mark.parametrize(
    ("spans", "shares"),
    [(1, [0.5, 0.5]), (2, [0.375, 1.25, 0.375]), (4, [11 / 28, 32 / 28, 26 / 28, 32 / 28, 11 / 28])],
)
def test_reactions_of_equal_spans(spans, shares):
    assert support_reactions([10] * spans, [0.1] * spans, [2] * spans) == pytest.approx(shares)


def test_reactions_of_unlike_spans():
    moment = (3 * 10**3 / 1 + 5 * 20**3 / 4) / (8 * (10 / 1 + 20 / 4))
    first, _, last = support_reactions([10, 20], [3, 5], [1, 4])
    assert (first, last) == pytest.approx((15 - moment / 10, 50 - moment / 20))
