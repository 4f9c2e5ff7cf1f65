"""The same push with the other reading of a pipe's yield, and with a fine mesh."""

from dataclasses import replace

import pandas as pd

from taishin.builders.pile_group import find_yield_only
from taishin.cases.pile_foundation.history import History
from taishin.cases.pile_foundation.yielding import (
    Yielding,
    find_yielding,
)
from taishin.core.trace import untraced, warn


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


def fine_mesh(history: History, yielding: Yielding | None) -> dict[str, float | None]:
    """How far a fine mesh moves the yield load. The mesh matters only once a concrete pile has yielded."""
    design, length = history.design, history.design.level2.fine_element_length
    force = shift = None
    yielded = any(name.startswith("pile_yields") for name in history.response.marks)
    if design.piles.concrete and yielded and length < design.element_length:
        model = design.model(design.meshed(length))
        find_yield_only(model)
        fine = History(design, model.solve())
        if fine.response.failure:
            warn("fine_mesh_failed", length=f"{length:g}")
        elif fine.yield_step is not None:
            force = float(fine.curve["horizontal_force"][fine.yield_step])
            if yielding:
                shift = force / yielding.force - 1
            else:
                warn("fine_mesh_yields", length=f"{length:g}", force=f"{force:.0f}")
    return {"fine_mesh_yield_force": force, "fine_mesh_shift": shift}
