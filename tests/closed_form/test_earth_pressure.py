from math import atan, cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from taishin.closed_form.earth_pressure import PressureProfile, coulomb_coefficient, modified_mononobe_okabe
from taishin.core.errors import InputError


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.floats(15, 50), st.floats(0, 1))
def test_coulomb_is_the_worst_trial_wedge(degrees, share):
    friction = radians(degrees)
    plane = np.linspace(friction, pi / 2, 20001)
    wedges = np.sin(plane - friction) / np.tan(plane) / np.cos(plane - friction - share * friction)
    assert coulomb_coefficient(friction, share * friction) == pytest.approx(wedges.max(), rel=1e-6)


@pytest.mark.parametrize(("residual", "peak", "line"), [(35, 50, (0.21, 0.90)), (30, 45, (0.24, 1.08))])
def test_modified_mononobe_okabe_gives_the_lines_for_gravel_and_sand(residual, peak, line):
    for shaking in (0.1, 0.16, 0.5):
        found = modified_mononobe_okabe(radians(residual), radians(peak), shaking)
        assert found == pytest.approx(line[0] + line[1] * shaking)


@pytest.mark.parametrize("shaking", [0.1, 0.4, 0.8, 1.0])
def test_it_is_never_below_mononobe_okabe_at_peak_strength(shaking):
    peak, angle = radians(50), atan(shaking)
    plain = (
        cos(peak - angle) ** 2 / (cos(angle) * (1 + sqrt(sin(peak) * sin(peak - angle) / cos(angle)))) ** 2
    )
    assert modified_mononobe_okabe(radians(35), peak, shaking) > plain


def test_shaking_that_the_fill_cannot_stand_is_refused():
    with pytest.raises(InputError, match="tan"):
        modified_mononobe_okabe(radians(25), radians(30), tan(radians(31)))


def test_a_profiles_resultant():
    assert PressureProfile([0, 1, 4], [10, 6, 0]).resultant(0, 9) == pytest.approx((17, 11 / 3 + 18))
    assert PressureProfile([0, 4], [8, 0]).resultant(1, 3) == pytest.approx((8, 20 / 3))
