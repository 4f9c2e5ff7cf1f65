"""The faults of a drawing that show only once its rules are applied. Nothing here solves."""

from taishin.builders.bridge.column import Column
from taishin.cases.bridge.waves import Motions
from taishin.cases.whole_bridge.design import Bridge
from taishin.cases.whole_bridge.piles import ANY_SHAKING, pile_case
from taishin.codes.highway_spectra import TYPE_I_ZONE_FACTORS_2012
from taishin.core.errors import InputError
from taishin.core.trace import untraced
from taishin.inputs.base import Faults
from taishin.inputs.bridge.foundation import Foundation

SHORTEST_ABOVE_HINGE = 0.2


def _hinge_faults(column: Column, path: str) -> Faults:
    length, height = column.hinge_length(), column.support.column_height
    hinge = f"the {column.direction} plastic hinge of {column.name}, which is {length:.2f} m long"
    if length > height - SHORTEST_ABOVE_HINGE:
        yield f"{path}.height", f"leaves no column above {hinge}. Give {column.direction}.hinge_length."
    if any(end < length for end in column.cut_offs):
        yield f"sections.{column.support.section}.bars", f"are cut off inside {hinge}. Raise cut_off."


def _pile_faults(column: Column, foundation: Foundation, motions: Motions, path: str) -> Faults:
    assert foundation.pile_group
    own, piles = f"foundations.{column.support.foundation}", foundation.pile_group.piles
    if column.is_pier and not foundation.zone and motions.zone not in TYPE_I_ZONE_FACTORS_2012:
        mend = f'Add "{motions.zone}1" or "{motions.zone}2".'
        yield f"{own}.zone", f"is missing. The piles' edition divides zone {motions.zone} in two. {mend}"
    if foundation.zone and foundation.zone[0] != motions.zone[0]:
        yield f"{own}.zone", f'"{foundation.zone}" is not in motions.zone, "{motions.zone}". Make them agree.'
    size = "length" if column.direction == "longitudinal" else "width"
    reach = 2 * max(abs(head.along) for head in piles.layout.heads(column.direction)) + piles.width
    if reach > getattr(column.support.footing, size) + 1e-9:
        yield f"{path}.footing.{size}", f"does not cover the piles, which need {reach:g} m. Enlarge it."
    try:
        pile_case(column, foundation, 1, {"II": ANY_SHAKING})
    except InputError as error:
        yield from ((f"{own}.pile_group.{field}", fault) for field, fault in error.problems)


def drawing_faults(bridge: Bridge, motions: Motions) -> Faults:
    """Each fault once, though several supports share a section or a foundation."""
    drawing, faults = bridge.drawing, list[tuple[str, str]]()
    with untraced():
        for number, support in enumerate(drawing.supports, 1):
            path, foundation = f"supports[{number}]", drawing.foundations[support.foundation]
            if (reaction := bridge.reactions[support.name]) < 1:
                mend = "Lengthen the short span, or give dead_reaction."
                faults.append(
                    (path, f"has a dead reaction of {reaction:.0f} kN: the deck lifts off it. {mend}")
                )
                continue
            for direction in drawing.modelling.directions:
                column = bridge.column(support.name, direction)
                if column.is_pier:
                    faults += _hinge_faults(column, path)
                if foundation.pile_group:
                    faults += _pile_faults(column, foundation, motions, path)
    return list(dict.fromkeys(faults))
