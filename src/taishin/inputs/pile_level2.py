"""The Level 2 earthquake on a pier's foundation, and the rules that check it."""

from typing import Annotated, Literal

from taishin.core.text import message
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.contradictions import Contradictions, agreement, beyond_use, far_apart
from taishin.inputs.layer import Layer, SoilStress
from taishin.inputs.pile_layout import Direction
from taishin.inputs.pile_loads import SignedForce
from taishin.inputs.quantities import (
    Distance,
    Factor,
    Force,
    Length,
    Moment,
    Quantity,
    SeismicCoefficient,
    Share,
    ShearStress,
    SteelStrength,
    Switch,
)

MotionType = Literal["I", "II"]
Weight = Annotated[float, Quantity("force", 1, 1e7)]
LEAST_PASSED_DOWN = 0.9
"""k_hp over the lesser of P/W and kh. It is 1.1 P/W by the code; the margin allows for another W."""
LEAST_LEVEL2_SHARE = 0.3
"""kh or k_hp over k_hg. No new pier is weaker than 0.4 c2z, and no k_hg is over 0.8 c2z."""
_ElementLength = Annotated[float, Quantity("length", 0.05, 2)]


class Shaking(Input):
    """One type of motion in one direction."""

    seismic_coefficient: SeismicCoefficient
    """The design coefficient kh = c2z·kh0."""
    ground_coefficient: Annotated[float, Quantity("number", 0, 5)]
    """k_hg, which acts on the footing."""
    pier_coefficient: SeismicCoefficient
    """k_hp: the most that the pier passes down to its foundation."""
    pier_strength: Weight | None = None
    """The pier's lateral strength P, kN. It decides whether the foundation may yield."""
    required_coefficient: SeismicCoefficient | None = None
    """k_hc: the coefficient of the least strength that the pier needs."""
    equivalent_weight: Weight | None = None
    """W, kN. Without it, γ(Wu + Wp/2)."""

    @consistency
    def _strength_has_its_measure(self) -> Faults:
        if self.pier_strength is not None and self.required_coefficient is None:
            yield "required_coefficient", "is missing. Add the k_hc that pier_strength is held against."

    @agreement
    def _is_a_level2_motion(self) -> Contradictions:
        # An old pier may be that weak, and then its strength says so.
        for key in ("seismic_coefficient", "pier_coefficient")[: 1 if self.pier_strength else 2]:
            if getattr(self, key) < LEAST_LEVEL2_SHARE * self.ground_coefficient:
                yield key, "ground_coefficient", message("weaker_than_ground")
        if 0 < self.ground_coefficient < self.seismic_coefficient / 10:
            usual = "(0.25 - 0.6) kh"
            yield from beyond_use("ground_coefficient", self.ground_coefficient, "seismic_coefficient", usual)


class Axis(Input):
    """What acts along one axis. Heights are from the footing's base."""

    superstructure_weight: Weight
    """Wu, kN: the part of the superstructure whose inertia this pier takes."""
    inertia_height: Length
    """Yu, m: where that inertia acts."""
    footing_weight: Force
    """Wf, kN."""
    buoyant_footing_weight: Force | None = None
    """Wf less its buoyancy, kN. Without it there are no buoyant load cases."""
    cover_weight: Force = 0.0
    """Wg, kN: the soil on the footing."""
    buoyant_cover_weight: Force | None = None
    """Wg less its buoyancy, kN, where the water rises above the footing."""
    eccentric_moment: Moment = 0.0
    """Of the dead loads before their factor, kN·m; positive when it presses the axis' positive end down."""
    cross_moment: Moment | None = None
    """The dead loads' moment across this axis, likewise. It stays on while the foundation is pushed."""
    dead_horizontal_force: SignedForce = 0.0
    """A standing load such as water pressure, kN, to the positive end. Its moment is eccentric_moment."""
    footing_width: Length | None = None
    """Be, the footing's width across this axis, m. Only `footing_front` needs it."""
    type_i: Shaking | None = None
    """Type I motion, from a plate boundary."""
    type_ii: Shaking | None = None
    """Type II motion, from a fault inland."""

    @property
    def shakings(self) -> dict[MotionType, Shaking]:
        given: dict[MotionType, Shaking | None] = {"I": self.type_i, "II": self.type_ii}
        return {motion: shaking for motion, shaking in given.items() if shaking}

    @consistency
    def _is_shaken(self) -> Faults:
        if not self.shakings:
            yield "type_ii", "is missing. Add type_i, type_ii or both."

    @consistency
    def _buoyancy_lightens(self) -> Faults:
        for name in ("footing_weight", "cover_weight"):
            if (getattr(self, f"buoyant_{name}") or 0) > getattr(self, name):
                yield f"buoyant_{name}", f"is more than {name}. Give the weight less its buoyancy."
        if self.buoyant_cover_weight is not None and self.buoyant_footing_weight is None:
            yield "buoyant_footing_weight", "is missing. Add it, or remove buoyant_cover_weight."


