"""What the time histories of a drawn bridge record and check, besides the five checks of any frame."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np

from taishin.builders.bridge.frames import Stand, inertia_node
from taishin.builders.bridge.models import pile_name
from taishin.builders.frame import spring_skeleton
from taishin.cases.bridge.suite import Suite
from taishin.checks.bridge import check_mean, settled_value
from taishin.core.check import Check
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.core.trace import untraced, warn
from taishin.engine import Model, Newmark
from taishin.inputs.frame import Frame


def _pile_beams(stand: Stand) -> list[list[str]]:
    rows = stand.rows if stand.foundation.model == "piles" else ()
    return [[pile_name(stand, n, e) for e in range(len(row.skeletons))] for n, row in enumerate(rows, 1)]


def record_stands(model: Model, stands: Sequence[Stand]) -> None:
    """Add to a shaken model the recorders that `stand_values` reads."""
    nodes, members, stage = model.parts["nodes"], model.parts["members"], model.stages[-1]
    assert isinstance(stage.analysis, Newmark)
    beams = [f"{stand.name} link" for stand in stands]
    beams += [name for stand in stands for row in _pile_beams(stand) for name in row]
    stage.analysis = replace(
        stage.analysis, beams=[*stage.analysis.beams, *(members[name] for name in beams)]
    )
    piers = [stand.column for stand in stands if stand.column.is_pier]
    if ends := [name for column in piers for name in (inertia_node(column), f"{column.name} base")]:
        model.record("pier_ends", "nodeDisp", {name: nodes[name] for name in ends}, ("x", "y", "rotation"))


def with_linear_bearings(model: Model, stands: Sequence[Stand]) -> Model:
    """A copy for the modes, with isolators at their secant and sliding bearings free, as in the plain frame.

    A bearing whose law a script has replaced stays as it is.
    """
    linear, members = copy(model), model.parts["members"]
    linear.commands = commands = list(model.commands)
    laws = {c[2]: (c[1], *c[3:]) for c in commands if c[0] == "uniaxialMaterial"}
    looping = {members.get(f"{stand.name} bearing"): stand.law for stand in stands if stand.law.loop}
    secants = []
    for index, command in enumerate(commands):
        law = looping.get(command[2]) if command[:2] == ("element", "zeroLength") else None
        if law and law.loop and laws.get(command[6]) == ("Steel01", *law.loop):
            secants.append(("uniaxialMaterial", "Elastic", tag := max(laws) + 1 + index, law.stiffness))
            commands[index] = (*command[:6], tag, *command[7:])
    commands[1:1] = secants
    return linear


def stand_values(
    model: Model, stands: Sequence[Stand], found: LoadCaseResult, settling: float
) -> dict[str, Any]:
    """Peaks by support: a fixed bearing's force, a pier's own deflection, and the curvature of its piles.

    Also the residual displacement over the last `settling` seconds, at the height h that sets its limit.
    """
    beams, members = found.recorded["beam_peaks"].set_index("element"), model.parts["members"]
    forces, moved, bent = dict(found.values["bearing_force"]), {}, {}
    residuals = dict(found.values["residual_displacement"])
    for stand in stands:
        name, column = stand.name, stand.column
        if stand.law.kind == "fixed":
            forces[name] = beams["shear_force"][members[f"{name} link"]]
        if column.is_pier:
            ends = found.recorded["pier_ends"]
            carried = ends[f"{name} base.x"] - ends[f"{name} base.rotation"] * column.inertia_height
            swayed = ends[f"{inertia_node(column)}.x"]
            moved[name] = (swayed - carried).abs().max()
            if column.rise and residuals[name] is not None:
                residuals[name] = abs(settled_value(ends["time"], swayed, settling) or 0.0)
        rows = [
            max(
                beams["curvature"][members[n]] / s.yield_curvature
                for n, s in zip(names, row.skeletons, strict=True)
            )
            for names, row in zip(_pile_beams(stand), stand.rows, strict=False)
        ]
        if rows:
            bent[name] = max(rows)
            if min(rows) > 1:
                warn("all_pile_rows_yield", support=name)
    return {
        "bearing_force": forces,
        "residual_displacement": residuals,
        # The mesh is ours, so the curvature at an element's middle means nothing to the user.
        "member_ductility": found.values["end_ductility"],
        "pier_displacement": moved,
        "pile_curvature_ratio": bent,
    }


def stand_checks(
    frame: Frame,
    stands: Sequence[Stand],
    suite: Suite,
    brittle: set[str],
) -> Iterator[Check]:
    """Fixed and sliding bearings, and that a pier which fails in shear (one of `brittle`) does not yield."""
    motion_type, parts = suite.motion_type, suite.counted.values()
    for stand in stands:
        name, given = stand.name, stand.bearings
        limits: list[tuple[str, str, float | None, str]] = []
        if stand.law.kind == "fixed":
            limits.append(
                (
                    "bearing_force",
                    "bearing_force",
                    given.strength and given.strength * given.count,
                    "no_bearing_strength",
                )
            )
        if stand.law.kind == "sliding":
            limits.append(("sliding_displacement", "bearing_displacement", given.travel, "no_bearing_travel"))
        if name in brittle:
            with untraced():
                points = spring_skeleton(
                    frame, next(h for h in frame.hinges if h.support == name), motion_type
                )
            limits.append(("brittle_rotation", "hinge_rotation", points[2], ""))
        where = message("place_and_type", place=name, motion_type=motion_type)
        for check_name, key, limit, lacking in limits:
            check = check_mean(check_name, [part.values[key][name] for part in parts], limit, where, lacking)
            yield suite.judged(check)


def mean_of(suite: Suite, key: str, support: str) -> float:
    """Over the waves; NaN unless they all finished."""
    peaks = [part.values[key][support] for part in suite.counted.values()] if suite.finished else [None]
    return float(np.array(peaks, float).mean())
