"""The case file of a pile foundation."""

import math
from typing import Literal

from taishin.cases.base import Case
from taishin.cases.pile_foundation.design import Design, LoadCase, design, load_cases
from taishin.cases.pile_foundation.pushover import solve_pushover
from taishin.codes.highway_2025.shear import TABULATED_STRENGTH
from taishin.core.result import LoadCaseResult
from taishin.core.trace import untraced
from taishin.engine import Model
from taishin.inputs.base import Faults, consistency
from taishin.inputs.pile_level2 import Level2
from taishin.inputs.piles import Piles
from taishin.inputs.soil import Soil


class PileFoundationCase(Case):
    """A group of piles under a pier's footing."""

    kind: Literal["pile-foundation"] = "pile-foundation"
    """The kind of structure."""
    code: Literal["highway-2025"]
    """The design code and its edition: "highway-2025"."""
    soil: Soil
    """The ground below the footing's base."""
    piles: Piles
    """The piles and their layout."""
    level2: Level2
    """The pier and the Level 2 earthquake."""

    @consistency
    def _soil_reaches_the_tip(self) -> Faults:
        depth, tip = self.soil.boundaries[-1], self.piles.length_below_footing
        if depth < tip - 1e-9:
            yield "soil.layers", f"end {depth:g} m below the footing, above the tip at {tip:g} m. Add soil."

    @consistency
    def _soil_has_strength(self) -> Faults:
        lengths = self.soil.lengths_between(0, self.piles.length_below_footing)
        for number, (layer, length) in enumerate(zip(self.soil.layers, lengths, strict=True), 1):
            if length and layer.soil == "clay" and layer.cohesion is None:
                yield f"soil.layers[{number}].cohesion", "is missing. Level 2 needs the c of clay, kN/m2."
            elif (
                length
                and layer.soil != "clay"
                and (layer.friction_angle, layer.passive_coefficient) == (None, None)
            ):
                yield (
                    f"soil.layers[{number}].friction_angle",
                    'is missing. Level 2 needs φ, such as "32 deg".',
                )

    @consistency
    def _stands_up(self) -> Faults:
        for direction in self.level2.axes:
            if self.piles.head == "hinged" and len(self.piles.layout.along(direction).places) == 1:
                yield (
                    "piles.head",
                    f'is "hinged" on one {direction} row, which would topple. Fix it, or add a row.',
                )

    @consistency
    def _shear_stresses_are_known(self) -> Faults:
        if self.piles.concrete.strength < TABULATED_STRENGTH * (1 - 1e-9):
            for name in ("concrete_shear_stress", "greatest_concrete_shear_stress", "crushing_shear_stress"):
                if getattr(self.level2, name) is None:
                    yield f"level2.{name}", "is missing. The default is for concrete of 24 N/mm2 or more."

    def _load_cases(self) -> dict[str, LoadCase]:
        return load_cases(self.piles, self.level2)

    def _design(self, name: str) -> Design:
        return design(self.soil, self.piles, self.level2, self._load_cases()[name])

    def load_case_names(self) -> list[str]:
        return list(self._load_cases())

    def build(self, name: str) -> Model:
        return self._design(name).model()

    def solve(self, name: str, model: Model) -> LoadCaseResult:
        with untraced():
            derived = self._design(name)
        return solve_pushover(derived, model)

    def exported_model(self, name: str) -> Model:
        model = self.build(name)
        self.solve(name, model)
        return model

    def material_volume(self) -> float:
        return self.piles.layout.pile_count * math.pi * self.piles.diameter**2 / 4 * self.piles.length
