"""The Level 2 seismic coefficients of the Specifications for Highway Bridges, Part V."""

from taishin.codes.highway_spectra import TYPE_I_1996, TYPE_I_2012, TYPE_II, StandardSpectrum
from taishin.core.formula import formula
from taishin.core.trace import note, rely_on

_RULE = "rule_seismic_coefficients"
_GROUND = {
    "I-1996": {"I": 0.30, "II": 0.35, "III": 0.40},
    "I-2012": {"I": 0.50, "II": 0.45, "III": 0.40},
    "II": {"I": 0.80, "II": 0.70, "III": 0.60},
}
_SHAPES = {"I-1996": TYPE_I_1996, "I-2012": TYPE_I_2012, "II": TYPE_II}


@formula("T", "s", "", _RULE, deflection="δ")
def static_period(deflection: float) -> float:
    """From the deck's deflection, m, under the weights turned horizontal."""
    return 2.01 * deflection**0.5  # type: ignore[no-any-return]


@formula("k_hc", "", "", _RULE, zone="c_z", standard="k_hc0")
def level2_seismic_coefficient(zone: float, standard: float) -> float:
    return zone * standard


def _table(site: StandardSpectrum) -> str:
    return "II" if site.motion_type == "II" else "I-2012" if int(site.edition) >= 2012 else "I-1996"


def seismic_coefficient(site: StandardSpectrum, period: float) -> float:
    """k_hc. It follows the standard spectrum up to the end of its plateau, and then falls more slowly."""
    shape = _SHAPES[_table(site)][site.ground_class]
    standard = float(site.standard(min(period, shape.end))) / 10
    standard *= min(shape.end / period, 1.0) ** (shape.q - 1 / 3)
    return level2_seismic_coefficient(site.factor, note("standard_coefficient", "k_hc0", standard))


def ground_coefficient(site: StandardSpectrum) -> float:
    """k_hg, at the ground's surface."""
    rely_on(_RULE)
    return note("surface_coefficient", "k_hg", site.factor * _GROUND[_table(site)][site.ground_class])
