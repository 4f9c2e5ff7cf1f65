"""The case file of a box abutment on piles."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd

from taishin.builders.wall_plate import wall_model
from taishin.cases.abutment.scope import list_left_out
from taishin.cases.abutment.structure import Abutment
from taishin.cases.abutment.walls import wall_panels
from taishin.cases.base import Case
from taishin.cases.pile_foundation import faults, scope, slips
from taishin.cases.pile_foundation.allowable import check_pile_group, ground_states, pile_group_model
from taishin.cases.pile_foundation.tip import tip_checks
from taishin.closed_form.abutment_body import concrete_parts
from taishin.closed_form.abutment_loads import Loading, load_rows, resultant
from taishin.codes.pile_joint import joint_lateral_punching
from taishin.core.check import Check
from taishin.core.errors import SolverError
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.core.trace import note, topic, untraced, warn
from taishin.engine import Model
from taishin.inputs.abutment.geometry import SLACK
from taishin.inputs.abutment.loads import AbutmentLoad
from taishin.inputs.base import Faults, consistency
from taishin.inputs.contradictions import Contradictions, agreement, beyond_use
from taishin.inputs.pile_allowables import HeadJoint, JointDetail, PileAllowables, PileRules
from taishin.inputs.pile_loads import FootingLoad
from taishin.inputs.piles import Piles
from taishin.inputs.soil import Soil
from taishin.materials.pile_body import body_volumes


class AbutmentCase(Abutment, Case):
    """A box abutment on piles, under normal and Level 1 loads along the bridge."""

    kind: Literal["abutment"] = "abutment"
    """The kind of structure."""
    code: Literal["highway-2012"]
    """The design code and its edition: "highway-2012"."""
    soil: Soil
    """The ground below the footing's base."""
    piles: Piles
    """The piles. Their positions are from the centre of the footing, positive towards the toe."""
    pile_rules: PileRules = PileRules()
    """How the piles are checked."""
    joint: JointDetail | None = None
    """The pile heads' joint with the footing. Without it, the joint is not checked."""

    @consistency
    def _piles_can_stand(self) -> Faults:
        yield from faults.of_hinged_heads(self.piles, ["longitudinal"])
        if self.joint:
            yield from faults.of_joint("joint", self.joint, self.piles)
        yield from faults.of_ground(self.soil, self.piles, self.code)

    @consistency
    def _names_differ(self) -> Faults:
        taken: set[str] = set()
        for number, load in enumerate(self.loads, 1):
            names = {name.casefold() for name in self._grounds(load)}
            if names & taken:
                yield f"loads[{number}].name", f'"{load.name}" is used twice. Rename one.'
            taken |= names

    @consistency
    def _piles_are_under_the_footing(self) -> Faults:
        heads, box = self.piles.layout.heads(), self.geometry
        for size, key, places in (
            (box.footing.length, "footing.length", [head.along for head in heads]),
            (box.width, "width", [head.across for head in heads]),
        ):
            needed = 2 * max(map(abs, places)) + self.piles.diameter
            if needed > size + SLACK:
                fault = (
                    f"with piles.diameter needs {needed:g} m of footing, but geometry.{key} is {size:g} m."
                )
                yield "piles.layout", f"{fault} Move the piles in, or enlarge the footing."

    @consistency
    def _footing_covers_the_piles(self) -> Faults:
        for name, part in (("piles", self.piles), ("joint", self.joint)):
            if part and part.embedment >= self._thickness_over_piles:
                thickness = f"geometry.footing, which is {self._thickness_over_piles:g} m thick over a pile"
                yield f"{name}.embedment", f"reaches through {thickness}. Reduce it."

    @agreement
    def _earthquake_is_the_codes(self) -> Contradictions:
        if self.earthquake and (given := self.earthquake.seismic_coefficient) < 0.05:
            yield from beyond_use("earthquake.seismic_coefficient", given, "code", "0.1 - 0.3")

    @agreement
    def _joint_suits_the_piles(self) -> Contradictions:
        return slips.of_joint(self.joint, self.piles) if self.joint else ()

    @property
    def _thickness_over_piles(self) -> float:
        footing = self.geometry.footing
        return footing.thickness_at(
            footing.length / 2 - max(head.along for head in self.piles.layout.heads())
        )

    @property
    def _clear_edge(self) -> float:
        """From the outer piles' face to the end of the footing, m."""
        outer = max(abs(head.along) for head in self.piles.layout.heads())
        return (self.geometry.footing.length - self.piles.diameter) / 2 - outer

    def _punching_at_the_edge(self, piles: LoadCaseResult) -> list[Check]:
        """Lateral punching once more, on the concrete that is there, where the given h' is more than that."""
        if not self.joint or self.joint.edge_distance <= self._clear_edge + SLACK:
            return []
        given = next(check for check in piles.check_list if check.name == "joint_lateral_punching")
        heads, where = piles.tables["pile_heads"], message("at_clear_edge")
        shear = float(np.hypot(heads["head_shear"], heads.get("cross_head_shear", 0.0)).max())
        with topic("head_joint", where):
            stress = joint_lateral_punching(
                shear, self.piles.diameter, self.joint.embedment, max(self._clear_edge, 1e-3)
            )
        return [replace(given, demand=stress, where=where)]

    @property
    def _rules(self) -> PileAllowables:
        joint = self.joint and HeadJoint(
            **dict(self.joint),
            footing_strength=self.materials.concrete.strength,
            footing_thickness=self._thickness_over_piles,
        )
        return PileAllowables(**dict(self.pile_rules), joint=joint)

    def _grounds(self, load: AbutmentLoad) -> dict[str, Soil]:
        return ground_states(self.soil, self.piles, load.name, load.situation)

    def _load_case(self, name: str) -> tuple[Loading, Soil]:
        self.require_load_case(name)
        load = next(load for load in self.loads if name in self._grounds(load))
        return self.loading(load), self._grounds(load)[name]

    def _on_piles(self, loading: Loading) -> FootingLoad:
        load = loading.load
        with topic("abutment_loading"):
            vertical, horizontal, moment = resultant(loading.on_base(), self.geometry.footing.length / 2, 0.0)
            return FootingLoad(
                name=load.name,
                situation=load.situation,
                increase=load.increase,
                vertical_force=note("vertical_force", "V", vertical, "kN"),
                horizontal_force=note("horizontal_force", "H", horizontal, "kN"),
                moment=note("moment", "M", moment, "kN·m"),
            )

    def load_case_names(self) -> list[str]:
        return [name for load in self.loads for name in self._grounds(load)]

    def build(self, name: str) -> Model:
        loading, soil = self._load_case(name)
        with untraced():  # `solve` leaves the derivation
            return pile_group_model(soil, self.piles, self.code, self._on_piles(loading), self._rules)

    def further_models(self, name: str) -> dict[str, Model]:
        return {
            wall.replace("_", "-") + "-plate": wall_model(
                panel, self.member_rules.wall_mesh, self.member_rules.poisson_ratio
            )
            for wall, panel in wall_panels(self._load_case(name)[0]).items()
        }

    def solve(self, name: str, model: Model) -> LoadCaseResult:
        loading, soil = self._load_case(name)
        piles = check_pile_group(soil, self.piles, self.code, self._on_piles(loading), self._rules, model)
        with untraced():
            tables = _load_tables(loading)
        rows = _row_reactions(piles.tables["pile_heads"], self.geometry.footing.length / 2)
        try:
            members = self.check_members(loading, rows)
        except SolverError as error:
            members = LoadCaseResult(failure=str(error))
        return replace(
            piles,
            values={**piles.values, "active_coefficient": loading.coefficient},
            check_list=[*piles.check_list, *self._punching_at_the_edge(piles), *members.check_list],
            tables={**tables, **piles.tables, **members.tables},
            failure=piles.failure or members.failure,
        )

    def summarise(self, load_cases: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
        overall, half, diameter = self.check_overall(), self.geometry.footing.length / 2, self.piles.diameter
        heads = self.piles.layout.heads()
        list_left_out(self.loads)
        scope.list_ground(self.soil, self.piles, drag_checked=False)
        if self.joint and self.joint.edge_distance > self._clear_edge + SLACK:
            warn("joint_edge_too_long", given=self.joint.edge_distance, clear=self._clear_edge)
        positions = pd.DataFrame(
            [(half - head.along, head.across, diameter) for head in heads],
            columns=["from_toe", "across_bridge", "pile_diameter"],
        )
        checks = [*overall.check_list, *tip_checks(self.soil, self.piles, self.code)]
        return replace(overall, check_list=checks, tables={**overall.tables, "pile_positions": positions})

    def material_volume(self) -> float:
        piles = self.piles
        body = sum(part.volume for part in concrete_parts(self.geometry).values())
        return body + piles.layout.pile_count * sum(body_volumes(piles, 0.0, piles.length_below_footing))


def _row_reactions(heads: pd.DataFrame, half_length: float) -> list[tuple[float, float]]:
    """Each row's distance from the tip of the toe (m), and its upward force (kN).

    The toe is checked as one strip, so where a row's piles differ each counts as the most loaded.
    """
    return [
        (
            half_length - row["row_position"].iloc[0],
            row["piles_in_row"].sum() * max(row["vertical_reaction"], key=abs),
        )
        for _, row in heads.groupby("row")
    ]


def _load_tables(loading: Loading) -> dict[str, pd.DataFrame]:
    load, earth = loading.load, loading.horizontal_earth
    profiles = {
        "horizontal_earth_pressure": earth,
        "rear_water_pressure": loading.water(load.rear_water),
        "front_water_pressure": loading.water(load.front_water),
    }
    levels = sorted({level for profile in profiles.values() for level in profile.levels})
    pressures = {name: [profile.at(level) for level in levels] for name, profile in profiles.items()}
    return {
        "base_loads": pd.DataFrame(load_rows(loading.on_base(), loading.box.footing.length / 2, 0.0)),
        "wall_pressures": pd.DataFrame({"above_base": levels} | pressures),
    }
