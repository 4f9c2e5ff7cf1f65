"""The layouts of the strong-motion networks: K-NET and KiK-net, PEER and USGS.

Each reader takes a file's lines, and returns None if they are not in its layout.
"""

import re

from taishin.core.errors import InputError
from taishin.inputs.sheets import Row
from taishin.motions.motion import Array
from taishin.motions.samples import (
    NUMBER,
    Samples,
    names_other_quantity,
    require_whole_ending,
    split_fields,
    stated_unit,
    to_number,
    to_numbers,
)

HEADER_LINES = 60

_KIK_CHANNELS = {"1": "NS1", "2": "EW1", "3": "UD1", "4": "NS2", "5": "EW2", "6": "UD2"}
_PEER_COUNTS = (
    re.compile(rf"NPTS\s*[=:]?\s*(?P<count>\d{{1,9}})[\s,;]*DT\s*[=:]?\s*(?P<dt>{NUMBER})(?!,\d)", re.I),
    re.compile(rf"DT\s*[=:]?\s*(?P<dt>{NUMBER})[\sA-Z,;]*NPTS\s*[=:]?\s*(?P<count>\d{{1,9}})", re.I),
    re.compile(rf"^\W*(?P<count>\d{{1,9}})[\s,]+(?P<dt>{NUMBER})[\s,]+NPTS\W+DT", re.I),
)
_SMC_TITLE = re.compile(
    r"\s*\d (?:(?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER)"
)
_SMC_TEXT, _SMC_INTEGERS, _SMC_REALS = 11, 6, 10


def _body(lines: list[str], start: int) -> Array:
    """The values from a line on, in reading order, up to any closing text."""
    rows = [
        Row(number, fields)
        for number, line in enumerate(lines[start:], start + 1)
        if (fields := split_fields(re.sub(r'[,;"](?=[\s,;"+-]|$)|^"', " ", line)))
    ]
    while rows and not re.match(r"[+-]?(\.?\d|nan|inf)", rows[-1].cells[0], re.IGNORECASE):
        rows.pop()
    if rows and rows[-1].line == len(lines):
        require_whole_ending([cell for row in rows[-50:] for cell in row.cells])
    return to_numbers(rows)


def _require_count(values: Array, count: int, spare: float = 0) -> None:
    counts = f"its header promises {count} samples and it holds {values.size}"
    if values.size < count:
        raise InputError(f"is truncated: {counts}. Get the whole file.")
    if values.size > count + spare:
        raise InputError(f"has too many values: {counts}. Check that it holds one record only.")


def _header_numbers(header: str, label: str, pattern: str = rf"({NUMBER})") -> list[float]:
    match = re.search(rf"{re.escape(label)}[ \t=,\"]*{pattern}", header, re.IGNORECASE)
    numbers = [to_number(group) for group in match.groups()] if match else []
    if not numbers or not all(0 < number < 1e12 for number in numbers):
        raise InputError(f'its header has no usable "{label}". It is truncated or damaged; get it again.')
    return numbers


def read_knet(lines: list[str]) -> Samples | None:
    header = "\n".join(lines[:HEADER_LINES])
    if not re.search(r"^\W*Origin Time", header, re.MULTILINE | re.IGNORECASE):
        return None
    [rate] = _header_numbers(header, "Sampling Freq(Hz)")
    [duration] = _header_numbers(header, "Duration Time(s)")
    gals, counts = _header_numbers(header, "Scale Factor", rf"({NUMBER}) *\(gal\) */ *({NUMBER})")
    [peak] = _header_numbers(header, "Max. Acc. (gal)")
    memo = next(
        (n for n, line in enumerate(lines[:HEADER_LINES]) if line.lstrip('" ').startswith("Memo")), 16
    )
    values = _body(lines, memo + 1) * gals / counts
    # The duration is written in whole seconds.
    _require_count(values, max(round(rate * duration), 1), spare=rate - 1)
    values -= values.mean()
    if abs((found := abs(values).max()) - peak) > 0.01 * peak + 0.002:
        peaks = f"its peak is {found:.3f} gal, but its header says {peak:.3f} gal"
        raise InputError(f"{peaks}. The scale factor or the data were changed; get the file again.")
    direction = re.search(r"Dir\.\W*([\w-]+)", header)
    component = direction[1].replace("-", "") if direction else ""
    layout = "KiK-net" if component in _KIK_CHANNELS else "K-NET"
    return Samples(layout, values, "gal", 1 / rate, _KIK_CHANNELS.get(component, component))


def read_peer(lines: list[str]) -> Samples | None:
    for number, line in enumerate(lines[:HEADER_LINES]):
        if match := next(filter(None, (form.search(line[:300]) for form in _PEER_COUNTS)), None):
            header = "\n".join(lines[: number + 1])
            break
    else:
        return None
    if names_other_quantity(header):
        raise InputError("holds velocity or displacement. Give the acceleration file (.AT2).")
    following = [line for line in lines[number + 1 : number + 12] if line.strip()]
    if any(re.search(r"\d,[\d.]|[;]\S|^[\s\"]*[^\s\d.+\"-]", line) for line in following[:1]):
        return None  # a table that only quotes the count and the step
    values, count = _body(lines, number + 1), int(match["count"])
    if values.size == 2 * count and all(len(line.split()) == 2 for line in following[:5]):
        return None  # the same, with a time column
    # Some files fill their last row with zeros.
    _require_count(values, count, spare=0 if values[count:].any() else 9)
    return Samples("PEER AT2", values[:count], stated_unit(header), to_number(match["dt"]))


def read_smc(lines: list[str]) -> Samples | None:
    if not _SMC_TITLE.match(lines[0]):
        return None
    if "ACCELEROGRAM" not in lines[0]:
        raise InputError(f'holds "{lines[0].strip()[:40]}". Give the accelerogram (_a.smc).')
    comments = _SMC_TEXT + _SMC_INTEGERS + _SMC_REALS
    numbers = _body([""] * _SMC_TEXT + lines[_SMC_TEXT:comments] + [""], _SMC_TEXT)
    if numbers.size != 48 + 50 or not 0 <= numbers[15] < len(lines):
        raise InputError("its header is truncated or damaged. Get the whole file.")
    count, rate = int(numbers[16]), numbers[48 + 1]
    if not 0 < rate < 1e30:
        raise InputError("has an uneven time step (no sampling rate). Give the corrected accelerogram.")
    values = _body(lines, comments + int(numbers[15]))
    _require_count(values, count)
    component = re.search(r"component= *(\S+)", lines[5])
    return Samples("USGS SMC", values, "gal", 1 / rate, component[1] if component else "")
