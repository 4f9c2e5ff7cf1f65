"""The toe as a cantilever from the front wall.

Shear is positive upwards, and a positive moment stretches the bottom.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.cases.abutment.sections import Place, Schedule, strip
from taishin.closed_form.abutment_loads import Action, Loading, resultant
from taishin.codes.rc_design import tapered_shear
from taishin.codes.shear_factors import DEEP_BEAM, shear_span_factor, stirrup_span_factor
from taishin.core.trace import note, rely_on, topic, warn
from taishin.inputs.abutment.bars import BarRow, ToeBars
from taishin.inputs.abutment.geometry import SLACK
from taishin.inputs.abutment.rules import MemberRules


@dataclass(frozen=True)
class Toe:
    """`piles` gives each row's distance from the tip of the toe (m) and its whole upward force (kN)."""

    loading: Loading
    piles: Sequence[tuple[float, float]]
    bars: ToeBars
    rules: MemberRules

    def forces(self, x: float) -> tuple[float, float]:
        """Shear and moment per metre at a distance from the tip, with any piles that stand right there."""
        piles = [Action("piles", -force, 0.0, at, 0.0) for at, force in self.piles if at <= x + SLACK]
        down, _, hogging = resultant([*self.loading.on_toe(x), *piles], x, 0.0)
        return -down / self.loading.box.width, -hogging / self.loading.box.width

    def check(self, schedule: Schedule) -> None:
        """Bending at the root; shear half the thickness out from it, and at each row of piles beyond."""
        footing, soil = self.loading.box.footing, self.loading.front_soil
        root = footing.toe_length
        place = Place("toe", "at_root")
        with topic("toe", place.label):
            moment = note("member_moment", "M", self.forces(root)[1], "kN·m")
            if rows := self._bars(schedule, place, moment, "steel_stress"):
                schedule.bending(place, strip(footing.thickness, rows), moment, wet=self._wet)
        if moment < 0 and soil and not soil.loads_the_toe and soil.level > footing.tip_thickness:
            warn("toe_soil_left_out")
        first = root - footing.thickness / 2
        beyond = sorted({x for x, _ in self.piles if x < first - SLACK}, reverse=True)
        for x in [first, *beyond] if first > SLACK else []:
            place = Place("toe", "at_half_depth" if x == first else "at_piles", root - x)
            with topic("toe", place.label):
                self._shear(schedule, place, x)

    @property
    def _wet(self) -> bool:
        return self.loading.load.front_water > 0 or self.loading.load.rear_water > 0

    def _bars(self, schedule: Schedule, place: Place, upwards: float, check: str) -> Sequence[BarRow] | None:
        face = "bottom" if upwards > 0 else "top"
        rows: Sequence[BarRow] | None = getattr(self.bars, face)
        if rows is None:
            schedule.lacks_bars(place, check, f"toe.{face}")
        return rows

    def _shear(self, schedule: Schedule, place: Place, x: float) -> None:
        footing = self.loading.box.footing
        # At a row of piles, the side with the greater shear governs.
        shear, moment = max(self.forces(x), self.forces(x - 2 * SLACK), key=lambda found: abs(found[0]))
        note("member_shear_force", "S", shear, "kN")
        if not (rows := self._bars(schedule, place, shear, "shear_stress")):
            return
        section = strip(footing.thickness_at(x), rows)
        depth = strip(footing.thickness, rows).effective_depth
        ratio = note("toe_shear_span", "a", self._shear_span(shear, depth), "m") / depth
        factors = 1.0, 1.0
        if ratio <= DEEP_BEAM:
            factors = shear_span_factor(ratio), stirrup_span_factor(ratio) if self.bars.stirrups else 1.0
        elif x < footing.slope_length:
            shear = tapered_shear(shear, moment, section.effective_depth, footing.slope)
        schedule.shear(place, section, abs(shear), self.bars.stirrups, wet=self._wet, factors=factors)

    def _shear_span(self, shear: float, depth: float) -> float:
        """To the outermost piles, or without any to the loads' resultant; longer if the top is stretched."""
        if self.rules.toe_shear_span:
            return self.rules.toe_shear_span
        rely_on("rule_toe_shear_span")
        box = self.loading.box
        root = box.footing.toe_length
        arms = [max(0.0, root - x) for x, _ in self.piles if x <= root + SLACK]
        if arms:
            arm = max(arms)
        else:
            force, moment = self.forces(root)
            arm = min(abs(moment / force), root) if force else root
        return arm if shear > 0 else arm + min(box.box_length / 2, depth)
