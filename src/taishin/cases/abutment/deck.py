"""The top slab, and the corbel and parapet that carry it."""

from dataclasses import dataclass
from itertools import pairwise

from taishin.cases.abutment.sections import Place, Schedule, strip
from taishin.closed_form import top_slab
from taishin.closed_form.abutment_body import concrete_parts
from taishin.closed_form.abutment_loads import Action, Loading, resultant, weigh
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, warn
from taishin.inputs.abutment.bars import Reinforcement
from taishin.inputs.abutment.geometry import SLACK, Geometry
from taishin.inputs.abutment.loads import Backfill, RoadLoad
from taishin.inputs.abutment.rules import MemberRules

EVEN_SPANS = 0.8
"""The least ratio of neighbouring spans for which the slab's fixed moment factors are trusted."""


@dataclass(frozen=True)
class TopMembers:
    """The members that carry the road."""

    box: Geometry
    road: RoadLoad
    backfill: Backfill
    concrete_weight: float
    bars: Reinforcement
    rules: MemberRules

    @property
    def _fill(self) -> float:
        """The depth of fill that loads the slab, m."""
        return self.box.slab.cover - self.road.pavement_thickness if self.road.with_fill else 0.0

    def _dead_load(self) -> float:
        return top_slab.slab_dead_load(
            self.road.pavement_thickness,
            self.road.pavement_unit_weight,
            self._fill,
            self.backfill.unit_weight,
            self.box.slab.thickness,
            self.concrete_weight,
            self.backfill.dead_surcharge,
        )

    def check_under_wheels(self, schedule: Schedule) -> None:
        """The slab, the corbel and the parapet's front face under dead load and the T load."""
        left_out = self.box.slab.cover - self.road.pavement_thickness - self._fill
        if left_out > SLACK:
            warn("slab_fill_left_out", depth=left_out, pressure=left_out * self.backfill.unit_weight)
        with topic("top_slab"):
            dead = self._dead_load()
            self._slab(schedule, dead)
        box = self.box
        with topic("corbel"):
            carried = top_slab.corbel_dead_reaction(dead, box.slab_length)
            reaction = top_slab.corbel_reaction(carried, self.road.wheel)
            own = weigh("corbel", [(concrete_parts(box)["corbel"].outline, self.concrete_weight)])
            moment = top_slab.corbel_moment(
                reaction, box.corbel.width, own.vertical, own.x - box.parapet_back
            )
            shear = top_slab.corbel_shear(reaction, own.vertical)
            place, section = Place("corbel", "at_root"), strip(box.corbel_depth, self.bars.corbel.top)
            schedule.bending(place, section, moment)
            schedule.shear(place, section, shear, self.bars.corbel.stirrups)
        place = Place("parapet", "at_front_face")
        with topic("parapet", place.label):
            moment = top_slab.parapet_front_moment(reaction, box.corbel.width, box.parapet.thickness)
            schedule.bending(place, strip(box.parapet.thickness, self.bars.parapet.front), moment)

    def _slab(self, schedule: Schedule, dead: float) -> None:
        box, bars, rules = self.box, self.bars.slab, self.rules
        spans, length, thickness = box.slab_spans, box.slab_length, box.slab.thickness
        first = len(schedule.checks)
        wheel = top_slab.wheel_line_load(self.road.wheel, self.road.impact)
        spread = top_slab.wheel_spread(self.road.pavement_thickness + self._fill, thickness)
        rely_on("rule_slab_shear")
        # For each kind of span: its length, the share of it between points of contraflexure, and n.
        if len(spans) == 1:
            kinds = {"end": (spans[0], 1.0, 8)}
        else:
            kinds = {"end": (max(spans[0], spans[-1]), 0.8, 10)}
        if len(spans) > 2:
            kinds["inner"] = max(spans[1:-1]), 0.6, 10
            rely_on("rule_wheel_gap")
        factors = []
        for kind, (span, share, divisor) in kinds.items():
            place = Place("top_slab", f"at_{kind}_span")
            with topic(label=place.label):
                simple = share * span
                loaded = simple if kind == "end" else max(0.0, simple - rules.wheel_gap) / 2
                factors.append(top_slab.concentration(simple, loaded, spread, length))
                load = top_slab.slab_design_load(dead, factors[-1], wheel, length)
                moment = top_slab.slab_moment(load, span, divisor)
                schedule.bending(place, strip(thickness, bars.bottom), moment)
            place = Place("top_slab", f"along_{kind}_span")
            with topic(label=place.label):
                ratio = rules.end_span_ratio if kind == "end" else rules.inner_span_ratio
                if ratio is None:
                    rely_on("rule_two_way_ratio")
                    ratio = top_slab.two_way_ratio(span, length)
                moment = top_slab.slab_longitudinal_moment(note("two_way_ratio", "β", ratio), moment)
                schedule.bending(place, strip(thickness, bars.longitudinal), moment)
        place, section = Place("top_slab", "at_support"), strip(thickness, bars.top)
        with topic(label=place.label):
            mean = note("mean_wheel_concentration", "K'", sum(factors) / len(factors))
            load = top_slab.slab_design_load(dead, mean, wheel, length)
            schedule.bending(place, section, top_slab.slab_moment(load, max(spans), 8))
            load = top_slab.slab_design_load(dead, max(factors), wheel, length)
            shear = top_slab.slab_shear(rules.slab_shear_factor, load, max(spans))
            schedule.shear(place, section, shear, bars.stirrups)
        if min(spans) < top_slab.LANE_WIDTH:
            schedule.doubt(first, message("slab_span_short", span=min(spans), lane=top_slab.LANE_WIDTH))
        elif any(min(pair) < EVEN_SPANS * max(pair) for pair in pairwise(spans)):
            schedule.doubt(first, message("slab_spans_uneven", ratio=EVEN_SPANS))

    def check_parapet_in_earthquake(self, schedule: Schedule, loading: Loading) -> None:
        """The parapet's back face, at the seat."""
        box, shaking = self.box, loading.shaking[0]
        place = Place("parapet", "at_back_face")
        with topic("parapet", place.label):
            parts = concrete_parts(box)
            pieces = [(parts[name].outline, self.concrete_weight) for name in ("parapet", "corbel")]
            carried = top_slab.corbel_dead_reaction(self._dead_load(), box.slab_length)
            actions = [
                weigh("own_weight", pieces, shaking)._replace(vertical=0.0),
                Action("top_slab", 0.0, top_slab.slab_inertia(carried, shaking), 0.0, box.soffit_level),
            ]
            note("parapet_inertia", "G_h", actions[0].horizontal, "kN")
            if self._fill > SLACK:
                level = box.height - box.slab.cover
                force, moment = loading.horizontal_earth.resultant(level, box.height)
                note("earth_thrust", "P_e", force, "kN")
                actions.append(Action("earth_thrust", 0.0, force, 0.0, level + moment / force))
            _, shear, moment = resultant(actions, 0.0, box.seat_level)
            section = strip(box.parapet.thickness, self.bars.parapet.back)
            schedule.bending(place, section, note("member_moment", "M", moment, "kN·m"))
            note("member_shear_force", "S", shear, "kN")
            schedule.shear(place, section, shear, self.bars.parapet.stirrups)
