"""The `wharf` case."""

from collections.abc import Mapping
from math import pi
from typing import Literal, cast

from taishin.builders.wharf import SIGNS, build_bent, lay_out
from taishin.cases.base import Case
from taishin.cases.wharf.findings import findings
from taishin.cases.wharf.scope import lacking_data, list_wharf
from taishin.cases.wharf.slips import bent_slips
from taishin.core.result import LoadCaseResult
from taishin.core.trace import untraced
from taishin.engine import Model
from taishin.inputs.base import Faults, consistency
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.wharf import Bent, DesignPoints, SeismicDesign
from taishin.inputs.wharf.loads import Direction


class WharfCase(Bent, Case):
    """One bent of an open piled wharf, pushed to its ultimate point and checked by the port standard."""

    kind: Literal["wharf"] = "wharf"
    """The kind of structure."""
    code: Literal["port-1999"]
    """The design code and its edition: "port-1999"."""
    design: SeismicDesign
    """The importance class and the seismic coefficient."""

    @consistency
    def _chosen_points_are_pushed(self) -> Faults:
        for direction in SIGNS:
            if direction not in self.load_case_names() and getattr(self.design, direction) != DesignPoints():
                yield (
                    f"design.{direction}",
                    f'is not used: push.direction is "{self.push.direction}". Remove it.',
                )

    @agreement
    def _parts_agree(self) -> Contradictions:
        return bent_slips(self)

    def load_case_names(self) -> list[str]:
        return [direction for direction in SIGNS if self.push.direction in (direction, "both")]

    def _direction(self, name: str) -> Direction:
        self.require_load_case(name)
        return cast(Direction, name)

    def build(self, name: str) -> Model:
        return build_bent(lay_out(self), self._direction(name))

    def solve(self, name: str, model: Model) -> LoadCaseResult:
        with untraced():  # `build` has left these steps
            layout = lay_out(self)
        return findings(layout, self.design, self._direction(name), model, model.solve())

    def summarise(self, load_cases: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
        list_wharf(self)
        capacities = [None if p.failure else p.values.get("seismic_capacity") for p in load_cases.values()]
        least = {} if None in capacities else {"least_seismic_capacity": min(c or 0.0 for c in capacities)}
        return LoadCaseResult(values=least, check_list=list(lacking_data(self)))

    def material_volume(self) -> float:
        """The piles' steel before corrosion, m3."""
        segments = (segment for pile in self.piles for segment in self.type_of(pile).segments)
        return sum(pi * (s.diameter - s.thickness) * s.thickness * s.length for s in segments)
