"""What is recorded of a frame under one wave, and the peaks and histories that are read from it."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from taishin.checks.bridge import settled_value
from taishin.core.check import Check
from taishin.core.result import LoadCaseResult
from taishin.core.trace import warn
from taishin.engine import Model, Newmark, Response
from taishin.engine.session import Array
from taishin.inputs.dynamics import Integration
from taishin.inputs.frame import Beam, Bearing, Frame, Hinge, NonlinearBeam, Support

HISTORY_STEP = 0.01
"""The step of the table of histories, s. Peaks are taken from every step."""

RIGID_INERTIA = 1000.0
"""m4, from which a beam stands for a cap, a footing or a link."""

COARSE_ENERGY = 1e-3
"""The imbalance beyond which a pier's moments were seen to be over 2 % off."""
_DUCTILITIES = "member_ductility", "end_ductility"
_PEAKS = "bearing_displacement", "hinge_rotation", *_DUCTILITIES, "braking_share"
_HISTORIES = (
    "top_displacement",
    "deck_displacement",
    "bearing_displacement",
    "bearing_force",
    "hinge_rotation",
    "hinge_moment",
    "curvature",
    "beam_moment",
)


def watched_beams(frame: Frame) -> list[Beam | NonlinearBeam]:
    """The beams whose envelopes are kept: those of the piers, the nonlinear ones, and those at a hinge."""
    piers = {support.name for support in frame.supports if support.height}
    hinged = {node for hinge in frame.hinges for node in (hinge.start, hinge.end)}
    return [
        *(b for b in frame.beams if b.support in piers or hinged & {b.start, b.end}),
        *frame.nonlinear_beams,
    ]


def _lowest(
    frame: Frame, beams: Iterable[Beam | NonlinearBeam], support: Support
) -> Beam | NonlinearBeam | None:
    places = frame.places
    own = (beam for beam in beams if beam.support == support.name)
    return min(own, key=lambda beam: places[beam.start][1] + places[beam.end][1], default=None)


def _base_beams(frame: Frame, pier: Support) -> list[Beam | NonlinearBeam]:
    """The beam just above each hinge. Without a hinge: the lowest nonlinear beam, or else every beam."""
    places, beams, found = frame.places, watched_beams(frame), []
    for hinge in (hinge for hinge in frame.hinges if hinge.support == pier.name):
        touching = [beam for beam in beams if {beam.start, beam.end} & {hinge.start, hinge.end}]
        level = places[hinge.start][1]
        above = [b for b in touching if max(places[b.start][1], places[b.end][1]) > level + 1e-6]
        found += above or touching
    lowest = _lowest(frame, frame.nonlinear_beams, pier)
    return found or ([lowest] if lowest else [beam for beam in beams if beam.support == pier.name])


def column_beams(frame: Frame, pier: Support) -> list[Beam | NonlinearBeam]:
    """A pier's upright beams from its base up, without the rigid ones."""
    places, found = frame.places, []
    base = min((places[end][1] for b in _base_beams(frame, pier) for end in (b.start, b.end)), default=0.0)
    for beam in (beam for beam in watched_beams(frame) if beam.support == pier.name):
        (x, y), (far_x, far_y) = places[beam.start], places[beam.end]
        rigid = isinstance(beam, Beam) and beam.inertia >= RIGID_INERTIA
        if abs(far_y - y) > abs(far_x - x) and min(y, far_y) > base - 1e-6 and not rigid:
            found.append(beam)
    return found


def record_frame(model: Model, frame: Frame) -> None:
    """Add the recorders that `frame_findings` reads."""
    nodes, members = model.parts["nodes"], model.parts["members"]
    lowest = [beam for support in frame.supports if (beam := _lowest(frame, frame.nonlinear_beams, support))]
    bent: list[Hinge | Beam | NonlinearBeam] = [*frame.hinges, *lowest]
    moving = [
        *(support.top for support in frame.supports),
        *(n for b in frame.bearings for n in (b.start, b.end)),
    ]
    for name, command, items, component, freedom in (
        ("node_x", "nodeDisp", {node: nodes[node] for node in moving}, "x", 1),
        (
            "node_rotation",
            "nodeDisp",
            {n: nodes[n] for row in bent for n in (row.start, row.end)},
            "rotation",
            3,
        ),
        (
            "bearing_force",
            "eleForce",
            {b.name: members[b.name] for b in frame.bearings if b.name in members},
            "x",
            4,
        ),
        ("start_moment", "eleForce", {beam.name: members[beam.name] for beam in lowest}, "moment", 3),
        ("end_moment", "eleForce", {row.name: members[row.name] for row in bent}, "moment", 6),
    ):
        if items:
            model.record(name, command, items, [component], freedom)


def _peak(history: Array) -> float:
    return float(np.abs(history).max())


