"""What a complete design shows and a run of the whole bridge does not, besides what any frame leaves out."""

from collections.abc import Iterator

from taishin.core.check import Check
from taishin.core.text import Message, message
from taishin.core.trace import leave_out, warn
from taishin.inputs.bridge.drawing import Drawing
from taishin.materials.rc_pier import MOTION_TYPES


def bridge_scope(drawing: Drawing) -> None:
    for direction in {"longitudinal", "transverse"} - set(drawing.modelling.directions):
        leave_out("other_direction", "direction_not_run", direction=Message(f"{direction}_direction"))
    if walls := [support.name for support in drawing.supports if support.kind == "abutment"]:
        leave_out("bridge_abutments", "abutments_not_checked", supports=", ".join(walls))
    if others := [p.name for p in drawing.piers if drawing.foundations[p.foundation].checked_elsewhere]:
        leave_out("bridge_foundations", "foundation_not_checked", supports=", ".join(others))
    under_piers = {pier.foundation for pier in drawing.piers}
    for name in dict.fromkeys(support.foundation for support in drawing.supports):
        foundation = drawing.foundations[name]
        if not (group := foundation.pile_group):
            continue
        if name in under_piers and not foundation.buoyancy:
            leave_out("piles_under_water", "buoyancy_is_off", foundation=name)
        if foundation.model in ("sway-rocking", "piles"):
            if any(group.soil.under(t).liquefies_above(group.piles.embedded_length) for t in MOTION_TYPES):
                leave_out("intact_ground_histories", "shaken_only_liquefied", foundation=name)
            if group.level2.footing_front:
                warn("front_not_in_springs", foundation=name)


def lacking_data(drawing: Drawing) -> Iterator[Check]:
    """The checks of piers that are described without what those checks need."""
    for pier in drawing.piers:
        foundation = drawing.foundations[pier.foundation]
        if not (foundation.pile_group or foundation.checked_elsewhere):
            yield Check("pier_foundation", None, None, where=pier.name, remark=Message("no_pile_group"))
    moving = [s.name for s in drawing.supports if not drawing.bearings[s.bearings].is_held_across]
    held = [pier.name for pier in drawing.piers if pier.name not in moving and not pier.transverse.deck_share]
    if moving and held and "transverse" in drawing.modelling.directions:
        remark = message("deck_share_too_small", held=", ".join(held), moving=", ".join(moving))
        yield Check("deck_share", None, None, where=", ".join(held), remark=remark)
