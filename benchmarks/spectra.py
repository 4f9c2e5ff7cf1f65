"""A 200-period spectrum of 3,000 samples, against pyrotd (`pip install pyrotd`)."""

import numpy as np
from common import Figure, least_times, show

from taishin.codes.highway_spectra import StandardSpectrum
from taishin.motions import Motion, response_spectrum


def measure():
    import pyrotd

    pyrotd.processes = 1
    wave = StandardSpectrum(edition="2017", motion_type="I", ground_class="II", zone="A2").wave(1)
    motion = Motion("wave", wave.acceleration[:3000], wave.dt)
    periods = np.geomspace(0.05, 5, 200)
    ours, theirs = least_times(
        lambda: response_spectrum(motion, periods, of="pseudo-acceleration"),
        lambda: pyrotd.calc_spec_accels(motion.dt, motion.acceleration, 1 / periods, 0.05),
        repeats=20,
    )
    detail = f"pyrotd {theirs * 1e3:.1f} ms, ours {ours * 1e3:.1f} ms (CPU)"
    yield Figure("Response spectrum: times as fast as pyrotd", theirs / ours, at_least=1, detail=detail)


if __name__ == "__main__":
    show(measure())