class Level2Rules(Input):
    """Rules that were inferred from a published report or recalled. Each default may be replaced."""

    loaded_rows: Literal["leading", "all", "none"] = "leading"
    """The rows whose curves have the axial force V/n; the others have none. Pipes all have it."""
    pile_yield: Literal["first-yield", "fully-plastic"] = "first-yield"
    """Whether a steel pipe yields at My, the safe reading, or at Mp. The report gives both."""
    second_stiffness: Switch = False
    """Where bearing yields the foundation, take r from the curve, up to the ductility limit."""
    stiffness_ratio: Share | None = None
    """r, the second stiffness over the first, whatever yields the foundation."""
    greatest_hoop_ratio: Annotated[float, Quantity("number", 0.001, 0.1)] = 0.018
    """The most that ρs counts for."""
    greatest_hoop_strength: SteelStrength = 345e3
    """The most that the hoops' σsy counts for in shear."""
    softening_share: Share = 0.2
    """The concrete's ultimate strain is εcc plus this share of σcc/E_des."""
    bearing_yields: Switch = True
    """Whether one row at P_NU yields the foundation."""
    ductility_allowed: Switch | None = None
    """Whether the foundation may yield. By default: under a strong pier, or in liquefied ground."""


class FootingFront(Input):
    """Sound, lasting ground in front of the footing, whose resistance is counted."""

    layer: Layer
    """That ground. Its thickness is the height of footing, from the base up, that bears on it."""
    surcharge: SoilStress = 0.0
    """The effective overburden on top of it, kN/m2."""
    limit_factor: Annotated[float, Quantity("number", 0.1, 3)] | None = None
    """αp, on the passive pressure. Without it, 1 + 0.5 z/Be up to 3, and 1 in clay of N ≤ 2."""

    @consistency
    def _has_strength(self) -> Faults:
        yield from strength_faults("layer", self.layer)


def strength_faults(field: str, layer: Layer) -> Faults:
    """What a layer lacks for its passive pressure."""
    if layer.soil == "clay" and layer.cohesion is None:
        yield f"{field}.cohesion", "is missing. Level 2 needs the c of clay, kN/m2."
    elif layer.soil != "clay" and (layer.friction_angle, layer.passive_coefficient) == (None, None):
        yield f"{field}.friction_angle", 'is missing. Level 2 needs φ, such as "32 deg".'


class Level2Settings(Input):
    """The factors, limits and rules of the Level 2 check: all but its loads."""

    dead_load_factor: Factor | None = None
    """γpD·γqD, on every weight. Without it, 1.05 in the 2025 highway code and 1 in the others."""
    seismic_load_factor: Factor = 1.0
    """γpEQ·γqEQ, on every inertia force."""
    zone_factor: Annotated[float, Quantity("number", 0.5, 1.5)] = 1.0
    """c2z. It only sets the least k_hc, 0.4 c2z."""
    damping_factor: Annotated[float, Quantity("number", 0.3, 1)] = 2 / 3
    """c_D, which reduces kh for a foundation that yields."""
    ductility_limit: Annotated[float, Quantity("number", 1, 20)] | None = None
    """μ_FL. Without it 4; in the highway codes 3 with batter piles, and 2 with main bars above SD345."""
    displacement_limit: Annotated[float, Quantity("length", 1, 3000, "mm")] | None = None
    """What the gates or the superstructure allow at the inertia point. Without it, that is not checked."""
    rotation_limit: Annotated[float, Quantity("angle", 0.001, 0.1, bare="rad")] = 0.02
    """Of the footing, rad."""
    concrete_shear_stress: ShearStress | None = None
    """τc. Without it, the code's value for 24 N/mm2 concrete."""
    greatest_concrete_shear_stress: ShearStress | None = None
    """τcmax, likewise."""
    crushing_shear_stress: ShearStress | None = None
    """τrmax, likewise; before the 2025 code, its value for the piles' own concrete."""
    subgrade_factor: Annotated[float, Quantity("number", 0.1, 1)] | None = None
    """A factor on every layer's k_HE. Piles under 2.5 D apart need it, be it 1."""
    element_length: _ElementLength | None = None
    """The longest pile element, m. Without it 0.5, and at most D/2; longer ones are used only below the
    depth at which a hinge can form. Shorter ones yield a little sooner."""
    fine_element_length: _ElementLength = 0.1
    """That of a second analysis of concrete piles that yield, to show how much. A longer one skips it."""
    footing_front: FootingFront | None = None
    """The ground in front of the footing. Without it, only the piles resist."""
    rules: Level2Rules = Level2Rules.model_construct()
    """Replacements for the rules that are not verified."""

    @agreement
    def _factors_leave_the_loads(self) -> Contradictions:
        for key in ("dead_load_factor", "seismic_load_factor"):
            if (factor := getattr(self, key) or 1) < 0.5:
                yield from beyond_use(key, factor, "code", "1 - 1.05")


