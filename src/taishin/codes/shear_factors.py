"""The factors on the shear stress that concrete carries (highway bridge specifications, part IV)."""

import numpy as np

from taishin.core.formula import formula
from taishin.core.trace import note, rely_on

_BY_DEPTH = (0.3, 1.0, 3.0, 5.0, 10.0), (1.4, 1.0, 0.7, 0.6, 0.5)
# The table starts at 0.1 %. Its first slope is carried on to zero, which is on the safe side.
_BY_STEEL_RATIO = (0.0, 0.001, 0.002, 0.003, 0.005, 0.01), (0.5, 0.7, 0.9, 1.0, 1.2, 1.5)
_SPAN_RATIOS = 0.5, 1.0, 1.5, 2.0, 2.5
_BY_SHEAR_SPAN = _SPAN_RATIOS, (6.4, 4.0, 2.5, 1.6, 1.0)
DEEP_BEAM = _SPAN_RATIOS[-1]
"""The greatest a/d at which a footing acts as a deep beam."""


def depth_factor(effective_depth: float) -> float:
    """c_e, from the effective depth d in m."""
    return note("depth_factor", "c_e", float(np.interp(effective_depth, *_BY_DEPTH)), "", "shear_tables")


def steel_ratio_factor(ratio: float) -> float:
    """c_pt, from the ratio of tension steel p_t as a fraction."""
    return note("steel_ratio_factor", "c_pt", float(np.interp(ratio, *_BY_STEEL_RATIO)), "", "shear_tables")


def shear_span_factor(span_ratio: float) -> float:
    """c_dc, from a/d: what the concrete of a footing gains as a deep beam."""
    return note(
        "shear_span_factor", "c_dc", float(np.interp(span_ratio, *_BY_SHEAR_SPAN)), "", "shear_tables"
    )


def stirrup_span_factor(span_ratio: float) -> float:
    """c_ds, from a/d: the share of a deep beam's stirrups that a crack crosses."""
    rely_on("rule_stirrup_span_factor")
    return note("stirrup_span_factor", "c_ds", min(1.0, span_ratio / DEEP_BEAM))


@formula("M_0", "kN·m", "shear_tables", axial_force="N", area="A_c", inertia="I_c", distance="y")
def decompression_moment(axial_force: float, area: float, inertia: float, distance: float) -> float:
    """The moment that brings the tension face of a compressed section to zero stress."""
    return axial_force / area * inertia / distance


@formula("c_N", "", "shear_tables", decompression="M_0", moment="M")
def axial_force_factor(decompression: float, moment: float) -> float:
    """What compression adds. The moment must not be zero."""
    return min(max(1 + decompression / abs(moment), 1), 2)
