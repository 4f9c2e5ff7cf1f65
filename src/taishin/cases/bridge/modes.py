"""The eigen analysis of a frame, and the Rayleigh damping that is set from it."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from itertools import takewhile

import numpy as np
import pandas as pd

from taishin.closed_form.rayleigh import propose_pair, rayleigh_factors, rayleigh_ratio
from taishin.core.errors import InputError, Problem
from taishin.core.result import LoadCaseResult
from taishin.core.trace import topic, warn
from taishin.engine import Model, Newmark
from taishin.engine.modal import Modes, natural_modes
from taishin.engine.session import Array
from taishin.inputs.dynamics import Damping

MASS_WANTED = 0.9
MASS_THAT_MATTERS = 0.05
"""Modes damped far from their strain-energy value are reported if they hold this much of the mass."""

_MODAL_TABLES = "modes", "mode_shapes"
_MODAL_VALUES = (
    *("periods", "modal_damping", "participation_x", "effective_mass_x", "first_period", "total_mass"),
    *("rayleigh_modes", "rayleigh_mass_factor", "rayleigh_stiffness_factor"),
)


@dataclass(frozen=True, eq=False)
class Vibration:
    """A frame's modes, their strain-energy damping `ratios`, and the Rayleigh factors through `pair`."""

    modes: Modes
    ratios: Array
    pair: tuple[int, int] | None
    by_mass: float
    by_stiffness: float

    @property
    def rayleigh_ratios(self) -> Array:
        return rayleigh_ratio(self.modes.circular_frequencies, self.by_mass, self.by_stiffness)


def vibration(model: Model, damping: Damping, count: int) -> Vibration:
    """Analyse a model that `build_frame` made, after its stages so far. This wipes the live domain."""
    modes = natural_modes(model, max(count, *damping.modes or (0,)))
    frequencies, ratios = modes.circular_frequencies, modes.damping(dict(model.parts["damping"]))
    if damping.mass_factor is not None and damping.stiffness_factor is not None:
        return Vibration(modes, ratios, None, damping.mass_factor, damping.stiffness_factor)
    proposed = propose_pair(frequencies, ratios, modes.mass_ratios[:, 0])
    pair, mend = (
        damping.modes or proposed,
        f"Choose another pair, such as {list(proposed)}, or leave modes out.",
    )
    if max(pair) > len(ratios):
        raise InputError(
            [Problem("damping.modes", f"{list(pair)}: the frame has only {len(ratios)} modes. {mend}")]
        )
    with topic("rayleigh_damping"):
        factors = rayleigh_factors(frequencies, ratios, pair)
    if min(factors) < 0:
        fault = f"{list(pair)} gives a negative Rayleigh factor, which would feed energy into some modes."
        raise InputError([Problem("damping.modes", f"{fault} {mend}")])
    return Vibration(modes, ratios, pair, *factors)


def _warn_of_damping(found: Vibration) -> None:
    masses, applied = found.modes.mass_ratios[:, 0], found.rayleigh_ratios
    if masses.sum() < MASS_WANTED:
        warn("too_few_modes", count=len(masses), share=f"{100 * masses.sum():.0f}")
    for key, off in (
        ("modes_underdamped", applied < found.ratios / 1.5),
        ("modes_overdamped", applied > 1.2 * found.ratios),
    ):
        off &= masses > MASS_THAT_MATTERS / 10
        if masses[off].sum() > MASS_THAT_MATTERS:
            used, due = (
                f"{100 * np.average(h[off], weights=masses[off]):.1f}" for h in (applied, found.ratios)
            )
            numbers = ", ".join(str(index + 1) for index in off.nonzero()[0])
            warn(key, modes=numbers, share=f"{100 * masses[off].sum():.0f}", used=used, due=due)


def modal_findings(model: Model, damping: Damping, count: int) -> LoadCaseResult:
    """The periods and damping as values, the tables "modes" and "mode_shapes", and the model itself."""
    found = vibration(model, damping, count)
    modes = found.modes
    _warn_of_damping(found)
    if found.pair and not damping.modes:
        warn("rayleigh_pair_proposed", first=found.pair[0], second=found.pair[1])
    numbers = np.arange(1, len(found.ratios) + 1)
    table = {
        "mode": numbers,
        "frequency": 1 / modes.periods,
        "period": modes.periods,
        "participation_x": modes.participation[:, 0],
        "participation_y": modes.participation[:, 1],
        "effective_mass_x": modes.mass_ratios[:, 0],
        "effective_mass_y": modes.mass_ratios[:, 1],
        "modal_damping": found.ratios,
        "rayleigh_damping": found.rayleigh_ratios,
    }
    shapes = pd.DataFrame(modes.shapes.reshape(-1, 3), columns=["shape_x", "shape_y", "shape_rotation"])
    shapes.insert(0, "node_tag", np.tile(modes.nodes, len(numbers)))
    shapes.insert(0, "mode", numbers.repeat(len(modes.nodes)))
    values = {
        "periods": modes.periods,
        "modal_damping": found.ratios,
        "participation_x": modes.participation[:, 0],
        "effective_mass_x": modes.mass_ratios[:, 0],
        "first_period": modes.periods[0],
        "total_mass": modes.free_mass[0],
        "rayleigh_modes": found.pair or [],
        "rayleigh_mass_factor": found.by_mass,
        "rayleigh_stiffness_factor": found.by_stiffness,
    }
    return LoadCaseResult(
        "", values, tables={"modes": pd.DataFrame(table), "mode_shapes": shapes}, model=model.to_data()
    )


def own_modes(model: Model, history: Newmark, count: int) -> LoadCaseResult:
    """As `modal_findings`, of a shaken model as it stands before its first time history."""
    resting = copy(model)
    resting.stages = list(takewhile(lambda stage: not isinstance(stage.analysis, Newmark), model.stages))
    damping = Damping.model_construct(
        mass_factor=history.mass_damping, stiffness_factor=history.stiffness_damping
    )
    return modal_findings(resting, damping, count)


def changed_modes(waves: Iterable[LoadCaseResult]) -> LoadCaseResult | None:
    """The modal findings of the first wave whose model a script changed, if there is one."""
    for part in waves:
        if "modes" in part.tables:
            warn("modes_of_changed_model", name=part.name)
            values = {key: part.values[key] for key in _MODAL_VALUES}
            tables = {key: part.tables[key] for key in _MODAL_TABLES}
            return LoadCaseResult("", values, tables=tables, model=part.model)
    return None
