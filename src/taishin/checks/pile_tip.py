"""An end-bearing tip against the ground that its resistance presumes."""

from taishin.codes import pile_tip
from taishin.codes.pile_tip import TipGround
from taishin.core.check import Check
from taishin.core.text import message
from taishin.core.trace import leave_out, note, rely_on
from taishin.inputs.bearing_layer import BearingLayer

_CLAUSE = "tip_embedment_clause"


def check_tip(ground: TipGround, diameter: float, rules: BearingLayer, key: str) -> list[Check]:
    """The tip's embedment in its bearing layer, and the ground under it. `key` names `rules` in the case."""
    rely_on("rule_bearing_layer")
    needed = pile_tip.least_tip_embedment(rules.embedment, diameter)
    if not ground.is_firm:
        remark = message("no_bearing_layer", layer=ground.layer, key=key)
        return [Check("tip_embedment", needed, None, "m", _CLAUSE, remark=remark)]
    entered = note("entered_bearing_layer", "l_b", _to_the_micron(ground.entered), "m")
    checks = [Check("tip_embedment", _to_the_micron(needed), entered, "m", _CLAUSE)]
    if not rules.thickness:
        leave_out("ground_under_tip", "ground_under_tip_waived", key=key)
        return checks
    needed = _to_the_micron(pile_tip.least_ground_under_tip(rules.thickness, diameter))
    below = note("bearing_layer_below", "h_b", _to_the_micron(ground.below), "m")
    if below >= needed:
        checks.append(Check("ground_under_tip", needed, below, "m"))
    elif ground.weaker_layer is None:
        leave_out("ground_under_tip", "log_ends_under_tip", below=f"{below:.2f}", needed=f"{needed:.2f}")
    else:
        # A thin layer may well carry the pile, but not with the qd of a thick one.
        remark = message("weak_under_tip", layer=ground.weaker_layer, below=f"{below:.2f}", key=key)
        checks.append(Check("ground_under_tip", needed, None, "m", remark=remark))
    return checks


def check_plug(length: float | None, bore: float) -> Check:
    """The concrete that closes the tip of a hollow pile, whose inside diameter is `bore`; m."""
    remark = "" if length else message("key_not_given", key="piles.plug_length")
    needed = _to_the_micron(pile_tip.least_plug_length(bore))
    return Check("plug_length", needed, length, "m", _CLAUSE, "", remark)


def _to_the_micron(length: float) -> float:
    """Or a tip set at exactly one diameter would pass or fail by round-off."""
    return round(length, 6) + 0.0
