"""A motion's time step, from its header or its column of times."""

import re

import numpy as np

from taishin.core.errors import InputError
from taishin.inputs.numbers import read_number
from taishin.motions.motion import LONGEST_STEP, Array
from taishin.motions.samples import (
    NUMBER,
    stated_unit,
)

_TIME = re.compile(r"time|時刻|時間|^t\b|^sec|^秒", re.IGNORECASE)
_MILLISECONDS = re.compile(r"\bms(ec)?\b|_ms\b|ミリ秒", re.IGNORECASE)
_STEP = re.compile(
    rf"(?:\bdt|Δt|time step|時間刻み|時間間隔)(?: ?\((?:s|sec|秒)\))?[ \t=:]+({NUMBER})(?![\d,]) *(ms)?", re.I
)
RATE = re.compile(rf"(?:sampling (?:rate|freq\w*)|サンプリング周波数)[ \t=:]*({NUMBER}) *Hz", re.I)


def stated_step(text: str) -> float | None:
    if step := _STEP.search(text):
        return read_number(step[1]) * (1e-3 if step[2] else 1)
    rate = RATE.search(text)
    return 1 / read_number(rate[1]) if rate and read_number(rate[1]) else None


def is_time(name: str) -> bool:
    return bool(_TIME.search(name)) and not stated_unit(name)


def counts_up(column: Array, name: str) -> bool:
    """Whether a column is the time or the sample's number."""
    rises = np.diff(column)
    if is_time(name):
        return True
    return bool(rises.size and np.mean(rises >= 0) > 0.95 and np.mean(rises > 0) > 0.3)


def time_step(time: Array, lines: list[int], name: str, expected: float | None) -> float | None:
    """The step of a time column in s; None if the column only numbers the samples."""
    if time.size < 2:
        return None
    numbers = np.arange(time.size)
    step, origin = np.polyfit(numbers, time - time[0], 1)
    # Times may be rounded in print, as 1/128 s is to three decimals.
    digit = next((10.0**-n for n in range(7) if np.allclose(time, time.round(n), 0, 1e-9)), 0.0)
    scale = 1e-3 if _MILLISECONDS.search(name) else 1.0
    rounded = digit < step / 4 or (
        expected and abs(step * scale / expected - 1) < 1e-3 and digit > 1.1 * step
    )
    allowed = max(0.01 * step, 0.6 * digit if rounded else 0)
    if step <= 0 or np.abs(time - time[0] - origin - step * numbers).max() > allowed:
        rises = np.diff(time)
        usual = np.median(rises)
        at = int(np.abs(rises - usual).argmax())
        raise InputError(
            f"line {lines[at + 1]}: the time step is uneven. Time goes from {time[at]:g} to "
            f"{time[at + 1]:g}, and by {usual:g} elsewhere. Mend the times, or resample the record."
        )
    if step * scale > LONGEST_STEP * 1.001:
        if abs(step - 1) < 1e-9 or (expected and abs(step * 1e-3 / expected - 1) < 1e-3):
            return None
        raise InputError(f'its times advance by {step:g}, too much for s. If in ms, head them "time (ms)".')
    return float(f"{step * scale:.7g}")
