"""The elastic response-spectrum method, beside the time histories."""

import numpy as np
import pandas as pd

from taishin.closed_form.modal_combination import complete_quadratic
from taishin.codes.highway_spectra import StandardSpectrum, spectrum_damping_factor
from taishin.core.result import LoadCaseResult
from taishin.core.trace import untraced
from taishin.inputs.frame import Frame


def spectrum_estimate(
    frame: Frame, found: LoadCaseResult, target: StandardSpectrum, scale: float
) -> LoadCaseResult:
    """The table "spectrum_method", from findings that hold the modes and the means of the waves.

    The frame is uncracked, and each mode has its Rayleigh damping.
    """
    modes, tags = found.tables["modes"], (found.model or {})["parts"]["nodes"]
    shapes = found.tables["mode_shapes"].pivot(index="mode", columns="node_tag", values="shape_x")
    periods, ratios = modes["period"].to_numpy(), modes["rayleigh_damping"].to_numpy()
    with untraced():
        accelerations = scale * target(periods) * [spectrum_damping_factor(h) for h in ratios]
    reach = modes["participation_x"].to_numpy() * accelerations * (periods / (2 * np.pi)) ** 2
    rows = []
    for support in frame.supports:
        bearings = [b for b in frame.bearings if b.support == support.name]
        for key, movements in (
            ("top_displacement", [shapes[tags[support.top]]]),
            ("bearing_displacement", [shapes[tags[b.start]] - shapes[tags[b.end]] for b in bearings]),
        ):
            if mean := found.values[f"mean_{key}"].get(f"{target.motion_type}/{support.name}"):
                peak = max(
                    complete_quadratic(reach * shape.to_numpy(), periods, ratios) for shape in movements
                )
                rows.append(
                    (target.motion_type, support.name, key, peak, mean, mean / peak if peak else None)
                )
    columns = [
        "motion_type",
        "support",
        "response_kind",
        "by_spectrum",
        "by_time_history",
        "history_over_spectrum",
    ]
    return LoadCaseResult(tables={"spectrum_method": pd.DataFrame(rows, columns=columns)})
