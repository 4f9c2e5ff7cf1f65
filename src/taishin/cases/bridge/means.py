"""The five checks of a frame, on the mean of one motion type's waves."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from taishin.builders.frame import spring_skeleton
from taishin.cases.bridge.suite import Suite
from taishin.checks import bridge
from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.text import Message, message
from taishin.core.trace import topic, untraced
from taishin.inputs.dynamics import DynamicLimits
from taishin.inputs.frame import Frame, MotionType

MEANS = (
    "top_displacement",
    "bearing_displacement",
    "hinge_rotation",
    "pier_shear",
    "residual_displacement",
    "member_ductility",
    "end_ductility",
)

_Item = tuple[str, list[float | None], Callable[..., Check]]
"""A place, its peak in each wave, and the check that is given them."""


def _doubted(check: Callable[..., Check], remark: Message) -> Callable[..., Check]:
    return lambda *arguments, **options: check(*arguments, **options).doubted(remark)


def _unless_braked(check: Callable[..., Check], shares: list[float]) -> Callable[..., Check]:
    """Damping that resists a hinge acts as strength, and by equal energy the rotation goes as its square."""

    def make(peaks: list[float], where: Message) -> Check:
        found = check(peaks, where=where)
        if not found.made or found.verdict == Verdict.NG or not any(shares):
            return found
        unbraked = np.mean(np.array(peaks) * (1 + np.array(shares)) ** 2)
        remark = message("hinge_is_braked", share=f"{100 * max(shares):.0f}")
        return found.doubted(remark) if unbraked > (found.limit or 0.0) else found

    return make


def _no_yield(curvatures: Mapping[str, list[float]]) -> Callable[..., Check]:
    """The check on the beams' ends. `curvatures` are each beam's own φ/φy0 in each wave.

    Past yield these outrun the moments, so one wave can take their mean over 1, which is NG as well.
    """
    name = max(curvatures, key=lambda name: sum(curvatures[name]))

    def make(peaks: list[float], where: Message) -> Check:
        check = bridge.check_no_yield(peaks, where)
        if not check.made or (mean := np.mean(curvatures[name])) <= 1:
            return check
        remark = message("beam_yields", member=name, ratio=f"{mean:.2f}")
        return replace(check, at_best=Verdict.NG, remark=remark)

    return make


def _items(
    frame: Frame, motion_type: MotionType, parts: list[LoadCaseResult], limits: DynamicLimits
) -> Iterator[_Item]:
    tables = [part.tables["member_peaks"].set_index("member") for part in parts]
    # Those of a result that was saved in the first release lack these two.
    tables = [
        table
        if "braking_share" in table
        else table.assign(braking_share=0.0, end_ductility=table["member_ductility"])
        for table in tables
    ]
    piers = [(support, support.height) for support in frame.supports if support.height]

    def of_member(key: str, name: str) -> list[Any]:
        return [table[key][name] for table in tables]

    def place(row: Any, rows: Any) -> str:
        alone = sum(other.support == row.support for other in rows) == 1
        return row.support if alone else f"{row.support or ''} {row.name}".strip()

    for hinge in frame.hinges:
        with untraced():
            _, _, first, _, last, _ = spring_skeleton(frame, hinge, motion_type)
        safety = limits.safety_factor(motion_type)
        check = partial(
            bridge.check_hinge_rotation, yield_rotation=first, ultimate_rotation=last, safety=safety
        )
        judged = _unless_braked(check, of_member("braking_share", hinge.name))
        yield place(hinge, frame.hinges), of_member("hinge_rotation", hinge.name), judged
    unsettled = [doubt for part in parts for doubt in part.warnings if doubt.key == "short_free_vibration"]
    for pier, height in piers:
        check = partial(bridge.check_residual_displacement, height=height, drift=limits.residual_drift)
        residuals = [part.values["residual_displacement"][pier.name] for part in parts]
        yield pier.name, residuals, _doubted(check, unsettled[0]) if unsettled else check
    for pier, _ in piers:
        check = partial(bridge.check_pier_shear, capacity=pier.shear_capacity(motion_type))
        yield pier.name, [part.values["pier_shear"][pier.name] for part in parts], check
    for owner in dict.fromkeys(beam.support for beam in frame.nonlinear_beams):
        beams = [beam for beam in frame.nonlinear_beams if beam.support == owner]
        peaks = {beam.name: of_member("end_ductility", beam.name) for beam in beams}
        name = max(peaks, key=lambda name: sum(peaks[name]))
        where = name if name.startswith(f"{owner} ") else f"{owner or ''} {name}".strip()
        yield where, peaks[name], _no_yield({b.name: of_member("member_ductility", b.name) for b in beams})
    for bearing in (bearing for bearing in frame.bearings if bearing.kind == "rubber"):
        thickness, strain = bearing.rubber_thickness, limits.bearing_strain
        check = partial(bridge.check_bearing_displacement, rubber_thickness=thickness, strain=strain)
        yield place(bearing, frame.bearings), of_member("bearing_displacement", bearing.name), check


def mean_findings(frame: Frame, suite: Suite, limits: DynamicLimits) -> LoadCaseResult:
    """The checks, the means by support as values, and the table "wave_peaks" of what each wave gave."""
    motion_type, finished = suite.motion_type, suite.counted
    parts, checks, rows = list(finished.values()), [], []
    for place, peaks, make in _items(frame, motion_type, parts, limits):
        where = message("place_and_type", place=place, motion_type=motion_type)
        with topic("dynamic_limits", where):
            check = suite.judged(make(peaks, where=where))
        checks.append(check)
        common = {"motion_type": motion_type, "check": check.name, "place": place, "limit": check.limit}
        rows += [
            common | {"load_case": name, "demand": peak} for name, peak in zip(finished, peaks, strict=True)
        ]
    if not checks:
        where = message("type_title", motion_type=motion_type)
        checks.append(Check("dynamic_checks", None, None, where=where, remark=Message("nothing_to_check")))
    values = {
        f"mean_{key}": {
            f"{motion_type}/{support}": np.array([part.values[key][support] for part in parts], float).mean()
            for support in (parts[0].values[key] if parts else ())
        }
        for key in MEANS
        if all(key in part.values for part in parts)
    }
    table = pd.DataFrame(rows, columns=["motion_type", "check", "place", "load_case", "demand", "limit"])
    return LoadCaseResult("", values, checks, {"wave_peaks": table.astype({"demand": float, "limit": float})})
