"""The bearing layer of an end-bearing pile: what counts as one, and how much of it surrounds the tip."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, takewhile
from typing import Protocol

from taishin.core.formula import formula

BEARING_N = {"clay": 20.0, "sand": 30.0, "gravel": 30.0}
"""The least N-value of a bearing layer (近畿地方整備局 設計便覧)."""
GREATEST_N = 50.0
"""No table of qd gains from more."""
WEAKER_SHARE = 2 / 3
"""A layer under the tip with less than this share of the tip's N-value is weaker, even if it is firm."""


class Stratum(Protocol):
    @property
    def thickness(self) -> float: ...
    @property
    def soil(self) -> str: ...
    @property
    def n_value(self) -> float: ...
    @property
    def least_reduction(self) -> float: ...


@dataclass(frozen=True)
class TipGround:
    """The ground round a tip that stands in the layer numbered `layer`, from 1.

    It has `entered` so much bearing ground and has so much of it `below`, m. Then comes the layer
    `weaker_layer`, or with None the end of the log.
    """

    layer: int
    is_firm: bool
    entered: float
    below: float
    weaker_layer: int | None


def tip_ground(
    layers: Sequence[Stratum], depth: float, least_n: float | None = None, presumed_n: float = 0.0
) -> TipGround:
    """The ground round a tip at `depth` (m). Firm layers that adjoin count as one, however the log is cut.

    `least_n` replaces BEARING_N. `presumed_n` is the N-value that a given qd presumes: a layer above the
    tip's that falls short of it is not the one that the qd was meant for. Nor is clay, round a tip in sand
    or gravel, or a layer that liquefies more than the tip's, whatever their N-values.
    """
    bottoms = list(accumulate(layer.thickness for layer in layers))
    index = next((n for n, bottom in enumerate(bottoms) if bottom > depth - 1e-9), len(layers) - 1)
    own, blows = layers[index], min(layers[index].n_value, GREATEST_N)

    def bears(layer: Stratum, needed: float) -> bool:
        firm = BEARING_N[layer.soil] if least_n is None else least_n
        alike = layer.least_reduction >= own.least_reduction and (layer.soil != "clay" or own.soil == "clay")
        return alike and layer.n_value >= max(firm, needed)

    above = takewhile(lambda layer: bears(layer, min(presumed_n, 0.9 * blows)), reversed(layers[:index]))
    under = list(takewhile(lambda layer: bears(layer, WEAKER_SHARE * blows), layers[index + 1 :]))
    after = index + 1 + len(under)
    return TipGround(
        index + 1,
        bears(own, 0.0),
        depth - bottoms[index] + own.thickness + sum(layer.thickness for layer in above),
        bottoms[after - 1] - depth,
        after + 1 if after < len(layers) else None,
    )


@formula("L_b", "m", "tip_embedment_clause", diameters="n", diameter="D")
def least_tip_embedment(diameters: float, diameter: float) -> float:
    return diameters * diameter


@formula("H_b", "m", "", "rule_ground_under_tip", diameters="n", diameter="D")
def least_ground_under_tip(diameters: float, diameter: float) -> float:
    return diameters * diameter


@formula("L_p", "m", "tip_embedment_clause", bore="D_i")
def least_plug_length(bore: float) -> float:
    return 4 * bore
