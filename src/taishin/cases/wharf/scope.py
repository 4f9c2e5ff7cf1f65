"""What a complete design of a wharf shows, and its pushes do not."""

from collections.abc import Iterator

from taishin.cases.pile_foundation.scope import list_liquefaction
from taishin.core.check import Check
from taishin.core.text import Message, message
from taishin.core.trace import leave_out, warn
from taishin.inputs.wharf import Bent


def _list_omitted_keys(bent: Bent) -> None:
    """Each of these, left out, makes the bent look stronger."""
    loads, segments = bent.loads, [s for pile in bent.piles for s in bent.type_of(pile).segments]
    if bent.push.direction != "both":
        leave_out("other_sense", "wharf_pushed_one_way", direction=Message(bent.push.direction))
    if not bent.corrosion and not any(s.corrosion or s.inner_corrosion for s in segments):
        leave_out("wharf_corrosion", "key_not_given", key="corrosion")
    if not bent.push.p_delta:
        leave_out("wharf_p_delta", "key_not_given", key="push.p_delta = true")
    if not any(load.with_push for load in loads.pile):
        leave_out("wharf_pile_inertia", "key_not_given", key="loads.pile (with_push = true)")
    if not loads.ground:
        leave_out("wharf_ground_movement", "key_not_given", key="loads.ground")
    if sum(bent.joint_weights) <= 0:
        leave_out("wharf_vertical_loads", "key_not_given", key="loads.nodal, loads.span")
    supports = (pile.axial or bent.type_of(pile).axial for pile in bent.piles)
    if any(axial.push_limit is None and axial.plugged_share == 1 for axial in supports):
        leave_out("wharf_open_toe", "wharf_toe_taken_as_closed")


def list_wharf(bent: Bent) -> None:
    for name in ("wharf_along_berth", "wharf_service_loads", "wharf_pile_safety", "wharf_slope_stability"):
        leave_out(name, "beyond_taishin")
    leave_out("head_joint", "beyond_taishin")
    if len(bent.joints) > 1:
        leave_out("wharf_deck_shear", "beyond_taishin")
    for name in dict.fromkeys(pile.soil or next(iter(bent.soils)) for pile in bent.piles):
        list_liquefaction(bent.soils[name].below(0.0)[0], f"soils.{name}")
        for key in ("stiffness_factor", "strength_factor"):
            usual = 1.5 if (key, bent.soils[name].method) == ("stiffness_factor", "highway") else 1.0
            if (factor := getattr(bent.soils[name], key) or usual) > usual:
                warn(
                    "wharf_soil_is_raised",
                    key=f"soils.{name}.{key}",
                    factor=f"{factor:g}",
                    usual=f"{usual:g}",
                )
    _list_omitted_keys(bent)


def lacking_data(bent: Bent) -> Iterator[Check]:
    """The bending of spans that are described without their strength."""
    beams = {number: bent.deck.span(number).beam or bent.deck.beam for number in range(1, len(bent.joints))}
    if bare := [str(number) for number, beam in beams.items() if not (beam.curve or beam.section)]:
        yield Check(
            "wharf_deck_bending", None, None, remark=message("wharf_deck_bare", spans=", ".join(bare))
        )
