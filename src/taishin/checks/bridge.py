"""The five checks of a bridge's time histories (1996 edition). Each judges the mean of the waves' peaks.

`peaks` holds one magnitude for each wave of one motion type. With fewer than three the check is INCOMPLETE
on either side of its limit, since single waves do pass limits that their mean keeps. So it is if
`peaks` looks like a history, whose mean would hide its peak.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from taishin.codes.highway_1996.hinge import (
    WAVES_NEEDED,
    allowable_bearing_displacement,
    allowable_residual_displacement,
    allowable_rotation,
)
from taishin.core.check import Check
from taishin.core.text import Message, entry, message

Peaks = Sequence[float | None]
Where = Message | str

MOST_WAVES = 100
FEW_WAVES = 10


def settled_value(times: ArrayLike, history: ArrayLike, duration: float) -> float | None:
    """The value about which a `history` at `times` (s) swings in its last `duration` (s).

    The mean is tapered at both ends, so that a cycle cut short does not bias it. None if that is too few
    samples.
    """
    time = np.asarray(times, float)
    tail = np.asarray(history, float)[time > time[-1] - duration]
    return float(np.average(tail, weights=np.hanning(tail.size))) if tail.size > 2 else None


def _is_history(values: NDArray[np.float64], may_vanish: bool) -> bool:
    """A history is a table, or long, or passes near zero, as the peaks of one motion type do not."""
    if values.squeeze().ndim > 1 or values.size > MOST_WAVES:
        return True
    return values.size > FEW_WAVES and not may_vanish and bool(values.min() < 0.1 * values.max())


def check_mean(name: str, peaks: Peaks, limit: float | None, where: Where = "", lacking: str = "") -> Check:
    """The mean of any quantity `name` against its `limit`; INCOMPLETE with fewer than three waves.

    `peaks` has one magnitude for each wave, in the unit of the limit. `lacking` says why there is no limit,
    or no peak. `where` names the member.
    """
    known = np.abs(np.array(peaks, float))
    demand = float(known.mean()) if known.size else None
    enough = known.size >= WAVES_NEEDED
    remark: Where = "" if enough else message("too_few_waves", count=known.size)
    if _is_history(known, may_vanish=name.startswith("residual")):
        demand, enough, remark = float(known.max()), False, message("history_for_peaks", count=known.size)
    if lacking and (limit is None or np.isnan(known).any()):
        remark = Message(lacking)
    return Check(
        name, demand, limit, entry(name).unit, "dynamic_check_clause", where, remark, conclusive=enough
    )


def check_hinge_rotation(
    peaks: Peaks, yield_rotation: float, ultimate_rotation: float, safety: float, where: Where = ""
) -> Check:
    """The mean of a hinge's whole rotation, against the allowable one.

    `peaks` has one magnitude for each wave. They, `yield_rotation` θy and `ultimate_rotation` θu are in rad.
    `safety` α is 3.0 for Type I motion and 1.5 for Type II, in class B. `where` names the member.
    """
    return check_mean(
        "hinge_rotation", peaks, allowable_rotation(yield_rotation, ultimate_rotation, safety), where
    )


def check_residual_displacement(
    residuals: Peaks, height: float, drift: float = 0.01, where: Where = ""
) -> Check:
    """The mean displacement left at a pier's top, against `drift` times its `height` h (m).

    `residuals` has one δR (m) for each wave; see `settled_value`. `where` names the member.
    """
    limit = allowable_residual_displacement(height, drift)
    return check_mean("residual_displacement", residuals, limit, where, "no_free_vibration")


def check_pier_shear(peaks: Peaks, capacity: float | None, where: Where = "") -> Check:
    """The mean shear just above the hinge, against the `capacity` Ps (kN); INCOMPLETE without that.

    `peaks` has one magnitude for each wave, in kN. `where` names the member.
    """
    return check_mean("pier_shear", peaks, capacity, where, "no_shear_capacity")


def check_no_yield(ductilities: Peaks, where: Where = "") -> Check:
    """That a member outside the hinge does not yield, on the mean.

    `ductilities` has its greatest φ/φy for each wave. `where` names the member.
    """
    return check_mean("member_ductility", ductilities, 1.0, where)


def check_bearing_displacement(
    peaks: Peaks, rubber_thickness: float | None, strain: float = 2.5, where: Where = ""
) -> Check:
    """A rubber bearing's mean displacement, against the shear `strain` γa times `rubber_thickness` Σte (m).

    `peaks` has one magnitude for each wave, in m. `where` names the member.
    """
    limit = None if rubber_thickness is None else allowable_bearing_displacement(rubber_thickness, strain)
    return check_mean("bearing_displacement", peaks, limit, where, "no_rubber_thickness")
