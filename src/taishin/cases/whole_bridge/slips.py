"""Inputs of a drawn bridge that can be solved but contradict each other. Nothing here solves.

The bounds are our own, and wide: they catch a slip of a unit or a digit, and judge no design.
"""

import math

from taishin.cases.bridge.waves import Motions
from taishin.cases.whole_bridge.design import Bridge
from taishin.codes.highway_1996.hinge import plastic_hinge_length
from taishin.core.text import message
from taishin.inputs.bridge.bearings import Bearings
from taishin.inputs.bridge.drawing import Drawing
from taishin.inputs.bridge.layout import Substructure
from taishin.inputs.contradictions import Contradictions, against, far_apart
from taishin.inputs.frame_slips import MOST_CONCRETE_MODULUS, MOST_SHEAR_STRESS

STEEL, CONCRETE, LIGHTEST_CONCRETE = 77.0, 24.5, 15.0
"""kN/m3."""
MOST_STEEL_MODULUS = 2.5e8
LEAST_COEFFICIENT = 0.25
"""Times the zone factor. No pier's Level 2 design coefficient is so low."""


def _deck_slips(drawing: Drawing) -> Contradictions:
    deck, concrete = drawing.deck, drawing.modelling.unit_weight
    density = CONCRETE if deck.modulus <= MOST_CONCRETE_MODULUS else STEEL
    for weight, area in zip(deck.by_span("weight"), deck.by_span("area"), strict=True):
        # A composite deck's transformed area may weigh twice the deck. One stiffer than steel is a stand-in.
        if weight < density * area / 2 and deck.modulus <= MOST_STEEL_MODULUS:
            yield from against("deck.weight", weight, "deck.area", density * area, "kN/m")
    if not LIGHTEST_CONCRETE <= concrete <= 2 * CONCRETE:
        section = f"sections.{drawing.supports[0].section}.concrete"
        yield from against("modelling.unit_weight", concrete, section, CONCRETE, "kN/m3")


def _weight_slips(bridge: Bridge, number: int, support: Substructure) -> Contradictions:
    drawing, path = bridge.drawing, f"supports[{number}]"
    for name in ("cap", "footing"):
        if (block := getattr(support, name)) and block.weight:
            box = CONCRETE * block.height * block.length * block.width
            if not box / 4 <= block.weight <= 4 * box:
                yield from against(f"{path}.{name}.weight", block.weight, f"{path}.{name}.height", box, "kN")
    deck, reaction = drawing.deck, bridge.reactions[support.name]
    spans = [span * weight for span, weight in zip(deck.spans, deck.by_span("weight"), strict=True)]
    halves = sum(spans[max(number - 2, 0) : number]) / 2
    # The end of a short side span may carry next to nothing.
    least = min(halves, bridge.beam_reactions[number - 1]) / 2
    if support.dead_reaction and not least <= reaction <= 5 * halves:
        yield from against(f"{path}.dead_reaction", reaction, "deck.weight", halves, "kN")
    slides = drawing.bearings[support.bearings].kind == "sliding"
    holding = sum(drawing.bearings[other.bearings].kind != "sliding" for other in drawing.supports)
    along = 0.0 if slides else deck.total_weight / 2 if holding == 1 else reaction / 5
    for direction, least in (("longitudinal", along), ("transverse", reaction / 2)):
        if (share := getattr(support, direction).deck_share) and share < least:
            how = message("share_against_reaction", given=f"{share:.4g}", reaction=f"{reaction:.0f}")
            yield f"{path}.{direction}.deck_share", "deck.weight", how


def _column_slips(bridge: Bridge, path: str, pier: Substructure) -> Contradictions:
    own = f"sections.{pier.section}"
    for direction in bridge.drawing.modelling.directions:
        column, given = bridge.column(pier.name, direction), pier.given(direction)
        section = column.section
        due = plastic_hinge_length(column.inertia_height, 2 * section.outline(direction).half_depth)
        if given.hinge_length and given.hinge_length > 3 * due:
            how = message("hinge_too_long", given=f"{given.hinge_length:g}", due=f"{due:.3g}")
            yield f"{path}.{direction}.hinge_length", f"{path}.height", how
        for key in ("shear_capacity_i", "shear_capacity_ii"):
            if (stress := (getattr(given, key) or 0) / section.area) > MOST_SHEAR_STRESS:
                how = message("shear_past_concrete", stress=f"{stress / 1e3:.3g}")
                yield f"{path}.{direction}.{key}", own, how
        stiffness = section.concrete.modulus * section.inertia(direction)
        for number, row in enumerate(pier.skeletons, 1):
            uncracked = row.cracking_moment / row.cracking_curvature
            if row.direction == direction and not row.height and far_apart(uncracked, stiffness):
                how = message("skeleton_against_section", given=f"{uncracked:.3g}", due=f"{stiffness:.3g}")
                yield f"{path}.skeletons[{number}]", own, how
        if (hoops := section.hoops) and section.bars and not section.wall_thickness:
            between = (
                2 * (section.outline(direction).half_breadth - section.cover) / (hoops.legs(direction) - 1)
            )
            way = "along" if direction == "longitudinal" else "across"
            if (length := hoops.effective_length(direction)) and length < between / 3:
                keys = f"{own}.hoops.effective_length_{way}", f"{own}.hoops.legs_{way}"
                yield from against(keys[0], length, keys[1], between, "m")