class Level2(Level2Settings):
    """The pier above the foundation, and the Level 2 earthquake."""

    dead_reaction: Force
    """Rd, kN: the superstructure's weight on this pier."""
    pier_weight: Force
    """Wp, kN."""
    pier_centroid: Distance
    """Yp, m above the footing's base."""
    footing_centroid: Distance
    """Yf, m above the footing's base."""
    longitudinal: Axis | None = None
    """Loading along the bridge."""
    transverse: Axis | None = None
    """Loading across the bridge."""

    @property
    def axes(self) -> dict[Direction, Axis]:
        given: dict[Direction, Axis | None] = {
            "longitudinal": self.longitudinal,
            "transverse": self.transverse,
        }
        return {direction: axis for direction, axis in given.items() if axis}

    @consistency
    def _has_a_direction(self) -> Faults:
        if not self.axes:
            yield "longitudinal", "is missing. Add longitudinal, transverse or both."

    @consistency
    def _front_has_its_width(self) -> Faults:
        for direction, axis in self.axes.items():
            if self.footing_front and axis.footing_width is None:
                yield (
                    f"{direction}.footing_width",
                    "is missing. footing_front needs the width that it bears on.",
                )

    @agreement
    def _weights_agree(self) -> Contradictions:
        for direction, axis in self.axes.items():
            if axis.inertia_height < self.pier_centroid:
                yield f"{direction}.inertia_height", "pier_centroid", message("heights_out_of_order")
        if self.pier_weight and self.pier_centroid < self.footing_centroid:
            yield "pier_centroid", "footing_centroid", message("heights_out_of_order")
        # Along the bridge a sliding bearing passes next to nothing; across it the deck is always held.
        if self.transverse and self.transverse.superstructure_weight < self.dead_reaction / 5:
            yield "transverse.superstructure_weight", "dead_reaction", message("deck_too_light")
        for direction, axis in self.axes.items():
            if axis.superstructure_weight > 30 * self.dead_reaction > 0:
                yield f"{direction}.superstructure_weight", "dead_reaction", message("reaction_too_small")
        along, across = self.longitudinal, self.transverse
        if along and across and far_apart(along.footing_weight, across.footing_weight):
            how = message("one_thing_twice", first=along.footing_weight, second=across.footing_weight)
            yield "longitudinal.footing_weight", "transverse.footing_weight", how

    @agreement
    def _pier_passes_its_strength_down(self) -> Contradictions:
        for direction, axis in self.axes.items():
            for motion, shaking in axis.shakings.items():
                key = f"{direction}.type_{motion.lower()}"
                weight = shaking.equivalent_weight or axis.superstructure_weight + self.pier_weight / 2
                if weight < axis.superstructure_weight / 2:
                    first, second = f"{key}.equivalent_weight", f"{direction}.superstructure_weight"
                    yield first, second, message("weight_leaves_out_deck")
                elif strength := shaking.pier_strength:
                    passed = min(strength / weight, shaking.seismic_coefficient)
                    if shaking.pier_coefficient < LEAST_PASSED_DOWN * passed:
                        how = message(
                            "pier_passes_more", given=shaking.pier_coefficient, due=f"{strength / weight:.2f}"
                        )
                        yield f"{key}.pier_coefficient", f"{key}.pier_strength", how