class _Reader:
    """The last stage of a response, by the names of the frame."""

    def __init__(self, frame: Frame, model: Model, response: Response) -> None:
        self.frame, self.model, self.response = frame, model, response
        self.first = int(np.argmax(response.stages == response.stages[-1]))
        self.times = response.times[self.first :]
        self.beams = response["beam_peaks"].set_index("element")
        self.nodes = response["node_peaks"].set_index("node")
        places = frame.places
        springs = [
            hinge for hinge in frame.hinges if math.dist(places[hinge.start], places[hinge.end]) < 1e-6
        ]
        self.hinge_reach = {node: (h.length or 0.0) / 2 for h in springs for node in (h.start, h.end)}

    def series(self, recorder: str, label: str) -> Array:
        return self.response.array(recorder)[
            self.first :, self.model.recorders[recorder].labels.index(label), 0
        ]

    def turn(self, row: Hinge | Beam | NonlinearBeam) -> Array:
        return self.series("node_rotation", row.end) - self.series("node_rotation", row.start)

    def beam(self, name: str, column: str) -> float:
        return float(self.beams[column][self.model.parts["members"][name]])

    def end_ductility(self, beam: NonlinearBeam) -> float:
        """φ/φy0 at the end with the greater moment, which unlike the mean curvature does not follow the mesh.

        Past My0 it stays on the cracked slope: on the last one, 1 % more moment would double it.
        """
        moments = [self.beam(beam.name, "start_moment"), self.beam(beam.name, "end_moment")]
        length = math.dist(*(self.model.nodes[self.model.parts["nodes"][n]] for n in (beam.start, beam.end)))
        # A beam that runs up to a hinge's spring has its last Lp/2 inside that hinge.
        inside = [min(self.hinge_reach.get(node, 0.0) / length, 1.0) for node in (beam.start, beam.end)]
        moment = float(np.interp([inside[0], 1 - inside[1]], [0, 1], moments).max())
        cracked, cracking, yielded, yielding, _, _ = beam.points("II")
        on_cracked_slope = cracked + (moment - cracking) * (yielded - cracked) / (yielding - cracking)
        return max(cracked * moment / cracking, on_cracked_slope) / yielded

    def braking_share(self, hinge: Hinge) -> float:
        """The greatest moment with which damping on its first slope resists a yielding hinge, over My0."""
        history, turn = self.model.stages[-1].analysis, self.turn(hinge)
        cracked, cracking, yielded, yielding, _, _ = self.model.parts["skeletons"][hinge.name]
        beyond = np.abs(turn) > yielded
        if not isinstance(history, Newmark) or history.tangent_damping or not beyond.any():
            return 0.0
        speed = _peak(np.gradient(turn, history.step)[beyond])
        return float(history.stiffness_damping * cracking / cracked * speed / yielding)

    def bearing(self, bearing: Bearing, support: Support) -> dict[str, Array]:
        """Deformation and force are positive when the deck leads the support in +X."""
        own = {
            node
            for b in (*self.frame.beams, *self.frame.nonlinear_beams)
            if b.support == support.name
            for node in (b.start, b.end)
        }
        upside_down = bearing.start == support.top or (bearing.start in own and bearing.end not in own)
        deck, seat = (
            self.series("node_x", n) for n in (bearing.start, bearing.end)[:: -1 if upside_down else 1]
        )
        found = {"deck_displacement": deck, "bearing_displacement": deck - seat}
        if bearing.name in self.model.parts["members"]:
            found["bearing_force"] = self.series("bearing_force", bearing.name) * (1 if upside_down else -1)
        return found

    def histories(self, support: Support, members: list[dict[str, Any]]) -> dict[str, Array]:
        """A support's histories, with its most strained bearing and hinge. Every peak joins `members`."""
        frame, found = self.frame, {"top_displacement": self.series("node_x", support.top)}
        bearings = {b.name: self.bearing(b, support) for b in frame.bearings if b.support == support.name}
        hinges = {
            hinge.name: {
                "hinge_rotation": self.turn(hinge),
                "hinge_moment": self.series("end_moment", hinge.name),
            }
            for hinge in frame.hinges
            if hinge.support == support.name
        }
        for key, group in (("bearing_displacement", bearings), ("hinge_rotation", hinges)):
            peaks = {name: _peak(own[key]) for name, own in group.items()}
            members += [{"member": name, "support": support.name, key: peak} for name, peak in peaks.items()]
            found |= group[max(peaks, key=peaks.__getitem__)] if peaks else {}
        if beam := _lowest(frame, frame.nonlinear_beams, support):
            found["curvature"] = self.turn(beam) / math.dist(frame.places[beam.start], frame.places[beam.end])
            found["beam_moment"] = (
                self.series("end_moment", beam.name) - self.series("start_moment", beam.name)
            ) / 2
        return found

    def envelopes(self) -> pd.DataFrame:
        """Two rows for each beam, one at each end; the ductility is that of its mean curvature."""
        places, rows = self.frame.places, []
        for beam in watched_beams(self.frame):
            yielded = beam.yield_curvature if isinstance(beam, NonlinearBeam) else math.nan
            for node, moment in ((beam.start, "start_moment"), (beam.end, "end_moment")):
                rows.append(
                    {
                        "support": beam.support or "",
                        "member": beam.name,
                        "node": node,
                        "model_y": places[node][1],
                        "horizontal_displacement": self.nodes["horizontal_displacement"][
                            self.model.parts["nodes"][node]
                        ],
                        "axial_force": self.beam(beam.name, "axial_force"),
                        "shear_force": self.beam(beam.name, "shear_force"),
                        "bending_moment": self.beam(beam.name, moment),
                        "member_ductility": self.beam(beam.name, "curvature") / yielded,
                    }
                )
        return pd.DataFrame(rows)


