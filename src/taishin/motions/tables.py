"""A motion and its spectrum as tables whose columns are catalogue keys."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from taishin.motions.fitting import Target
from taishin.motions.motion import Motion
from taishin.motions.spectra import response_spectrum

PERIODS = np.geomspace(0.05, 5.0, 201)


def wave_table(motion: Motion) -> pd.DataFrame:
    return pd.DataFrame({"time": motion.time.round(9), "ground_acceleration": motion.acceleration})


def spectrum_table(
    motion: Motion, target: Target | None = None, damping: float = 0.05, periods: ArrayLike = PERIODS
) -> pd.DataFrame:
    """The spectra of a motion by period, with the target beside the absolute acceleration."""
    period = np.atleast_1d(np.asarray(periods, dtype=float))
    columns = {"period": period, "spectral_acceleration": response_spectrum(motion, period, damping)}
    if target:
        columns["target_acceleration"] = target(period)
    displacement = response_spectrum(motion, period, damping, "displacement")
    rigid = np.full(period.shape, motion.peak_acceleration)
    columns["pseudo_acceleration"] = np.divide(
        4 * np.pi**2 * displacement, period**2, rigid, where=period > 0
    )
    columns["spectral_velocity"] = response_spectrum(motion, period, damping, "velocity")
    return pd.DataFrame(columns | {"spectral_displacement": displacement})
