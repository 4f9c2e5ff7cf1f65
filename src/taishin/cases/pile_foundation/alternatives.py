"""The same push with the other reading of a pipe's yield, and with a fine mesh."""

from dataclasses import replace

import pandas as pd

from taishin.builders.pile_group import find_yield_only
from taishin.cases.pile_foundation.design import MOST_ELEMENTS, element_count
from taishin.cases.pile_foundation.history import History
from taishin.cases.pile_foundation.yielding import (
    Yielding,
    ductility_limit,
    find_yielding,
)
from taishin.codes.pile_ductility import response_ductility
from taishin.core.text import Message, message
from taishin.core.trace import leave_out, untraced, warn


def yield_readings(history: History, yielding: Yielding | None) -> pd.DataFrame:
    """The yield of pipe piles at My and at Mp. One that the design load does not reach has no values."""
    design, rows = history.design, []
    checked = design.level2.rules.pile_yield
    for reading in ("first-yield", "fully-plastic"):
        found = yielding
        # Mp comes after My, so what has not yielded by My has not yielded by Mp.
        if reading != checked and (yielding or reading == "first-yield"):
            rules = design.level2.rules.model_copy(update={"pile_yield": reading})
            other = replace(design, level2=design.level2.model_copy(update={"rules": rules}))
            model = other.model()
            pushed = History(other, model.solve())
            if pushed.response.failure:
                warn("other_reading_failed")
                continue
            with untraced():
                found = find_yielding(pushed, model)
        rows.append(
            {
                "yield_reading": reading.replace("-", "_") + "_reading",
                "reading_is_checked": reading == checked,
                "yield_coefficient": found and found.coefficient,
                "foundation_yield_force": found and found.force,
                "foundation_yield_displacement": found and found.displacement,
                "ductility": found and found.ductility,
            }
        )
    return pd.DataFrame(rows)


def fine_mesh(history: History, yielding: Yielding | None) -> tuple[dict[str, float | None], Message | None]:
    """How far a fine mesh moves the yield load, and a doubt if that could move the verdict.

    The mesh matters only once a concrete pile has yielded.
    """
    design, length = history.design, history.design.level2.fine_element_length
    force = shift = doubt = None
    yielded = any(name.startswith("pile_yields") for name in history.response.marks)
    if design.piles.concrete and yielded and length < design.element_length:
        if element_count(design.piles, design.load_case.direction, length) > MOST_ELEMENTS:
            leave_out("mesh_check", "fine_mesh_too_large", length=f"{length:g}")
            return {"fine_mesh_yield_force": None, "fine_mesh_shift": None}, None
        model = design.model(design.meshed(length))
        find_yield_only(model)
        fine = History(design, model.solve())
        if fine.response.failure:
            leave_out("mesh_check", "fine_mesh_failed", length=f"{length:g}")
        elif fine.yield_step is not None:
            force = float(fine.curve["horizontal_force"][fine.yield_step])
            shift = force / yielding.force - 1 if yielding else None
            doubt = _mesh_doubt(fine, yielding, f"{length:g}", f"{force:.0f}")
    return {"fine_mesh_yield_force": force, "fine_mesh_shift": shift}, doubt


def _mesh_doubt(fine: History, yielding: Yielding | None, length: str, force: str) -> Message | None:
    design, coefficient = fine.design, float(fine.curve["seismic_coefficient"][fine.yield_step])
    if yielding is None:
        return message("fine_mesh_yields", length=length, force=force)
    if not coefficient:
        return None
    with untraced():
        ductility = response_ductility(yielding.demand, coefficient, yielding.stiffness_ratio)
        if yielding.ductility <= ductility_limit(design) < ductility:
            return message("fine_mesh_fails", length=length, ductility=f"{ductility:.2f}")
    return None