def yields_under_coarse_steps(frame: Frame, model: Model, response: Response) -> bool:
    """Whether a beam passed My0 in a run so coarse that it may overstate the moments."""
    if response.failure or response.facts["energy_error"] <= COARSE_ENERGY:
        return False
    return any(
        ratio > 1 for ratio in map(_Reader(frame, model, response).end_ductility, frame.nonlinear_beams)
    )


def frame_findings(frame: Frame, model: Model, response: Response, analysis: Integration) -> LoadCaseResult:
    """Peaks by support as values; the tables "history", "member_peaks", "envelopes" and "energy".

    Its one check is of the energy balance: the five checks are made on the mean of several waves.
    """
    recorded = response.tables
    if "energy" not in recorded or len(recorded["energy"]) < 2:
        return LoadCaseResult(recorded=recorded, retries=response.retries, failure=response.failure)
    reader = _Reader(frame, model, response)
    stride = max(round(HISTORY_STEP / analysis.step), 1)
    kept = slice(stride - 1, None, stride)
    values: dict[str, Any] = {
        key: {} for key in (*_HISTORIES[:6], "pier_shear", "residual_displacement", *_DUCTILITIES)
    }
    members: list[dict[str, Any]] = []
    histories = []
    for support in frame.supports:
        found = reader.histories(support, members)
        for key in found.keys() & values.keys():
            values[key][support.name] = _peak(found[key])
        columns = {key: found[key][kept].round(9) if key in found else math.nan for key in _HISTORIES}
        histories.append(
            pd.DataFrame({"support": support.name, "time": reader.times[kept].round(9), **columns})
        )
        if support.height:
            sheared = [*_base_beams(frame, support), *column_beams(frame, support)]
            shears = [reader.beam(beam.name, "shear_force") for beam in sheared]
            values["pier_shear"][support.name] = max(shears, default=None)
            settled = settled_value(reader.times, found["top_displacement"], analysis.free_vibration / 2)
            finished = settled is not None and not response.failure
            values["residual_displacement"][support.name] = abs(settled or 0) if finished else None
    for beam in frame.nonlinear_beams:
        ductilities = {
            "member_ductility": reader.beam(beam.name, "curvature") / beam.yield_curvature,
            "end_ductility": reader.end_ductility(beam),
        }
        members.append({"member": beam.name, "support": beam.support or "", **ductilities})
        for key, ductility in ductilities.items() if beam.support else ():
            values[key][beam.support] = max(ductility, values[key].get(beam.support, 0))
    hinges = {hinge.name: hinge for hinge in frame.hinges}
    for row in members:
        if "hinge_rotation" in row:
            row["braking_share"] = reader.braking_share(hinges[row["member"]])
        if "hinge_rotation" in row and row["hinge_rotation"] > model.parts["skeletons"][row["member"]][4]:
            warn("past_ultimate_rotation", hinge=row["member"], support=row["support"])
    facts = response.facts
    values |= {
        "energy_error": facts["energy_error"],
        "solver_scheme": facts["scheme"],
        "solver_step": facts["solver_step"],
    }
    tables = {
        "history": pd.concat(histories, ignore_index=True),
        "member_peaks": pd.DataFrame(members, columns=["member", "support", *_PEAKS]),
        "envelopes": reader.envelopes(),
        "energy": recorded.pop("energy")[::stride].reset_index(drop=True),
    }
    if COARSE_ENERGY < facts["energy_error"] <= analysis.energy_tolerance:
        warn("coarse_steps")
    balance = Check("energy_error", facts["energy_error"], analysis.energy_tolerance)
    return LoadCaseResult(
        "", values, [balance], tables, recorded, retries=response.retries, failure=response.failure
    )
