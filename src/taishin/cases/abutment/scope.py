"""What a complete design of a box abutment shows, and a run does not."""

from collections.abc import Sequence

from taishin.core.trace import leave_out
from taishin.inputs.abutment.loads import AbutmentLoad

_NEVER_CHECKED = (
    "level1_transverse_checks",
    "earthquake_towards_backfill",
    "level2_checks",
    "footing_under_cells",
    "bearing_seat",
    "sideways_movement",
)


def list_left_out(loads: Sequence[AbutmentLoad]) -> None:
    for situation, name in (
        ("normal", "checks_under_normal_loads"),
        ("level1", "level1_longitudinal_checks"),
    ):
        alike = [load for load in loads if load.situation == situation]
        if not alike:
            leave_out(name, "no_such_load", situation=situation)
            continue
        if not any(load.rear_water or load.front_water for load in alike):
            leave_out("checks_with_water", "no_load_has", situation=situation, key="rear_water, front_water")
        key, name = (
            ("surcharge", "live_load") if situation == "normal" else ("bearing_horizontal", "deck_inertia")
        )
        if not any(getattr(load, key) for load in alike):
            leave_out(f"checks_with_{name}", "no_load_has", situation=situation, key=key)
    for name in _NEVER_CHECKED:
        leave_out(name, "beyond_taishin")
