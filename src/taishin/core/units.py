"""Units. Inside, everything is in kN, m, s, t and rad; other units exist only on reading and display."""

import math
import re
import unicodedata

GRAVITY = 9.80665
"""Standard gravity, m/s2."""

# For each dimension, the size of each unit in ours. Ours comes first.
UNITS: dict[str, dict[str, float]] = {
    "number": {"": 1.0, "%": 0.01},
    "length": {"m": 1.0, "mm": 1e-3, "cm": 1e-2},
    "area": {"m2": 1.0, "mm2": 1e-6, "cm2": 1e-4},
    "volume": {"m3": 1.0, "mm3": 1e-9, "cm3": 1e-6},
    "second moment of area": {"m4": 1.0, "mm4": 1e-12, "cm4": 1e-8},
    "force": {"kN": 1.0, "N": 1e-3, "MN": 1e3, "tf": GRAVITY},
    "moment": {"kN·m": 1.0, "N·mm": 1e-6, "N·m": 1e-3, "MN·m": 1e3, "tf·m": GRAVITY},
    "stress": {
        "kN/m2": 1.0,
        "N/mm2": 1e3,
        "kN/mm2": 1e6,
        "kPa": 1.0,
        "MPa": 1e3,
        "GPa": 1e6,
        "MN/m2": 1e3,
        "tf/m2": GRAVITY,
        "kgf/cm2": 10 * GRAVITY,
    },
    "force per length": {"kN/m": 1.0, "kN/mm": 1e3, "N/mm": 1.0, "MN/m": 1e3, "tf/m": GRAVITY},
    "force per volume": {"kN/m3": 1.0, "N/cm3": 1e3, "MN/m3": 1e3, "tf/m3": GRAVITY},
    "rotational stiffness": {"kN·m/rad": 1.0, "MN·m/rad": 1e3},
    "bending stiffness": {"kN·m2": 1.0},
    "curvature": {"1/m": 1.0, "1/mm": 1e3},
    "angle": {"rad": 1.0, "deg": math.pi / 180, "mrad": 1e-3},
    "time": {"s": 1.0, "ms": 1e-3},
    "mass": {"t": 1.0, "kg": 1e-3},
    "velocity": {"m/s": 1.0, "cm/s": 1e-2},
    "acceleration": {"m/s2": 1.0, "gal": 1e-2, "cm/s2": 1e-2, "g": GRAVITY},
}
_SIZES = {unit: size for units in UNITS.values() for unit, size in units.items()}


def _spelling(unit: str) -> str:
    """A unit without the marks that people vary: N/mm², N/mm^2; kN·m, kN*m, kN m, kNm."""
    return re.sub(r"[\s^*·・.]", "", unit).replace("°", "deg").replace("度", "deg").replace("Gal", "gal")


_SPELLINGS = {
    _spelling(unit): (dimension, size) for dimension, u in UNITS.items() for unit, size in u.items()
}


def unit_size(unit: str, dimension: str) -> float:
    """The size in our units of a unit as a user spelt it; ValueError if it is not of that dimension."""
    found, size = _SPELLINGS.get(_spelling(unicodedata.normalize("NFKC", unit)), (None, 0.0))
    if found != dimension:
        fault = f"is a unit of {found}" if found else "is not a known unit"
        raise ValueError(
            f'has the wrong unit: "{unit}" {fault}. Use {", ".join(filter(None, UNITS[dimension]))}'
        )
    return size


def in_unit(value: float, unit: str) -> float:
    """A value held in our units, expressed in `unit`."""
    return value / _SIZES[unit]


def typeset_unit(unit: str) -> str:
    """A unit as it is printed: kN/m², °."""
    return "°" if unit == "deg" else re.sub(r"(?<=[a-z])[234]", lambda m: "²³⁴"[int(m[0]) - 2], unit)


def format_number(value: float, digits: int = 6) -> str:
    """A number to `digits` significant figures, never rounding the digits before the point."""
    size = abs(value)
    if size and not 1e-4 <= size < 1e9:
        mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
        return f"{float(mantissa):g}e{int(exponent)}" if exponent else mantissa
    return f"{value:.0f}" if size >= 10 ** (digits - 1) else f"{value + 0.0:.{digits}g}"
