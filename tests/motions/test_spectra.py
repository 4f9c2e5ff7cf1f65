import numpy as np
import pytest
from scipy.linalg import expm

from taishin import InputError
from taishin.codes.highway_spectra import StandardSpectrum
from taishin.motions import Motion, fit_motion, misfit, response_spectrum

NOISE = Motion("noise", np.random.default_rng(1).normal(size=120), 0.02)
TARGET = StandardSpectrum(edition="2017", motion_type="II", ground_class="II", zone="A2")


@pytest.mark.parametrize("period", [0.003, 0.037, 0.5, 3.0])
@pytest.mark.parametrize("damping", [0, 0.05, 0.5])
def test_a_sudden_steady_acceleration_overshoots_as_in_closed_form(period, damping):
    overshoot = 1 + np.exp(-np.pi * damping / np.sqrt(1 - damping**2))
    found = response_spectrum(Motion("step", np.ones(101), 0.02), period, damping, "pseudo-acceleration")
    assert found == pytest.approx([overshoot], rel=1e-7)


@pytest.mark.parametrize("period", [0.0061, 0.011, 0.04, 0.13, 1.0, 20.0])
@pytest.mark.parametrize("damping", [0, 0.05, 0.3])
def test_peaks_match_a_matrix_exponential_on_a_fine_grid(period, damping):
    w, parts = 2 * np.pi / period, 1000 if period < 0.01 else 400
    system = np.array([[0, 1, 0, 0], [-(w**2), -2 * damping * w, -1, 0], [0, 0, 0, 1], [0, 0, 0, 0]])
    within = np.array([expm(system * NOISE.dt * part / parts) for part in range(1, parts + 1)])
    states = [np.zeros((1, 4))]
    for start, rise in zip(NOISE.acceleration, np.diff(NOISE.acceleration), strict=False):
        states.append(within @ [*states[-1][-1, :2], start, rise / NOISE.dt])
    u, v = np.vstack(states).T[:2]
    for of, history in {
        "displacement": u,
        "velocity": v,
        "acceleration": w**2 * u + 2 * damping * w * v,
    }.items():
        assert response_spectrum(NOISE, period, damping, of) == pytest.approx([abs(history).max()], rel=1e-4)
        sampled = response_spectrum(NOISE, period, damping, of, between_samples=False)
        assert sampled == pytest.approx([abs(history[::parts]).max()], rel=1e-7)


def test_a_rigid_oscillator_follows_the_ground():
    assert response_spectrum(NOISE, [0, 0.001]) == pytest.approx([NOISE.peak_acceleration] * 2, rel=0.01)


@pytest.mark.parametrize("given", [{"periods": -1}, {"periods": np.nan}, {"periods": 1, "damping": 5}])
def test_impossible_oscillators_are_refused(given):
    with pytest.raises(InputError):
        response_spectrum(NOISE, **given)


def test_velocity_and_displacement_integrate_a_ramp():
    ramp = Motion("ramp", np.arange(11) * 0.1, 0.1)
    assert (ramp.velocity[-1], ramp.displacement[-1]) == pytest.approx((1 / 2, 1 / 6))


def test_a_fitted_record_meets_the_target_and_keeps_its_shape():
    time = np.arange(2000) * 0.01
    shaking = np.random.default_rng(2).normal(size=time.size) * np.exp(-(((time - 8) / 3) ** 2))
    record = Motion("record", np.convolve(shaking, np.ones(5) / 5, "same"), 0.01)
    fitted = fit_motion(record, TARGET)
    assert misfit(record, TARGET).rms > 0.5
    assert misfit(fitted, TARGET).rms < 0.04
    assert 4 < time[abs(fitted.acceleration).argmax()] < 12
    assert (fitted.velocity[-1], fitted.displacement[-1]) == pytest.approx((0, 0), abs=1e-6)
    with pytest.raises(InputError, match="too short"):
        fit_motion(NOISE, TARGET)


def test_misfit_is_relative_to_the_target():
    found = misfit(NOISE, lambda periods: 2 * response_spectrum(NOISE, periods))
    assert (found.rms, found.lowest, found.highest) == pytest.approx((0.5, -0.5, -0.5))
