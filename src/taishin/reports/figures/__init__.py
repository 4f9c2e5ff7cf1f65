"""Every figure of the reports. Each takes an optional Axes and a language, and returns the Axes."""

from taishin.reports.figures.abutment import (
    abutment_plan,
    abutment_pressures,
    abutment_section,
    wall_contours,
    wall_moments,
)
from taishin.reports.figures.boring import boring_log
from taishin.reports.figures.motions import spectra, wave
from taishin.reports.figures.opensees import model

__all__ = [
    "abutment_plan",
    "abutment_pressures",
    "abutment_section",
    "boring_log",
    "model",
    "spectra",
    "wall_contours",
    "wall_moments",
    "wave",
]
