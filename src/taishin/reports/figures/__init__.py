"""Every figure of the reports.

Each is called as `(data..., ax=None, lang="en", *, options)` and returns the Axes.
"""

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
    elastic_pile_profile,
    pile_reactions,
)
from taishin.reports.figures.modes import mode_shape, rayleigh_damping
from taishin.reports.figures.motions import spectra, wave
from taishin.reports.figures.opensees import model
from taishin.reports.figures.pile_group import pile_elevation, pile_plan, pile_section
from taishin.reports.figures.pile_pushover import foundation_pushover, pile_moment_curvature, pile_profile
from taishin.reports.figures.studies import incremental_dynamic, sizing_ratios, sweep_ratios, sweep_values
from taishin.reports.figures.wharf import wharf_elevation, wharf_head_stress, wharf_profile, wharf_pushover
from taishin.reports.figures.whole_bridge import bridge_elevation, pier_estimates, pier_pushover, pier_section

__all__ = [
    "abutment_plan",
    "abutment_pressures",
    "abutment_section",
    "boring_log",
    "bridge_elevation",
    "elastic_pile_profile",
    "energy_balance",
    "foundation_pushover",
    "hysteresis_loop",
    "incremental_dynamic",
    "mode_shape",
    "model",
    "pier_envelope",
    "pier_estimates",
    "pier_pushover",
    "pier_section",
    "pile_elevation",
    "pile_moment_curvature",
    "pile_plan",
    "pile_profile",
    "pile_reactions",
    "pile_section",
    "rayleigh_damping",
    "sizing_ratios",
    "spectra",
    "sweep_ratios",
    "sweep_values",
    "time_history",
    "wall_contours",
    "wall_moments",
    "wave",
    "wave_ratios",
    "wharf_elevation",
    "wharf_head_stress",
    "wharf_profile",
    "wharf_pushover",
]
