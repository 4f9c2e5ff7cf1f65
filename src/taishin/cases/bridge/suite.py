"""The waves of one motion type as a set: which of them count, and whether their mean can be trusted."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from taishin.cases.bridge.waves import Motions
from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.text import Message, message
from taishin.core.trace import leave_out, untraced, warn
from taishin.inputs.members import MotionType
from taishin.motions.copies import originals
from taishin.motions.fitting import PERIOD_RANGE, Target

LEAST_MEAN, LEAST_WAVE = 0.85, 2 / 3
"""Of the standard spectrum. Our own bounds: a fitted wave keeps within a few per cent of it."""
ENERGY_THAT_MATTERS, MASS_THAT_MATTERS = 0.1, 0.2
"""A mode's share of the strain energy under the standard spectrum, or of the mass."""
ELASTIC_BAND, SOFTENED_BAND = (0.8, 1.25), (1.25, 2.0)
"""Times a mode's period: about it, and where cracking and yield take it."""

Waves = Mapping[str, LoadCaseResult]


@dataclass(frozen=True)
class Suite:
    """`counted` are the waves that finished, without copies. `doubt` says why their mean cannot read OK."""

    motion_type: MotionType
    counted: Waves
    finished: bool
    doubt: Message | None
    one_bridge: bool

    def judged(self, check: Check) -> Check:
        """A check on the mean of the counted waves, as far as it can be trusted."""
        if not self.finished:
            return replace(check, at_best=Verdict.FAILED, remark=Message("wave_not_finished"))
        check = check.doubted(self.doubt) if self.doubt else check
        return check if self.one_bridge else replace(check, conclusive=False, at_best=Verdict.INCOMPLETE)


def _without_copies(waves: Waves) -> Waves:
    """Of waves that are copies of each other, the one that moves the bridge most stays."""

    def reach(name: str) -> float:
        values = waves[name].values
        return round(
            float(max([*values["top_displacement"].values(), *values["deck_displacement"].values()])), 9
        )

    tables = {name: waves[name].tables["wave"] for name in sorted(waves, key=reach, reverse=True)}
    copies = originals(
        {n: (t["time"].to_numpy(), t["ground_acceleration"].to_numpy()) for n, t in tables.items()}
    )
    for name, original in copies.items():
        warn("wave_is_a_copy", name=name, original=original)
    return {name: part for name, part in waves.items() if name not in copies}


def _bands(modes: pd.DataFrame, target: Target, softens: bool) -> Iterator[np.ndarray]:
    """The periods that matter, in bands, within the range that waves are fitted over."""
    periods, masses = modes["period"].to_numpy(), modes["effective_mass_x"].to_numpy()
    energies = masses * (target(periods) * periods) ** 2
    main = (energies >= min(ENERGY_THAT_MATTERS * energies.sum(), energies.max())) | (
        masses >= MASS_THAT_MATTERS
    )
    shortest, longest = PERIOD_RANGE
    for period in periods[main]:
        for low, high in (ELASTIC_BAND, SOFTENED_BAND) if softens else (ELASTIC_BAND,):
            start = np.clip(low * period, shortest, longest * low / high)
            yield np.geomspace(start, start * high / low, 21)


def _shortfall(waves: Waves, bands: list[np.ndarray], motion_type: MotionType) -> Message | None:
    """How the mean spectrum, or else one wave's, falls well under the standard one in some band."""
    spectra = [part.tables["spectrum"] for part in waves.values()]
    ratios = [(s["period"], s["spectral_acceleration"] / s["target_acceleration"]) for s in spectra]
    shares = np.array([[np.interp(band, *ratio).mean() for band in bands] for ratio in ratios])
    weak = shares.min(axis=1) < LEAST_WAVE

    def finding(key: str, own: np.ndarray, **values: str) -> Message:
        period = np.median(bands[own.argmin()])
        return message(key, period=f"{period:.2f}", share=f"{100 * own.min():.0f}", **values)

    if weak.any() and not weak.all():
        weakest = shares.min(axis=1).argmin()
        return finding("wave_is_weak", shares[weakest], name=list(waves)[weakest])
    if weak.any() or shares.mean(axis=0).min() < LEAST_MEAN:
        return finding("waves_are_weak", shares.mean(axis=0), motion_type=motion_type)
    return None


def _other_models(waves: Waves) -> Message | None:
    """Two waves whose models a script has made differ, in more than the ground motion."""
    changes = {
        name: sorted(words for words in map(str, part.model_changes) if ".acceleration = " not in words)
        for name, part in waves.items()
    }
    first = next(iter(changes))
    second = next((name for name in changes if changes[name] != changes[first]), None)
    return message("waves_shake_other_models", first=first, second=second) if second else None


def wave_suite(
    motions: Motions, motion_type: MotionType, waves: Waves, modes: pd.DataFrame, softens: bool
) -> Suite:
    """`modes` is the frame's table of them, and `softens` says whether it can crack or yield."""
    finished = {name: part for name, part in waves.items() if not part.failure}
    if not finished:
        return Suite(motion_type, {}, False, None, True)
    counted, mixed, weak = _without_copies(finished), _other_models(finished), None
    with untraced():
        bands = list(_bands(modes, motions.target(motion_type), softens))
    if finding := _shortfall(counted, bands, motion_type):
        key = "weak_on_purpose" if motions.below_spectrum else "weak_by_mistake"
        leave_out("design_motion", key, finding=finding)
        weak = None if motions.below_spectrum else message(key, finding=finding)
    for doubt in filter(None, (mixed, weak)):
        warn(doubt.key, **doubt.values)
    return Suite(motion_type, counted, len(finished) == len(waves), mixed or weak, not mixed)
