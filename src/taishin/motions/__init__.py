"""Ground motions: records, their response spectra, and fitting them to a target spectrum."""

from taishin.motions.fitting import Envelope, Misfit, compatible_motion, fit_motion, misfit
from taishin.motions.motion import Motion
from taishin.motions.reading import read_motion
from taishin.motions.spectra import response_spectrum

__all__ = [
    "Envelope",
    "Misfit",
    "Motion",
    "compatible_motion",
    "fit_motion",
    "misfit",
    "read_motion",
    "response_spectrum",
]
