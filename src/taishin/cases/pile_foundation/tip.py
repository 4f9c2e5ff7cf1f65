"""The checks of a pile's tip, which hold for every load case."""

from dataclasses import replace

from taishin.checks.pile_tip import check_plug, check_tip
from taishin.codes.pile_tip import tip_ground
from taishin.core.check import Check
from taishin.core.trace import leave_out, topic
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil

LEAST_BEARING_RESISTANCE = 1000.0
"""kN/m2. The tables give every bearing layer more, so a smaller qd presumes none."""
RESISTANCE_PER_BLOW = {"given": 100.0, "mixed": 200.0, "driven": 300.0}
"""The greatest qd/N of each kind of tip in the 2012 tables, which tells the N-value behind a given qd."""


def _presumed_n(piles: Piles) -> float:
    """0 where qd is worked out from the layers themselves."""
    if piles.tip_resistance is not None:
        return piles.tip_resistance / RESISTANCE_PER_BLOW[piles.tip_kind]
    return piles.tip_n_value or 0.0


def tip_checks(soil: Soil, piles: Piles, code: PileCode, key: str = "piles", where: str = "") -> list[Check]:
    """None for a friction pile whose tip carries next to nothing. `key` is the case's key of `piles`."""
    given, rules = piles.tip_resistance, piles.bearing_layer
    slight = given is not None and given < LEAST_BEARING_RESISTANCE
    if piles.support == "friction" and (given is None or slight):
        return []
    ground = tip_ground(soil.layers, piles.embedded_length, rules.least_n_value, _presumed_n(piles))
    checks = []
    with topic("tip_checks", where):
        if slight and not ground.is_firm:
            leave_out("tip_embedment", "no_bearing_layer_claimed", key=key)
        else:
            checks += check_tip(ground, piles.width, rules, f"{key}.bearing_layer")
        if piles.tip_treatment == "concrete-plug":
            checks.append(
                check_plug(
                    piles.plug_length, piles.bore or piles.diameter - 2 * (piles.segments[-1].thickness or 0)
                )
            )
    if piles.tip_ratio is not None and given is None and code != "highway-2025":
        leave_out(
            "tip_ratio_by_chart",
            "tip_ratio_is_given",
            key=key,
            diameters=f"{ground.entered / piles.width:.1f}",
        )
    return [replace(check, where=where) for check in checks]
