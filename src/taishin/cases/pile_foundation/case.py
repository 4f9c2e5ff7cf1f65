"""The case file of a pile foundation."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Literal

import pandas as pd
from pydantic import Field

from taishin.cases.base import Case
from taishin.cases.pile_foundation import faults, scope, slips
from taishin.cases.pile_foundation.allowable import check_pile_group, ground_states, pile_group_model
from taishin.cases.pile_foundation.design import INTACT, GroupDesign, LoadCase, design, load_cases
from taishin.cases.pile_foundation.drag import check_drag
from taishin.cases.pile_foundation.pushover import solve_pushover
from taishin.cases.pile_foundation.senses import reversed_loads
from taishin.cases.pile_foundation.tip import tip_checks
from taishin.core.check import Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.trace import leave_out, untraced
from taishin.engine import Model
from taishin.inputs.base import Faults, consistency
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.pile_allowables import HeadJoint, NegativeFriction, PileAllowables, PileRules
from taishin.inputs.pile_level2 import Level2
from taishin.inputs.pile_loads import FootingLoad
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil
from taishin.inputs.tables import Table
from taishin.materials.pile_body import body_volumes


class PileFoundationCase(Case):
    """A group of piles under a rigid footing."""

    kind: Literal["pile-foundation"] = "pile-foundation"
    """The kind of structure."""
    code: PileCode
    """The design code: "headworks", "highway-2012", or "highway-2025" (Level 2 of cast-in-place piles)."""
    soil: Soil
    """The ground below the footing's base, or below the piles' free length."""
    piles: Piles
    """The piles and their layout."""
    loads: Annotated[tuple[FootingLoad, ...], Table(), Field(max_length=200)] = ()
    """The normal and Level 1 load cases, or the name of a table of them."""
    pile_rules: PileRules | None = None
    """How the piles are checked under those loads, and limits in place of the code's."""
    joint: HeadJoint | None = None
    """The pile heads' joint with the footing. Without it, the joint is not checked."""
    negative_friction: NegativeFriction | None = None
    """Ground that settles round the piles."""
    level2: Level2 | None = None
    """The pier and the Level 2 earthquake."""

    @consistency
    def _is_loaded(self) -> Faults:
        if not self.loads and self.level2 is None:
            yield "level2", "is missing. Add level2, normal and Level 1 loads as [[loads]], or both."
        elif (self.pile_rules or self.joint) and not self.loads:
            yield "loads", "is missing. Add the normal and Level 1 loads, or remove pile_rules and joint."

    @consistency
    def _code_covers_it(self) -> Faults:
        if self.code == "highway-2025":
            others = 'Use code = "highway-2012" or "headworks".'
            if self.loads or self.negative_friction:
                field = "loads" if self.loads else "negative_friction"
                yield (
                    field,
                    f'cannot be checked by "highway-2025", of which only Level 2 is implemented. {others}',
                )
            if self.piles.type != "cast-in-place":
                yield "piles.type", f'must be "cast-in-place" under "highway-2025". {others}'

    @consistency
    def _ground_carries_the_piles(self) -> Faults:
        yield from faults.of_ground(self.soil, self.piles, self.code)

    @consistency
    def _stands_up(self) -> Faults:
        directions = [*(load.direction for load in self.loads), *(self.level2.axes if self.level2 else ())]
        yield from faults.of_hinged_heads(self.piles, directions)

    @consistency
    def _loads_can_be_checked(self) -> Faults:
        yield from faults.of_loads(self.loads, self.piles)

    @consistency
    def _names_differ(self) -> Faults:
        taken = {name.casefold() for name in self._pushovers()}
        for number, load in enumerate(self.loads, 1):
            names = {name.casefold() for name in self._twins(load)}
            if names & taken:
                yield f"loads[{number}].name", "is the name of another load case. Rename it."
            taken |= names

    @consistency
    def _joint_fits(self) -> Faults:
        if self.joint:
            yield from faults.of_joint("joint", self.joint, self.piles)

    @consistency
    def _neutral_point_is_on_the_pile(self) -> Faults:
        if self.negative_friction and self.negative_friction.neutral_point >= (
            tip := self.piles.embedded_length
        ):
            yield "negative_friction.neutral_point", f"must lie above the tip, {tip:g} m below the ground."

    @consistency
    def _soil_has_strength(self) -> Faults:
        if self.level2:
            yield from faults.of_soil_strength(self.soil, self.piles)

    @consistency
    def _piles_can_be_pushed(self) -> Faults:
        if self.level2:
            yield from faults.of_level2(self.piles, self.level2, self.code)

    @agreement
    def _tables_agree(self) -> Contradictions:
        yield from slips.of_weights(self.loads, self.level2, self.negative_friction, self.piles)
        if self.joint:
            yield from slips.of_joint(self.joint, self.piles)

    def _list_what_is_left_out(self) -> None:
        scope.list_loads(self.loads, self.piles, self.code)
        scope.list_level2(self.level2, self.code)
        scope.list_ground(self.soil, self.piles, drag_checked=self.negative_friction is not None)
        if not self.loads:
            leave_out("head_joint", "joint_needs_loads")
        leave_out("footing_as_member", "beyond_taishin")

    def _twins(self, load: FootingLoad) -> dict[str, Soil]:
        return ground_states(self.soil, self.piles, load.name, load.situation)

    def _both_senses(self) -> list[FootingLoad]:
        taken = [*(load.name for load in self.loads), *self._pushovers()]
        turned = reversed_loads(self.loads, self.piles.layout, taken)
        return [one for load in self.loads for one in (load, turned.get(load.name)) if one]

    def _elastic(self, name: str) -> tuple[Soil, Piles, PileCode, FootingLoad, PileAllowables] | None:
        for load in self._both_senses():
            if soil := self._twins(load).get(name):
                rules = PileAllowables(**dict(self.pile_rules or {}), joint=self.joint)
                return soil, self.piles, self.code, load, rules
        return None

    def _pushovers(self) -> dict[str, LoadCase]:
        return load_cases(self.soil, self.piles, self.level2, self.code) if self.level2 else {}

    def _design(self, name: str) -> GroupDesign:
        self.require_load_case(name)
        assert self.level2 is not None
        return design(self.soil, self.piles, self.level2, self._pushovers()[name], self.code)

    def load_case_names(self) -> list[str]:
        return [*(name for load in self._both_senses() for name in self._twins(load)), *self._pushovers()]

    def build(self, name: str) -> Model:
        if elastic := self._elastic(name):
            with untraced():  # `solve` leaves the derivation
                return pile_group_model(*elastic)
        return self._design(name).model()

    def solve(self, name: str, model: Model) -> LoadCaseResult:
        if elastic := self._elastic(name):
            return check_pile_group(*elastic, model)
        with untraced():
            derived = self._design(name)
        return solve_pushover(derived, model)

    def summarise(self, load_cases: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
        self._list_what_is_left_out()
        given = self.negative_friction
        drag = check_drag(self.soil, self.piles, given, self.loads) if given else LoadCaseResult()
        checks = [*drag.check_list, *tip_checks(self.soil, self.piles, self.code)]
        pairs, own_names = [], {load.name for load in self.loads}
        for name, liquefied in load_cases.items():
            if name + INTACT not in own_names and (intact := load_cases.get(name + INTACT)):
                worse = name if _severity(liquefied) >= _severity(intact) else name + INTACT
                pairs.append((name, *_standing(liquefied), *_standing(intact), worse))
        if not pairs:
            return replace(drag, check_list=checks)
        columns = [
            "load_case",
            "liquefied_verdict",
            "liquefied_ratio",
            "intact_verdict",
            "intact_ratio",
            "worse_ground",
        ]
        values = {**drag.values, "worse_ground": {pair[0]: pair[-1] for pair in pairs}}
        return LoadCaseResult("", values, checks, {"ground_pairs": pd.DataFrame(pairs, columns=columns)})

    def exported_model(self, name: str) -> Model:
        model = self.build(name)
        if not self._elastic(name):
            self.solve(name, model)
        return model

    def material_volume(self) -> float:
        """Of the steel pipes and the concrete."""
        piles = self.piles
        return piles.layout.pile_count * sum(
            body_volumes(piles, -piles.embedment, piles.length_below_footing)
        )


def _standing(part: LoadCaseResult) -> tuple[str, float | None]:
    """A load case's verdict and its greatest ratio."""
    ratios = [check.ratio for check in part.check_list if check.ratio is not None]
    return part.verdict.value, max(ratios, default=None)


def _severity(part: LoadCaseResult) -> tuple[int, bool, float]:
    """A foundation that yields is worse than one that does not, whatever the ratios of their checks."""
    return list(Verdict).index(part.verdict), bool(part.values.get("ductility")), _standing(part)[1] or 0.0
