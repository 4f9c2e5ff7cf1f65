"""A pushover's recorders, worked up into tables. Forces are one pile's, and the push is positive."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from taishin.builders.pile_group import BEYOND_YIELD, DEAD, EARTHQUAKE
from taishin.builders.pile_mesh import Array, at_nodes
from taishin.cases.pile_foundation.design import GroupDesign
from taishin.engine import Response
from taishin.materials.skeleton import Skeleton


@dataclass(frozen=True, eq=False)
class History:
    """The steps of one solved load case. The last is the state that is checked."""

    design: GroupDesign
    response: Response

    @cached_property
    def yield_step(self) -> int | None:
        """The step at which the foundation yields, if it does."""
        marks, rules = self.response.marks, self.design.yield_rules
        return min(
            (max(marks[e] for e in rule) for rule in rules if all(e in marks for e in rule)), default=None
        )

    @cached_property
    def curve(self) -> dict[str, Array]:
        """The loads and the footing's movement at each step."""
        response, loading = self.response, self.design.loading
        stages, times = response.stages, response.times
        parameter = np.maximum.accumulate(np.where(stages == EARTHQUAKE, times, 0.0))
        growth = np.where(stages == BEYOND_YIELD, 1 + times, 1.0)
        dead = np.where(stages == DEAD, times, 1.0)
        force, moment = loading.inertia(parameter) * growth
        moved = response.array("footing")
        return {
            "load_parameter": parameter * growth,
            "seismic_coefficient": loading.coefficient(parameter) * growth,
            "vertical_force": loading.vertical_force * dead,
            "horizontal_force": force + loading.dead_force * dead,
            "moment": moment + loading.dead_moment * dead,
            "footing_displacement": moved[:, 0, 0],
            "footing_rotation": -moved[:, 0, 2],
            "inertia_point_displacement": moved[:, 1, 0],
            **({"cross_rotation": -moved[:, 2, 2]} if self.design.rows[0].across else {}),
        }

    @property
    def dead_displacement(self) -> float:
        """Of the inertia point under the dead load alone, m."""
        return float(self.curve["inertia_point_displacement"][self.response.stages == DEAD][-1])

    @cached_property
    def forces(self) -> Array:
        """At the last step, by row, element and (N1, V1, M1, N2, V2, M2)."""
        counts = np.array([row.count for row in self.design.rows])[:, None, None]
        return np.asarray(self.response.array("pile_forces")[-1].reshape(len(counts), -1, 6) / counts)

    @cached_property
    def axial_forces(self) -> list[Array]:
        """At the last step, by row: the compression in one pile, or in each pile of a row that tilts."""
        rows, axial = self.design.rows, self.design.axial
        if not rows[0].across:
            return list(self.forces[:, :1, 0])
        pressed = -axial.stiffness * self.response.array("pile_tips")[-1].ravel()
        ends = np.cumsum([row.count for row in rows])[:-1]
        return np.split(np.clip(pressed, -axial.pull_limit, axial.push_limit), ends)

    @property
    def greatest_pull(self) -> float:
        """On any head at the last step, kN."""
        return -float(min(row.min() for row in self.axial_forces))

    @property
    def end_moments(self) -> Array:
        """By row, at the top of every element and then at the bottom of every element."""
        return np.concatenate([-self.forces[:, :, 2], self.forces[:, :, 5]], axis=1)

    @property
    def yield_moments(self) -> Array:
        """My at the same places."""
        return np.tile([[skeleton.yield_moment for skeleton in row.skeletons] for row in self.design.rows], 2)

    @property
    def limit_moments(self) -> Array:
        """The moments at the same places at which a row counts as yielded: My, or a pipe's Mp."""
        if self.design.pile_event == "pile_yields":
            return self.yield_moments
        return np.tile(
            [[skeleton.ultimate_moment for skeleton in row.skeletons] for row in self.design.rows], 2
        )

    def _profiles(self) -> dict[str, Array]:
        """Each quantity by row and node."""
        rows, diameter = self.design.rows, self.design.piles.width
        moved = self.response.array("pile_nodes")[-1].reshape(len(rows), -1, 3)
        batters = np.array([[row.batter] for row in rows])
        sway = moved[:, :, 0] * np.cos(batters) + moved[:, :, 1] * np.sin(batters)
        stiffness = np.array([row.lateral.stiffness for row in rows])
        limits = np.array([row.lateral.limits for row in rows])
        pushed = np.clip(stiffness * sway, -limits, limits)
        # A beam's shear is that at its middle. The ground of the half above is lumped at its top node.
        upper = np.array([np.append(row.lateral.half_stiffness[:, 0], 0.0) for row in rows])
        share = np.divide(upper, stiffness, out=np.zeros_like(upper), where=stiffness > 0)
        shears = (
            np.column_stack([self.forces[:, :, 1], self.forces[:, -1, 1] - pushed[:, -1]]) + share * pushed
        )
        halves = np.repeat(np.diff(rows[0].depths)[:, None] / 2, 2, axis=1)
        areas = at_nodes(halves) * diameter
        strengths = np.pad(np.split(self.yield_moments, 2, axis=1)[0], ((0, 0), (1, 1)), mode="edge")
        return {
            "row": np.repeat(np.arange(1, len(rows) + 1)[:, None], sway.shape[1], axis=1),
            "depth": np.broadcast_to(rows[0].depths, sway.shape),
            "spring_stiffness": stiffness,
            "spring_limit": limits,
            "horizontal_displacement": sway,
            "bending_moment": np.column_stack([-self.forces[:, :, 2], self.forces[:, -1, 5]]),
            "yield_moment": np.minimum(strengths[:, :-1], strengths[:, 1:]),
            "shear_force": shears,
            "soil_reaction": pushed / areas,
            "reaction_limit": limits / areas,
        }

    @property
    def summed_shears(self) -> Array:
        """At each node's depth, the magnitudes of the shear in all the piles, kN."""
        return np.asarray([row.count for row in self.design.rows] @ np.abs(self._profiles()["shear_force"]))

    def _events(self) -> pd.DataFrame:
        marks = [(step, *name.partition(" ")[::2]) for name, step in self.response.marks.items()]
        if self.yield_step is not None:
            marks.append((self.yield_step, "foundation_yields", ""))
        marks.sort(key=lambda mark: mark[0])
        steps = np.array([step for step, _, _ in marks], int)
        columns = (
            "seismic_coefficient",
            "horizontal_force",
            "footing_displacement",
            "inertia_point_displacement",
        )
        return pd.DataFrame(
            {
                "step": steps,
                "event": [name for _, name, _ in marks],
                "row": [float(row or "nan") for _, _, row in marks],
                **{column: self.curve[column][steps] for column in columns},
            }
        )

    def _single_piles(self) -> pd.DataFrame:
        piles = [
            (number, row.position, across, force)
            for number, (row, forces) in enumerate(zip(self.design.rows, self.axial_forces, strict=True), 1)
            for across, force in zip(row.across, forces, strict=True)
        ]
        return pd.DataFrame(piles, columns=["row", "row_position", "across_position", "axial_force"])

    def _skeletons(self) -> pd.DataFrame:
        curves = [
            (loaded * self.design.dead_axial_force, number, *skeleton)
            for loaded, segments in self.design.skeletons.items()
            for number, skeleton in enumerate(segments, 1)
        ]
        table = pd.DataFrame(curves, columns=["axial_force", "segment", *Skeleton._fields])
        if self.design.piles.concrete:
            return table
        corner = {"ultimate_curvature": "corner_curvature", "ultimate_moment": "plastic_moment"}
        return table.drop(columns=["cracking_curvature", "cracking_moment"]).rename(columns=corner)

    def tables(self) -> dict[str, pd.DataFrame]:
        design, along = self.design, self._profiles()
        springs = ("spring_stiffness", "spring_limit")
        rows = {
            "row": along["row"][:, 0],
            "row_position": [row.position for row in design.rows],
            "piles_in_row": [row.count for row in design.rows],
            **({"row_batter": batters} if any(batters := [row.batter for row in design.rows]) else {}),
            "axial_force": [max(forces, key=abs) for forces in self.axial_forces],
            "head_shear": along["shear_force"][:, 0],
            "head_moment": along["bending_moment"][:, 0],
            "max_pile_moment": np.abs(self.end_moments).max(axis=1),
            "yield_moment_ratio": (np.abs(self.end_moments) / self.yield_moments).max(axis=1),
        }
        beds = [
            (number, depth, bed.stiffness, passive, limit, limit * bed.trailing_share)
            for number, bed in enumerate(design.beds, 1)
            for depth, passive, limit in zip(bed.depths, bed.passive, bed.limits, strict=True)
        ]
        bed_columns = [
            "layer",
            "depth",
            "level2_reaction",
            "passive_pressure",
            "leading_limit",
            "trailing_limit",
        ]
        return {
            "curve": pd.DataFrame({"step": np.arange(len(self.response)), **self.curve}),
            "events": self._events(),
            "rows": pd.DataFrame(rows),
            "profiles": pd.DataFrame(
                {key: value.ravel() for key, value in along.items() if key not in springs}
            ),
            "springs": pd.DataFrame({key: along[key].ravel() for key in ("row", "depth", *springs)}),
            "ground": pd.DataFrame(beds, columns=bed_columns),
            "skeletons": self._skeletons(),
            **({"single_piles": self._single_piles()} if design.rows[0].across else {}),
        }
