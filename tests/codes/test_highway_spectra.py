import numpy as np
import pytest

from taishin import InputError
from taishin.codes import highway_spectra
from taishin.codes.highway_spectra import StandardSpectrum
from taishin.core.trace import tracing
from taishin.motions import misfit


def spectrum(edition="1996", motion_type="II", ground_class="I", zone="A", **others):
    return StandardSpectrum(
        edition=edition, motion_type=motion_type, ground_class=ground_class, zone=zone, **others
    )


@pytest.mark.parametrize("motion_type", ["level-1", "I", "II"])
@pytest.mark.parametrize("ground_class", ["I", "II", "III"])
@pytest.mark.parametrize(("edition", "zone"), [(1996, "A"), (2017, "A2")])
def test_the_branches_meet(edition, motion_type, ground_class, zone):
    values = spectrum(edition, motion_type, ground_class, zone)(np.geomspace(0.01, 10, 20_000))
    assert abs(np.diff(np.log(values))).max() < 0.002


@pytest.mark.parametrize(
    ("given", "period", "expected"),
    [
        (("1996", "level-1", "II", "B"), 0.01, 0.85 * 2.0),
        (("2002", "I", "III", "C"), 4.0, 0.7 * 5.0),
        (("2012", "I", "I", "B1"), 0.3, 1.2 * 14.0),
        (("2017", "I", "II", "C"), 2.0, 0.8 * 5.85),
        (("2017", "II", "I", "B1"), 1.0, 0.85 * 11.04),
        (("2017", "II", "III", "A1"), 0.125, 23.81 / 4),
    ],
)
def test_values_by_hand(given, period, expected):
    assert spectrum(*given)(period) == pytest.approx(expected)


def test_damping_and_an_overridden_zone_factor_are_traced():
    with tracing() as trace:
        value = spectrum("2017", zone="C", zone_factor=0.9, damping=0.1).trace(0.5)
    assert value == pytest.approx(0.9 * 0.8 * 20)
    assert [step.symbol for step in trace.steps] == ["c_z", "c_D", "S_0", "S"]
    assert trace.rules == ["rule_standard_spectra"]


def test_a_zone_of_another_edition_is_refused():
    with pytest.raises(InputError, match="A1, A2"):
        spectrum("2012", zone="A")


@pytest.mark.parametrize("motion_type", ["level-1", "I", "II"])
def test_waves_fit_and_say_that_they_are_artificial(motion_type):
    target = spectrum(motion_type=motion_type, zone="B")
    wave = target.wave(1)
    found = misfit(wave, target)
    assert found.rms < 0.03
    assert -0.1 < found.lowest < found.highest < 0.1
    assert wave.synthetic
    assert "not the standard waves" in str(wave.warnings[0])


def test_a_seed_fixes_its_wave():
    first = spectrum().wave(1).acceleration
    highway_spectra._wave.cache_clear()
    assert np.array_equal(first, spectrum().wave(1).acceleration)
    assert abs(np.corrcoef(first, spectrum().wave(2).acceleration)[0, 1]) < 0.3
