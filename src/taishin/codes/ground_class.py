"""The seismic ground class (耐震設計上の地盤種別) of the highway bridge specifications, from N-values."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, untraced

GroundClass = Literal["I", "II", "III"]

SOFTEST_VELOCITY = 50.0
"""Shear-wave velocity where N is 0, m/s."""
BASE_VELOCITY = 300.0
"""Shear-wave velocity from which ground counts as the base, m/s."""
_BASE_N = {"clay": 25.0, "sand": 50.0, "gravel": 50.0}


class Ground(NamedTuple):
    """A layer: its thickness in m, "clay", "sand", "gravel" or "rock", and N. None is "not known"."""

    thickness: float
    kind: str | None
    n_value: float | None


@dataclass(frozen=True)
class GroundPeriod:
    """T_G in s, as the range that the unknown layers leave, and the depth of the base in m.

    Where the profile does not reach the base, `base_depth` is None and `longest` is infinite.
    """

    shortest: float
    longest: float
    base_depth: float | None

    @property
    def classes(self) -> list[GroundClass]:
        """Every class that the profile allows."""
        order: list[GroundClass] = ["I", "II", "III"]
        return order[order.index(ground_class(self.shortest)) : order.index(ground_class(self.longest)) + 1]


def ground_class(period: float) -> GroundClass:
    """The class for a ground period T_G, s."""
    return "I" if period < 0.2 else "II" if period < 0.6 else "III"


@formula("V_s", "m/s", n_value="N")
def clay_shear_wave_velocity(n_value: float) -> float:
    return 100 * min(n_value, 25) ** (1 / 3)  # type: ignore[no-any-return]


@formula("V_s", "m/s", n_value="N")
def sand_shear_wave_velocity(n_value: float) -> float:
    return 80 * min(n_value, 50) ** (1 / 3)  # type: ignore[no-any-return]


@formula("T_G", "s", travel_time="Σ(H/V_s)")
def ground_period(travel_time: float) -> float:
    return 4 * travel_time


def _velocity(kind: str, n_value: float) -> float:
    if n_value >= 1:
        return (clay_shear_wave_velocity if kind == "clay" else sand_shear_wave_velocity)(n_value)
    with untraced():
        # The formulas start at N = 1; a mean between 0 and 1 lies between the two given values.
        velocity = SOFTEST_VELOCITY + n_value * (_velocity(kind, 1) - SOFTEST_VELOCITY)
    return note("shear_wave_velocity", "V_s", velocity, "m/s")


def _velocities(layer: Ground) -> tuple[float, float]:
    """The least and the greatest velocity that a layer may have."""
    if layer.n_value is None:
        return SOFTEST_VELOCITY, BASE_VELOCITY
    if layer.kind in _BASE_N:
        velocity = _velocity(layer.kind, layer.n_value)
        return velocity, velocity
    with untraced():
        either = _velocity("clay", layer.n_value), _velocity("sand", layer.n_value)
    return min(either), max(either)


def _base_depth(layers: Sequence[Ground], untested_is_firm: bool = False) -> float | None:
    """The top of the firm ground that goes on to the end. A firm lens over soft soil is no base."""
    base = None
    for index, (_, kind, n_value) in reversed(list(enumerate(layers))):
        # Rock too hard to test is cored. An untested seam within firm ground does not interrupt it.
        if (
            (untested_is_firm or kind == "rock")
            if n_value is None
            else n_value >= _BASE_N.get(kind or "", 50.0)
        ):
            base = sum(layer.thickness for layer in layers[:index])
        elif n_value is not None or (base is not None and layers[index].thickness > 1):
            break
    return base


def profile_period(layers: Sequence[Ground], base_depth: float | None = None) -> GroundPeriod:
    """T_G = 4 Σ H/V_s from the surface to the base, which is found from N unless it is given."""
    rely_on("ground_class_rule")
    base = _base_depth(layers) if base_depth is None else base_depth
    highest_base = _base_depth(layers, untested_is_firm=True) if base_depth is None else base_depth
    slowest = fastest = top = 0.0
    for number, layer in enumerate(layers, 1):
        thickness = layer.thickness if base is None else min(layer.thickness, base - top)
        above = highest_base is None or top < highest_base - 1e-9
        top += layer.thickness
        if thickness > 1e-9:
            with topic(label=message("layer_number", number=number)):
                least, greatest = _velocities(layer)
            slowest += thickness / least
            fastest += thickness / greatest if above else 0.0
    if base is not None and slowest == fastest:
        period = ground_period(slowest)
        return GroundPeriod(period, period, base)
    with untraced():
        return GroundPeriod(
            ground_period(fastest), float("inf") if base is None else ground_period(slowest), base
        )
