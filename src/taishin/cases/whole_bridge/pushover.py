"""The pushover of a pier fixed at its base, as trilinear beams with a hinge or as fibers."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd

from taishin.builders.bridge.column import Column
from taishin.builders.bridge.frames import cantilever_frame, inertia_node
from taishin.builders.bridge.models import build_model
from taishin.cases.whole_bridge.statics import Statics
from taishin.core.trace import untraced
from taishin.engine import Limit, Model, Push, Response
from taishin.engine.session import Array
from taishin.inputs.dynamics import Hysteresis
from taishin.inputs.members import MotionType

PierModel = Literal["takeda", "fiber"]

PUSH, YIELD, ULTIMATE, ABOVE = "push", "first yield", "ultimate", "ultimate above the hinge"
ELASTIC_STEPS, PLASTIC_STEPS, REACH = 50, 150, 4.0
"""Steps up to twice the hand method's δy0, and from there to REACH times its δu."""


def _strain_limit(name: str, position: float, strain: float) -> Limit:
    """A strain at either of two places, `position` each side of the axis."""
    weights = [[1 / strain, side * position / strain] for side in (1, -1)]
    return Limit(name, "hinge", [[0, 1]] * 2, weights, either_sign=False)


def pushover_model(column: Column, motion_type: MotionType, kind: PierModel, hand: Statics) -> Model:
    """Push at the deck's inertia until a section reaches its ultimate point. The time is the force, kN."""
    frame, name = cantilever_frame(column), column.name
    # One way, OpenSees' own material has the same skeleton as the Takeda rule.
    model = build_model(frame, motion_type, Hysteresis(rule="hysteretic"), [column] * (kind == "fiber"))
    nodes, members = model.parts["nodes"], model.parts["members"]
    loaded, hinge = nodes[inertia_node(column)], {"hinge": members[f"{name} hinge"]}
    model.record("deck", "nodeDisp", {"deck": loaded}, ["x"], 1)
    turning = {beam.start: nodes[beam.start] for beam in frame.nonlinear_beams}
    model.record("rotations", "nodeDisp", turning | {"hinge": nodes[f"{name} 1"]}, ["rotation"], 3)
    if kind == "fiber":
        section = column.at(0.0)
        with untraced():
            crushed = section.ultimate_point(section.concrete(), motion_type)
        model.record(
            "hinge", "eleResponse", hinge, ["strain", "curvature", "sway"], "section", 1, "deformation"
        )
        limits = [
            _strain_limit(YIELD, section.outermost_bar, section.yield_strain),
            _strain_limit(ULTIMATE, *crushed),
        ]
    else:
        model.record("hinge", "eleResponse", hinge, ["rotation"], "deformation")
        *_, yielded, _, last, _ = model.parts["skeletons"][f"{name} hinge"]
        limits = [
            Limit(event, "hinge", [[0]], [[1 / turn]]) for event, turn in ((YIELD, yielded), (ULTIMATE, last))
        ]
    # The frame's beams run from the top down.
    spans = [(p.top - p.bottom) * p.skeletons[motion_type].ultimate_curvature for p in column.pieces[:0:-1]]
    pairs = [[n, n + 1] for n in range(len(spans))]
    limits.append(Limit(ABOVE, "rotations", pairs, [[1 / turn, -1 / turn] for turn in spans]))
    bend = 2 * hand.hand_first_yield_displacement
    end = REACH * max(hand.pier_ultimate_displacement, bend)
    targets = [*np.linspace(0, bend, ELASTIC_STEPS + 1)[1:], *np.geomspace(bend, end, PLASTIC_STEPS + 1)[1:]]
    push = Push(
        PUSH, [float(t) for t in targets], (loaded, 1), limits, [[ULTIMATE], [ABOVE]], algorithm=("Newton",)
    )
    model.stage(push).load(loaded, 1, 0, 0)
    return model


@dataclass(frozen=True, eq=False)
class Curve:
    """A pushover, and its (displacement, force) at the base's first yield and at the ultimate point."""

    response: Response
    displacements: Array
    forces: Array
    first_yield: tuple[float, float] | None = None
    ultimate: tuple[float, float] | None = None

    def table(self, kind: PierModel) -> pd.DataFrame:
        columns = {"pier_displacement": self.displacements, "horizontal_force": self.forces}
        return pd.DataFrame({"pier_model": f"{kind}_pier", **columns})


def _event(curve: Curve, limits: dict[str, Limit], name: str) -> tuple[float, float] | None:
    """Between the two steps that straddle a limit."""
    response, limit = curve.response, limits[name]
    step = response.marks.get(name)
    if not step or response.stages[step] != PUSH:
        return None
    readings = response.array(limit.recorder)[step - 1 : step + 1].reshape(2, -1)
    sums = (readings[:, limit.columns] * limit.weights).sum(axis=2)
    ratios = (np.abs(sums) if limit.either_sign else sums).max(axis=1)
    pair = slice(step - len(response) - 1, step - len(response) + 1 or None)
    return float(np.interp(1, ratios, curve.displacements[pair])), float(
        np.interp(1, ratios, curve.forces[pair])
    )


def solve_pushover(column: Column, model: Model, kind: PierModel) -> Curve:
    response = model.solve()
    pushed = response.stages == PUSH
    displacements, forces = (
        np.append(0.0, v[pushed]) for v in (response.array("deck")[:, 0, 0], response.times)
    )
    curve = Curve(response, displacements, forces)
    push = next(stage.analysis for stage in model.stages if stage.analysis.name == PUSH)
    assert isinstance(push, Push)
    limits = {limit.name: limit for limit in push.limits}
    first, last = (
        _event(curve, limits, YIELD),
        _event(curve, limits, ULTIMATE) or _event(curve, limits, ABOVE),
    )
    if first and kind == "fiber":
        # The fibers are Lp/2 up. The base meets the moment that yields them under a smaller force.
        force = first[1] * (1 - column.pieces[0].top / 2 / column.inertia_height)
        first = float(np.interp(force, np.maximum.accumulate(forces), displacements)), force
    return replace(curve, first_yield=first, ultimate=last)
