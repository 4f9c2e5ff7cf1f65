"""Reading a ground motion from a file, whose layout is recognised by its content."""

import re
from os import PathLike
from pathlib import Path

import numpy as np

from taishin.core.errors import InputError
from taishin.core.text import Message, message
from taishin.inputs.columns import folded
from taishin.inputs.quantities import Quantity
from taishin.inputs.sheets import Row, Sheet, is_workbook, read_sheets
from taishin.inputs.text import decode, plain, read_bytes
from taishin.motions.columns import read_columns
from taishin.motions.motion import LONGEST_STEP, SHORTEST_STEP, Motion
from taishin.motions.networks import read_knet, read_peer, read_smc
from taishin.motions.samples import UNIT_SIZES, Samples, split_fields, stated_unit
from taishin.motions.sheet_rows import choose_sheet

MAX_MOTION_BYTES = 10_000_000

IMPOSSIBLE_PEAK = 50.0
"""m/s2, about 5 g: beyond any recorded earthquake."""
USUAL_PEAKS = (0.2, 20.0)
"""m/s2. Outside this range a unit that the user gave is questioned."""
LARGEST_OFFSET = 0.01
"""The mean of a record, as a share of its peak, above which it is questioned."""


def read_motion(
    path: str | PathLike[str],
    unit: str | None = None,
    dt: float | str | None = None,
    component: str | None = None,
    sheet: str | None = None,
) -> Motion:
    """Read `path`: K-NET, KiK-net, JMA CSV, PEER AT2, USGS SMC, or plain numbers as text or a workbook.

    `unit` (such as "gal"), `dt` (s), `component` and `sheet` are needed where the file does not settle them,
    and refused where they contradict it. The motion is named by the file's stem.
    """
    try:
        step = None if dt is None else _given_step(dt)
        with np.errstate(all="ignore"):
            samples = _samples(path, step, None if component is None else str(component), sheet)
            return _motion(Path(path).stem, samples, unit, step)
    except InputError as error:
        raise InputError(error.problems, str(path)) from None


def _given_step(dt: float | str) -> float:
    try:
        return Quantity("time", SHORTEST_STEP, LONGEST_STEP).read(dt)
    except ValueError as error:
        raise InputError(f"the time step {dt} {error}") from None


def _samples(
    path: str | PathLike[str], dt: float | None, component: str | None, sheet: str | None
) -> Samples:
    content = read_bytes(path, MAX_MOTION_BYTES)
    if is_workbook(content) or sheet is not None:
        return read_columns(choose_sheet(read_sheets(path, sheet)), component, dt)
    text = plain(decode(content))
    if re.search(r"^.{20000}", text, re.MULTILINE):
        raise InputError("has a line of over 20000 characters. Write the samples down a column.")
    lines = text.split("\n")
    if samples := read_knet(lines) or read_smc(lines) or read_peer(lines):
        if component and samples.component and not folded(samples.component).startswith(folded(component)):
            raise InputError(f'holds the component {samples.component} only, not "{component}".')
        return samples
    delimited = read_sheets(path)
    rows = [Row(number, fields) for number, line in enumerate(lines, 1) if (fields := split_fields(line))]
    return read_columns(choose_sheet([*delimited, Sheet(rows, "", " ", bool(lines[-1]))]), component, dt)


def _motion(name: str, samples: Samples, unit: str | None, dt: float | None) -> Motion:
    units = ", ".join(UNIT_SIZES)
    given = None if unit is None else stated_unit(plain(unit))
    if unit is not None and given is None:
        raise InputError(f'"{unit}" is not a unit of acceleration. Use one of: {units}.')
    if given and samples.unit and given != samples.unit:
        raise InputError(f"says that its unit is {samples.unit}, but {unit} was given. Leave the unit out.")
    if dt and samples.dt and abs(samples.dt / dt - 1) > 1e-3:
        raise InputError(f"has a time step of {samples.dt:g} s, but {dt:g} s was given. Leave dt out.")
    used, step = samples.unit or given, dt if samples.dt is None else samples.dt
    if used is None or step is None:
        wanted = [f"its unit (--unit, or --motion-unit in a run: {units})"] if used is None else []
        wanted += ["its time step (--dt, in s)"] if step is None else []
        raise InputError(f"does not state {' or '.join(wanted)}. Give what is missing.")
    motion = Motion(name, samples.values * UNIT_SIZES[used], step, samples.layout, samples.component)
    peak = motion.peak_acceleration
    if not peak:
        raise InputError("is zero throughout. Check the file and the component.")
    if peak > IMPOSSIBLE_PEAK:
        written = peak / UNIT_SIZES[used]
        likely = [u for u in ("m/s2", "gal") if USUAL_PEAKS[0] < written * UNIT_SIZES[u] < USUAL_PEAKS[1]]
        mend = f"The unit is probably {likely[0]}." if likely else "Check the unit and the values."
        raise InputError(f"peaks at {written:g} {used}, beyond any earthquake: the unit is wrong. {mend}")
    warnings = _doubts(motion, used if samples.layout in ("columns", "rows of values") else None)
    return Motion(name, motion.acceleration, step, samples.layout, samples.component, warnings=warnings)


def _doubts(motion: Motion, unit: str | None) -> tuple[Message, ...]:
    doubts = []
    peak, mean = motion.peak_acceleration, float(motion.acceleration.mean())
    if unit and not USUAL_PEAKS[0] <= peak <= USUAL_PEAKS[1]:
        doubts.append(message("motion_unusual_peak", motion=motion.name, peak=f"{peak:.3g}", unit=unit))
    if abs(mean) > LARGEST_OFFSET * peak:
        doubts.append(message("motion_offset", motion=motion.name, mean=f"{mean:.3g}"))
    return tuple(doubts)
