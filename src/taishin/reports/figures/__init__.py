"""Every figure of the reports. Each takes an optional Axes and a language, and returns the Axes."""

from taishin.reports.figures.abutment import (
    abutment_plan,
    abutment_pressures,
    abutment_section,
    wall_contours,
    wall_moments,
)
from taishin.reports.figures.boring import boring_log
from taishin.reports.figures.bridge import (
    energy_balance,
    hysteresis_loop,
    pier_envelope,
    time_history,
    wave_ratios,
)
from taishin.reports.figures.elastic_piles import (
    elastic_displacement,
    elastic_moment,
    elastic_shear,
    pile_reactions,
)
from taishin.reports.figures.modes import mode_shape, rayleigh_damping
from taishin.reports.figures.motions import spectra, wave
from taishin.reports.figures.opensees import model
from taishin.reports.figures.pile_group import fiber_section, pile_elevation, pile_plan
from taishin.reports.figures.pile_pushover import moment_curvature, pile_profile, pushover
from taishin.reports.figures.studies import incremental_dynamic, sizing, sweep_ratios, sweep_values
from taishin.reports.figures.wharf import wharf_bent, wharf_curve, wharf_diagram, wharf_head_stress
from taishin.reports.figures.whole_bridge import bridge_elevation, pier_estimates, pier_pushover, pier_section

__all__ = [
    "abutment_plan",
    "abutment_pressures",
    "abutment_section",
    "boring_log",
    "bridge_elevation",
    "elastic_displacement",
    "elastic_moment",
    "elastic_shear",
    "energy_balance",
    "fiber_section",
    "hysteresis_loop",
    "incremental_dynamic",
    "mode_shape",
    "model",
    "moment_curvature",
    "pier_envelope",
    "pier_estimates",
    "pier_pushover",
    "pier_section",
    "pile_elevation",
    "pile_plan",
    "pile_profile",
    "pile_reactions",
    "pushover",
    "rayleigh_damping",
    "sizing",
    "spectra",
    "sweep_ratios",
    "sweep_values",
    "time_history",
    "wall_contours",
    "wall_moments",
    "wave",
    "wave_ratios",
    "wharf_bent",
    "wharf_curve",
    "wharf_diagram",
    "wharf_head_stress",
]
