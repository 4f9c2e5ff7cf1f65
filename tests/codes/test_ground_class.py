import math

import pytest

from taishin.codes.ground_class import Ground, ground_class, profile_period

BASE = Ground(3, "gravel", 50)


def test_period_by_hand():
    # Vs is 200, 240 and 50 m/s.
    period = profile_period([Ground(10, "clay", 8), Ground(12, "sand", 27), Ground(1, "clay", 0), BASE])
    assert period.shortest == period.longest == pytest.approx(4 * (0.05 + 0.05 + 0.02))
    assert (period.base_depth, period.classes) == (23, ["II"])


def test_the_bounds_belong_to_the_softer_class():
    assert [ground_class(period) for period in (0, 0.199, 0.2, 0.599, 0.6)] == ["I", "I", "II", "II", "III"]


def test_a_firm_lens_is_no_base_unless_the_engineer_says_so():
    layers = [
        Ground(4, "clay", 1),
        BASE,
        Ground(20, "clay", 1),
        Ground(2, "clay", 25),
        Ground(5, "rock", None),
    ]
    assert (profile_period(layers).base_depth, profile_period(layers).classes) == (27, ["III"])
    assert profile_period(layers, base_depth=4).classes == ["I"]


def test_an_unknown_layer_gives_a_range():
    period = profile_period([Ground(9, None, 8), BASE])
    assert (period.shortest, period.longest) == pytest.approx((36 / 200, 36 / 160))
    assert period.classes == ["I", "II"]


def test_a_profile_that_stops_short_of_the_base_gives_a_least_period():
    period = profile_period([Ground(10, "clay", 1)])
    assert (period.shortest, period.longest, period.classes) == (0.4, math.inf, ["II", "III"])


def test_untested_ground_may_be_the_base():
    layers = [Ground(4, "clay", 1), Ground(30, "clay", 30), Ground(5, "sand", None), Ground(2, "rock", None)]
    period = profile_period(layers)
    assert (period.shortest, period.base_depth) == (pytest.approx(4 * 4 / 100), 39)
    assert period.classes == ["I", "II", "III"]