def _cut_off_slips(drawing: Drawing) -> Contradictions:
    """Piers may share a section whose cut-off only the taller ones reach."""
    for name, section in drawing.sections.items():
        heights = [(s.height, n) for n, s in enumerate(drawing.supports, 1) if s.section == name]
        for number, layer in enumerate(section.bars if heights else (), 1):
            height, tallest = max(heights)
            if layer.cut_off and layer.cut_off > height:
                how = message("cut_off_above_pier", given=f"{layer.cut_off:g}", height=f"{height:g}")
                yield f"sections.{name}.bars[{number}].cut_off", f"supports[{tallest}].height", how


def _bearing_slips(bridge: Bridge, path: str, support: Substructure, given: Bearings) -> Contradictions:
    own, thickness = f"bearings.{support.bearings}", given.rubber_thickness or 0.0
    sides = {key: side for key in ("length", "width", "diameter") if (side := getattr(given, key))}
    if sides:
        if thickness > sides[key := min(sides, key=sides.__getitem__)]:
            yield f"{own}.rubber_thickness", f"{own}.{key}", message("rubber_taller_than_wide")
        area = given.count * (
            math.pi * given.diameter**2 / 4 if given.diameter else math.prod(sides.values())
        )
        # An abutment's seat, or a cap that was not entered, may overhang the section, but not the footing.
        seat = support.cap or support.footing
        if area > seat.length * seat.width:
            how = message("bearings_do_not_fit", area=f"{area:.3g}", seat=f"{seat.length * seat.width:.3g}")
            yield f"{own}.count", f"{path}.{'cap' if support.cap else 'footing'}", how
    if given.yield_force and given.initial_stiffness:
        if (moved := given.yield_force / given.initial_stiffness) > thickness:
            how = message("isolator_yields_late", moved=f"{1000 * moved:.0f}")
            yield f"{own}.yield_force", f"{own}.initial_stiffness", how
        force, mean = given.count * given.yield_force, bridge.drawing.deck.total_weight / len(bridge.supports)
        if force > max(reaction := bridge.reactions[support.name], mean):
            how = message("isolator_never_yields", force=f"{force:.0f}", reaction=f"{reaction:.0f}")
            yield f"{own}.yield_force", "deck.weight", how
    if given.design_displacement and given.design_displacement > 4 * thickness:
        strain = f"{100 * given.design_displacement / thickness:.0f}"
        yield f"{own}.design_displacement", f"{own}.rubber_thickness", message("rubber_tears", strain=strain)


def _coefficient_slips(drawing: Drawing, motions: Motions) -> Contradictions:
    for name in dict.fromkeys(pier.foundation for pier in drawing.piers):
        foundation = drawing.foundations[name]
        for motion_type, given in (("I", foundation.type_i), ("II", foundation.type_ii)):
            least = LEAST_COEFFICIENT * motions.target("I" if motion_type == "I" else "II").factor
            if given.seismic_coefficient and given.seismic_coefficient < least:
                key = f"foundations.{name}.type_{motion_type.lower()}.seismic_coefficient"
                yield (
                    key,
                    "motions.zone",
                    message("coefficient_below_level2", given=given.seismic_coefficient),
                )


def drawing_slips(bridge: Bridge, motions: Motions) -> Contradictions:
    drawing = bridge.drawing
    yield from _deck_slips(drawing)
    yield from _cut_off_slips(drawing)
    yield from _coefficient_slips(drawing, motions)
    for number, support in enumerate(drawing.supports, 1):
        path = f"supports[{number}]"
        yield from _weight_slips(bridge, number, support)
        yield from _bearing_slips(bridge, path, support, drawing.bearings[support.bearings])
        if support.kind == "pier":
            yield from _column_slips(bridge, path, support)
